package lib

import (
	"slices"

	"lispx/interp/sexp"
)

func searchTable() table {
	return slices.Concat(table{
		{Name: "MEMB", Args: "X LIST", Help: "The tail of LIST that starts with an element EQ to X.",
			Fn: func(m *machine, a []value) value { return onlyList(findElement(m, a[0], a[1])) }},
		{Name: "FMEMB", Args: "X LIST", Help: "As MEMB, but LIST must end in NIL.",
			Fn: func(m *machine, a []value) value { return properly(m, "FMEMB", findElement(m, a[0], a[1])) }},
		{Name: "MEMBER", Args: "X LIST", Help: "The tail of LIST that starts with an element EQUAL to X.",
			Fn: func(m *machine, a []value) value { return findEqual(m, a[0], a[1]) }},
		{Name: "TAILP", Args: "X LIST", Fn: isTail, Help: "X if it is LIST itself or one of its tails."},
		{Name: "ASSOC", Args: "KEY ALIST", Help: "The first element of ALIST whose CAR is EQ to KEY.",
			Fn: func(m *machine, a []value) value { return onlyList(findPair(m, a[0], a[1])) }},
		{Name: "FASSOC", Args: "KEY ALIST", Help: "As ASSOC, but ALIST must end in NIL.",
			Fn: func(m *machine, a []value) value { return properly(m, "FASSOC", findPair(m, a[0], a[1])) }},
		{Name: "SASSOC", Args: "KEY ALIST", Fn: findEqualPair,
			Help: "The first element of ALIST whose CAR is EQUAL to KEY."},
	}, later(table{
		{Name: "EQMEMB", Args: "X Y", Help: "T if X is Y, or an element of the list Y.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(a[0] == a[1] || findElement(m, a[0], a[1]).IsCell())
			}},
	}))
}

func onlyList(v value) value { return only(v.IsCell(), v) }

func properly(m *machine, name string, v value) value {
	checkEnd(m, name, v)
	return v
}

// findElement returns the tail that starts with x, or else what the list ends in.
func findElement(m *machine, x, list value) value {
	var w walk
	for ; list.IsCell() && list.Cell().Car() != x; list = list.Cell().Cdr() {
		w.step(m, list.Cell())
	}
	return list
}

// findPair returns the element that starts with key, or else what the list ends in.
func findPair(m *machine, key, list value) value {
	var w walk
	for ; list.IsCell(); list = list.Cell().Cdr() {
		if pair := list.Cell().Car(); pair.IsCell() && pair.Cell().Car() == key {
			return pair
		}
		w.step(m, list.Cell())
	}
	return list
}

func findEqual(m *machine, x, list value) value {
	if x.IsLitAtom() {
		return onlyList(findElement(m, x, list))
	}
	var w walk
	for c := list.Cell(); c != nil; c = c.Next() {
		if y := c.Car(); x == y || !sexp.BothSmall(x, y) && m.Equal(x, y) {
			return c.Value()
		}
		w.step(m, c)
	}
	return sexp.Nil()
}

func findEqualPair(m *machine, a []value) value {
	var w walk
	for c := a[1].Cell(); c != nil; c = c.Next() {
		if pair := c.Car(); pair.IsCell() && isEqual(m, a[0], pair.Car()) {
			return pair
		}
		w.step(m, c)
	}
	return sexp.Nil()
}

func isTail(m *machine, a []value) value {
	for c := range m.Cells(a[1]) {
		if c.Value() == a[0] {
			return a[0]
		}
	}
	return sexp.Nil()
}
