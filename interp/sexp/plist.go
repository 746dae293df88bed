package sexp

import "iter"

// Props is Laps for a property list: it yields the cells that hold the names.
func (v Value) Props() iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) {
		var ring Ring
		for c := v.Cell(); c != nil && yield(c) && !ring.Closed(c); c = c.cdr.Cdr().Cell() {
		}
	}
}

// FindProp returns the cell of a property list that holds the given property's
// name, or nil. The cell after it holds the value.
func (h *Heap) FindProp(plist, name Value) *Cell {
	var ring Ring
	for c := plist.Cell(); c != nil; c = c.cdr.Cdr().Cell() {
		if c.car == name {
			return c
		}
		h.Step(&ring, c)
	}
	return nil
}

// Prop returns a property of an atom: NIL if it has none, or is not a symbol.
func (h *Heap) Prop(atom, name Value) Value {
	if s := atom.Symbol(); s != nil {
		if c := h.FindProp(s.plist, name); c != nil {
			return c.cdr.Car()
		}
	}
	return Value{}
}

// PutProp sets a property of s. A new one goes at the end of the list.
func (h *Heap) PutProp(s *Symbol, name, v Value) {
	var ring Ring
	var last *Cell
	for c := s.plist.Cell(); c != nil && c.Next() != nil; c = last.Next() {
		if last = c.Next(); c.car == name {
			h.SetCar(last, v)
			return
		}
		h.Step(&ring, c)
	}
	if last == nil {
		h.SetPlist(s, h.List(name, v))
	} else {
		h.SetCdr(last, h.List(name, v))
	}
}

// RemProp removes every occurrence of a property from s, and reports whether
// there was one.
func (h *Heap) RemProp(s *Symbol, name Value) (found bool) {
	var ring Ring
	var last *Cell
	for c := s.plist.Cell(); c != nil; c = c.cdr.Cdr().Cell() {
		h.Step(&ring, c)
		switch {
		case c.car != name:
			last = c.Next()
			continue
		case last == nil:
			h.SetPlist(s, c.cdr.Cdr())
		default:
			h.SetCdr(last, c.cdr.Cdr())
		}
		found = true
	}
	return found
}

// DependOnPlist asks for a call of OnCode at the next change to the property
// list of s or one of its own cells.
func (h *Heap) DependOnPlist(s *Symbol) {
	s.plistStamp.depend()
	for c := range s.plist.Laps() {
		h.DependOnCell(c)
	}
}
