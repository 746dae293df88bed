package sexp

// SetPlist replaces the property list of s.
func (h *Heap) SetPlist(s *Symbol, v Value) {
	h.announce(&s.plistStamp, Place{Field: FieldPlist, Owner: s.Atom()}, s.plist, v)
	s.plist = v
}

// SetDef replaces what the function cell of s holds.
func (h *Heap) SetDef(s *Symbol, v Value) {
	h.announce(&s.defStamp, Place{Field: FieldDef, Owner: s.Atom()}, s.def, v)
	s.def = v
}

// SetCar replaces the car of c.
func (h *Heap) SetCar(c *Cell, v Value) {
	if c.carStamp < h.gate {
		h.announceCell(c, FieldCar, v)
	}
	c.car = v
}

// SetCdr replaces the cdr of c.
func (h *Heap) SetCdr(c *Cell, v Value) {
	if c.cdrStamp < h.gate {
		h.announceCell(c, FieldCdr, v)
	}
	c.cdr = v
}

// TrySetCar is SetCar if list is a cell and there is nothing to log or report, and
// says whether it was.
func (h *Heap) TrySetCar(list, v Value) bool {
	if c := list.Cell(); c != nil && c.carStamp >= h.gate {
		c.car = v
		return true
	}
	return false
}

// TrySetCdr is TrySetCar for the cdr.
func (h *Heap) TrySetCdr(list, v Value) bool {
	if c := list.Cell(); c != nil && c.cdrStamp >= h.gate {
		c.cdr = v
		return true
	}
	return false
}

func (h *Heap) announceCell(c *Cell, field Field, v Value) {
	s, old := &c.carStamp, c.car
	if field == FieldCdr {
		s, old = &c.cdrStamp, c.cdr
	}
	h.announce(s, Place{Field: field, Owner: c.Value()}, old, v)
}

// DependOnCell asks for a call of OnCode at the next change to c.
func (h *Heap) DependOnCell(c *Cell) {
	c.carStamp.depend()
	c.cdrStamp.depend()
}

// announce is the door: it is told of a write before the write happens.
func (h *Heap) announce(s *stamp, p Place, before, after Value) {
	change := Change{p, before, after}
	if h.overheard {
		h.tell(EveryWrite, change)
	}
	was, isCode := max(*s, -*s), *s < 0
	now := was
	if !h.unlogged && (was < max(h.floor, h.renewed) || h.restoring) {
		h.tell(FirstWrites, change)
		now = h.epoch
	}
	if was < h.floor {
		h.log = append(h.log, record{p, before, was})
		h.checkSize()
	}
	switch {
	case !isCode:
		*s = now
	case before == after:
		*s = -now
	default:
		*s = now
		if h.tell(CodeWrites, change); h.OnCode != nil {
			h.OnCode()
		}
	}
}
