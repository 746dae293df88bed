package pattern

import (
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Finder looks for all the matches of one pattern, in any number of expressions.
type Finder struct {
	Matcher
	pattern sexp.Value
	tails   bool // the pattern was written after ..., and so is for the rest of a list
}

// NewFinder returns a finder that ignores case, unless the pattern has both.
func NewFinder(m *interp.Machine, pattern sexp.Value) *Finder {
	f := &Finder{Matcher: Matcher{m: m}, pattern: pattern, tails: pattern.Car().Is("...")}
	if f.tails {
		f.pattern = pattern.Cdr()
	}
	// The words that the reader or the notation has put there say nothing of the user's wish.
	var letters strings.Builder
	each(m, pattern, func(_ *sexp.Cell, x sexp.Value, _ bool) {
		if text, ok := atoms.Text(x); ok && !strings.EqualFold(text, "*ANY*") && !x.Is(m.Dialect.Syntax.QuoteName) {
			letters.WriteString(text)
		}
	})
	text := letters.String()
	f.anyCase = text == strings.ToUpper(text) || text == strings.ToLower(text)
	return f
}

// Find gives found each match in x, with the cell that holds or starts it.
func (f *Finder) Find(x sexp.Value, found func(at *sexp.Cell, match sexp.Value)) {
	each(f.m, x, func(at *sexp.Cell, part sexp.Value, isTail bool) {
		// The atom after a dot is a tail, but is found as an element is. The NIL at a list's end is not.
		if (isTail == f.tails || isTail && !part.IsCell()) && f.Matches(f.pattern, part) {
			found(at, part)
		}
	})
}

// each visits x, and the elements and the tails of each list in it. It goes into shared or
// circular structure only once.
func each(m *interp.Machine, x sexp.Value, visit func(at *sexp.Cell, part sexp.Value, isTail bool)) {
	const small = 2000
	var seen map[*sexp.Cell]bool // is not needed for a small tree
	if left := small; !fits(x, &left) {
		seen = map[*sexp.Cell]bool{}
	}
	visit(nil, x, false)
	type step struct {
		cell    *sexp.Cell
		isFirst bool
	}
	for todo := []step{{x.Cell(), true}}; len(todo) > 0; {
		at := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; at.cell == nil || seen[at.cell] {
			continue
		}
		c := at.cell
		if m.Poll(); seen != nil {
			seen[c] = true
		}
		if !at.isFirst {
			visit(c, c.Value(), true)
		}
		if visit(c, c.Car(), false); !c.Cdr().IsCell() && !c.Cdr().IsNil() {
			visit(c, c.Cdr(), true)
		}
		todo = append(todo, step{c.Next(), false}, step{c.Car().Cell(), true})
	}
}

// fits reports whether x has no more than so many cells, and counts them off.
func fits(x sexp.Value, left *int) bool {
	for ; x.IsCell(); x = x.Cdr() {
		if *left--; *left < 0 || !fits(x.Car(), left) {
			return false
		}
	}
	return true
}

// sameButForCase reports whether two atoms, or two strings, differ only in case.
func (p *Matcher) sameButForCase(pattern, x sexp.Value) bool {
	a, ok := atoms.Text(pattern)
	if x.IsNil() {
		return pattern.Symbol() != nil && strings.EqualFold(a, p.m.Dialect.NilName)
	}
	b, _ := atoms.Text(x)
	return ok && len(a) == len(b) && (pattern.Symbol() == nil) == (x.Symbol() == nil) && a != "" &&
		strings.EqualFold(a, b)
}
