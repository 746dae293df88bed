package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// argumentNames are what the manual calls the arguments of any built-in.
const argumentNames = "UVW"

func (d *Debugger) argumentName(n int) *sexp.Symbol {
	return d.symbol(string(d.m.Dialect.FoldCase(rune(argumentNames[n]))))
}

// withArguments runs body with the arguments of the built-in in frame i bound to
// U, V and W. The built-in gets what they are set to, and does not see them.
func (d *Debugger) withArguments(i int, proceed func() sexp.Value, body interp.Around) sexp.Value {
	m := d.m
	frame := m.Frame(i)
	if frame.Kind != interp.PrimitiveFrame {
		return body(proceed)
	}
	first := m.Bindings()
	defer m.UnbindTo(first)
	var values [len(argumentNames)]sexp.Value
	count := copy(values[:], frame.Args)
	for n, v := range values {
		m.Bind(d.argumentName(n), v)
	}
	return body(func() (v sexp.Value) {
		for n := range count {
			m.Frame(i).Args[n] = m.BindingValue(first + n)
		}
		m.Below(first, func() { v = proceed() })
		return v
	})
}

// bodyOf returns a form that does what the function of a frame does once its
// arguments are bound.
func (d *Debugger) bodyOf(frame interp.Frame) sexp.Value {
	m := d.m
	if frame.Kind != interp.PrimitiveFrame {
		return m.Cons(m.Intern("PROGN"), frame.Def.Cdr().Cdr())
	}
	form, count := []sexp.Value{frame.Name}, len(frame.Args)
	if p := interp.AsPrimitive(frame.Def); p != nil && p.Spread() && !m.Dialect.CountsArguments {
		count = len(argumentNames)
	}
	for n := range min(count, len(argumentNames)) {
		form = append(form, d.argumentName(n).Atom())
	}
	return m.List(form...)
}

// argumentList returns the list that a function must be applied to, for its
// frame to hold the given values.
func (d *Debugger) argumentList(def, name sexp.Value, values []sexp.Value) sexp.Value {
	m := d.m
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
