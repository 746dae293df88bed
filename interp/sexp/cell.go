package sexp

// A Cell is a list cell. A pointer to one also names a place in a program: the
// place of the form that is its car.
type Cell struct {
	_                  [0]uint64
	car, cdr           Value
	carStamp, cdrStamp stamp
}

// Car returns the first half of c.
func (c *Cell) Car() Value { return c.car }

// Cdr returns the second half of c.
func (c *Cell) Cdr() Value { return c.cdr }

// Next returns the cell after c, or nil at the end of the list.
func (c *Cell) Next() *Cell { return c.cdr.Cell() }

// Car returns the first element of a list, and NIL for anything else.
func (v Value) Car() Value {
	if v.IsCell() {
		return v.Cell().car
	}
	return Value{}
}

// Cdr returns the rest of a list, and NIL for anything else.
func (v Value) Cdr() Value {
	if v.IsCell() {
		return v.Cell().cdr
	}
	return Value{}
}

// Nth returns the element of a list at index n, counted from 0, or NIL.
func (v Value) Nth(n int) Value {
	for ; n > 0 && v.IsCell(); n-- {
		v = v.Cdr()
	}
	return v.Car()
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
