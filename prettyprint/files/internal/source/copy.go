package source

import (
	"math"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/listing"
)

// Same reports whether writing now over old would change nothing. It is stricter than
// EQUAL, for which 1 is 1.0, and looks at line comments too, unless now has never had
// any. At least one of them must be finite.
func Same(m *interp.Machine, old, now sexp.Value) bool {
	if !SameValue(m, old, now) {
		return false
	}
	lines := m.CommentLines(now)
	return lines == nil || slices.Equal(lines, m.CommentLines(old))
}

// SameValue is Same without regard to comments.
func SameValue(m *interp.Machine, a, b sexp.Value) bool { return same(m, a, b, 0) }

func same(m *interp.Machine, a, b sexp.Value, depth int) bool {
	for ; a != b && a.IsCell() && b.IsCell(); a, b = a.Cdr(), b.Cdr() {
		if x, y := a.Car(), b.Car(); x != y && (depth > sexp.MaxNesting || !same(m, x, y, depth+1)) {
			return false
		}
	}
	m.Poll()
	switch {
	case a == b:
		return true
	case a.Kind() != b.Kind():
		return false
	case a.Str() != nil:
		return slices.Equal(a.Str().Runes(), b.Str().Runes())
	case a.Symbol() != nil && b.Symbol() != nil:
		return a.Symbol().Name() == b.Symbol().Name() // one may not be interned
	case a.Kind() == sexp.KindFloat:
		x, _ := a.Float()
		y, _ := b.Float()
		return math.Float64bits(x) == math.Float64bits(y)
	}
	return sexp.EqualNumbers(a, b)
}

// Snapshot returns a copy of v that no later change can reach, with its marks and
// comments. If v could not be written, because it is circular or huge or holds an array, it returns v and false.
func Snapshot(m *interp.Machine, v sexp.Value) (sexp.Value, bool) {
	if v.IsCell() && m.Circular(v) {
		return v, false
	}
	const mostCells = 1 << 23 // much-shared structure unfolds to any size
	c := copier{m: m, budget: mostCells}
	if snapshot := c.copy(v, 0); c.budget >= 0 {
		return m.CopyNotes(v, snapshot), true
	}
	return v, false
}

// Copy is Snapshot for what has just been read.
func Copy(m *interp.Machine, v sexp.Value) sexp.Value {
	c := copier{m: m, budget: math.MaxInt}
	return m.CopyNotes(v, c.copy(v, 0))
}

type copier struct {
	m      *interp.Machine
	budget int
}

func (c *copier) copy(v sexp.Value, depth int) sexp.Value {
	switch {
	case listing.IsWord(c.m, v):
		return v
	case v.Str() != nil:
		return c.m.NewString(v.Str().Text())
	case !v.IsCell() || depth >= sexp.MaxNesting:
		c.budget = -1
		return v
	}
	var b sexp.Builder
	for ; v.IsCell() && c.budget >= 0; v = v.Cdr() {
		c.m.Poll()
		c.budget--
		b.Add(&c.m.Heap, c.copy(v.Car(), depth+1))
	}
	if v.IsNil() || c.budget < 0 {
		return b.List()
	}
	return b.End(&c.m.Heap, c.copy(v, depth))
}
