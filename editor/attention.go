package editor

import (
	"fmt"
	"slices"

	"lispx/interp/sexp"
)

func attentionCommands() []Command {
	return []Command{
		{Name: "n", Help: "Goes into the nth element; from the end if n is negative; 0 goes out one link.", Run: (*Session).descend},
		{Name: "!0", Help: "Goes out to the enclosing list, past any tails.", Run: moves((*Chain).enclosing)},
		{Name: "^", Help: "Goes to the top.", Run: jumps(func(c *Chain) (*Chain, error) { return c.top(), nil })},
		{Name: "UP", Help: "Goes to the tail that starts with the current expression.", Run: moves((*Chain).ascend)},
		{Name: "NX", Help: "Goes to the next element.", Run: moves((*Chain).next)},
		{Name: "NX", List: true, Args: "n", Help: "Goes n elements on.", Run: func(s *Session, a sexp.Value) error { return s.skip(a, 1) }},
		{Name: "BK", Help: "Goes to the previous element.", Run: moves(func(c *Chain) (*Chain, error) { return c.sibling(-1) })},
		{Name: "BK", List: true, Args: "n", Help: "Goes n elements back.", Run: func(s *Session, a sexp.Value) error { return s.skip(a, -1) }},
		{Name: "!NX", Help: "Goes to the next element of an enclosing list.", Run: jumps((*Chain).nextOutside)},
		{Name: "NIL", Help: "Does nothing.", Run: plain(func(*Session) error { return nil })},
		{Name: "HERE", Help: "Does nothing: as a location, it is the current expression.", Run: plain(func(*Session) error { return nil })},
	}
}

// moves makes a command of a function from chain to chain.
func moves(to func(*Chain) (*Chain, error)) func(*Session, sexp.Value) error {
	return func(s *Session, _ sexp.Value) error { return s.move(to(s.chain)) }
}

// jumps is moves for a step that \ can take back.
func jumps(to func(*Chain) (*Chain, error)) func(*Session, sexp.Value) error {
	return func(s *Session, _ sexp.Value) error { return s.jump(to(s.chain)) }
}

// move makes a chain current, unless there was an error in finding it.
func (s *Session) move(to *Chain, err error) error {
	if err == nil {
		s.chain = to
	}
	return err
}

// jump is move, and remembers where it came from.
func (s *Session) jump(to *Chain, err error) error {
	if err == nil {
		if s.jumped = s.chain; s.chain.up != nil {
			s.unfind = s.chain
		}
	}
	return s.move(to, err)
}

func (s *Session) descend(n sexp.Value) error {
	if n == sexp.Int(0) {
		if s.chain.up == nil {
			return errAtTop()
		}
		return s.move(s.chain.up, nil)
	}
	cell, err := s.numbered(s.chain.expr, n)
	if err != nil {
		return err
	}
	return s.move(s.chain.element(cell), nil)
}

// numbered returns the cell of a list's nth element, counted from the end if n is
// negative.
func (s *Session) numbered(list, number sexp.Value) (*sexp.Cell, error) {
	cells := cellsOf(list)
	n, fits := number.Int64()
	switch length := int64(len(cells)); {
	case length == 0:
		return nil, s.errNotList(list)
	case fits && n == 0:
		return nil, failf("elements are counted from 1")
	case !fits || n > length || n < -length:
		return nil, failf("only %s", plural(len(cells), "element"))
	case n < 0:
		return cells[length+n], nil
	}
	return cells[n-1], nil
}

func (s *Session) skip(args sexp.Value, direction int) error {
	n, ok := args.Car().Int64()
	if !args.IsCell() {
		n, ok = 1, true
	}
	if !ok {
		return failf("%s is not a count", s.show(args.Car()))
	}
	return s.move(s.chain.sibling(int(n) * direction))
}

// placed returns c's position, or why it has none.
func (c *Chain) placed() (position, error) {
	at := c.position()
	switch {
	case c.up == nil:
		return at, errAtTop()
	case !at.found:
		return at, failf("the current expression is no longer in its list")
	}
	return at, nil
}

// ascend is UP.
func (c *Chain) ascend() (*Chain, error) {
	at, err := c.placed()
	if err != nil || at.tail {
		return c, err
	}
	return c.up.tail(at.cell.Value()), nil
}

func (c *Chain) enclosing() (*Chain, error) {
	if c.up == nil {
		return nil, errAtTop()
	}
	return c.up.whole(), nil
}

func (c *Chain) next() (*Chain, error) { return c.sibling(1) }

// sibling returns the chain of the element n places on in the enclosing list.
func (c *Chain) sibling(n int) (*Chain, error) {
	at, err := c.placed()
	if err != nil || n == 0 {
		return c, err
	}
	list := c.up.whole()
	cells := cellsOf(list.expr)
	i := slices.Index(cells, at.cell)
	if at.cell == nil {
		i = len(cells)
	}
	switch after := len(cells) - 1 - i; {
	case n < 0 && i == 0:
		return nil, failf("this is the first element")
	case n < -i:
		return nil, failf("only %s before this one", plural(i, "element"))
	case n > 0 && after <= 0:
		return nil, failf("this is the last element")
	case n > after:
		return nil, failf("only %s after this one", plural(after, "element"))
	}
	return list.element(cells[i+n]), nil
}

// nextOutside is !NX.
func (c *Chain) nextOutside() (*Chain, error) {
	for c.up != nil {
		c = c.up.whole()
		if next, err := c.next(); err == nil {
			return next, nil
		}
	}
	return nil, failf("nothing follows this list")
}

func errAtTop() error { return failf("this is the whole expression") }

func (s *Session) errNotList(x sexp.Value) error { return failf("%s is not a list", s.show(x)) }

func plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
