package sexp

import (
	"iter"
	"slices"
	"strings"
)

// MaxNesting bounds every recursion over a user's data, because an overflow of
// Go's stack cannot be recovered from.
const MaxNesting = 50_000

// Descend is called at each level of a recursion over a user's data. It raises
// a Lisp error past MaxNesting, and polls.
func (h *Heap) Descend(depth int) {
	h.Descent = max(h.Descent, depth)
	h.descend(depth)
}

// descend is Descend for a recursion that runs no Lisp.
func (h *Heap) descend(depth int) {
	if depth > MaxNesting {
		tooDeep()
	}
	h.Poll()
}

func tooDeep() {
	Failf(ErrStackOverflow, Value{}, "the list is circular or nested more than %d deep", MaxNesting)
}

// A Ring notices when a walk along a list comes round again, within a few laps
// (Brent's method). Its zero value is ready for use.
type Ring struct {
	seen  *Cell
	steps uint
}

// Closed is told each cell of the walk, and reports whether the list is circular.
func (r *Ring) Closed(c *Cell) bool {
	if c == r.seen {
		return true
	}
	if r.steps++; r.steps&(r.steps-1) == 0 {
		r.seen = c
	}
	return false
}

// Step is told each cell of a walk along a list. It raises a Lisp error if the
// list is circular, and polls.
func (h *Heap) Step(r *Ring, c *Cell) {
	if r.Closed(c) {
		Failf(ErrIllegalArg, c.Value(), "the list is circular")
	}
	h.Poll()
}

// Cells yields the cells of a list, calling Step for each.
func (h *Heap) Cells(list Value) iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) {
		var ring Ring
		for c := list.Cell(); c != nil; c = c.Next() {
			h.Step(&ring, c)
			if !yield(c) {
				return
			}
		}
	}
}

// Laps yields the cells of a list; those of a circular one, a few times each. Unlike
// Cells it neither polls nor fails, so a hook can use it.
func (v Value) Laps() iter.Seq[*Cell] {
	return func(yield func(*Cell) bool) {
		var ring Ring
		for c := v.Cell(); c != nil && yield(c) && !ring.Closed(c); c = c.Next() {
		}
	}
}

// Elements returns the elements of a list.
func (h *Heap) Elements(list Value) []Value {
	var elements []Value
	for c := range h.Cells(list) {
		elements = append(elements, c.car)
	}
	return elements
}

// Length returns the number of cells in a list.
func (h *Heap) Length(list Value) int {
	n := 0
	for range h.Cells(list) {
		n++
	}
	return n
}

// Last returns the last cell of a list, or nil.
func (h *Heap) Last(list Value) (last *Cell) {
	for c := range h.Cells(list) {
		last = c
	}
	return last
}

// Memb returns the first cell of a list that holds x itself, or nil.
func (h *Heap) Memb(x, list Value) *Cell {
	for c := range h.Cells(list) {
		if c.car == x {
			return c
		}
	}
	return nil
}

// Assoc returns the first element of a list that starts with key itself, or NIL.
func (h *Heap) Assoc(key, list Value) Value {
	for c := range h.Cells(list) {
		if pair := c.car.Cell(); pair != nil && pair.car == key {
			return c.car
		}
	}
	return Value{}
}

// List returns a new list of the given elements.
func (h *Heap) List(elements ...Value) Value { return h.Prepend(elements, Value{}) }

// Words returns a list of the literal atoms that the words of text name.
func (h *Heap) Words(text string) Value {
	var b Builder
	for word := range strings.FieldsSeq(text) {
		b.Add(h, h.Intern(word))
	}
	return b.List()
}

// Prepend returns a list of the given elements that ends in tail.
func (h *Heap) Prepend(elements []Value, tail Value) Value {
	for n, born := len(elements), h.epoch; n > 0; {
		cells := h.take(n)
		for i := range cells {
			c := &cells[i]
			n--
			c.car, c.cdr, c.carStamp, c.cdrStamp = elements[n], tail, born, born
			tail = c.Value()
		}
	}
	return tail
}

// CopyFirst returns a new list of the first n elements of a list, which must have
// them, that ends in tail. It does not poll.
func (h *Heap) CopyFirst(n int, list, tail Value) Value {
	var before Cell
	last, from, born := &before, list.Cell(), h.epoch
	for n > 0 {
		cells := h.take(n)
		for i := range cells {
			c := &cells[i]
			c.car, c.carStamp, c.cdrStamp = from.car, born, born
			last.cdr, last, from = c.Value(), c, from.Next()
		}
		n -= len(cells)
	}
	last.cdr = tail
	return before.cdr
}

// ReverseFirst is CopyFirst with the elements in reverse order.
func (h *Heap) ReverseFirst(n int, list, tail Value) Value {
	from, born := list.Cell(), h.epoch
	for n > 0 {
		cells := h.take(n)
		for i := range cells {
			c := &cells[i]
			c.car, c.cdr, c.carStamp, c.cdrStamp = from.car, tail, born, born
			tail, from = c.Value(), from.Next()
		}
		n -= len(cells)
	}
	return tail
}

// A Builder makes a list from front to back. Its zero value is an empty list.
type Builder struct {
	head Value
	last *Cell
}

// Add puts v at the end of the list.
func (b *Builder) Add(h *Heap, v Value) {
	cell := h.Cons(v, Value{})
	if b.last == nil {
		b.head = cell
	} else {
		h.SetCdr(b.last, cell)
	}
	b.last = cell.Cell()
}

// End makes tail the end of the list, and returns the list.
func (b *Builder) End(h *Heap, tail Value) Value {
	if b.last == nil {
		b.head = tail
	} else {
		h.SetCdr(b.last, tail)
	}
	return b.head
}

// List returns the list.
func (b *Builder) List() Value { return b.head }

// Copy returns v with all its cells copied.
func (h *Heap) Copy(v Value) Value { return h.copy(v, 0) }

func (h *Heap) copy(v Value, depth int) Value {
	if !v.IsCell() {
		return v
	}
	h.descend(depth)
	var b Builder
	for c := range h.Cells(v) {
		b.Add(h, h.copy(c.car, depth+1))
		v = c.cdr
	}
	return b.End(h, v)
}

// Equal reports whether a and b have the same structure, with the same atoms,
// equal numbers and strings of the same characters.
func (h *Heap) Equal(a, b Value) bool { return a == b || !plainlyDiffer(a, b) && h.equal(a, b, 0) }

// plainlyDiffer settles the usual case of two values that are not EQ.
func plainlyDiffer(a, b Value) bool {
	return (!a.IsCell() || !b.IsCell()) && !a.IsBoxed() && !b.IsBoxed()
}

func (h *Heap) equal(a, b Value, depth int) bool {
	var ringA, ringB Ring
	var closedA bool
	for a != b {
		x, y := a.Cell(), b.Cell()
		if x == nil || y == nil {
			return equalAtoms(a, b)
		}
		// Only two rings can be compared without end.
		if closedA = closedA || ringA.Closed(x); closedA {
			h.Step(&ringB, y)
		}
		if x.car != y.car {
			if plainlyDiffer(x.car, y.car) {
				return false
			}
			h.descend(depth)
			if !h.equal(x.car, y.car, depth+1) {
				return false
			}
		}
		a, b = x.cdr, y.cdr
	}
	return true
}

func equalAtoms(a, b Value) bool {
	if !a.IsBoxed() && !b.IsBoxed() {
		return false
	}
	if s, t := a.Str(), b.Str(); s != nil && t != nil {
		return slices.Equal(s.Runes(), t.Runes())
	}
	return EqualNumbers(a, b)
}

// Circular reports whether some cell of v can be reached from itself.
func (h *Heap) Circular(v Value) bool {
	if h.plainlyFinite(v, 0) {
		return false
	}
	// A search with its own stack, since v may be of any depth.
	type visit struct {
		cell    *Cell
		leaving bool
	}
	inside := map[*Cell]bool{} // true while the search is below the cell
	for stack := []visit{{cell: v.Cell()}}; len(stack) > 0; {
		h.Poll()
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		open, seen := inside[top.cell]
		switch {
		case top.leaving:
			inside[top.cell] = false
		case open:
			return true
		case !seen && top.cell != nil:
			inside[top.cell] = true
			stack = append(stack, visit{top.cell, true}, visit{cell: top.cell.Next()}, visit{cell: top.cell.car.Cell()})
		}
	}
	return false
}

// plainlyFinite settles the usual case without a table of cells.
func (h *Heap) plainlyFinite(v Value, depth int) bool {
	const usualDepth = 24 // also bounds the cost of much-shared structure
	var ring Ring
	for c := v.Cell(); c != nil; c = c.Next() {
		h.Poll()
		if depth > usualDepth || ring.Closed(c) || c.car.IsCell() && !h.plainlyFinite(c.car, depth+1) {
			return false
		}
	}
	return true
}
