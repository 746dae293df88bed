package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func arrayTable() table {
	return slices.Concat(table{
		{Name: "ARRAY", Args: "N P V ORIGIN", Fn: makeArray,
			Help: "A new array of N elements: the first P hold numbers and start as 0, the others as V. P may name a " +
				"type, and ORIGIN be 0."},
		{Name: "ARRAYORIG", Args: "ARRAY", Help: "The number of the first element of ARRAY: 1, or 0 if it was made so.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(origin(arrayArg(a[0]))) }},
		{Name: "ARRAYP", Args: "X", Help: "X if it is an array or a hash array.",
			Fn: itself(func(v value) bool { return v.Array() != nil || v.HashArray() != nil })},
		{Name: "ARRAYSIZE", Args: "ARRAY", Fn: arraySize, Help: "The number of elements of ARRAY."},
		{Name: "ELT", Args: "ARRAY N", Help: "The Nth element of ARRAY, counted from 1.",
			Fn: func(_ *machine, a []value) value { array, i := elementArg(a[0], a[1]); return array.At(i) }},
		{Name: "SETA", Args: "ARRAY N VALUE", Fn: setElement, Help: "Sets the Nth element of ARRAY; returns VALUE."},
		{Name: "ELTD", Args: "ARRAY N", Fn: secondHalf, Help: "The second value that the Nth element of ARRAY holds."},
		{Name: "SETD", Args: "ARRAY N VALUE", Fn: setSecondHalf,
			Help: "Sets the second value that the Nth element of ARRAY holds."},
	}, later(table{
		{Name: "COPYARRAY", Args: "ARRAY", Help: "A new array with the same elements.",
			Fn: func(m *machine, a []value) value {
				return copyArray(m, arrayArg(a[0]), func(v value) value { return v })
			}},
		{Name: "READARRAY", Args: "N P ORIGIN", Fn: readArray,
			Help: "A new ARRAY, with the elements of the list that is read next."},
	}))
}

// Few arrays have a numeric region, count from 0 or use the second halves of their
// elements, so all that lives in the tag. It is NIL, or (P V origin . halves), where
// halves is NIL until SETD needs an array for them.

func newArray(m *machine, length, numeric, origin int, fill value) value {
	var tag value
	if numeric > 0 || origin != 1 || !fill.IsNil() {
		tag = m.List(sexp.Int(numeric), fill, sexp.Int(origin))
	}
	array := m.NewArray(length, fill, tag)
	for i := range numeric {
		m.Poll()
		m.SetElement(array.Array(), i, sexp.Int(0))
	}
	return array
}

func origin(array *sexp.Array) int {
	if tag := array.Tag(); tag.IsCell() && tag.Nth(2) == sexp.Int(0) {
		return 0
	}
	return 1
}

// makeArray also takes the names of types and the origin of later Interlisps.
func makeArray(m *machine, a []value) value {
	length, numeric, fill := arith.Int(a[0]), 0, a[2]
	switch p := a[1]; {
	case p.Is("FLOATP"):
		fill = toFloat(orElse(fill, sexp.Int(0)))
	case p.Car().Is("BITS") ||
		slices.ContainsFunc([]string{"FIXP", "WORD", "BYTE", "BIT", "SMALLP", "SMALLPOSP"}, p.Is):
		fill = arith.Fix(orElse(fill, sexp.Int(0)))
	case !p.IsNil() && !p.Is("POINTER") && !p.Is("DOUBLEPOINTER"):
		numeric = arith.Int(p)
	}
	first := arith.Int(orElse(a[3], sexp.Int(1)))
	switch {
	case length < 0:
		sexp.Failf(sexp.ErrIllegalArg, a[0], "a size cannot be negative")
	case numeric < 0 || numeric > length:
		sexp.Failf(sexp.ErrIllegalArg, a[1], "it must be from 0 to the size, %d", length)
	case first != 0 && first != 1:
		sexp.Failf(sexp.ErrIllegalArg, a[3], "elements are numbered from 0 or from 1")
	}
	return newArray(m, length, numeric, first, fill)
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
	array = arrayArg(v)
	first := origin(array)
	if index = arith.Int(number) - first; index < 0 || index >= array.Len() {
		sexp.Failf(sexp.ErrIllegalArg, number, "the array's elements are numbered %d to %d", first, first+array.Len()-1)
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
	if halves := array.Tag().Cdr().Cdr().Cdr().Array(); halves != nil && halves.Len() == array.Len() {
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
		m.SetTag(array, m.Prepend([]value{orElse(tag.Car(), sexp.Int(0)), tag.Nth(1), sexp.Int(origin(array))}, halves))
	}
	m.SetElement(secondHalves(array), i, a[2])
	return a[2]
}

// copyArray returns an array of what element makes of each one, second halves too.
func copyArray(m *machine, array *sexp.Array, element func(value) value) value {
	tag := array.Tag()
	if halves := secondHalves(array); halves != nil {
		tag = m.CopyFirst(3, tag, copyElements(m, halves, sexp.Nil(), element))
	}
	return copyElements(m, array, tag, element)
}

func copyElements(m *machine, array *sexp.Array, tag value, element func(value) value) value {
	copied := m.NewArray(array.Len(), sexp.Nil(), tag)
	for i := range array.Len() {
		m.Poll()
		m.SetElement(copied.Array(), i, element(array.At(i)))
	}
	return copied
}

// readArray takes (element... T second-half...), where T and the rest may be missing.
func readArray(m *machine, a []value) value {
	array := makeArray(m, []value{a[0], a[1], sexp.Nil(), a[2]})
	contents, size := m.Elements(m.Call(m.BuiltIn("READ"))), array.Array().Len()
	for i, x := range contents[:min(size, len(contents))] {
		m.SetElement(array.Array(), i, x)
	}
	halves := contents[min(size+1, len(contents)):]
	for i, x := range halves {
		setSecondHalf(m, []value{array, sexp.Int(origin(array.Array()) + size - len(halves) + i), x})
	}
	return array
}
