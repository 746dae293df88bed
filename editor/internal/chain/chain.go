// Package chain is the editor's notion of a place: the way down from the whole
// expression to the current one. Moving makes a new chain and changes no cell.
package chain

import (
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/interp/sexp"
)

// A Chain is an expression, and the chain of the one that it is an element or a
// tail of. A chain never changes, though the cells under it may.
type Chain struct {
	expr sexp.Value
	up   *Chain
	// cell held expr when the link was made, which tells equal elements apart. It
	// is nil for a tail.
	cell *sexp.Cell
	// ending tells the atom that ends a list from an equal element.
	ending bool
}

// New returns the chain of a whole expression.
func New(expr sexp.Value) *Chain { return &Chain{expr: expr} }

// Expr returns the current expression.
func (c *Chain) Expr() sexp.Value { return c.expr }

// Up returns the chain of the next higher expression, or nil at the top.
func (c *Chain) Up() *Chain { return c.up }

// Origin returns the cell that held the element when the link was made, or nil.
func (c *Chain) Origin() *sexp.Cell { return c.cell }

// IsEnding reports whether the current expression is the atom that ends a list.
func (c *Chain) IsEnding() bool { return c.ending }

// Top returns the chain of the whole expression.
func (c *Chain) Top() *Chain {
	for c.up != nil {
		c = c.up
	}
	return c
}

// Root returns the whole expression.
func (c *Chain) Root() sexp.Value { return c.Top().expr }

// A Position is where a link stands in the one above it.
type Position struct {
	Cell  *sexp.Cell // that holds the element or starts the tail; nil for the atom after a dot
	Tail  bool
	Found bool
}

// Position looks for the link afresh, since the cells may have changed. An insertion
// moves an element to a later cell and a deletion to an earlier one. So the best guess
// is the first like it from its old cell on, and the next best the first of all.
func (c *Chain) Position() Position {
	if c.up == nil {
		return Position{}
	}
	var first, last *sexp.Cell
	passed := false
	for cell := range c.up.expr.Laps() {
		passed = passed || cell == c.cell
		switch {
		case cell.Car() == c.expr && passed:
			return Position{Cell: cell, Found: true}
		case cell.Value() == c.expr && last != nil:
			return Position{Cell: cell, Tail: true, Found: true}
		case cell.Car() == c.expr && first == nil:
			first = cell
		}
		last = cell
	}
	if last != nil && last.Cdr() == c.expr && c.cell == nil && (first == nil || c.ending) {
		return Position{Tail: true, Found: true}
	}
	return Position{Cell: first, Found: first != nil}
}

// IsTail reports whether the current expression is a tail of the next higher one.
func (c *Chain) IsTail() bool { return c.Position().Tail }

// Place returns the Cell of the Position.
func (c *Chain) Place() *sexp.Cell { return c.Position().Cell }

// A Step leads from a list to one of its elements.
type Step struct {
	Cell       *sexp.Cell
	Number, Of int
}

// Path returns the steps from the top, as far as they can still be taken.
func (c *Chain) Path() (path []Step) {
	links := c.Links()
	list := links[0].expr
	for _, link := range links[1:] {
		at := link.Position()
		if at.Tail && link != c {
			continue
		}
		step, circular := Step{Cell: at.Cell}, false
		for cell := range list.Laps() {
			circular = cell.Next() != nil
			if step.Of++; cell == at.Cell && step.Number == 0 {
				step.Number = step.Of
			}
		}
		if step.Number == 0 {
			break
		} else if circular {
			step.Of = len(lists.Cells(list))
		}
		path, list = append(path, step), at.Cell.Car()
	}
	return path
}

// Element returns the chain of the car of a cell of the current expression.
func (c *Chain) Element(cell *sexp.Cell) *Chain {
	return &Chain{expr: cell.Car(), up: c, cell: cell}
}

// Tail returns the chain of a tail of the current expression, which may be all of it.
func (c *Chain) Tail(tail sexp.Value) *Chain {
	if tail == c.expr {
		return c
	}
	return &Chain{expr: tail, up: c, ending: !tail.IsCell()}
}

// Whole returns the chain of the list that the current expression is a tail of, or
// c if it is not a tail.
func (c *Chain) Whole() *Chain {
	for c.IsTail() {
		c = c.up
	}
	return c
}

// Form returns the chain of the first element if the current expression is a
// tail, and otherwise c.
func (c *Chain) Form() *Chain {
	if at := c.Position(); at.Tail && at.Cell != nil {
		return c.Element(at.Cell)
	}
	return c
}

// First goes to the first element, if there is one, and leaves any tail out of the chain.
func (c *Chain) First() *Chain {
	if first := c.expr.Cell(); first != nil {
		return c.Whole().Element(first)
	}
	return c
}

// Links returns the chains of c and of all that is above it, top first.
func (c *Chain) Links() []*Chain {
	var links []*Chain
	for ; c != nil; c = c.up {
		links = append(links, c)
	}
	slices.Reverse(links)
	return links
}

// Attached returns c if all its links are still in the expression. If a change
// has cut one off, it returns the nearest chain that is.
func (c *Chain) Attached() *Chain {
	links := c.Links()
	base := links[0] // the longest part that is known to be good
	for _, link := range links[1:] {
		next := link
		if link.up != base { // a lost tail was passed over
			next = link.under(base)
		}
		switch {
		case next.Position().Found:
			base = next
		case link.cell != nil: // an element is gone, and all that was in it
			return base
		case link == c && link.expr.IsCell(): // a deletion before a tail moves its first element
			if cell := lists.Member(link.expr.Car(), base.expr); cell != nil {
				return base.Tail(cell.Value())
			}
		}
	}
	return base
}

// under returns c's last link, below another chain.
func (c *Chain) under(base *Chain) *Chain {
	link := *c
	link.up = base
	return &link
}

// Contains reports whether some link of c is the given list.
func (c *Chain) Contains(list sexp.Value) bool {
	for ; c != nil; c = c.up {
		if c.expr == list {
			return true
		}
	}
	return false
}

// InBackquote reports whether there is one around the current expression.
func (c *Chain) InBackquote() bool {
	for c = c.up; c != nil; c = c.up {
		if atoms.Word(c.expr.Car()) == "BQUOTE" {
			return true
		}
	}
	return false
}

// Same reports whether two chains lead to the same place in the same way.
func (c *Chain) Same(other *Chain) bool {
	for ; c != other; c, other = c.up, other.up {
		if c == nil || other == nil || c.expr != other.expr || c.cell != other.cell {
			return false
		}
	}
	return true
}

// Graft returns c with base in place of its top link.
func (c *Chain) Graft(base *Chain) *Chain {
	for _, link := range c.Links()[1:] {
		base = link.under(base)
	}
	return base
}

// AsLists converts between chains and the lists of expressions, current one first,
// that Lisp sees. It remembers what a list cannot say: which of several equal
// elements is meant.
type AsLists map[sexp.Value]*Chain

// List returns c as a list.
func (known AsLists) List(h *sexp.Heap, c *Chain) (list sexp.Value) {
	for _, link := range c.Links() {
		list = h.Cons(link.expr, list)
		known[list] = link
	}
	return list
}

// Chain returns the chain that a list stands for.
func (known AsLists) Chain(h *sexp.Heap, list sexp.Value) (c *Chain) {
	for _, cell := range slices.Backward(slices.Collect(h.Cells(list))) {
		if link := known[cell.Value()]; link != nil && link.up == c && link.expr == cell.Car() {
			c = link
		} else {
			c = &Chain{expr: cell.Car(), up: c}
		}
	}
	return c
}
