package b6700

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// An array's tag is its lower bound. One of several dimensions is an array of arrays.

const maxDimensions = 64

func arrays() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ARRAY", Args: "BOUNDS X...",
			Help: "A new array whose elements are all the last argument. Each bound is N, for 0 to N, or (LOW HIGH).",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if len(a) == 1 {
					a = []sexp.Value{a[0], sexp.Nil()}
				}
				filler := a[len(a)-1]
				return newArray(m, a[:len(a)-1], func() sexp.Value { return filler })
			}},
		{Name: "ARRAY*", Args: "BOUNDS FORM...", Quoted: true, Template: ".. EVAL",
			Help: "ARRAY, but the last argument is evaluated afresh for each element.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				var bounds []sexp.Value
				last := m.Last(a[0])
				for c := a[0].Cell(); c != last; c = c.Next() {
					bounds = append(bounds, m.EvalAt(c))
				}
				return newArray(m, bounds, m.Repeatedly(last))
			}},
		{Name: "ELT", Args: "ARRAY INDEX...", Help: "The element of ARRAY at the indices.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return element(a[0], a[1:]) }},
		{Name: "SETA", Args: "ARRAY INDEX X MORE...",
			Help: "Makes the last argument the element of ARRAY at the indices before it.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				last := len(a) - 1
				row := array(element(a[0], a[1:last-1]))
				m.SetElement(row, offset(row, a[last-1]), a[last])
				return a[last]
			}},
		{Name: "ARRAYP", Args: "X", Fn: kit.Predicate(func(v sexp.Value) bool { return v.Array() != nil }),
			Help: "T if X is an array."},
		{Name: "ARRAYSIZE", Args: "ARRAY", Help: "The number of elements, or of rows.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return sexp.Int(array(a[0]).Len()) }},
		{Name: "LIMINF", Args: "ARRAY", Help: "The lower bound.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return array(a[0]).Tag() }},
	}
}

func newArray(m *interp.Machine, bounds []sexp.Value, filler func() sexp.Value) sexp.Value {
	if len(bounds) == 0 || len(bounds) > maxDimensions {
		return sexp.Failf(sexp.ErrIllegalArg, sexp.Int(len(bounds)),
			"an array has from 1 to %d dimensions, and then a value", maxDimensions)
	}
	lows, sizes, total := make([]int, len(bounds)), make([]int, len(bounds)), 1
	for i, bound := range bounds {
		high := bound
		if bound.IsCell() {
			lows[i], high = arith.Int(bound.Car()), bound.Nth(1)
		}
		if sizes[i] = arith.Int(high) - lows[i] + 1; sizes[i] < 1 {
			return sexp.Failf(sexp.ErrIllegalArg, bound, "the upper bound is below the lower one")
		}
		m.Reserve(sizes[i], 8*total)
		total *= sizes[i]
	}
	var build func(dimension int) sexp.Value
	build = func(dimension int) sexp.Value {
		if m.Poll(); dimension == len(sizes) {
			return filler()
		}
		row := m.NewArray(sizes[dimension], sexp.Nil(), sexp.Int(lows[dimension]))
		for i := range sizes[dimension] {
			m.SetElement(row.Array(), i, build(dimension+1))
		}
		return row
	}
	return build(0)
}

func array(v sexp.Value) *sexp.Array {
	if v.Array() == nil || !v.Array().Tag().IsInteger() {
		sexp.Fail(sexp.ErrNotArray, v)
	}
	return v.Array()
}

func offset(a *sexp.Array, index sexp.Value) int {
	low := arith.Int(a.Tag())
	i := arith.Int(index) - low
	if i < 0 || i >= a.Len() {
		sexp.Failf(sexp.ErrIllegalArg, index, "the index is from %d to %d", low, low+a.Len()-1)
	}
	return i
}

func element(v sexp.Value, indices []sexp.Value) sexp.Value {
	for _, index := range indices {
		v = array(v).At(offset(array(v), index))
	}
	return v
}
