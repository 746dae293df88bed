package code

import (
	"slices"
	"strconv"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Stub returns the function that a form calls or names, if that is not defined, and a LAMBDA
// expression for it with no body. An argument that is a variable lends its name.
func Stub(m *interp.Machine, form sexp.Value) (fn, lambda sexp.Value) {
	var arguments []sexp.Value
	switch head := Head(form); {
	case head == "FUNCTION" || head == "QUOTE":
		fn = form.Nth(1)
	case form.IsCell():
		fn, arguments = form.Car(), m.Elements(form.Cdr())
	default:
		fn = form
	}
	if _, known := m.Dialect.Resolve(m, fn); known || fn.Symbol() == nil || fn == m.T || m.Template(fn) != nil {
		return sexp.Nil(), sexp.Nil()
	}
	for i, x := range arguments {
		if x.Symbol() == nil || x == m.T || slices.Contains(arguments[:i], x) {
			arguments[i] = m.Intern(m.Dialect.InCase("ARG") + strconv.Itoa(i+1))
		}
	}
	return fn, m.List(m.Intern(m.Dialect.InCase("LAMBDA")), m.List(arguments...))
}
