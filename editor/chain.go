package editor

import (
	"slices"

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
	// ending tells the atom that ends a list from an equal element.
	ending bool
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

// A Step leads from a list to one of its elements.
type Step struct {
	Cell       *sexp.Cell // whose car the element is
	Number, Of int        // which element it is, from 1, and how many the list has
}

// Path returns the way from the top to the current expression, or to the first
// element of a tail. For the atom after a dot it ends at that atom's list. If a
// change has cut the chain off, it goes as far as it can.
func (c *Chain) Path() (path []Step) {
	links := c.links()
	list := links[0].expr
	for _, link := range links[1:] {
		at := link.position()
		if at.tail && link != c {
			continue
		}
		cells := cellsOf(list)
		i := slices.Index(cells, at.cell)
		if i < 0 {
			break
		}
		path, list = append(path, Step{at.cell, i + 1, len(cells)}), at.cell.Car()
	}
	return path
}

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
	var first, last *sexp.Cell
	passed := false
	for cell := range c.up.expr.Laps() {
		passed = passed || cell == c.cell
		switch {
		case cell.Car() == c.expr && passed: // an insertion moves an element to a later cell
			return position{cell: cell, found: true}
		case cell.Value() == c.expr && last != nil:
			return position{cell: cell, tail: true, found: true}
		case cell.Car() == c.expr && first == nil:
			first = cell
		}
		last = cell
	}
	if last != nil && last.Cdr() == c.expr && c.cell == nil && (first == nil || c.ending) {
		return position{tail: true, found: true}
	}
	return position{cell: first, found: first != nil}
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
	return &Chain{expr: tail, up: c, ending: !tail.IsCell()}
}

// under returns c's last link, below another chain.
func (c *Chain) under(base *Chain) *Chain {
	link := *c
	link.up = base
	return &link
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

// links returns the chains of c and of all that is above it, top first.
func (c *Chain) links() []*Chain {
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
	links := c.links()
	base := links[0]
	for _, link := range links[1:] {
		next := link
		if link.up != base {
			next = link.under(base)
		}
		switch {
		case next.position().found:
			base = next
		case link.cell != nil:
			return base
		case link == c && link.expr.IsCell(): // a deletion before a tail moves its first element
			if cell := member(link.expr.Car(), base.expr); cell != nil {
				return base.tail(cell.Value())
			}
		}
	}
	return base
}

// contains reports whether some link of c is the given list.
func (c *Chain) contains(list sexp.Value) bool {
	for ; c != nil; c = c.up {
		if c.expr == list {
			return true
		}
	}
	return false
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
	for _, link := range c.links()[1:] {
		base = link.under(base)
	}
	return base
}

// chainLists converts between chains and the lists of expressions, current one
// first, that Lisp sees. It remembers what a list cannot say: which of several
// equal elements is meant.
type chainLists map[sexp.Value]*Chain

func (known chainLists) list(h *sexp.Heap, c *Chain) (list sexp.Value) {
	for _, link := range c.links() {
		list = h.Cons(link.expr, list)
		known[list] = link
	}
	return list
}

func (known chainLists) chain(h *sexp.Heap, list sexp.Value) (c *Chain) {
	for _, cell := range slices.Backward(slices.Collect(h.Cells(list))) {
		if link := known[cell.Value()]; link != nil && link.up == c && link.expr == cell.Car() {
			c = link
		} else {
			c = &Chain{expr: cell.Car(), up: c}
		}
	}
	return c
}

// member returns the first cell of a list that holds x itself, or nil.
func member(x, list sexp.Value) *sexp.Cell {
	for cell := range list.Laps() {
		if cell.Car() == x {
			return cell
		}
	}
	return nil
}

// cellsOf returns the cells of a list, each once even if it is circular.
func cellsOf(list sexp.Value) []*sexp.Cell {
	var cells []*sexp.Cell
	for c := range list.Laps() {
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
