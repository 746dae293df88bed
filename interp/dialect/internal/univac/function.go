package univac

import (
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
