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

// A propertyEdit is what some effects did to the properties of one symbol.
type propertyEdit struct{ before, after properties }

// propertyEdits goes back in time through effects, newest first, and returns what each did
// to property lists. Then it puts all back. Nothing here is logged or polls.
func propertyEdits(m *interp.Machine, since []*Effects) map[*Effects][]propertyEdit {
	// A change names only a cell, so we keep track of whose property list each cell is in.
	owners := map[*sexp.Cell]*sexp.Symbol{}
	claim := func(s *sexp.Symbol) {
		for c := range s.Plist().Laps() {
			owners[c] = s
		}
	}
	for s := range m.Symbols() {
		claim(s)
	}
	edits := map[*Effects][]propertyEdit{}
	var trail []sexp.Change
	m.Unlogged(func() {
		for _, x := range since {
			changes := x.Now().List
			touched := touchedProperties(changes, owners)
			for _, c := range slices.Backward(changes) {
				if c.Field == sexp.FieldCar || c.Field == sexp.FieldCdr || c.Field == sexp.FieldPlist {
					trail = append(trail, sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)})
					m.Store(c.Place, c.Before)
				}
			}
			for _, after := range touched {
				claim(after.owner)
				if before := propertiesOf(after.owner); !slices.Equal(before.list, after.list) {
					edits[x] = append(edits[x], propertyEdit{before, after})
				}
			}
		}
		m.Undo(sexp.Changes{List: trail})
	})
	return edits
}

// touchedProperties returns the properties of each symbol whose list some changes wrote to.
func touchedProperties(changes []sexp.Change, owners map[*sexp.Cell]*sexp.Symbol) (touched []properties) {
	seen := map[*sexp.Symbol]bool{}
	for _, c := range changes {
		s := owners[c.Owner.Cell()]
		if c.Field == sexp.FieldPlist {
			s = c.Owner.Symbol()
		}
		if s != nil && !seen[s] {
			seen[s], touched = true, append(touched, propertiesOf(s))
		}
	}
	return touched
}

// reverting returns p with an edit taken back.
func (p properties) reverting(edit propertyEdit) properties {
	before, after := edit.before, edit.after
	p.list = slices.DeleteFunc(p.list,
		func(q property) bool { return after.find(q.name) >= 0 && before.find(q.name) < 0 })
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
