package editor

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// fits reports whether x matches a pattern of EDIT's, in which & is any expression
// and == the rest of a list.
func fits(m *interp.Machine, pattern, x sexp.Value, depth int) bool {
	m.Descend(depth)
	if !pattern.IsCell() {
		return pattern.Is("&") || pattern == x || sexp.EqualNumbers(pattern, x)
	}
	for p := range m.Cells(pattern) {
		if p.Car().Is("==") {
			return x.IsCell() || p != pattern.Cell()
		}
		if !x.IsCell() || !fits(m, p.Car(), x.Car(), depth+1) {
			return false
		}
		x = x.Cdr()
	}
	return x.IsNil()
}

// eachFit calls found with each element under c that matches, in the order of
// printing, until that returns false. It does not look inside a match.
func (s *Session) eachFit(c *Chain, pattern sexp.Value, found func(*Chain) bool) {
	seen := map[*sexp.Cell]bool{}
	var search func(c *Chain, depth int) bool
	search = func(c *Chain, depth int) bool {
		s.m.Descend(depth)
		for cell := c.expr.Cell(); cell != nil && !seen[cell]; cell = cell.Next() {
			seen[cell] = true
			if element := c.element(cell); fits(s.m, pattern, cell.Car(), 0) {
				if !found(element) {
					return false
				}
			} else if !search(element, depth+1) {
				return false
			}
		}
		return true
	}
	search(c, 0)
}

// seekFit goes to the first match in the current expression, or for an atom to the
// fragment that starts with it.
func (s *Session) seekFit(pattern sexp.Value) error {
	if pattern.IsCell() && fits(s.m, pattern, s.chain.expr, 0) {
		return nil
	}
	err := failf("nothing here matches %s", s.show(pattern))
	s.eachFit(s.chain, pattern, func(match *Chain) bool {
		if s.chain, err = match, nil; !pattern.IsCell() {
			s.chain = match.up.tail(match.cell.Value())
		}
		return false
	})
	return err
}

func (c *characterEditor) changeAll(pattern, with sexp.Value, asking bool) error {
	agreed := func(match *Chain) bool {
		if asking {
			c.say(c.text(match, fullLevel))
		}
		return !asking || strings.TrimSpace(c.m.Terminal.Line("change? ")) == ""
	}
	if !c.chain.IsTail() && fits(c.m, pattern, c.chain.expr, 0) {
		if !agreed(c.chain) {
			return nil
		}
		return c.Replace(with)
	}
	c.eachFit(c.chain, pattern, func(match *Chain) bool {
		if agreed(match) {
			c.m.SetCar(match.cell, c.copy(with))
		}
		return true
	})
	return nil
}
