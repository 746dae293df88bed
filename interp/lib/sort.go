package lib

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func sortTable() table {
	return slices.Concat(table{
		{Name: "SORT", Args: "LIST COMPAREFN", Template: "EVAL .. FUNCTION", Fn: sortList,
			Help: "Sorts LIST in place: by COMPAREFN, by ALPHORDER if that is NIL, by that of the CARs if T."},
		{Name: "MERGE", Args: "A B COMPAREFN", Template: "EVAL EVAL .. FUNCTION", Fn: mergeLists,
			Help: "Merges two sorted lists, and makes each of them the result."},
		{Name: "ALPHORDER", Args: "A B",
			Help: "T unless B belongs before A: numbers first, then atoms and strings by their characters.",
			Fn:   func(m *machine, a []value) value { return m.Bool(alphabetical(m, a[0], a[1]) <= 0) }},
	}, later(table{
		{Name: "MERGEINSERT", Args: "NEW LIST ONEFLG", Fn: insertInOrder,
			Help: "Puts NEW in its place in the sorted LIST; with ONEFLG, unless it is there."},
		{Name: "UALPHORDER", Args: "A B", Help: "As ALPHORDER, in either case.",
			Fn: func(m *machine, a []value) value {
				raised := func(v value) value {
					if v.IsCell() || v.IsNumber() {
						return v
					}
					return m.NewString(strings.ToUpper(printName(m, v, false)))
				}
				return m.Call(m.BuiltIn("ALPHORDER"), raised(a[0]), raised(a[1]))
			}},
	}))
}

func alphabetical(m *machine, x, y value) int {
	rank := func(v value) int {
		switch {
		case v.IsNumber():
			return 0
		case v.IsLitAtom() || v.Str() != nil:
			return 1
		}
		return 2
	}
	switch i, j := rank(x), rank(y); {
	case i != j || i == 2:
		return i - j
	case i == 0:
		return arith.Compare(x, y)
	case x.Str() != nil && y.Str() != nil:
		return slices.Compare(x.Str().Runes(), y.Str().Runes())
	}
	return strings.Compare(printName(m, x, false), printName(m, y, false))
}

// An order reports whether x must come before y.
type order func(x, y value) bool

func orderOf(m *machine, fn value) order {
	switch fn {
	case sexp.Nil():
		return func(x, y value) bool { return alphabetical(m, x, y) < 0 }
	case m.T:
		return func(x, y value) bool { return alphabetical(m, x.Car(), y.Car()) < 0 }
	}
	op := plainOp(m, fn)
	return func(x, y value) bool {
		if (op == interp.OpLessp || op == interp.OpGreaterp) && x.IsSmall() && y.IsSmall() {
			return x != y && x.Small() < y.Small() == (op == interp.OpLessp)
		}
		return !m.Call(fn, x, y).IsNil()
	}
}

// plainOp returns the operation of the built-in that fn names, unless it is
// broken, traced or advised.
func plainOp(m *machine, fn value) interp.Op {
	s := fn.Symbol()
	if s == nil || m.Hooks.Enter != nil && m.Hooks.Enter(s) != nil {
		return 0
	}
	if p := interp.AsPrimitive(m.Dialect.Definition(m, s)); p != nil {
		return p.Op
	}
	return 0
}

// sortList sorts a copy and only then writes it back, so that an error or an
// interrupt on the way loses no element.
func sortList(m *machine, a []value) value {
	list, before := a[0], orderOf(m, a[1])
	if list.IsNil() {
		return list
	}
	items := elementsOf(m, need.Cell(list).Value())
	mergeSort(m, items, slices.Clone(items), before)
	for c := list.Cell(); c != nil && len(items) > 0; c, items = c.Next(), items[1:] {
		if c.Car() != items[0] {
			m.SetCar(c, items[0])
		}
	}
	return list
}

// elementsOf is sexp.Heap.Elements for a list that may be long.
func elementsOf(m *machine, list value) []value {
	n, _ := measure(m, list)
	m.Reserve(n, 16)
	items := make([]value, 0, n)
	for c := list.Cell(); len(items) < n && c != nil; c = c.Next() {
		m.Poll()
		items = append(items, c.Car())
	}
	return items
}

// mergeSort sorts items, given a spare copy of them. Calls of a user's function
// are what costs, and Go's stable sort makes half as many again.
func mergeSort(m *machine, items, spare []value, before order) {
	if half := len(items) / 2; half > 0 {
		mergeSort(m, spare[:half], items[:half], before)
		mergeSort(m, spare[half:], items[half:], before)
		mergeInto(m, items, spare[:half], spare[half:], before)
	}
}

func mergeInto(m *machine, merged, left, right []value, before order) {
	for ; len(left) > 0 && len(right) > 0; merged = merged[1:] {
		if m.Poll(); before(right[0], left[0]) {
			merged[0], right = right[0], right[1:]
		} else {
			merged[0], left = left[0], left[1:]
		}
	}
	copy(merged[copy(merged, left):], right)
}

func mergeLists(m *machine, a []value) value {
	x, y := a[0], a[1]
	if x.IsNil() || y.IsNil() {
		return orElse(x, y)
	}
	left, right := elementsOf(m, need.Cell(x).Value()), elementsOf(m, need.Cell(y).Value())
	merged := make([]value, len(left)+len(right))
	mergeInto(m, merged, left, right, orderOf(m, a[2]))
	rest := m.List(merged[1:]...)
	for _, first := range []*sexp.Cell{x.Cell(), y.Cell()} {
		m.SetCar(first, merged[0])
		m.SetCdr(first, rest)
	}
	return x
}

func insertInOrder(m *machine, a []value) value {
	item, list := a[0], a[1]
	if !a[2].IsNil() && findEqual(m, item, list).IsCell() {
		return list
	}
	for c := range m.Cells(list) {
		if m.Call(m.BuiltIn("ALPHORDER"), c.Car(), item).IsNil() {
			overwriteCell(m, c.Value(), item, m.Cons(c.Car(), c.Cdr()))
			return list
		}
	}
	return addAtEnd(m, list, item)
}
