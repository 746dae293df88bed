package lib

import (
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func arrayTable() table {
	return table{
		{Name: "ARRAY", Args: "N P V", Fn: makeArray, Help: "A new array of N elements: the first P hold numbers and start as 0, the others as V."},
		{Name: "ARRAYP", Args: "X", Help: "X if it is an array or a hash array.",
			Fn: itself(func(v value) bool { return v.Array() != nil || v.HashArray() != nil })},
		{Name: "ARRAYSIZE", Args: "ARRAY", Fn: arraySize, Help: "The number of elements of ARRAY."},
		{Name: "ELT", Args: "ARRAY N", Help: "The Nth element of ARRAY, counted from 1.",
			Fn: func(_ *machine, a []value) value { array, i := elementArg(a[0], a[1]); return array.At(i) }},
		{Name: "SETA", Args: "ARRAY N VALUE", Fn: setElement, Help: "Sets the Nth element of ARRAY; returns VALUE."},
		{Name: "ELTD", Args: "ARRAY N", Fn: secondHalf, Help: "The second value that the Nth element of ARRAY holds."},
		{Name: "SETD", Args: "ARRAY N VALUE", Fn: setSecondHalf, Help: "Sets the second value that the Nth element of ARRAY holds."},
	}
}

// Few arrays have a numeric region or use the second halves of their elements,
// so both live in the tag. It is NIL, or (P V . halves), where halves is NIL
// until SETD needs an array for them.

func newArray(m *machine, length, numeric int, fill value) value {
	var tag value
	if numeric > 0 || !fill.IsNil() {
		tag = m.List(sexp.Int(numeric), fill)
	}
	array := m.NewArray(length, fill, tag)
	for i := range numeric {
		m.Poll()
		m.SetElement(array.Array(), i, sexp.Int(0))
	}
	return array
}

func makeArray(m *machine, a []value) value {
	length, numeric := arith.Int(a[0]), 0
	switch p := a[1]; {
	case p.Is("FIXP"): // later Interlisps name the type
		numeric = length
	case !p.IsNil() && !p.Is("POINTER"):
		numeric = arith.Int(p)
	}
	switch {
	case length < 0:
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a size cannot be negative")
	case numeric < 0 || numeric > length:
		sexp.Failf(sexp.ErrIllegalArg, a[1], "it must be from 0 to the size, %d", length)
	}
	return newArray(m, length, numeric, a[2])
}

func arrayArg(v value) *sexp.Array {
	if v.Array() == nil {
		sexp.Fail(sexp.ErrNotArray, v)
	}
	return v.Array()
}

func arraySize(_ *machine, a []value) value {
	if h := a[0].HashArray(); h != nil {
		return sexp.Int(max(h.Size(), h.Len()))
	}
	return sexp.Int(arrayArg(a[0]).Len())
}

func elementArg(v, number value) (array *sexp.Array, index int) {
	array, index = arrayArg(v), arith.Int(number)-1
	if index < 0 || index >= array.Len() {
		sexp.Failf(sexp.ErrIllegalArg, number, "the array's elements are numbered 1 to %d", array.Len())
	}
	return array, index
}

func isNumeric(array *sexp.Array, index int) bool {
	n, _ := array.Tag().Car().Int64()
	return int64(index) < n
}

func setElement(m *machine, a []value) value {
	array, i := elementArg(a[0], a[1])
	if !a[2].IsSmall() && isNumeric(array, i) {
		arith.Number(a[2])
	}
	m.SetElement(array, i, a[2])
	return a[2]
}

func secondHalves(array *sexp.Array) *sexp.Array {
	if halves := array.Tag().Cdr().Cdr().Array(); halves != nil && halves.Len() == array.Len() {
		return halves
	}
	return nil
}

func secondHalf(_ *machine, a []value) value {
	switch array, i := elementArg(a[0], a[1]); {
	case isNumeric(array, i):
		return array.At(i)
	case secondHalves(array) != nil:
		return secondHalves(array).At(i)
	default:
		return array.Tag().Nth(1)
	}
}

func setSecondHalf(m *machine, a []value) value {
	array, i := elementArg(a[0], a[1])
	if isNumeric(array, i) {
		return setElement(m, a)
	}
	if tag := array.Tag(); secondHalves(array) == nil {
		if !tag.IsNil() && !tag.Car().IsInteger() {
			sexp.Failf(sexp.ErrNotArray, a[0], "it was not made by ARRAY")
		}
		halves := m.NewArray(array.Len(), tag.Nth(1), sexp.Nil())
		m.SetTag(array, m.Cons(orElse(tag.Car(), sexp.Int(0)), m.Cons(tag.Nth(1), halves)))
	}
	m.SetElement(secondHalves(array), i, a[2])
	return a[2]
}
