package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func tailTable() table {
	return slices.Concat(table{
		{Name: "LAST", Args: "LIST", Help: "The last cell of LIST.",
			Fn: func(m *machine, a []value) value { return lastCell(m, a[0]).Value() }},
		{Name: "FLAST", Args: "LIST", Fn: properLast, Help: "As LAST, but LIST must end in NIL."},
		{Name: "NTH", Args: "LIST N", Help: "The tail of LIST that starts with its Nth element, counted from 1.",
			Fn: func(m *machine, a []value) value {
				tail, reached := nthTail(m, a[0], a[1])
				return only(reached, tail)
			}},
		{Name: "FNTH", Args: "LIST N", Fn: properNth, Help: "As NTH, but LIST must end in NIL."},
		{Name: "NLEFT", Args: "LIST N TAIL", Fn: tailBefore,
			Help: "The tail of LIST that has N more elements than TAIL."},
		{Name: "LASTN", Args: "LIST N", Fn: splitAtLast, Help: "(the elements before the last N . the last N)."},
		{Name: "LENGTH", Args: "LIST", Help: "The number of elements in LIST; 0 for anything else.",
			Fn: func(m *machine, a []value) value { n, _ := measure(m, a[0]); return sexp.Int(n) }},
		{Name: "FLENGTH", Args: "LIST", Fn: properLength, Help: "As LENGTH, but LIST must end in NIL."},
		{Name: "COUNT", Args: "X", Help: "The number of list cells in X, at all levels.",
			Fn: func(m *machine, a []value) value { return sexp.Int(countCells(m, a[0], 0)) }},
		{Name: "LDIFF", Args: "LIST TAIL ONTO", Fn: listDifference,
			Help: "The elements of LIST before its TAIL, joined to ONTO if that is given."},
	}, later(table{
		{Name: "EQLENGTH", Args: "LIST N", Help: "T if LIST has N elements.",
			Fn: func(m *machine, a []value) value { return m.Bool(m.Length(a[0]) == arith.Int(a[1])) }},
	}))
}

// measure returns the length of a list, and what it ends in.
func measure(m *machine, list value) (length int, end value) {
	var w walk
	for ; list.IsCell(); list = list.Cell().Cdr() {
		w.step(m, list.Cell())
	}
	return w.steps, list
}

func properLength(m *machine, a []value) value {
	n, end := measure(m, a[0])
	checkEnd(m, "FLENGTH", end)
	return sexp.Int(n)
}

func properLast(m *machine, a []value) value {
	last := lastCell(m, a[0]).Value()
	checkEnd(m, "FLAST", orElse(last.Cdr(), only(last.IsNil(), a[0])))
	return last
}

// nthTail returns the tail, or else what the list ended in too soon.
func nthTail(m *machine, list, number value) (tail value, reached bool) {
	n := arith.Int(number)
	if n < 1 {
		return m.Cons(sexp.Nil(), list), true
	}
	var ring sexp.Ring
	for i := 1; i < n; i++ {
		c := list.Cell()
		if c == nil {
			return list, false
		}
		if i > shortList {
			if m.Poll(); ring.Closed(c) {
				n = i + 1 + (n-i-1)%lapLength(c) // whole laps lead nowhere
			}
		}
		list = c.Cdr()
	}
	return list, true
}

func lapLength(start *sexp.Cell) int {
	n := 1
	for c := start.Next(); c != nil && c != start; c = c.Next() {
		n++
	}
	return n
}

func properNth(m *machine, a []value) value {
	tail, reached := nthTail(m, a[0], a[1])
	if !reached {
		checkEnd(m, "FNTH", tail)
	}
	return tail
}

// skipTo returns the tail of a list that lies n cells before end, and how many
// cells come before that. The count is negative if there is no such tail.
func skipTo(m *machine, list value, n int, end value) (tail value, before int) {
	var w walk
	for c := list.Cell(); c != nil && c.Value() != end; c = c.Next() {
		w.step(m, c)
	}
	if n < 0 || n > w.steps {
		return sexp.Nil(), -1
	}
	for range w.steps - n {
		m.Poll()
		list = list.Cdr()
	}
	return list, w.steps - n
}

func tailBefore(m *machine, a []value) value {
	tail, _ := skipTo(m, a[0], arith.Int(a[1]), a[2])
	return tail
}

func splitAtLast(m *machine, a []value) value {
	tail, before := skipTo(m, a[0], arith.Int(a[1]), sexp.Nil())
	if before < 0 || !a[0].IsCell() {
		return sexp.Nil()
	}
	return m.Cons(copyUpTo(m, a[0], tail), tail)
}

func copyUpTo(m *machine, list, tail value) value {
	var b sexp.Builder
	var w walk
	for ; list != tail; list = list.Cdr() {
		if !list.IsCell() {
			m.Complain("LDIFF: NOT A TAIL", tail)
		}
		w.step(m, list.Cell())
		b.Add(&m.Heap, list.Car())
	}
	return b.List()
}

func listDifference(m *machine, a []value) value {
	list, tail, onto := a[0], a[1], a[2]
	if tail.IsNil() && onto.IsNil() {
		return list
	}
	return joinLists(m, []value{onto, copyUpTo(m, list, tail)})
}

func countCells(m *machine, v value, depth int) (count int) {
	m.Descend(depth)
	for c := range m.Cells(v) {
		if count++; c.Car().IsCell() {
			count += countCells(m, c.Car(), depth+1)
		}
	}
	return count
}
