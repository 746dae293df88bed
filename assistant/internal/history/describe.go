package history

import (
	"fmt"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// SomeList is the Place of a changed cell that no atom leads to.
const SomeList = "a list"

const (
	maxDescribed = 40      // changes of one input
	maxSearched  = 100_000 // cells, in looking for the list that a changed cell is in
	leadingCells = 4       // of that list are shown before the changed one
)

// Describe sums up the effects. Names gives atoms that the changed lists are likely
// to belong to. Once an input is over the words stay as they are, whatever becomes
// of the lists.
func (e *Effects) Describe(names func() []sexp.Value) Summary {
	if e.summary != nil {
		return *e.summary
	}
	changes := e.Now()
	summary := Summary{Lost: changes.Lost}
	var shown []sexp.Change
	for _, c := range changes.List {
		switch {
		case isFlag(c) && !c.After.IsNil():
			summary.undid = append(summary.undid, c.Owner.Cell())
		case c.Before == c.After || isFlag(c) || isBookkeeping(e.m, c.Place):
		case len(shown) == maxDescribed:
			summary.Count++
		case !slices.ContainsFunc(shown, func(d sexp.Change) bool { return d.Place == c.Place }):
			shown, summary.Count = append(shown, c), summary.Count+1
		}
	}
	summary.First, summary.Count = describe(e.m, shown, names()), summary.Count+len(e.rebound)
	for _, r := range e.rebound[:min(len(e.rebound), maxDescribed)] {
		brief := func(v sexp.Value) string { return e.m.Brief(v, shownDepth, shownLength) }
		summary.First = append(summary.First,
			Difference{"binding of " + brief(r.Owner), brief(r.Before), brief(r.After)})
	}
	for i, d := range summary.First {
		summary.First[i] = Difference{Clip(d.Place), Clip(d.Before), Clip(d.After)}
	}
	if !e.open {
		e.summary = &summary
	}
	return summary
}

// isBookkeeping reports whether a place is one of the uninterned variables in which the file
// package and the editor keep what UNDO is to take back along with a change.
func isBookkeeping(m *interp.Machine, p sexp.Place) bool {
	if p.Field != sexp.FieldValue || !p.Owner.Is("flag") && !p.Owner.Is("undone") {
		return false
	}
	named, _ := m.Lookup(p.Owner.Symbol().Name())
	return named != p.Owner
}

func describe(m *interp.Machine, changes []sexp.Change, names []sexp.Value) []Difference {
	homes := findHomes(m, changes, names)
	all := make([]Difference, len(changes))
	present := make([]sexp.Change, len(changes))
	for i, c := range changes {
		all[i].Place, present[i] = placeText(m, c.Place, homes), sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)}
	}
	// The lists are put back as they were for a moment, to be printed. No
	// interrupt may stop there, so they are only copied.
	var before, after []sexp.Value
	m.Unlogged(func() {
		defer m.Undo(sexp.Changes{List: present})
		m.Undo(sexp.Changes{List: changes})
		before = contents(m, changes, homes)
		m.Redo(sexp.Changes{List: changes})
		after = contents(m, changes, homes)
	})
	for i, c := range changes {
		d := &all[i]
		d.Before, d.After = contentText(m, c.Place, before[i], homes), contentText(m, c.Place, after[i], homes)
		if d.Before == d.After && !c.Owner.IsCell() {
			was, is := firstDifference(m, c.Before, c.After)
			d.Place, d.Before, d.After = "in the "+d.Place, m.Brief(was, shownDepth, shownLength),
				m.Brief(is, shownDepth, shownLength)
		}
	}
	// Several changes to one list read the same.
	distinct := []Difference{}
	for _, d := range all {
		if !slices.Contains(distinct, d) {
			distinct = append(distinct, d)
		}
	}
	return distinct
}

// firstDifference returns the innermost tails at which two lists first differ, for
// lists that read the same as far as they are shown.
func firstDifference(m *interp.Machine, before, after sexp.Value) (was, is sexp.Value) {
	// Depth first, without recursion: a pair of sublists goes on top of the tails after them.
	todo := [][2]sexp.Value{{before, after}}
	for n := 0; len(todo) > 0 && n < maxSearched; n++ {
		was, is = todo[len(todo)-1][0], todo[len(todo)-1][1]
		todo = todo[:len(todo)-1]
		for x, y := was, is; x != y && n < maxSearched; x, y, n = x.Cdr(), y.Cdr(), n+1 {
			if x.Car().IsCell() && y.Car().IsCell() {
				todo = append(todo, [2]sexp.Value{x.Cdr(), y.Cdr()}, [2]sexp.Value{x.Car(), y.Car()})
				break
			}
			if !x.IsCell() || !y.IsCell() || !m.Equal(x.Car(), y.Car()) {
				return was, is
			}
		}
	}
	return before, after
}

func contents(m *interp.Machine, changes []sexp.Change, homes map[*sexp.Cell]home) []sexp.Value {
	values := make([]sexp.Value, len(changes))
	for i, c := range changes {
		values[i] = m.Fetch(c.Place)
		if cell := c.Owner.Cell(); cell != nil {
			values[i] = homes[cell].start.Value()
		}
		values[i] = sketch(m, values[i], shownDepth)
	}
	return values
}

const shownDepth, shownLength = 4, 12

// sketch copies as much of v as will be shown.
func sketch(m *interp.Machine, v sexp.Value, depth int) sexp.Value {
	var b sexp.Builder
	for n := 0; v.IsCell() && depth > 0 && n <= shownLength; n, v = n+1, v.Cdr() {
		b.Add(&m.Heap, sketch(m, v.Car(), depth-1))
	}
	return b.End(&m.Heap, v)
}

func contentText(m *interp.Machine, p sexp.Place, v sexp.Value, homes map[*sexp.Cell]home) string {
	text := m.Brief(v, shownDepth, shownLength)
	switch {
	case p.Field == sexp.FieldChar:
		return string(rune(number(v)))
	case p.Field == sexp.FieldValue && v.Is("NOBIND"),
		v.IsNil() && (p.Field == sexp.FieldDef || p.Field == sexp.FieldLink):
		return ""
	case homes[p.Owner.Cell()].partial:
		return "... " + text[1:]
	}
	return text
}

func placeText(m *interp.Machine, p sexp.Place, homes map[*sexp.Cell]home) string {
	switch p.Field {
	case sexp.FieldCar, sexp.FieldCdr:
		return homes[p.Owner.Cell()].name
	case sexp.FieldValue, sexp.FieldDef, sexp.FieldPlist:
		return partText(m, p.Field, p.Owner)
	case sexp.FieldElement:
		return fmt.Sprintf("element %d of an array", p.Index+1)
	case sexp.FieldLink:
		return "hash link of " + m.Brief(p.Key, 2, 4)
	case sexp.FieldChar:
		return fmt.Sprintf("character %d of a string", p.Index+1)
	case sexp.FieldStart:
		return "start of a string"
	case sexp.FieldEnd:
		return "end of a string"
	}
	return "tag of an array"
}

func partText(m *interp.Machine, field sexp.Field, atom sexp.Value) string {
	part := map[sexp.Field]string{
		sexp.FieldValue: "value", sexp.FieldDef: "definition", sexp.FieldPlist: "properties",
	}[field]
	return part + " of " + m.Text(atom, true)
}

// A home is the list that a changed cell is in.
type home struct {
	name    string
	start   *sexp.Cell // where to show the list from
	partial bool       // which is not its first cell
}

// findHomes looks for the changed cells in what the names hold, and then in what
// every other atom does.
func findHomes(m *interp.Machine, changes []sexp.Change, names []sexp.Value) map[*sexp.Cell]home {
	s := homeSearch{m: m, homes: map[*sexp.Cell]home{}, wanted: map[*sexp.Cell]bool{}, seen: map[*sexp.Cell]bool{}}
	for _, c := range changes {
		if cell := c.Owner.Cell(); cell != nil {
			s.homes[cell], s.wanted[cell] = home{name: SomeList, start: cell}, true
		}
	}
	for _, name := range names {
		s.atom(name)
	}
	for symbol := range m.Symbols() {
		if s.over() {
			break
		}
		if !slices.Contains([]string{"LISPXHISTORY", "EDITHISTORY", "LISPXHIST", "ARCHIVELST"}, symbol.Name()) {
			s.atom(symbol.Atom())
		}
	}
	return s.homes
}

type homeSearch struct {
	m            *interp.Machine
	homes        map[*sexp.Cell]home
	wanted, seen map[*sexp.Cell]bool
}

func (s *homeSearch) over() bool { return len(s.wanted) == 0 || len(s.seen) > maxSearched }

func (s *homeSearch) atom(atom sexp.Value) {
	if symbol := atom.Symbol(); symbol != nil {
		s.list(s.m.Dialect.Definition(s.m, symbol), sexp.FieldDef, atom, 0)
		s.list(s.m.TopValue(symbol), sexp.FieldValue, atom, 0)
		s.list(symbol.Plist(), sexp.FieldPlist, atom, 0)
	}
}

func (s *homeSearch) list(list sexp.Value, field sexp.Field, atom sexp.Value, depth int) {
	start := list.Cell()
	for i, c := 0, start; c != nil && !s.seen[c] && !s.over() && depth < sexp.MaxNesting; i, c = i+1, c.Next() {
		if s.seen[c] = true; i > leadingCells {
			start = start.Next()
		}
		if s.wanted[c] {
			delete(s.wanted, c)
			s.homes[c] = home{"in the " + partText(s.m, field, atom), start, i > leadingCells}
		}
		s.list(c.Car(), field, atom, depth+1)
	}
}

// Clip bounds the text of a huge atom or string.
func Clip(text string) string {
	const most = 1000
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}

// Undoers remembers, of the events that it is shown from the newest back, what they undid.
type Undoers map[*sexp.Cell]int

// Note looks at an event's effects.
func (u Undoers) Note(number int, effects []*Effects) {
	for _, x := range effects {
		if !x.IsUndo || x.Undone() {
			continue
		}
		for _, flag := range x.Describe(func() []sexp.Value { return nil }).undid {
			if u[flag] == 0 {
				u[flag] = number
			}
		}
	}
}

// Of returns the number of the event that took some effects back, or 0.
func (u Undoers) Of(effects *Effects) int { return u[effects.undone] }
