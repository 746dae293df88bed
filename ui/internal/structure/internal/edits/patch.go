package edits

import (
	"errors"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Run is some neighbouring elements of a list, or else the whole expression.
type Run struct {
	List         []int // the way to the list from the top
	First, Count int   // First is from 1, and 0 for the whole
}

// Follow returns what a path leads to from x, and the part of the path that leads anywhere.
func Follow(x sexp.Value, path []int) (sexp.Value, []int) {
	for i, n := range path {
		tail := x
		for ; n > 1 && tail.IsCell(); n-- {
			tail = tail.Cdr()
		}
		if !tail.IsCell() {
			return x, path[:i]
		}
		x = tail.Car()
	}
	return x, path
}

// Cells returns the list that the run is in, and its cells. The whole is given a list of its own.
func (r Run) Cells(m *interp.Machine, top sexp.Value) (list sexp.Value, cells []*sexp.Cell) {
	if r.First == 0 {
		list = m.List(top)
		return list, []*sexp.Cell{list.Cell()}
	}
	list, _ = Follow(top, r.List)
	for n, c := 1, list.Cell(); c != nil && n < r.First+r.Count; n, c = n+1, c.Next() {
		if n >= r.First {
			cells = append(cells, c)
		}
	}
	return list, cells
}

// Path returns the way from the top that a path is which starts among the run's elements.
func (r Run) Path(inner []int) []int {
	switch {
	case len(inner) == 0:
		return r.List
	case r.First == 0:
		return inner[1:]
	}
	return slices.Concat(r.List, []int{r.First + inner[0] - 1}, inner[1:])
}

// A Patch is the edit commands that make a run what some text says. They touch only what
// differs, so the rest keeps its cells, and with them its breakpoints and the calls that
// are running in it. It is for Lisp's goroutine.
type Patch struct {
	m        *interp.Machine
	commands []sexp.Value
	at       []int // where they have left the editor, once there are any
}

// NewPatch returns the patch that puts some forms in place of a run.
func NewPatch(m *interp.Machine, top sexp.Value, run Run, forms []sexp.Value) (*Patch, error) {
	p := &Patch{m: m}
	_, cells := run.Cells(m, top)
	var old []sexp.Value
	for _, c := range cells {
		old = append(old, c.Car())
	}
	switch {
	case len(forms) == 0 && run.First == 1 && run.Count > 0 && !cells[len(cells)-1].Cdr().IsCell():
		return nil, errors.New("its list would be empty")
	case run.First > 0:
		_, after := Run{run.List, run.First + run.Count, 1}.Cells(m, top)
		p.mendRun(run.List, run.First, old, forms, len(after) == 0)
	case len(forms) != 1 || !forms[0].IsCell():
		return nil, errors.New("the whole expression must stay one list")
	case !p.alike(top, forms[0], 0) && !p.canMend(top, forms[0]):
		return nil, errors.New("the whole expression must keep what it has after a dot")
	default:
		p.mendRun(nil, 1, m.Elements(top), m.Elements(forms[0]), true)
	}
	return p, nil
}

// Empty reports whether it changes nothing.
func (p *Patch) Empty() bool { return len(p.commands) == 0 }

// Command returns the patch as one command, so that one UNDO takes it back.
func (p *Patch) Command() sexp.Value { return p.m.Cons(p.word("TYPING"), p.m.List(p.commands...)) }

func (p *Patch) word(name string) sexp.Value { return p.m.Intern(p.m.Dialect.InCase(name)) }

// Goto adds the moves to the end of a path.
func (p *Patch) Goto(path []int) {
	shared := 0
	for shared < min(len(path), len(p.at)) && path[shared] == p.at[shared] {
		shared++
	}
	if p.Empty() || len(p.at)-shared > shared {
		p.commands, shared = append(p.commands, p.word("^")), 0
	} else {
		p.commands = append(p.commands, slices.Repeat([]sexp.Value{sexp.Int(0)}, len(p.at)-shared)...)
	}
	for _, n := range path[shared:] {
		p.commands = append(p.commands, sexp.Int(n))
	}
	p.at = slices.Clone(path)
}

// put adds a command that makes items the elements of a list from the nth on. If the first
// would read as an infix command, as in (3 TO 5), a NIL goes before it for a moment.
func (p *Patch) put(list []int, command sexp.Value, n int, items ...sexp.Value) {
	m := p.m
	p.Goto(list)
	if len(items) > 0 && items[0].Symbol() != nil &&
		slices.Contains([]string{"TO", "THRU", ".."}, strings.ToUpper(items[0].Symbol().Name())) {
		p.commands = append(p.commands, m.Cons(command, m.Cons(sexp.Nil(), m.List(items...))), m.List(sexp.Int(n)))
	} else {
		p.commands = append(p.commands, m.Cons(command, m.List(items...)))
	}
}

// Comments returns the command that gives an element the ; comments of the one in a cell of a list.
func Comments(m *interp.Machine, list sexp.Value, cell *sexp.Cell) sexp.Value {
	entries := []sexp.Value{m.Intern(m.Dialect.InCase("COMMENTS"))}
	var walk func(cell *sexp.Cell, c sexp.Comments, path []sexp.Value)
	walk = func(cell *sexp.Cell, c sexp.Comments, path []sexp.Value) {
		if m.Descend(len(path)); len(c.Lines()) > 0 || path == nil {
			entries = append(entries, m.Prepend(path, m.List(m.NewString(c.Before), m.NewString(c.After))))
		}
		all := m.CommentsIn(cell.Car())
		for n, inner := 1, cell.Car().Cell(); inner != nil; n, inner = n+1, inner.Next() {
			walk(inner, all[inner], append(path, sexp.Int(n)))
		}
	}
	walk(cell, m.CommentsIn(list)[cell], nil)
	return m.List(entries...)
}

// Add adds a command for the end of a path, which leaves the editor there.
func (p *Patch) Add(path []int, command sexp.Value) {
	p.Goto(path)
	p.commands = append(p.commands, command)
}

// alike reports whether b is what the text of a reads as. An array does not read
// back, but stays if its name is left alone.
func (p *Patch) alike(a, b sexp.Value, depth int) bool {
	for ; a.IsCell() && b.IsCell(); a, b = a.Cdr(), b.Cdr() {
		if p.m.Descend(depth); !p.alike(a.Car(), b.Car(), depth+1) {
			return false
		}
	}
	switch {
	case a == b:
		return true
	case a.IsCell() || b.IsCell():
		return false
	case a.Symbol() != nil && b.Symbol() != nil:
		return a.Symbol().Name() == b.Symbol().Name()
	}
	return p.m.Text(a, true) == p.m.Text(b, b.Symbol() == nil || a.Symbol() != nil || a.Str() != nil || a.IsNumber())
}

// canMend reports whether numbered commands can make one list of another. They cannot
// change what follows a dot, and N takes the ,B of (A . ,B) for that too.
func (p *Patch) canMend(old, wanted sexp.Value) bool {
	if !old.IsCell() || !wanted.IsCell() || p.m.Circular(old) ||
		!p.alike(p.m.Last(old).Cdr(), p.m.Last(wanted).Cdr(), 0) {
		return false
	}
	isMark := func(x sexp.Value) bool { return x.Symbol() != nil && strings.HasPrefix(x.Symbol().Name(), `\,`) }
	from, to := p.m.Elements(old), p.m.Elements(wanted)
	return len(from) == len(to) && old.Car() == wanted.Car() ||
		!slices.ContainsFunc(from, isMark) && !slices.ContainsFunc(to, isMark)
}

// kinship says how much is saved by making one element of another, rather than anew.
func (p *Patch) kinship(a, b sexp.Value) int {
	switch {
	case p.alike(a, b, 0):
		return 3
	case !a.IsCell() || !b.IsCell():
		return 0
	case a.Car() == b.Car() && a.Car().Symbol() != nil:
		return 2
	case a.Car().IsCell() && b.Car().IsCell() || p.alike(a.Cdr(), b.Cdr(), 0) && a.Cdr().IsCell():
		return 1
	}
	return 0
}

// align pairs elements of two lists, in order, so that the most is kept: a longest common
// subsequence, weighted by kinship. What is alike at the ends is paired first, as most is.
func (p *Patch) align(from, to []sexp.Value) (pairs [][2]int) {
	const mostPairs = 1 << 16
	lead, n, m := 0, len(from), len(to)
	for ; lead < min(n, m) && p.alike(from[lead], to[lead], 0); lead++ {
		pairs = append(pairs, [2]int{lead, lead})
	}
	for lead < min(n, m) && p.alike(from[n-1], to[m-1], 0) {
		n, m = n-1, m-1
	}
	if (n-lead)*(m-lead) <= mostPairs {
		best := map[[2]int]int{} // the score of the rests from two places on
		for i := n - 1; i >= lead; i-- {
			for j := m - 1; j >= lead; j-- {
				best[[2]int{i, j}] = max(best[[2]int{i + 1, j}], best[[2]int{i, j + 1}],
					best[[2]int{i + 1, j + 1}]+p.kinship(from[i], to[j]))
			}
		}
		for i, j := lead, lead; best[[2]int{i, j}] > 0; {
			switch best[[2]int{i, j}] {
			case best[[2]int{i + 1, j}]:
				i++
			case best[[2]int{i, j + 1}]:
				j++
			default:
				pairs, i, j = append(pairs, [2]int{i, j}), i+1, j+1
			}
		}
	}
	for ; n < len(from); n, m = n+1, m+1 {
		pairs = append(pairs, [2]int{n, m})
	}
	return pairs
}

// mendRun adds the commands that make some elements of a list, from the first on, into others.
// They work from the end backwards, so that the numbers stay true.
func (p *Patch) mendRun(list []int, first int, from, to []sexp.Value, endsList bool) {
	pairs := append([][2]int{{-1, -1}}, p.align(from, to)...)
	end := [2]int{len(from), len(to)}
	for _, pair := range slices.Backward(pairs) {
		// Between two pairs, old elements are replaced one for one, and then the rest go or come.
		i, j := pair[0]+1, pair[1]+1
		both := min(end[0]-i, end[1]-j)
		switch n, extra := first+i+both, to[j+both:end[1]]; {
		case len(extra) > 0 && endsList && end[0] == len(from):
			p.put(list, p.word("N"), n, extra...)
		case len(extra) > 0:
			p.put(list, sexp.Int(-n), n, extra...)
		default:
			for range from[i+both : end[0]] {
				p.put(list, sexp.Int(n), n)
			}
		}
		for k := both - 1; k >= 0; k-- {
			p.put(list, sexp.Int(first+i+k), first+i+k, to[j+k])
		}
		if end = pair; i == 0 {
			break
		}
		switch a, b, n := from[i-1], to[j-1], first+i-1; {
		case p.alike(a, b, 0):
		case p.canMend(a, b):
			p.mendRun(append(slices.Clip(list), n), 1, p.m.Elements(a), p.m.Elements(b), true)
		default:
			p.put(list, sexp.Int(n), n, b)
		}
	}
}
