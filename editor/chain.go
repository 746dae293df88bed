package editor

import (
	"lispx/editor/internal/chain"
	"lispx/interp/sexp"
)

// A Chain is an edit chain: an expression, and the chain of the one that it is an
// element or a tail of. A chain never changes, though the cells under it may.
type Chain chain.Chain

func (c *Chain) link() *chain.Chain { return (*chain.Chain)(c) }

// Current returns the current expression.
func (c *Chain) Current() sexp.Value { return c.link().Expr() }

// Higher returns the chain of the next higher expression, or nil at the top.
func (c *Chain) Higher() *Chain { return (*Chain)(c.link().Up()) }

// Top returns the whole expression.
func (c *Chain) Top() sexp.Value { return c.link().Root() }

// IsTail reports whether the current expression is a tail of the next higher one.
func (c *Chain) IsTail() bool { return c.link().IsTail() }

// Place returns the cell whose car is the current expression, or the first
// element of a tail. It is nil at the top and for the atom after a dot.
func (c *Chain) Place() *sexp.Cell { return c.link().Place() }

// InBackquote reports whether there is one around the current expression.
func (c *Chain) InBackquote() bool { return c.link().InBackquote() }

// Attached returns c if all its links are still in the expression. If a change
// has cut one off, it returns the nearest chain that is.
func (c *Chain) Attached() *Chain { return (*Chain)(c.link().Attached()) }

// Call returns the list that is current, or that the current atom heads, or else NIL.
func (c *Chain) Call() sexp.Value {
	form := c.link().Form()
	if x := form.Expr(); x.IsCell() {
		return x
	}
	if list := form.Up(); list != nil && list.Whole().Expr().Cell() == form.Place() {
		return list.Whole().Expr()
	}
	return sexp.Nil()
}

// A Step leads from a list to one of its elements.
type Step struct {
	Cell       *sexp.Cell // whose car the element is
	Number, Of int        // which element it is, from 1, and how many the list has
}

// Path returns the way from the top to the current expression, or to the first
// element of a tail. For the atom after a dot it ends at that atom's list. If a
// change has cut the chain off, it goes as far as it can.
func (c *Chain) Path() (path []Step) {
	for _, step := range c.link().Path() {
		path = append(path, Step(step))
	}
	return path
}
