package history

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Section 22.6 promises that changes to different properties are independent, even
// on one property list. The journal knows only cells: undoing the PUT that began
// a list would take every later property with it. So before an undo out of order
// we go back in time to see which properties the event changed, and afterwards
// restore the others.

type property struct{ name, value sexp.Value }

// properties are those of one symbol, in order.
type properties struct {
	owner *sexp.Symbol
	list  []property
}

func propertiesOf(s *sexp.Symbol) properties {
	p := properties{owner: s}
	var ring sexp.Ring
	for rest := s.Plist(); rest.Cdr().IsCell() && !ring.Closed(rest.Cell()); rest = rest.Cdr().Cdr() {
		p.list = append(p.list, property{rest.Car(), rest.Nth(1)})
	}
	return p
}

func (p properties) find(name sexp.Value) int {
	return slices.IndexFunc(p.list, func(q property) bool { return q.name == name })
}

// install gives the symbol these properties, and changes only those that differ.
func (p properties) install(m *interp.Machine) {
	now := propertiesOf(p.owner)
	for _, q := range now.list {
		if p.find(q.name) < 0 {
			m.RemProp(p.owner, q.name)
		}
	}
	for _, q := range p.list {
		if !slices.Contains(now.list, q) {
			m.PutProp(p.owner, q.name, q.value)
		}
	}
}

// propertiesAfterUndo returns what each property list that the changes touched
// should hold once they are undone. In order, plain undoing gets that right.
func propertiesAfterUndo(m *interp.Machine, changes sexp.Changes, later []*Effects) []properties {
	if !slices.ContainsFunc(later, func(e *Effects) bool { return !e.IsUndo && !e.Undone() }) {
		return nil
	}
	var before, after []properties
	// Nothing here is logged or polls, and each step is taken back exactly.
	m.Unlogged(func() {
		var trail []sexp.Change
		goBack := func(list []sexp.Change) {
			for _, c := range slices.Backward(list) {
				if c.Field == sexp.FieldCar || c.Field == sexp.FieldCdr || c.Field == sexp.FieldPlist {
					trail = append(trail, sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)})
					m.Store(c.Place, c.Before)
				}
			}
		}
		for _, e := range later {
			goBack(e.List)
		}
		var all []properties
		for s := range m.Symbols() {
			all = append(all, propertiesOf(s))
		}
		goBack(changes.List)
		for _, p := range all {
			if earlier := propertiesOf(p.owner); !slices.Equal(p.list, earlier.list) {
				before, after = append(before, earlier), append(after, p)
			}
		}
		m.Undo(sexp.Changes{List: trail})
	})
	wanted := make([]properties, len(before))
	for i := range wanted {
		wanted[i] = propertiesOf(before[i].owner).reverting(before[i], after[i])
	}
	return wanted
}

// reverting returns p without the differences between before and after.
func (p properties) reverting(before, after properties) properties {
	p.list = slices.DeleteFunc(p.list, func(q property) bool { return after.find(q.name) >= 0 && before.find(q.name) < 0 })
	for _, q := range before.list {
		switch i := p.find(q.name); {
		case slices.Contains(after.list, q):
		case i >= 0:
			p.list[i] = q
		default:
			p.list = append(p.list, q)
		}
	}
	return p
}
