package edits

import (
	"errors"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/command"
)

// Rewrite returns one command that puts forms in place of the selection, or nil if
// it is that already. It is for Lisp's goroutine.
func Rewrite(m *interp.Machine, at *editor.Chain, forms []sexp.Value) (command.Line, error) {
	p, old := patch{m: m}, at.Current()
	if place := at.Place(); place != nil {
		old = place.Car()
	}
	switch {
	case len(forms) == 0:
		return nil, errors.New("it is empty")
	case len(forms) == 1 && p.alike(old, forms[0], 0):
		if m.Equal(p.comments(old, old), p.comments(old, forms[0])) {
			return nil, nil
		}
		p.add(p.comments(old, forms[0]))
	case len(forms) == 1 && p.canMend(old, forms[0]):
		if at.IsTail() {
			p.add(sexp.Int(1))
		}
		if p.mend(old, forms[0], 0); p.comments(old, old).Cdr().IsCell() || p.comments(old, forms[0]).Cdr().IsCell() {
			p.add(p.comments(old, forms[0]))
		}
	case at.Higher() == nil:
		return nil, errors.New("the whole expression must stay one list")
	default:
		p.add(m.Cons(m.Intern(":"), m.List(forms...)))
	}
	return command.Line{command.Value(p.command())}, nil
}

// A patch is the edit commands that turn one list into another. They touch only
// what differs, so the rest keeps its cells, and with them its breakpoints and the
// calls that are running in it.
type patch struct {
	m        *interp.Machine
	commands []sexp.Value
}

func (p *patch) add(commands ...sexp.Value) { p.commands = append(p.commands, commands...) }

// put adds a command that makes items the elements from the nth on. If the first
// would read as an infix command, as in (3 TO 5), a NIL goes before it for a moment.
func (p *patch) put(command sexp.Value, n int, items ...sexp.Value) {
	m := p.m
	if first := items[0].Symbol(); first != nil &&
		slices.Contains([]string{"TO", "THRU", ".."}, strings.ToUpper(first.Name())) {
		p.add(m.Cons(command, m.Cons(sexp.Nil(), m.List(items...))), m.List(sexp.Int(n)))
	} else {
		p.add(m.Cons(command, m.List(items...)))
	}
}

// command returns the patch as one command, so that one UNDO takes it back.
func (p *patch) command() sexp.Value {
	if len(p.commands) == 1 {
		return p.commands[0]
	}
	return p.m.Cons(p.m.Intern(p.m.Dialect.InCase("COMSQ")), p.m.List(p.commands...))
}

// comments returns the command that gives old the ; comments of wanted. The text of old
// does not show those that stand around it, so any such in wanted are added to them.
func (p *patch) comments(old, wanted sexp.Value) sexp.Value {
	m := p.m
	entries := []sexp.Value{m.Intern(m.Dialect.InCase("COMMENTS"))}
	add := func(path []sexp.Value, c sexp.Comments) {
		if len(c.Lines()) > 0 {
			entries = append(entries, m.Prepend(path, m.List(m.NewString(c.Before), m.NewString(c.After))))
		}
	}
	if around := m.OwnComments(wanted); wanted != old && len(around.Lines()) > 0 {
		add(nil, m.OwnComments(old).Join(around))
	}
	var walk func(list sexp.Value, path []sexp.Value)
	walk = func(list sexp.Value, path []sexp.Value) {
		m.Descend(len(path))
		all := m.CommentsIn(list)
		for n, cell := 1, list.Cell(); cell != nil; n, cell = n+1, cell.Next() {
			add(append(path, sexp.Int(n)), all[cell])
			walk(cell.Car(), append(path, sexp.Int(n)))
		}
	}
	walk(wanted, nil)
	return m.List(entries...)
}

// alike reports whether b is what the text of a reads as. An array does not read
// back, but stays if its name is left alone.
func (p *patch) alike(a, b sexp.Value, depth int) bool {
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
	}
	return p.m.Text(a, true) == p.m.Text(b, b.Symbol() == nil || a.Symbol() != nil || a.Str() != nil || a.IsNumber())
}

// canMend reports whether numbered commands can make one list of another.
func (p *patch) canMend(old, wanted sexp.Value) bool {
	return old.IsCell() && wanted.IsCell() && p.m.Last(old).Cdr().IsNil() && p.m.Last(wanted).Cdr().IsNil()
}

// mend adds the commands for a current expression that is old. They work from its
// end backwards, so that the numbers stay true.
func (p *patch) mend(old, wanted sexp.Value, depth int) {
	m := p.m
	m.Descend(depth)
	from, to := m.Elements(old), m.Elements(wanted)
	length, same := len(from), 0
	for same < min(len(from), len(to)) && p.alike(from[same], to[same], depth) {
		same++
	}
	for min(len(from), len(to)) > same && p.alike(from[len(from)-1], to[len(to)-1], depth) {
		from, to = from[:len(from)-1], to[:len(to)-1]
	}
	switch paired := min(len(from), len(to)); {
	case len(to) > paired && paired == length:
		p.put(m.Intern(m.Dialect.InCase("N")), paired+1, to[paired:]...)
	case len(to) > paired:
		p.put(sexp.Int(-paired-1), paired+1, to[paired:]...)
	default:
		for range from[paired:] {
			p.add(m.List(sexp.Int(paired + 1)))
		}
	}
	for i := min(len(from), len(to)) - 1; i >= same; i-- {
		switch a, b := from[i], to[i]; {
		case p.alike(a, b, depth):
		case p.canMend(a, b) && (a.Car() == b.Car() || a.Car().IsCell()):
			p.add(sexp.Int(i + 1))
			p.mend(a, b, depth+1)
			p.add(sexp.Int(0))
		default:
			p.put(sexp.Int(i+1), i+1, b)
		}
	}
}
