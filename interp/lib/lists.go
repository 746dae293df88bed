package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func listTable() table {
	return slices.Concat(table{
		{Name: "LIST", Args: "X...", Op: interp.OpList, Help: "A new list of its arguments.",
			Fn: func(m *machine, a []value) value { return m.List(a...) }},
		{Name: "APPEND", Args: "LIST...", Fn: appendLists,
			Help: "The lists end to end; all but the last are copied, and so is a lone one."},
		{Name: "NCONC", Args: "LIST...", Fn: joinLists,
			Help: "The lists end to end, joined by changing their last cells."},
		{Name: "NCONC1", Args: "LIST X", Help: "Adds X at the end of LIST by changing it.",
			Fn: func(m *machine, a []value) value { return addAtEnd(m, a[0], a[1]) }},
		{Name: "TCONC", Args: "PTR X",
			Help: "Adds X to the list in PTR, which is (list . its last cell) or NIL; returns PTR.",
			Fn:   func(m *machine, a []value) value { return enqueue(m, a[0], m.Cons(a[1], sexp.Nil())) }},
		{Name: "LCONC", Args: "PTR LIST", Help: "As TCONC, but joins a whole list on.",
			Fn: func(m *machine, a []value) value { return enqueue(m, a[0], a[1]) }},
		{Name: "ATTACH", Args: "X LIST", Fn: attachElement,
			Help: "Puts X in front of LIST by changing its first cell."},
		{Name: "REMOVE", Args: "X LIST", Fn: removeEqual, Help: "A copy of LIST without the elements EQUAL to X."},
		{Name: "DREMOVE", Args: "X LIST", Fn: removeInPlace,
			Help: "Takes the elements EQ to X out of LIST by changing it."},
		{Name: "COPY", Args: "X", Help: "X with all its list cells copied, at every level.",
			Fn: func(m *machine, a []value) value { return m.Copy(a[0]) }},
		{Name: "REVERSE", Args: "LIST", Fn: reverseList, Help: "A new list of the elements in reverse order."},
		{Name: "DREVERSE", Args: "LIST", Fn: reverseInPlace, Help: "Reverses LIST by reusing its cells."},
	}, later(table{
		{Name: "MKLIST", Args: "X", Help: "X if it is a list or NIL, and otherwise a list of it.",
			Fn: func(m *machine, a []value) value { return asList(m, a[0]) }},
		{Name: "LIST*", Args: "X Y...", Fn: listWithTail,
			Help: "A list of its arguments, with the last one for its tail."},
		{Name: "DOCOLLECT", Args: "ITEM RING", Fn: collectInRing,
			Help: "Adds ITEM to a list that is being made, and returns that for the next call."},
		{Name: "ENDCOLLECT", Args: "RING TAIL", Fn: openRing, Help: "The list that DOCOLLECT made, ending in TAIL."},
		{Name: "COPYALL", Args: "X", Help: "As COPY, and copies strings and arrays too.",
			Fn: func(m *machine, a []value) value { return copyAll(m, a[0], 0) }},
	}))
}

func appendLists(m *machine, a []value) value {
	switch len(a) {
	case 0:
		return sexp.Nil()
	case 1:
		return copyTop(m, a[0])
	}
	var b sexp.Builder
	for _, list := range a[:len(a)-1] {
		addAll(m, &b, list)
	}
	return b.End(&m.Heap, a[len(a)-1])
}

// addAll adds the elements of a list to b, and returns what the list ends in.
func addAll(m *machine, b *sexp.Builder, list value) (end value) {
	var w walk
	for ; list.IsCell(); list = list.Cell().Cdr() {
		w.step(m, list.Cell())
		b.Add(&m.Heap, list.Cell().Car())
	}
	return list
}

func copyTop(m *machine, list value) value {
	var b sexp.Builder
	end := addAll(m, &b, list)
	return b.End(&m.Heap, end)
}

func joinLists(m *machine, a []value) value {
	var s splice
	for i, list := range a {
		if i < len(a)-1 {
			s.extend(m, list)
		} else {
			s.join(m, list)
		}
	}
	return s.head
}

func addAtEnd(m *machine, list, x value) value {
	s := splice{list, lastCell(m, list)}
	s.join(m, m.Cons(x, sexp.Nil()))
	return s.head
}

func enqueue(m *machine, ptr, list value) value {
	if list.IsNil() {
		return ptr
	}
	last := lastCell(m, need.Cell(list).Value()).Value()
	if ptr.IsNil() {
		return m.Cons(list, last)
	}
	queue := need.Cell(ptr)
	if queue.Car().IsNil() || queue.Cdr().IsNil() {
		m.SetCar(queue, joinLists(m, []value{queue.Car(), list}))
	} else {
		m.SetCdr(need.Cell(queue.Cdr()), list)
	}
	m.SetCdr(queue, last)
	return ptr
}

func attachElement(m *machine, a []value) value {
	if a[1].IsNil() {
		return m.Cons(a[0], sexp.Nil())
	}
	first := need.Cell(a[1])
	m.SetCdr(first, m.Cons(first.Car(), first.Cdr()))
	m.SetCar(first, a[0])
	return a[1]
}

func removeEqual(m *machine, a []value) value {
	var b sexp.Builder
	for c := range m.Cells(a[1]) {
		if !isEqual(m, a[0], c.Car()) {
			b.Add(&m.Heap, c.Car())
		}
	}
	return b.List()
}

// removeInPlace keeps the first cell, so that pointers to the list see the
// change. A list of nothing but X cannot be emptied, and is left as it is.
func removeInPlace(m *machine, a []value) value {
	x, first := a[0], a[1].Cell()
	lastCell(m, a[1]) // a ring is refused before it is changed
	kept := first
	for kept != nil && kept.Car() == x {
		kept = kept.Next()
	}
	if kept == nil {
		return sexp.Nil()
	}
	if kept != first {
		m.SetCar(first, kept.Car())
		m.SetCdr(first, kept.Cdr())
	}
	for c := first; c.Next() != nil; {
		m.Poll()
		if next := c.Next(); next.Car() == x {
			m.SetCdr(c, next.Cdr())
		} else {
			c = next
		}
	}
	return a[1]
}

func reverseList(m *machine, a []value) value {
	if !a[0].IsCell() {
		return a[0]
	}
	var reversed value
	var w walk
	for c := a[0].Cell(); c != nil; c = c.Next() {
		w.step(m, c)
		reversed = m.Cons(c.Car(), reversed)
	}
	return reversed
}

// reverseInPlace does not poll while the list is in two pieces.
func reverseInPlace(m *machine, a []value) value {
	if lastCell(m, a[0]) == nil {
		return a[0]
	}
	var reversed value
	for c := a[0].Cell(); c != nil; {
		next := c.Next()
		m.SetCdr(c, reversed)
		reversed, c = c.Value(), next
	}
	return reversed
}

func listWithTail(m *machine, a []value) value { return m.Prepend(a[:len(a)-1], a[len(a)-1]) }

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
