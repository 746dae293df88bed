package chain

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
)

// Out is the command 0.
func (c *Chain) Out() (*Chain, error) {
	if c.up == nil {
		return nil, errors.New("this is the whole expression")
	}
	return c.up, nil
}

// Enclosing is !0.
func (c *Chain) Enclosing() (*Chain, error) {
	up, err := c.Out()
	if err != nil {
		return nil, err
	}
	return up.Whole(), nil
}

// Outermost is ^.
func (c *Chain) Outermost() (*Chain, error) { return c.Top(), nil }

// Placed returns c's position, or why it has none.
func (c *Chain) Placed() (Position, error) {
	at := c.Position()
	_, err := c.Out()
	if err == nil && !at.Found {
		err = errors.New("the current expression is no longer in its list")
	}
	return at, err
}

// Ascend is UP.
func (c *Chain) Ascend() (*Chain, error) {
	at, err := c.Placed()
	if err != nil || at.Tail {
		return c, err
	}
	return c.up.Tail(at.Cell.Value()), nil
}

// Next is NX.
func (c *Chain) Next() (*Chain, error) { return c.Sibling(1) }

// Previous is BK.
func (c *Chain) Previous() (*Chain, error) { return c.Sibling(-1) }

// Sibling returns the chain of the element n places on in the enclosing list.
func (c *Chain) Sibling(n int) (*Chain, error) {
	at, err := c.Placed()
	if err != nil || n == 0 {
		return c, err
	}
	list := c.up.Whole()
	cells := lists.Cells(list.expr)
	i := slices.Index(cells, at.Cell)
	if at.Cell == nil { // the atom after the dot
		i = len(cells)
	}
	switch after := len(cells) - 1 - i; {
	case n < 0 && i == 0:
		return nil, errors.New("this is the first element")
	case n < -i:
		return nil, fmt.Errorf("only %s before this one", atoms.Plural(i, "element"))
	case n > 0 && after <= 0:
		return nil, errors.New("this is the last element")
	case n > after:
		return nil, fmt.Errorf("only %s after this one", atoms.Plural(after, "element"))
	}
	return list.Element(cells[i+n]), nil
}

// NextOutside is !NX.
func (c *Chain) NextOutside() (*Chain, error) {
	for c.up != nil {
		c = c.up.Whole()
		if next, err := c.Next(); err == nil {
			return next, nil
		}
	}
	return nil, errors.New("nothing follows this list")
}
