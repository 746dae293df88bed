package stack

import (
	"slices"
	"strconv"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Variable is one of a frame's.
type Variable struct {
	Name   string
	Value  sexp.Value
	Symbol *sexp.Symbol // nil for an argument that has no variable
}

// argumentNames are what the manual calls the arguments of any built-in.
const argumentNames = "UVW"

func (s *Stack) argumentName(n int) *sexp.Symbol {
	return s.Symbol(string(s.M.Dialect.FoldCase(rune(argumentNames[n]))))
}

// Variables returns those that frame i binds, but for the temporaries of CLISP.
func (s *Stack) Variables(i int) []Variable {
	m := s.M
	if i < 0 {
		return nil
	}
	var all []Variable
	frame := m.Frame(i)
	if frame.Kind != interp.PrimitiveFrame {
		for n := frame.FirstBinding; n < frame.EndBinding; n++ {
			all = append(all, Variable{s.Text(m.BindingName(n).Atom()), m.BindingValue(n), m.BindingName(n)})
		}
		all = slices.DeleteFunc(all, func(v Variable) bool { return code.IsTemporary(v.Name) })
	}
	for n, v := range frame.Args {
		name := "#" + strconv.Itoa(n+1)
		if bound := frame.FirstBinding + n; frame.Kind == interp.PrimitiveFrame && n < len(argumentNames) {
			if name = s.argumentName(n).Name(); bound < frame.EndBinding && m.BindingName(bound).Name() == name {
				v = m.BindingValue(bound)
			}
		}
		all = append(all, Variable{Name: name, Value: v})
	}
	return all
}

// Arguments returns what the arguments of a frame's function hold now.
func (s *Stack) Arguments(frame interp.Frame) []sexp.Value {
	if frame.Args != nil {
		return slices.Clone(frame.Args)
	}
	values := s.BoundValues(frame)
	if callee, ok := s.M.Dialect.Resolve(s.M, frame.Name); ok && callee.Rest == nil && callee.Def == frame.Def {
		return values[:min(len(values), len(callee.Vars))] // advice binds more
	}
	return values
}

// BoundValues returns the values of all that a frame binds.
func (s *Stack) BoundValues(frame interp.Frame) []sexp.Value {
	values := make([]sexp.Value, frame.EndBinding-frame.FirstBinding)
	for n := range values {
		values[n] = s.M.BindingValue(frame.FirstBinding + n)
	}
	return values
}

// WithArguments runs body with the arguments of the built-in in frame i bound to
// U, V and W. The built-in gets what they are set to, and does not see them.
func (s *Stack) WithArguments(i int, proceed func() sexp.Value, body interp.Around) sexp.Value {
	m := s.M
	frame := m.Frame(i)
	if frame.Kind != interp.PrimitiveFrame {
		return body(proceed)
	}
	first := m.Bindings()
	defer m.UnbindTo(first)
	var values [len(argumentNames)]sexp.Value
	count := copy(values[:], frame.Args)
	for n, v := range values {
		m.Bind(s.argumentName(n), v)
	}
	return body(func() (v sexp.Value) {
		for n := range count {
			m.Frame(i).Args[n] = m.BindingValue(first + n)
		}
		m.Below(first, func() { v = proceed() })
		return v
	})
}

// BodyOf returns a form that does what the function of a frame does once its
// arguments are bound.
func (s *Stack) BodyOf(frame interp.Frame) sexp.Value {
	m := s.M
	if frame.Kind != interp.PrimitiveFrame {
		return m.Cons(m.Intern("PROGN"), frame.Def.Cdr().Cdr())
	}
	form, count := []sexp.Value{frame.Name}, len(frame.Args)
	if p := interp.AsPrimitive(frame.Def); p != nil && p.Spread() && !m.Dialect.CountsArguments {
		count = len(argumentNames)
	}
	for n := range min(count, len(argumentNames)) {
		form = append(form, s.argumentName(n).Atom())
	}
	return m.List(form...)
}

// ArgumentList returns the list that a function must be applied to, for its
// frame to hold the given values.
func (s *Stack) ArgumentList(def, name sexp.Value, values []sexp.Value) sexp.Value {
	m := s.M
	if p := interp.AsPrimitive(def); p != nil {
		if (p.Quoted && !p.Spread() || p.Expand != nil) && len(values) > 0 {
			return values[0]
		}
		return m.List(values...)
	}
	if callee, _ := m.Dialect.Resolve(m, name); callee.Rest != nil && len(values) > len(callee.Vars) {
		return m.Prepend(slices.Clip(values[:len(callee.Vars)]), values[len(callee.Vars)])
	}
	return m.List(values...)
}
