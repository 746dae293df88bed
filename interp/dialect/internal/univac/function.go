package univac

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// A function that a program makes is an array, so that SYSOUT can save it. Its
// tag tells what its first elements are. The last is the name that it was given.
const (
	tagLambda  = "LAMBDA"   // the LAMBDA expression
	tagClosure = "FUNCTION" // a function, and the list of the bindings that it keeps
	tagMacro   = "MACRO"    // the function that rewrites the form
)

func newFunction(m *interp.Machine, tag string, parts ...sexp.Value) sexp.Value {
	fn := m.NewArray(len(parts)+1, sexp.Nil(), m.Intern(tag))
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

// nameOf returns the name that a function was given, if that still stands for it.
func nameOf(m *interp.Machine, fn sexp.Value) (sexp.Value, bool) {
	var name sexp.Value
	if p := interp.AsPrimitive(fn); p != nil {
		name, _ = m.Lookup(p.Name)
	} else if isFunction(fn) {
		name = fn.Array().At(fn.Array().Len() - 1)
	}
	s := name.Symbol()
	return name, s != nil && (isConstant(m, s) && m.TopValue(s) == fn || s.Def() == fn && !s.IsBound())
}

// callable returns what to call for the function v: its name if it has one, so
// that traces, breaks and the stack know it.
func callable(m *interp.Machine, v sexp.Value) sexp.Value {
	if name, ok := nameOf(m, function(v)); ok {
		return name
	}
	return v
}

// namedFunction returns the function that a name must stand for.
func namedFunction(m *interp.Machine, name sexp.Value) sexp.Value {
	fn, _ := need.Symbol(name).Value()
	if !isFunction(fn) {
		sexp.Fail(sexp.ErrUndefined, name)
	}
	return fn
}

func isConstant(m *interp.Machine, s *sexp.Symbol) bool { return s.Def() == m.T }

func setConstant(m *interp.Machine, s *sexp.Symbol, v sexp.Value) {
	m.SetDef(s, m.T)
	m.SetTopValue(s, v)
	m.Set(s, v) // it outranks a binding that was made before it
	if _, named := nameOf(m, v); !named && isFunction(v) && v.Array() != nil {
		m.SetElement(v.Array(), v.Array().Len()-1, s.Atom())
	}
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
	const longest = 35
	path, startsRight := strings.CutPrefix(s.Name(), "C")
	path, endsRight := strings.CutSuffix(path, "R")
	if !startsRight || !endsRight || len(path) > longest || strings.Trim(path, "AD") != "" {
		return sexp.Nil(), false
	}
	return kit.Hidden(kit.Composition(path, noParts)), true
}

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
	return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "ARG...", Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return m.Call(u.valueOfHead(m, head), a...)
	}}}
}

// computedHead evaluates a list for the function, and only then the arguments.
func (u *system) computedHead(head sexp.Value) interp.Callee {
	return interp.Callee{Primitive: &interp.Primitive{Name: "APPLY", Args: "FORM...", Quoted: true, Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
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
			return u.fluids.within(m, fn.Array().At(1), func() sexp.Value { return m.Call(callable(m, fn.Array().At(0)), a...) })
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
