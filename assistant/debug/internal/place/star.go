package place

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// WithStar returns a copy of code with a form for each * that starts no comment.
func WithStar(m *interp.Machine, code, form sexp.Value, depth int) sexp.Value {
	switch {
	case code.Is("*"):
		return form
	case !code.IsCell() || code.Car().Is("*") || code.Car().Is("QUOTE"):
		return code
	}
	m.Descend(depth)
	elements := m.Elements(code)
	for i, x := range elements {
		elements[i] = WithStar(m, x, form, depth+1)
	}
	return m.Prepend(elements, m.Last(code).Cdr())
}
