package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func laterListTable() table {
	constant := func(v func(*machine) value) function { return func(m *machine, _ []value) value { return v(m) } }
	return table{
		{Name: "MKLIST", Args: "X", Help: "X if it is a list or NIL, and otherwise a list of it.", Fn: func(m *machine, a []value) value { return asList(m, a[0]) }},
		{Name: "EQMEMB", Args: "X Y", Help: "T if X is Y, or an element of the list Y.",
			Fn: func(m *machine, a []value) value { return m.Bool(a[0] == a[1] || findElement(m, a[0], a[1]).IsCell()) }},
		{Name: "EQLENGTH", Args: "LIST N", Help: "T if LIST has N elements.",
			Fn: func(m *machine, a []value) value { return m.Bool(m.Length(a[0]) == arith.Int(a[1])) }},
		{Name: "LDIFFERENCE", Args: "X Y", Fn: setDifference, Help: "The elements of X that are not MEMBERs of Y."},
		{Name: "RPLNODE", Args: "X A D", Help: "Makes A the CAR and D the CDR of X; returns X.",
			Fn: func(m *machine, a []value) value { return overwriteCell(m, a[0], a[1], a[2]) }},
		{Name: "RPLNODE2", Args: "X Y", Help: "Gives X the CAR and the CDR of Y; returns X.",
			Fn: func(m *machine, a []value) value { return overwriteCell(m, a[0], a[1].Car(), a[1].Cdr()) }},
		{Name: "DOCOLLECT", Args: "ITEM RING", Fn: collectInRing, Help: "Adds ITEM to a list that is being made, and returns that for the next call."},
		{Name: "ENDCOLLECT", Args: "RING TAIL", Fn: openRing, Help: "The list that DOCOLLECT made, ending in TAIL."},
		{Name: "COPYALL", Args: "X", Help: "As COPY, and copies strings and arrays too.", Fn: func(m *machine, a []value) value { return copyAll(m, a[0], 0) }},
		{Name: "COPYARRAY", Args: "ARRAY", Help: "A new array with the same elements.",
			Fn: func(m *machine, a []value) value {
				return copyArray(m, arrayArg(a[0]), func(v value) value { return v })
			}},
		{Name: "LIST*", Args: "X Y...", Fn: listWithTail, Help: "A list of its arguments, with the last one for its tail."},
		{Name: "NNLITATOM", Args: "X", Fn: itself(func(v value) bool { return v.Symbol() != nil }), Help: "X if it is a literal atom other than NIL."},
		{Name: "MKPROGN", Args: "FORMS", Help: "One form that evaluates the FORMS in turn.",
			Fn: func(m *machine, a []value) value {
				if a[0].Cdr().IsNil() {
					return a[0].Car()
				}
				return m.Cons(m.Intern("PROGN"), a[0])
			}},
		{Name: "NEGATE", Args: "FORM", Fn: negation, Help: "A form that is true when FORM is false."},
		{Name: "NLAMBDA.ARGS", Args: "X", Fn: unquotedArguments, Help: "The arguments X of an NLAMBDA as a list, without any QUOTEs."},
		{Name: "MERGEINSERT", Args: "NEW LIST ONEFLG", Fn: insertInOrder, Help: "Puts NEW in its place in the sorted LIST; with ONEFLG, unless it is there."},
		{Name: "PROG2", Args: "X Y Z...", Help: "The second of its arguments.", Fn: func(_ *machine, a []value) value { return a[1] }},
		{Name: "NILL", Args: "X...", Fn: constant(func(*machine) value { return sexp.Nil() }), Help: "NIL."},
		{Name: "TRUE", Args: "X...", Fn: constant(func(m *machine) value { return m.T }), Help: "T."},
		{Name: "ZERO", Args: "X...", Fn: constant(func(*machine) value { return sexp.Int(0) }), Help: "0."},
	}
}

func setDifference(m *machine, a []value) value {
	var b sexp.Builder
	for c := range m.Cells(a[0]) {
		if findEqual(m, c.Car(), a[1]).IsNil() {
			b.Add(&m.Heap, c.Car())
		}
	}
	return b.List()
}

func listWithTail(m *machine, a []value) value { return m.Prepend(a[:len(a)-1], a[len(a)-1]) }

func negation(m *machine, a []value) value {
	form := a[0]
	if form.Car().Is("NOT") || form.Car().Is("NULL") {
		return form.Nth(1)
	}
	for _, pair := range [][2]string{{"EQ", "NEQ"}, {"LISTP", "NLISTP"}, {"ILESSP", "IGEQ"}, {"IGREATERP", "ILEQ"}} {
		if i := slices.IndexFunc(pair[:], form.Car().Is); i >= 0 {
			return m.Cons(m.Intern(pair[1-i]), form.Cdr())
		}
	}
	return m.List(m.Intern("NOT"), form)
}

func unquotedArguments(m *machine, a []value) value {
	if a[0].Car().Is("QUOTE") {
		return a[0].Cdr()
	}
	return oneOrEach(m, asList(m, a[0]), func(x value) value {
		if x.Car().Is("QUOTE") {
			return x.Nth(1)
		}
		return x
	})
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

func overwriteCell(m *machine, x, car, cdr value) value {
	m.SetCar(need.Cell(x), car)
	m.SetCdr(x.Cell(), cdr)
	return x
}

// The list is kept as a ring, and held by its last cell.
func collectInRing(m *machine, a []value) value {
	cell := m.Cons(a[0], a[1].Cdr())
	m.SetCdr(orElse(onlyList(a[1]), cell).Cell(), cell)
	return cell
}

func openRing(m *machine, a []value) value {
	if !a[0].IsCell() {
		return a[1]
	}
	first := a[0].Cdr()
	m.SetCdr(a[0].Cell(), a[1])
	return first
}

func copyAll(m *machine, v value, depth int) value {
	m.Descend(depth)
	switch {
	case v.Str() != nil:
		return m.NewString(v.Str().Text())
	case v.Array() != nil:
		return copyArray(m, v.Array(), func(x value) value { return copyAll(m, x, depth+2) })
	case !v.IsCell():
		return v
	}
	var b sexp.Builder
	for c := range m.Cells(v) {
		b.Add(&m.Heap, copyAll(m, c.Car(), depth+1))
		v = c.Cdr()
	}
	return b.End(&m.Heap, copyAll(m, v, depth+1))
}
