package editor

import (
	"iter"

	"lispx/interp/sexp"
)

// A Chain is an edit chain: an expression, and the chain of the one that it is an
// element or a tail of. A chain never changes, though the cells under it may.
type Chain struct {
	expr sexp.Value
	up   *Chain
	// cell held expr when the link was made, which tells equal elements apart. It
	// is nil for a tail.
	cell *sexp.Cell
}

// Current returns the current expression.
func (c *Chain) Current() sexp.Value { return c.expr }

// Higher returns the chain of the next higher expression, or nil at the top.
func (c *Chain) Higher() *Chain { return c.up }

// Top returns the whole expression.
func (c *Chain) Top() sexp.Value { return c.top().expr }

// IsTail reports whether the current expression is a tail of the next higher one.
func (c *Chain) IsTail() bool { return c.position().tail }

// Place returns the cell whose car is the current expression, or the first
// element of a tail. It is nil at the top and for the atom after a dot.
func (c *Chain) Place() *sexp.Cell { return c.position().cell }

func (c *Chain) top() *Chain {
	for c.up != nil {
		c = c.up
	}
	return c
}

// A position is where a link stands in the one above it.
type position struct {
	cell  *sexp.Cell
	tail  bool
	found bool
}

// position looks for the link afresh, since the cells may have changed.
func (c *Chain) position() position {
	if c.up == nil {
		return position{}
	}
	var member, last *sexp.Cell
	passed := false
	for cell := range laps(c.up.expr) {
		passed = passed || cell == c.cell
		switch {
		case cell.Car() == c.expr && passed: // an insertion moves an element to a later cell
			return position{cell: cell, found: true}
		case cell.Value() == c.expr && last != nil:
			return position{cell: cell, tail: true, found: true}
		case cell.Car() == c.expr && member == nil:
			member = cell
		}
		last = cell
	}
	if last != nil && last.Cdr() == c.expr && (c.cell == nil || member == nil && !c.expr.IsNil()) {
		return position{tail: true, found: true}
	}
	return position{cell: member, found: member != nil}
}

// element returns the chain of the car of a cell of the current expression.
func (c *Chain) element(cell *sexp.Cell) *Chain {
	return &Chain{expr: cell.Car(), up: c, cell: cell}
}

// tail returns the chain of a tail of the current expression, which may be all of it.
func (c *Chain) tail(tail sexp.Value) *Chain {
	if tail == c.expr {
		return c
	}
	return &Chain{expr: tail, up: c}
}

// whole returns the chain of the list that the current expression is a tail of, or
// c if it is not a tail.
func (c *Chain) whole() *Chain {
	for c.IsTail() {
		c = c.up
	}
	return c
}

// form returns the chain of the first element if the current expression is a
// tail, and otherwise c.
func (c *Chain) form() *Chain {
	if at := c.position(); at.tail && at.cell != nil {
		return c.element(at.cell)
	}
	return c
}

// Attached returns the part of c, from the top down, that still is in the
// expression. A change can cut off the rest.
func (c *Chain) Attached() *Chain {
	attached := c
	for ; c.up != nil; c = c.up {
		if !c.position().found {
			attached = c.up
		}
	}
	return attached
}

// same reports whether two chains lead to the same place in the same way.
func (c *Chain) same(other *Chain) bool {
	for ; c != other; c, other = c.up, other.up {
		if c == nil || other == nil || c.expr != other.expr || c.cell != other.cell {
			return false
		}
	}
	return true
}

// graft returns c with base in place of its top link.
func (c *Chain) graft(base *Chain) *Chain {
	var links []*Chain
	for ; c.up != nil; c = c.up {
		links = append(links, c)
	}
	for i := len(links) - 1; i >= 0; i-- {
		base = &Chain{expr: links[i].expr, cell: links[i].cell, up: base}
	}
	return base
}

// laps yields the cells of a list; those of a circular one, a few times each.
func laps(list sexp.Value) iter.Seq[*sexp.Cell] {
	return func(yield func(*sexp.Cell) bool) {
		var ring sexp.Ring
		for c := list.Cell(); c != nil && yield(c) && !ring.Closed(c); c = c.Next() {
		}
	}
}

// cellsOf returns the cells of a list, each once even if it is circular.
func cellsOf(list sexp.Value) []*sexp.Cell {
	var cells []*sexp.Cell
	for c := range laps(list) {
		cells = append(cells, c)
	}
	if len(cells) == 0 || cells[len(cells)-1].Next() == nil {
		return cells
	}
	seen := map[*sexp.Cell]bool{}
	for i, c := range cells {
		if seen[c] {
			return cells[:i]
		}
		seen[c] = true
	}
	return cells
}
