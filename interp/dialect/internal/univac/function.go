package univac

import (
	"regexp"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// A function that a program makes is an array, so that SYSOUT can save it. Its
// tag tells what its elements are.
const (
	tagLambda  = "LAMBDA"   // the LAMBDA expression
	tagClosure = "FUNCTION" // a function, and the list of the bindings that it keeps
	tagMacro   = "MACRO"    // the function that rewrites the form
)

func newFunction(m *interp.Machine, tag string, parts ...sexp.Value) sexp.Value {
	fn := m.NewArray(len(parts), sexp.Nil(), m.Intern(tag))
	for i, part := range parts {
		m.SetElement(fn.Array(), i, part)
	}
	return fn
}

func tagged(v sexp.Value, tag string) bool { return v.Array() != nil && v.Array().Tag().Is(tag) }

func isFunction(v sexp.Value) bool {
	return interp.AsPrimitive(v) != nil || tagged(v, tagLambda) || tagged(v, tagClosure) || tagged(v, tagMacro)
}

// function returns v, which must be a function.
func function(v sexp.Value) sexp.Value {
	if !isFunction(v) {
		sexp.Fail(sexp.ErrUndefined, v)
	}
	return v
}

func isConstant(m *interp.Machine, s *sexp.Symbol) bool { return s.Def() == m.T }

func setConstant(m *interp.Machine, s *sexp.Symbol, v sexp.Value) {
	m.SetDef(s, m.T)
	m.SetTopValue(s, v)
	m.Set(s, v) // it outranks a binding that was made before it
}

// definition gives the tools the LAMBDA expression inside a constant's function.
func definition(m *interp.Machine, s *sexp.Symbol) sexp.Value {
	if !isConstant(m, s) {
		return s.Def()
	}
	fn := m.TopValue(s)
	if !isFunction(fn) {
		return sexp.Nil()
	}
	for fn.Array() != nil {
		fn = fn.Array().At(0)
	}
	return fn
}

func setDefinition(m *interp.Machine, s *sexp.Symbol, def sexp.Value) {
	switch old := m.TopValue(s); {
	case def.IsCell() && isConstant(m, s) && tagged(old, tagMacro):
		setConstant(m, s, newFunction(m, tagMacro, newFunction(m, tagLambda, def)))
	case def.IsCell():
		setConstant(m, s, newFunction(m, tagLambda, def))
	default:
		erase(m, s)
		m.SetDef(s, def)
	}
}

func erase(m *interp.Machine, s *sexp.Symbol) {
	if isConstant(m, s) && s.Atom() != m.T {
		m.SetDef(s, sexp.Nil())
		m.SetTopValue(s, m.Intern("NOBIND"))
	}
}

// longComposition returns the function for a name such as CADDDDDDR, if it is one.
func longComposition(s *sexp.Symbol) (sexp.Value, bool) {
	if name := s.Name(); len(name) >= 2 && name[0] == 'C' && name[len(name)-1] == 'R' {
		if ok, _ := regexp.MatchString(`^C[AD]{0,35}R$`, name); ok {
			return kit.Hidden(kit.Composition(name[1:len(name)-1], noParts)), true
		}
	}
	return sexp.Nil(), false
}

func (u *system) resolve(m *interp.Machine, head sexp.Value) (interp.Callee, bool) {
	if c := head.Cell(); c != nil {
		if m.DependOnCell(c); c.Car().Is("LAMBDA") {
			return resolveLambda(m, head)
		}
		return evaluatedHead(head), true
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
		callee, ok = evaluatedHead(head), true
	} else if fn, is := longComposition(s); is {
		return u.resolveFunction(m, fn)
	}
	callee.Volatile = true
	return callee, ok
}

// evaluatedHead calls whatever function head evaluates to at the time.
func evaluatedHead(head sexp.Value) interp.Callee {
	return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "ARG...", Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return m.Call(function(m.Eval(head)), a...)
	}}}
}

func (u *system) resolveFunction(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	p := interp.AsPrimitive(fn)
	switch {
	case tagged(fn, tagLambda):
		return resolveLambda(m, fn.Array().At(0))
	case tagged(fn, tagClosure):
		p = &interp.Primitive{Name: tagClosure, Args: "ARG...", Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			u.shared.reinstate(m, fn.Array().At(1))
			return m.Call(fn.Array().At(0), a...)
		}}
	case tagged(fn, tagMacro):
		// The expansion is not kept, since the manual's own macros look at values.
		p = &interp.Primitive{Name: tagMacro, Args: "ARG...", Quoted: true, Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			return m.Eval(m.Apply(fn.Array().At(0), a[0]))
		}}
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
