package editor

import (
	"fmt"
	"math"
	"slices"

	"lispx/interp/sexp"
)

// A hit is an element or a tail that a pattern matches.
type hit struct {
	in   *Chain     // the list that it is in
	cell *sexp.Cell // whose car or cdr it is; nil if it is the whole expression
	tail bool
}

func (h hit) expr() sexp.Value {
	if h.tail {
		return h.cell.Cdr()
	}
	return h.cell.Car()
}

// A verdict is what a search is to do after a hit.
type verdict uint8

const (
	goInto verdict = iota // go on, also inside what matched
	goPast                // go on after it
	stop
)

// A search walks structure in print order or its reverse. It looks at each cell
// once, so circular and shared structure take no longer than any other.
type search struct {
	matcher
	s       *Session
	written sexp.Value // the pattern, as the user gave it
	pattern sexp.Value
	tails   bool // only tails match
	upFind  bool // an atom stands for the tail that it starts
	limit   int  // MAXLEVEL
	cut     bool // the limit was reached
	seen    map[*sexp.Cell]struct{}
	visit   func(hit) verdict
}

func (s *Session) newSearch(pattern sexp.Value) *search {
	f := &search{
		matcher: matcher{m: s.m}, s: s, written: pattern, pattern: pattern, seen: map[*sexp.Cell]struct{}{},
		upFind: !s.e.option("UPFINDFLG").IsNil(), limit: s.e.limit("MAXLEVEL"),
	}
	if pattern.Car().Is("...") {
		f.pattern, f.tails = pattern.Cdr(), true
	}
	return f
}

// chainOf returns where the attention goes for a hit.
func (f *search) chainOf(h hit) *Chain {
	switch {
	case h.cell == nil:
		return h.in
	case h.tail:
		return h.in.tail(h.cell.Cdr())
	case f.upFind && !h.cell.Car().IsCell():
		return h.in.tail(h.cell.Value())
	}
	return h.in.element(h.cell)
}

// enter reports whether a cell is to be looked at.
func (f *search) enter(cell *sexp.Cell, level int) bool {
	if level > f.limit {
		f.cut = true
		return false
	}
	known := len(f.seen)
	f.seen[cell] = struct{}{}
	return len(f.seen) > known
}

func (f *search) tryElement(in *Chain, cell *sexp.Cell) verdict {
	if f.tails || !f.matches(f.pattern, cell.Car()) {
		return goInto
	}
	return f.visit(hit{in, cell, false})
}

func (f *search) tryTail(in *Chain, cell *sexp.Cell) verdict {
	tail := cell.Cdr()
	if !f.tails && (tail.IsCell() || tail.IsNil()) || !f.matches(f.pattern, tail) {
		return goInto
	}
	return f.visit(hit{in, cell, true})
}

// forward searches a list from a cell on, and reports whether it was stopped.
// Level counts cars and cdrs, and depth only cars.
func (f *search) forward(in *Chain, cell *sexp.Cell, level, depth int) bool {
	for ; cell != nil && f.enter(cell, level); cell, level = cell.Next(), level+1 {
		f.m.Descend(depth)
		v := f.tryElement(in, cell)
		if inner := cell.Car().Cell(); v == stop || v == goInto && inner != nil && f.forward(in.element(cell), inner, level+1, depth+1) {
			return true
		}
		if v = f.tryTail(in, cell); v != goInto {
			return v == stop
		}
	}
	return false
}

// inside searches the current expression of a chain.
func (f *search) inside(c *Chain) bool { return f.forward(c, c.expr.Cell(), 0, 0) }

// onward searches the current expression and all that follows it.
func (f *search) onward(c *Chain) bool {
	if f.inside(c) {
		return true
	}
	for ; c.up != nil; c = c.up {
		if at := c.position(); at.found && !at.tail {
			if v := f.tryTail(c.up, at.cell); v == stop || v == goInto && f.forward(c.up, at.cell.Next(), 0, 0) {
				return true
			}
		}
	}
	return false
}

// backward searches some cells of a list, last first, and each element's inside
// before the element.
func (f *search) backward(in *Chain, cells []*sexp.Cell, level, depth int) bool {
	for i, cell := range slices.Backward(cells) {
		f.m.Descend(depth)
		if !f.enter(cell, level+i) {
			continue
		}
		if (cell.Next() == nil || i < len(cells)-1) && f.tryTail(in, cell) == stop {
			return true
		}
		if inner := cell.Car(); inner.IsCell() && !f.knows(inner) && f.backward(in.element(cell), cellsOf(inner), level+i+1, depth+1) {
			return true
		}
		if f.tryElement(in, cell) == stop {
			return true
		}
	}
	return false
}

func (f *search) knows(list sexp.Value) bool {
	_, ok := f.seen[list.Cell()]
	return ok
}

// before searches all that comes before the current expression, nearest first.
func (f *search) before(c *Chain) bool {
	start := c
	for ; c.up != nil; c = c.up {
		at, cells := c.position(), cellsOf(c.up.expr)
		if i := slices.Index(cells, at.cell); i >= 0 {
			cells = cells[:i]
		} else if !at.tail {
			continue
		}
		if c != start && !at.tail && f.tryElement(c.up, at.cell) == stop {
			return true
		}
		if len(cells) > 0 && f.tryTail(c.up, cells[len(cells)-1]) == stop || f.backward(c.up, cells, 0, 0) {
			return true
		}
	}
	return !f.tails && c.expr.IsCell() && f.matches(f.pattern, c.expr) && f.visit(hit{in: c}) == stop
}

// first returns the chain of the first hit of a walk, or a failure that says where
// there is none. It passes by a hit that would leave the attention at avoid.
func (f *search) first(walk func() bool, avoid *Chain, where string) (found *Chain, err error) {
	f.visit = func(h hit) verdict {
		if found = f.chainOf(h); avoid != nil && found.expr == avoid.expr && found.Place() == avoid.Place() {
			return goInto
		}
		return stop
	}
	if !walk() {
		return nil, f.missing(where)
	}
	return found, nil
}

// announce tells the user what the alt-modes of the latest match stood for.
func (f *search) announce() {
	if len(f.wild) > 0 && f.s.e.option("EDITQUIETFLG").IsNil() {
		for _, x := range f.wild {
			f.s.say("=" + f.m.Text(x, true))
		}
	}
}

func (f *search) missing(where string) error {
	shown := f.s.show(f.written)
	reason := "no " + shown + " " + where
	if f.cut {
		reason += fmt.Sprintf(" within MAXLEVEL, which is %d", f.limit)
	}
	return &Failure{Command: shown, Reason: reason}
}

// Hits returns the pattern that was last searched for and the cells whose elements
// or tails match it. There are none if there has been a change since.
func (s *Session) Hits() (pattern sexp.Value, cells []*sexp.Cell) {
	if s.sought == nil {
		return pattern, nil
	}
	f := s.newSearch(*s.sought)
	f.visit = func(h hit) verdict {
		if !h.tail {
			cells = append(cells, h.cell)
		} else if next := h.cell.Next(); next != nil {
			cells = append(cells, next)
		}
		return goInto
	}
	f.inside(s.chain.top())
	return *s.sought, cells
}

// chainTo returns the chain of the car of a cell under top, or nil.
func (s *Session) chainTo(top *Chain, at *sexp.Cell) (found *Chain) {
	f := s.newSearch(s.m.Intern("&"))
	f.limit = math.MaxInt
	f.visit = func(h hit) verdict {
		if h.cell != at || h.tail {
			return goInto
		}
		found = h.in.element(at)
		return stop
	}
	f.inside(top)
	return found
}
