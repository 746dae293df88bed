package coms

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

// array adds the form that gives a variable a copy of its array.
func (x *expander) array(name sexp.Value) {
	var v sexp.Value
	if s := name.Symbol(); s != nil {
		v = x.m.TopValue(s)
	}
	if v.Array() == nil && v.HashArray() == nil {
		if x.purpose == Writing {
			sexp.Fail(sexp.ErrNotArray, name)
		}
		return
	}
	x.madeFrom(kinds.Key{Kind: kinds.Variable, Name: name.Symbol()}, x.form("RPAQ", name, x.maker(v, nil)))
}

// Maker returns a form whose value is like an array, or else the array itself if
// it is too large or too tangled for that.
func Maker(m *interp.Machine, array sexp.Value) (form sexp.Value) {
	const longest = 100_000
	form = array
	if a, table := array.Array(), array.HashArray(); a != nil && a.Len() <= longest ||
		table != nil && table.Len() <= longest {
		x := &expander{m: m}
		x.guarded(func() { form = x.maker(array, nil) })
	}
	return form
}

// IsMaker reports whether a form is like one that Maker returns.
func IsMaker(form sexp.Value) bool {
	variable := form.Nth(1).Car()
	start := variable.Nth(1).Car()
	return form.Car().Is("PROG") && variable.Car().Is("A") && (start.Is("ARRAY") || start.Is("HARRAY"))
}

// maker returns a form whose value is like v, which is an element of the arrays
// in outer. It uses only ordinary functions, so that any Interlisp can load it.
func (x *expander) maker(v sexp.Value, outer []sexp.Value) sexp.Value {
	m := x.m
	if v.Array() == nil && v.HashArray() == nil {
		return source.Quoted(m, v)
	}
	const deepest = 100
	if slices.Contains(outer, v) || len(outer) > deepest {
		sexp.Failf(sexp.ErrIllegalArg, v, "it contains itself or is too deep to be written; SYSOUT can keep it")
	}
	outer = append(outer, v)
	variable := m.Intern("A")
	var empty sexp.Value
	var steps []sexp.Value
	if table := v.HashArray(); table != nil {
		empty = x.form("HARRAY", sexp.Int(table.Size()))
		for key, link := range table.Links() {
			steps = append(steps, x.form("PUTHASH", x.maker(key, outer), x.maker(link, outer), variable))
		}
	} else {
		// The tag is NIL or (numbers fill origin . second-halves).
		array := v.Array()
		numbers, halves := array.Tag().Car(), array.Tag().Cdr().Cdr().Cdr().Array()
		empty = x.form("ARRAY", sexp.Int(array.Len()), numbers)
		first := m.Call(m.BuiltIn("ARRAYORIG"), v).Small()
		if first == 0 {
			empty = x.form("ARRAY", sexp.Int(array.Len()), numbers, sexp.Nil(), sexp.Int(0))
		}
		for i := range array.Len() {
			m.Poll()
			if !array.At(i).IsNil() {
				steps = append(steps, x.form("SETA A", sexp.Int(i+first), x.maker(array.At(i), outer)))
			}
			if halves == nil && array.Tag().Nth(1).IsNil() || numbers.IsSmall() && i < numbers.Small() {
				continue
			}
			if second := m.Call(m.BuiltIn("ELTD"), v, sexp.Int(i+first)); !second.IsNil() {
				steps = append(steps, x.form("SETD A", sexp.Int(i+first), x.maker(second, outer)))
			}
		}
	}
	steps = append(steps, x.form("RETURN A"))
	return m.Cons(m.Intern("PROG"), m.Cons(m.List(m.List(variable, empty)), m.List(steps...)))
}
