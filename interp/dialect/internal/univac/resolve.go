package univac

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

func (u *system) resolve(m *interp.Machine, head sexp.Value) (interp.Callee, bool) {
	if c := head.Cell(); c != nil {
		if m.DependOnCell(c); !c.Car().Is("LAMBDA") {
			return u.computedHead(head), true
		}
		callee, ok := resolveLambda(m, head)
		if illegal := m.T.Symbol(); callee.Rest == illegal || slices.Contains(callee.Vars, illegal) {
			return u.lateHead(head), true // evaluating it gives the warning
		}
		return callee, ok
	}
	s := head.Symbol()
	if s == nil {
		return u.resolveFunction(m, head)
	}
	m.DependOnSymbol(s, sexp.FieldDef)
	if isConstant(m, s) {
		m.DependOnSymbol(s, sexp.FieldValue)
		return u.resolveFunction(m, m.TopValue(s))
	}
	callee, ok := u.resolveFunction(m, s.Def())
	if v, _ := s.Value(); isFunction(v) {
		callee, ok = u.lateHead(head), true
	} else if fn, is := longComposition(s); is {
		return u.resolveFunction(m, fn)
	}
	callee.Volatile = true
	return callee, ok
}

// lateHead calls the function that head evaluates to, once the arguments are known.
func (u *system) lateHead(head sexp.Value) interp.Callee {
	return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "ARG...",
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			return m.Call(u.valueOfHead(m, head), a...)
		}}}
}

// computedHead evaluates a list for the function, and only then the arguments.
func (u *system) computedHead(head sexp.Value) interp.Callee {
	return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "FORM...", Quoted: true,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			fn := u.valueOfHead(m, head)
			var args []sexp.Value
			for c := range m.Cells(a[0]) {
				args = append(args, m.EvalAt(c))
			}
			return m.Call(fn, args...)
		}}}
}

func (u *system) valueOfHead(m *interp.Machine, head sexp.Value) sexp.Value {
	v := m.Eval(head)
	if !isFunction(v) {
		return m.Call(u.insist, v)
	}
	return callable(m, v)
}

func (u *system) resolveFunction(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	p := interp.AsPrimitive(fn)
	switch {
	case tagged(fn, tagLambda):
		return resolveLambda(m, fn.Array().At(0))
	case tagged(fn, tagClosure):
		p = &interp.Primitive{Name: tagClosure, Args: "ARG...", Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			return u.fluids.within(m, fn.Array().At(1),
				func() sexp.Value { return m.Call(callable(m, fn.Array().At(0)), a...) })
		}}
	case tagged(fn, tagMacro):
		// The expansion is not kept, since the manual's own macros look at values.
		expand := func(m *interp.Machine, form sexp.Value) sexp.Value { return m.Apply(fn.Array().At(0), form.Cdr()) }
		run := func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Eval(m.Apply(fn.Array().At(0), a[0])) }
		p = &interp.Primitive{Name: tagMacro, Args: "ARG...", Quoted: true, Fn: run}
		return interp.Callee{Def: fn, Primitive: p, Macro: expand}, true
	}
	return interp.Callee{Def: fn, Primitive: p}, p != nil
}

func resolveLambda(m *interp.Machine, def sexp.Value) (interp.Callee, bool) {
	if !def.IsCell() {
		return interp.Callee{}, false
	}
	callee, ok := m.Lambda(def)
	bindable := func(s *sexp.Symbol) *sexp.Symbol {
		if s != nil {
			if m.DependOnSymbol(s, sexp.FieldDef); isConstant(m, s) {
				return m.T.Symbol() // which the evaluator never binds
			}
		}
		return s
	}
	for i, s := range callee.Vars {
		callee.Vars[i] = bindable(s)
	}
	callee.Rest = bindable(callee.Rest)
	return callee, ok
}
