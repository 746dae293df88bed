package maclisp

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A wrapper runs call under the bindings that a label or a funarg asks for.
type wrapper func(m *interp.Machine, def sexp.Value, call func() sexp.Value) sexp.Value

// wrapping returns a function that takes its arguments as the one inside it does.
func (l *lisp) wrapping(def, inner sexp.Value, wrap wrapper) interp.Callee {
	if s := inner.Symbol(); s != nil {
		l.m.DependOnSymbol(s, sexp.FieldPlist)
	}
	p := &interp.Primitive{Name: pname(def.Car()), Args: "ARG...", Quoted: takesList(inner, l.m.DependOnCell)}
	p.Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return wrap(m, def, func() sexp.Value {
			if p.Quoted {
				return m.Apply(inner, a[0])
			}
			return m.Call(inner, a...)
		})
	}
	return interp.Callee{Def: def, Primitive: p}
}

// takesList reports whether fn names a fexpr or an fsubr, or is a funarg of one.
// It tells seen each cell of a property list that it reads.
func takesList(fn sexp.Value, seen func(*sexp.Cell)) bool {
	if fn.Car().Is("funarg") {
		fn = fn.Nth(1)
	}
	if fn.Symbol() == nil {
		return false
	}
	indicator := functionalProperty(fn.Symbol(), seen).Car()
	return indicator.Is("fexpr") || indicator.Is("fsubr")
}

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
	return within(m, def.Cdr().Cdr(), func() sexp.Value {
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
