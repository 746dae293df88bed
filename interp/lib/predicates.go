package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

func predicateTable() table {
	return slices.Concat(table{
		{Name: "ATOM", Args: "X", Op: interp.OpAtom, Fn: truth(value.IsAtom),
			Help: "T if X is a literal atom or a number."},
		{Name: "LITATOM", Args: "X", Fn: truth(value.IsLitAtom), Help: "T if X is an atom and not a number."},
		{Name: "NUMBERP", Args: "X", Fn: itself(value.IsNumber), Help: "X if it is a number."},
		{Name: "LISTP", Args: "X", Op: interp.OpListp, Fn: itself(value.IsCell),
			Help: "X if it is a list cell; NIL is none."},
		{Name: "NLISTP", Args: "X", Op: interp.OpNlistp, Help: "T if X is not a list cell.",
			Fn: truth(func(v value) bool { return !v.IsCell() })},
		{Name: "NULL", Args: "X", Op: interp.OpNull, Fn: truth(value.IsNil), Help: "T if X is NIL."},
		{Name: "NOT", Args: "X", Op: interp.OpNull, Fn: truth(value.IsNil), Help: "T if X is NIL."},
		{Name: "EQ", Args: "X Y", Op: interp.OpEq, Help: "T if X and Y are the very same object.",
			Fn: func(m *machine, a []value) value { return m.Bool(a[0] == a[1]) }},
		{Name: "NEQ", Args: "X Y", Op: interp.OpNeq, Help: "T if X and Y are not EQ.",
			Fn: func(m *machine, a []value) value { return m.Bool(a[0] != a[1]) }},
		{Name: "EQP", Args: "X Y", Op: interp.OpEqual, Help: "T if X and Y are EQ, or are equal numbers.",
			Fn: func(m *machine, a []value) value { return m.Bool(a[0] == a[1] || sexp.EqualNumbers(a[0], a[1])) }},
		{Name: "EQUAL", Args: "X Y", Op: interp.OpEqual,
			Help: "T if X and Y have the same shape, atoms, numbers and strings.",
			Fn:   func(m *machine, a []value) value { return m.Bool(isEqual(m, a[0], a[1])) }},
	}, later(table{
		{Name: "NNLITATOM", Args: "X", Fn: itself(func(v value) bool { return v.Symbol() != nil }),
			Help: "X if it is a literal atom other than NIL."},
	}))
}

// truth makes a predicate whose value is T or NIL.
func truth(test func(value) bool) function {
	return func(m *machine, a []value) value { return m.Bool(test(a[0])) }
}

// itself makes a predicate whose value is its argument or NIL.
func itself(test func(value) bool) function {
	return func(_ *machine, a []value) value { return only(test(a[0]), a[0]) }
}

// isEqual is EQUAL, with the commonest cases settled at once.
func isEqual(m *machine, x, y value) bool {
	return x == y || x.Symbol() == nil && m.Equal(x, y)
}
