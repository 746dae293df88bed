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
