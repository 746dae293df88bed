package interp

import "lispx/interp/sexp"

// A funarg is (FUNARG fn array). The array holds each variable and then its value.

func makeFunarg(m *Machine, a []sexp.Value) sexp.Value {
	vars := a[1]
	if vars.IsNil() {
		return a[0]
	}
	if !vars.IsCell() {
		vars = m.Eval(vars)
	}
	names := m.Elements(vars)
	bindings := m.NewArray(2*len(names), sexp.Nil(), sexp.Nil())
	for i, name := range names {
		if name.Symbol() == nil {
			sexp.Fail(sexp.ErrNotAtom, name)
		}
		m.SetElement(bindings.Array(), 2*i, name)
		m.SetElement(bindings.Array(), 2*i+1, m.ValueBelow(name.Symbol(), m.Bindings()))
	}
	return m.List(m.Intern("FUNARG"), a[0], bindings)
}

// funarg returns a primitive that applies the funarg's function under its
// bindings, and stores back what the function set them to.
func funarg(m *Machine, def sexp.Value) *Primitive {
	fn, bindings := def.Nth(1), def.Nth(2).Array()
	quoted := takesQuoted(m, fn)
	return &Primitive{Name: "FUNARG", Args: "ARG...", Quoted: quoted, Fn: func(m *Machine, a []sexp.Value) sexp.Value {
		if bindings == nil {
			return sexp.Failf(sexp.ErrIllegalArg, def, "a FUNARG needs an array of bindings")
		}
		first := m.Bindings()
		for i := 0; i+1 < bindings.Len(); i += 2 {
			m.Bind(m.variable(bindings.At(i).Symbol()), bindings.At(i+1))
		}
		defer func() {
			for i := range bindings.Len() / 2 {
				if v := m.BindingValue(first + i); v != bindings.At(2*i+1) {
					m.SetElement(bindings, 2*i+1, v)
				}
			}
		}()
		if quoted {
			return m.Apply(fn, a[0])
		}
		return m.Call(fn, a...)
	}}
}

// takesQuoted does not look into a further funarg, since they may form a ring.
func takesQuoted(m *Machine, fn sexp.Value) bool {
	if s := fn.Symbol(); s != nil {
		fn = s.Def()
	}
	p := AsPrimitive(fn)
	return p != nil && p.Quoted || fn.Car().Is("NLAMBDA")
}
