package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/data"
	"lispx/interp/dialect/internal/maclisp/internal/interrupts"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// A resolver finds out how to call a function.
type resolver struct {
	*lisp.Env
	data       *data.Data
	interrupts *interrupts.Interrupts
}

// maxIndirections bounds a chain of synonyms and values, which may be a ring.
const maxIndirections = 100

// resolve follows section 3.3 of the manual.
func (rs *resolver) resolve(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	if fn.IsCell() && !isFunctionalForm(fn) {
		m.DependOnCell(fn.Cell())
		return redirected(fn, "function", func() sexp.Value { return m.Eval(fn) }), true
	}
	byValue := false
	for range maxIndirections {
		s := fn.Symbol()
		if s == nil {
			break
		}
		property := lisp.FunctionalProperty(s, m.DependOnCell)
		if property.IsNil() {
			fn, _ = s.Value()
			byValue = true
			continue
		}
		m.DependOnSymbol(s, sexp.FieldPlist)
		if fn = property.Nth(1); !property.Car().Is("expr") {
			callee, ok := rs.typed(s, property.Car(), fn)
			callee.Volatile = byValue
			return callee, ok
		}
	}
	callee, ok := rs.anonymous(fn)
	callee.Volatile = byValue
	return callee, ok
}

func isFunctionalForm(fn sexp.Value) bool {
	return fn.Car().Is("lambda") || fn.Car().Is("label") || fn.Car().Is("funarg")
}

// typed takes apart the function that s has under an indicator other than expr.
func (rs *resolver) typed(s *sexp.Symbol, indicator, def sexp.Value) (interp.Callee, bool) {
	if indicator.Is("autoload") {
		return redirected(def, s.Name(), func() sexp.Value { return rs.autoload(s, def) }), true
	}
	if !lisp.IsInterpreted(indicator) {
		return rs.anonymous(def)
	}
	if def.Symbol() != nil {
		def = lisp.Definition(rs.M, def.Symbol())
	}
	if !def.Car().Is("lambda") {
		return rs.anonymous(def)
	}
	callee, ok := rs.M.Lambda(def)
	switch {
	case !ok || callee.Rest != nil || len(callee.Vars) == 0 || len(callee.Vars) > 2:
		return redirected(def, s.Name(), func() sexp.Value {
			return rs.M.Complain("a fexpr or a macro needs one or two variables:", s.Atom())
		}), true
	case indicator.Is("macro"):
		return macro(s, callee), true
	}
	return rs.fexpr(callee), true
}

// fexpr binds a second variable in a lambda expression around the body.
func (rs *resolver) fexpr(c interp.Callee) interp.Callee {
	m, vars := rs.M, c.Vars
	c.Quoted, c.Vars, c.Rest = true, nil, vars[0]
	if c.Rest == nil {
		c.Rest = rs.NilPlist
	}
	if len(vars) == 2 {
		inner := m.Cons(m.Intern("lambda"), m.Cons(c.Def.Nth(1).Cdr(), c.Before.Cdr()))
		c.Before = m.List(sexp.Nil(), m.List(inner, m.List(rs.Core.CallersBindings))).Cell()
	}
	return c
}

// macro expands a call each time, since the expansion may depend on anything.
func macro(name *sexp.Symbol, c interp.Callee) interp.Callee {
	expand := func(m *interp.Machine, form sexp.Value) sexp.Value {
		return m.Call(c.Def, []sexp.Value{form, lisp.Pointer(m.Bindings())}[:len(c.Vars)]...)
	}
	p := &interp.Primitive{Name: name.Name(), Args: "ARG...", Quoted: true}
	p.Fn = func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		at := m.Frame(m.Frames() - 1).At
		if at == nil {
			return m.Complain("a macro cannot be applied:", name.Atom())
		}
		return m.Eval(expand(m, at.Car()))
	}
	return interp.Callee{Def: c.Def, Primitive: p, Macro: expand}
}

// anonymous takes apart a function that is not a name.
func (rs *resolver) anonymous(fn sexp.Value) (interp.Callee, bool) {
	m := rs.M
	switch {
	case fn.Array() != nil:
		return interp.Callee{Def: fn, Primitive: rs.data.Accessor(fn)}, true
	case !fn.IsCell():
		return interp.Callee{Def: fn, Primitive: interp.AsPrimitive(fn)}, interp.AsPrimitive(fn) != nil
	}
	m.DependOnCell(fn.Cell())
	switch word := fn.Car(); {
	case word.Is("label"):
		return rs.wrapping(fn, fn.Nth(2), label), true
	case word.Is("funarg"):
		return rs.wrapping(fn, fn.Nth(1), funarg), true
	case !word.Is("lambda"):
		return interp.Callee{}, false
	}
	callee, ok := m.Lambda(fn)
	callee.Count, callee.Rest = callee.Rest, nil
	return callee, ok && (callee.Count == nil || callee.Vars == nil)
}

// redirected returns a function that finds the real one only when it is called.
// Until then nobody knows whether the arguments are to be evaluated.
func redirected(def sexp.Value, name string, find func() sexp.Value) interp.Callee {
	call := func(m *interp.Machine, a []sexp.Value) sexp.Value {
		if m.Frame(m.Frames()-1).At == nil {
			return m.Apply(find(), a[0])
		}
		return m.Eval(m.Cons(find(), a[0]))
	}
	return interp.Callee{Def: def, Primitive: &interp.Primitive{Name: name, Args: "ARG...", Quoted: true, Fn: call}}
}

func (rs *resolver) autoload(s *sexp.Symbol, file sexp.Value) sexp.Value {
	rs.interrupts.Autoload(s, file)
	if lisp.FunctionalProperty(s, nil).Car().Is("autoload") {
		sexp.Failf(sexp.ErrUndefined, s.Atom(), "its autoload file does not define it")
	}
	return s.Atom()
}

// wrapping returns a function that takes its arguments as the one inside it does.
func (rs *resolver) wrapping(def, inner sexp.Value, wrap wrapper) interp.Callee {
	if s := inner.Symbol(); s != nil {
		rs.M.DependOnSymbol(s, sexp.FieldPlist)
	}
	p := &interp.Primitive{
		Name: lisp.Pname(def.Car()), Args: "ARG...", Quoted: lisp.TakesList(inner, rs.M.DependOnCell),
	}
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
