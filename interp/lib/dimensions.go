package lib

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// These arrays have any number of dimensions, each counted from 0. The tag of one
// is (DIMENSIONS n...).

func dimensionedTable() table {
	entries := table{
		{Name: "MAKE-ARRAY", Args: "DIMENSIONS OPTION...", Fn: makeDimensioned,
			Help: "A new array for AREF and ASET. The options are :INITIAL-ELEMENT, :INITIAL-CONTENTS and " +
				":ELEMENT-TYPE, each with a value."},
		{Name: "ARRAY-DIMENSION", Args: "ARRAY AXIS", Help: "The size of ARRAY along an AXIS, counted from 0.",
			Fn: func(_ *machine, a []value) value {
				return dimensionsArg(a[0]).Nth(min(max(0, arith.Int(a[1])), mostDimensions))
			}},
		{Name: "ARRAY-TOTAL-SIZE", Args: "ARRAY", Fn: arraySize, Help: "The number of elements of ARRAY."},
	}
	// The prefixes told the compiler the type of the elements.
	for _, prefix := range []string{"", "P", "L", "8", "16"} {
		entries = append(entries,
			interp.Primitive{Name: prefix + "AREF", Args: "ARRAY INDEX...",
				Help: "An element of an array that MAKE-ARRAY made.",
				Fn:   func(_ *machine, a []value) value { i := offsetArg(a[0], a[1:]); return a[0].Array().At(i) }},
			interp.Primitive{Name: prefix + "ASET", Args: "VALUE ARRAY INDEX...",
				Help: "Sets an element of an array that MAKE-ARRAY made; returns VALUE.",
				Fn: func(m *machine, a []value) value {
					m.SetElement(a[1].Array(), offsetArg(a[1], a[2:]), a[0])
					return a[0]
				}})
	}
	return later(entries)
}

const mostDimensions = 64

func makeDimensioned(m *machine, a []value) value {
	const most = 1 << 40
	dimensions, size, options := m.Elements(asList(m, a[0])), 1, m.List(a[1:]...)
	for i, d := range dimensions {
		n := arith.Int(d)
		if n < 0 || i >= mostDimensions || n > 0 && size > most/n {
			sexp.Failf(sexp.ErrIllegalArg, a[0], "no array has these dimensions")
		}
		dimensions[i], size = sexp.Int(n), size*n
	}
	option := func(name string) value { return m.FindProp(options, m.Intern(name)).Value().Nth(1) }
	fill, kind := option(":INITIAL-ELEMENT"), printName(m, option(":ELEMENT-TYPE"), false)
	switch {
	case !fill.IsNil():
	case strings.Contains(kind, "FLO"):
		fill = sexp.Float(0)
	case slices.ContainsFunc([]string{"BYTE", "MOD", "FIX", "BIT"},
		func(word string) bool { return strings.Contains(kind, word) }):
		fill = sexp.Int(0)
	}
	array := m.NewArray(size, fill, m.Cons(m.Intern("DIMENSIONS"), m.List(dimensions...)))
	if contents := option(":INITIAL-CONTENTS"); !contents.IsNil() {
		fillRow(m, array.Array(), 0, dimensions, contents)
	}
	return array
}

// fillRow stores nested lists in the row that has the given number among those of its
// dimensions. Contents that are too long are cut short, and too short leave the rest.
func fillRow(m *machine, array *sexp.Array, row int, dimensions []value, contents value) {
	if len(dimensions) == 0 {
		m.SetElement(array, row, contents)
		return
	}
	size := arith.Int(dimensions[0])
	for i := 0; i < size && contents.IsCell(); i, contents = i+1, contents.Cdr() {
		m.Poll()
		fillRow(m, array, row*size+i, dimensions[1:], contents.Car())
	}
}

func dimensionsArg(array value) value {
	tag := arrayArg(array).Tag()
	if !tag.Car().Is("DIMENSIONS") {
		sexp.Failf(sexp.ErrNotArray, array, "it was not made by MAKE-ARRAY")
	}
	return tag.Cdr()
}

func offsetArg(array value, indexes []value) (offset int) {
	dimensions := dimensionsArg(array)
	for _, index := range indexes {
		size, _ := dimensions.Car().Int64()
		i := arith.Int(index)
		if i < 0 || i >= int(size) {
			sexp.Failf(sexp.ErrIllegalArg, index, "the array's dimensions are %v", dimensionsArg(array))
		}
		offset, dimensions = offset*int(size)+i, dimensions.Cdr()
	}
	if !dimensions.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, array, "it needs an index for each of its dimensions, %v", dimensionsArg(array))
	}
	if offset < 0 || offset >= array.Array().Len() { // HREAD takes any tag
		sexp.Failf(sexp.ErrNotArray, array, "it was not made by MAKE-ARRAY")
	}
	return offset
}
