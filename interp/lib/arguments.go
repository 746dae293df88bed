package lib

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// Short names for what every table entry spells out.
type (
	machine  = interp.Machine
	value    = sexp.Value
	table    = []interp.Primitive
	function = func(m *machine, a []value) value
)

// symbolArg returns the symbol of an atom that is to be given a property or the like.
func symbolArg(v value) *sexp.Symbol {
	s := v.Symbol()
	switch {
	case v.IsNil():
		sexp.Failf(sexp.ErrRplacNil, v, "NIL cannot be changed")
	case s == nil:
		sexp.Fail(sexp.ErrNotAtom, v)
	}
	return s
}

// checkEnd raises the error of the fast list functions if a list ended in
// something other than NIL.
func checkEnd(m *machine, name string, end value) {
	if !end.IsNil() && !end.IsCell() {
		m.Complain("BAD ARGUMENT - "+name, end)
	}
}

// only returns v if the condition holds, and otherwise NIL.
func only(condition bool, v value) value {
	if condition {
		return v
	}
	return sexp.Nil()
}

// orElse returns v, or a default if v is NIL.
func orElse(v, otherwise value) value {
	if v.IsNil() {
		return otherwise
	}
	return v
}

// A walk does what sexp.Heap.Step does, for the hottest loops: most lists are
// short, so it only counts until one has proved long.
type walk struct {
	steps int
	ring  sexp.Ring
}

const shortList = 256

func (w *walk) step(m *machine, c *sexp.Cell) {
	if w.steps++; w.steps > shortList {
		m.Step(&w.ring, c)
	}
}

// A splice makes a list from front to back by joining lists, as NCONC does.
type splice struct {
	head value
	last *sexp.Cell
}

// join puts list after the last cell so far.
func (s *splice) join(m *machine, list value) {
	if s.last == nil {
		s.head = list
	} else if s.last.Cdr() != list {
		m.SetCdr(s.last, list)
	}
}

// extend is join for a list that more will follow.
func (s *splice) extend(m *machine, list value) {
	if list.IsCell() {
		last := lastCell(m, list)
		s.join(m, list)
		s.last = last
	}
}

func lastCell(m *machine, list value) (last *sexp.Cell) {
	var w walk
	for c := list.Cell(); c != nil; c = c.Next() {
		w.step(m, c)
		last = c
	}
	return last
}

// later marks the names that Interlisp gained after 1973, and that surviving programs take for granted.
func later(entries table) table {
	for i := range entries {
		entries[i].Later = true
	}
	return entries
}

func asList(m *machine, v value) value {
	if v.IsNil() || v.IsCell() {
		return v
	}
	return m.List(v)
}

func remark(m *machine, prefix string, words ...value) {
	m.Terminal.Say(interp.StyleRemark, prefix+m.Text(m.List(words...), false))
}

func isLambda(v value) bool { return v.Car().Is("LAMBDA") || v.Car().Is("NLAMBDA") }

func definitionOf(m *machine, name value) value {
	if s := name.Symbol(); s != nil {
		return m.Dialect.Definition(m, s)
	}
	return sexp.Nil()
}
