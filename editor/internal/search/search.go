// Package search walks structure in print order or its reverse, and finds what a
// pattern matches. It looks at each cell once, so circular and shared structure take
// no longer than any other.
package search

import (
	"math"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/pattern"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Hit is an element or a tail that a pattern matches.
type Hit struct {
	In   *chain.Chain // the list that it is in
	Cell *sexp.Cell   // whose car or cdr it is; nil if it is the whole expression
	Tail bool
}

// A Verdict is what a search is to do after a hit.
type Verdict uint8

// The verdicts.
const (
	GoInto Verdict = iota // go on, also inside what matched
	GoPast                // go on after it
	Stop
)

// A Search looks for one pattern. Its walks give each hit to Visit, and report
// whether that stopped them.
type Search struct {
	*pattern.Matcher
	Pattern sexp.Value // without the ... that asks for a tail
	Visit   func(Hit) Verdict
	Limit   int  // on the number of cars and cdrs to go down: MAXLEVEL
	Cut     bool // the limit was reached

	m      *interp.Machine
	tails  bool // only tails match
	upFind bool // an atom stands for the tail that it starts
	seen   map[*sexp.Cell]struct{}
}

// New returns a search under the user's settings.
func New(m *interp.Machine, sought sexp.Value) *Search {
	f := &Search{
		Matcher: pattern.New(m), Pattern: sought, Limit: atoms.Limit(m, "MAXLEVEL"),
		m: m, upFind: !atoms.Option(m, "UPFINDFLG").IsNil(), seen: map[*sexp.Cell]struct{}{},
	}
	if sought.Car().Is("...") {
		f.Pattern, f.tails = sought.Cdr(), true
	}
	return f
}

// ChainTo returns the chain of the car of a cell under top, or nil.
func ChainTo(m *interp.Machine, top *chain.Chain, at *sexp.Cell) (found *chain.Chain) {
	f := New(m, m.Intern("&"))
	f.Limit = math.MaxInt
	f.Visit = func(h Hit) Verdict {
		if h.Cell != at || h.Tail {
			return GoInto
		}
		found = h.In.Element(at)
		return Stop
	}
	f.Inside(top)
	return found
}

// ChainOf returns where the attention goes for a hit.
func (f *Search) ChainOf(h Hit) *chain.Chain {
	switch {
	case h.Cell == nil:
		return h.In
	case h.Tail:
		return h.In.Tail(h.Cell.Cdr())
	case f.upFind && !h.Cell.Car().IsCell():
		return h.In.Tail(h.Cell.Value())
	}
	return h.In.Element(h.Cell)
}

// These return the chain of one match, or nil.

// Next finds the first match that is somewhere else than c.
func (f *Search) Next(c *chain.Chain) *chain.Chain {
	clear(f.seen)
	return f.first(f.Onward, c, true)
}

// HereOrNext returns c if its expression matches, and otherwise the first match.
func (f *Search) HereOrNext(c *chain.Chain) *chain.Chain {
	if f.matchesHere(c) {
		return c
	}
	return f.first(f.Onward, c, false)
}

// Among tries the elements of the current list, and nothing in them.
func (f *Search) Among(c *chain.Chain) *chain.Chain {
	return f.first(func(c *chain.Chain) bool {
		for cell := range c.Expr().Laps() {
			if f.Element(c, cell) == Stop || f.tail(c, cell) == Stop {
				return true
			}
		}
		return false
	}, c, false)
}

// Previous finds the nearest match before c.
func (f *Search) Previous(c *chain.Chain) *chain.Chain { return f.first(f.before, c, true) }

// HereOrPrevious searches backwards from the end of the current expression.
func (f *Search) HereOrPrevious(c *chain.Chain) *chain.Chain {
	return f.first(func(c *chain.Chain) bool {
		at := c.Position()
		return f.backward(c, lists.Cells(c.Expr()), 0, 0) ||
			at.Found && !at.Tail && f.Element(c.Up(), at.Cell) == Stop || f.before(c)
	}, c, false)
}

// All returns the chains of all matches from c on.
func (f *Search) All(c *chain.Chain) (chains []*chain.Chain) {
	if !f.tails && f.matchesHere(c) {
		chains = append(chains, c)
	}
	f.Visit = func(h Hit) Verdict {
		if c := f.ChainOf(h); len(chains) == 0 || !chains[len(chains)-1].Same(c) {
			chains = append(chains, c)
		}
		return GoInto
	}
	f.Onward(c)
	return chains
}

func (f *Search) matchesHere(c *chain.Chain) bool {
	return f.tails == c.IsTail() && f.Matches(f.Pattern, c.Expr())
}

// first returns the chain of the first hit of a walk from c. With away set, it passes
// by a hit that would leave the attention where it is.
func (f *Search) first(walk func(*chain.Chain) bool, c *chain.Chain, away bool) (found *chain.Chain) {
	f.Visit = func(h Hit) Verdict {
		if found = f.ChainOf(h); away && found.Expr() == c.Expr() && found.Place() == c.Place() {
			return GoInto
		}
		return Stop
	}
	if !walk(c) {
		return nil
	}
	return found
}

// StopAt has the next walk end a list before a cell.
func (f *Search) StopAt(cell *sexp.Cell) { f.seen[cell] = struct{}{} }

// enter reports whether a cell is to be looked at.
func (f *Search) enter(cell *sexp.Cell, level int) bool {
	if level > f.Limit {
		f.Cut = true
		return false
	}
	known := len(f.seen)
	f.seen[cell] = struct{}{}
	return len(f.seen) > known
}

// Element tries the car of one cell of a list.
func (f *Search) Element(in *chain.Chain, cell *sexp.Cell) Verdict {
	if f.tails || !f.Matches(f.Pattern, cell.Car()) {
		return GoInto
	}
	return f.Visit(Hit{in, cell, false})
}

// tail tries the cdr. The atom after a dot is tried for any pattern.
func (f *Search) tail(in *chain.Chain, cell *sexp.Cell) Verdict {
	tail := cell.Cdr()
	if !f.tails && (tail.IsCell() || tail.IsNil()) || !f.Matches(f.Pattern, tail) {
		return GoInto
	}
	return f.Visit(Hit{in, cell, true})
}

// forward searches a list from a cell on. Level counts cars and cdrs, and depth only cars.
func (f *Search) forward(in *chain.Chain, cell *sexp.Cell, level, depth int) bool {
	for ; cell != nil && f.enter(cell, level); cell, level = cell.Next(), level+1 {
		f.m.Descend(depth)
		v, inner := f.Element(in, cell), cell.Car().Cell()
		if v == Stop || v == GoInto && inner != nil && f.forward(in.Element(cell), inner, level+1, depth+1) {
			return true
		}
		if v = f.tail(in, cell); v != GoInto {
			return v == Stop
		}
	}
	return false
}

// Inside walks the current expression of a chain.
func (f *Search) Inside(c *chain.Chain) bool { return f.forward(c, c.Expr().Cell(), 0, 0) }

// Onward walks the current expression, and then the rest of each list around it.
func (f *Search) Onward(c *chain.Chain) bool {
	if f.Inside(c) {
		return true
	}
	for ; c.Up() != nil; c = c.Up() {
		if at := c.Position(); at.Found && !at.Tail {
			if v := f.tail(c.Up(), at.Cell); v == Stop || v == GoInto && f.forward(c.Up(), at.Cell.Next(), 0, 0) {
				return true
			}
		}
	}
	return false
}

// backward searches some cells of a list, last first, and each element's inside
// before the element.
func (f *Search) backward(in *chain.Chain, cells []*sexp.Cell, level, depth int) bool {
	for i, cell := range slices.Backward(cells) {
		f.m.Descend(depth)
		if !f.enter(cell, level+i) {
			continue
		}
		// If the list goes on past these cells, the caller has tried the last one's tail.
		if (cell.Next() == nil || i < len(cells)-1) && f.tail(in, cell) == Stop {
			return true
		}
		inner := cell.Car()
		if _, known := f.seen[inner.Cell()]; inner.IsCell() && !known &&
			f.backward(in.Element(cell), lists.Cells(inner), level+i+1, depth+1) {
			return true
		}
		if f.Element(in, cell) == Stop {
			return true
		}
	}
	return false
}

// before searches all that is printed before the current expression, nearest first:
// at each link the list itself, whose parenthesis comes earlier, and then its elder siblings.
func (f *Search) before(c *chain.Chain) bool {
	start := c
	for ; c.Up() != nil; c = c.Up() {
		at, cells := c.Position(), lists.Cells(c.Up().Expr())
		if i := slices.Index(cells, at.Cell); i >= 0 {
			cells = cells[:i]
		} else if !at.Tail {
			continue
		}
		if c != start && !at.Tail && f.Element(c.Up(), at.Cell) == Stop {
			return true
		}
		if len(cells) > 0 && f.tail(c.Up(), cells[len(cells)-1]) == Stop || f.backward(c.Up(), cells, 0, 0) {
			return true
		}
	}
	return !f.tails && c.Expr().IsCell() && f.Matches(f.Pattern, c.Expr()) && f.Visit(Hit{In: c}) == Stop
}
