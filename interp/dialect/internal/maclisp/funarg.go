package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// A wrapper runs call under the bindings that a label or a funarg asks for.
type wrapper func(m *interp.Machine, def sexp.Value, call func() sexp.Value) sexp.Value

func label(m *interp.Machine, def sexp.Value, call func() sexp.Value) sexp.Value {
	name := def.Nth(1)
	if name.Symbol() == nil || name == m.T {
		return m.Complain("a label needs a name:", def)
	}
	m.Bind(name.Symbol(), def.Nth(2))
	return call()
}

// funarg calls in a copy of the bindings (section 3.5), so what the function assigns
// to a bound variable ends with the call.
func funarg(m *interp.Machine, def sexp.Value, call func() sexp.Value) sexp.Value {
	return lisp.Within(m, def.Cdr().Cdr(), func() sexp.Value {
		for s := range boundVariables(m) {
			if v, ok := s.Value(); ok {
				m.Bind(s, v)
			}
		}
		return call()
	})
}

// boundVariables asks the symbols rather than a deep stack, so that a call at each
// level of a recursion takes no longer than the first.
func boundVariables(m *interp.Machine) map[*sexp.Symbol]bool {
	const deep = 500
	bound := map[*sexp.Symbol]bool{}
	if m.Bindings() < deep {
		for i := range m.Bindings() {
			bound[m.BindingName(i)] = true
		}
		return bound
	}
	for s := range m.Symbols() {
		if s.IsBound() {
			bound[s] = true
		}
	}
	return bound
}
