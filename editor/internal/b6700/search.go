package b6700

import (
	"fmt"
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/editor/internal/lists"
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
func eachFit(m *interp.Machine, c *chain.Chain, pattern sexp.Value, found func(*chain.Chain) bool) {
	seen := map[*sexp.Cell]bool{}
	var search func(c *chain.Chain, depth int) bool
	search = func(c *chain.Chain, depth int) bool {
		m.Descend(depth)
		for cell := c.Expr().Cell(); cell != nil && !seen[cell]; cell = cell.Next() {
			seen[cell] = true
			if element := c.Element(cell); fits(m, pattern, cell.Car(), 0) {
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

// Seek returns the first match in the current expression, or for an atom the fragment
// that starts with it.
func Seek(m *interp.Machine, c *chain.Chain, pattern sexp.Value) (found *chain.Chain, err error) {
	if pattern.IsCell() && fits(m, pattern, c.Expr(), 0) {
		return c, nil
	}
	eachFit(m, c, pattern, func(match *chain.Chain) bool {
		if found = match; !pattern.IsCell() {
			found = match.Up().Tail(match.Origin().Value())
		}
		return false
	})
	if found == nil {
		return nil, fmt.Errorf("nothing here matches %s", atoms.Show(m, pattern))
	}
	return found, nil
}

func changeAll(asking bool) action {
	return with(func(c *editor, a []sexp.Value) error {
		m, at, pattern, with := c.m, c.Chain(), a[0], a[1]
		agreed := func(match *chain.Chain) bool {
			if asking {
				m.Terminal.Say(interp.StyleRemark, display.Text(m, match, display.Full))
			}
			return !asking || strings.TrimSpace(m.Terminal.Line("change? ")) == ""
		}
		if at.IsTail() || !fits(m, pattern, at.Expr(), 0) {
			eachFit(m, at, pattern, func(match *chain.Chain) bool {
				if agreed(match) {
					m.SetCar(match.Origin(), lists.Copy(m, with))
				}
				return true
			})
		} else if agreed(at) {
			return c.replace(with)
		}
		return nil
	})
}
