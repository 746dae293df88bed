package data

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func mappingTable() []interp.Primitive {
	const args = "FN LIST MORE..."
	return []interp.Primitive{
		{Name: "mapc", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(sexp.Value.Car, discard),
			Help: "Applies FN to the elements of the lists in step; LIST."},
		{Name: "map", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(lisp.Itself, discard),
			Help: "Applies FN to the tails of the lists in step; LIST."},
		{Name: "mapcar", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(sexp.Value.Car, collect),
			Help: "A list of the values of FN for the elements of the lists in step."},
		{Name: "maplist", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(lisp.Itself, collect),
			Help: "A list of the values of FN for the tails of the lists in step."},
		{Name: "mapcan", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(sexp.Value.Car, splice),
			Help: "The values of FN for the elements of the lists in step, joined by nconc."},
		{Name: "mapcon", Args: args, Template: "FUNCTION .. EVAL", Fn: mapper(lisp.Itself, splice),
			Help: "The values of FN for the tails of the lists in step, joined by nconc."},
		{Name: "sort", Args: "X LESS", Template: "EVAL .. FUNCTION", Fn: sorter(lisp.Itself),
			Help: "Sorts a list or an array in place by the predicate LESS."},
		{Name: "sortcar", Args: "X LESS", Template: "EVAL .. FUNCTION", Fn: sorter(carOfCons),
			Help: "As sort, but compares the cars of the items."},
	}
}

// An outcome is what a mapping function makes of its function's values.
type outcome uint8

const (
	discard outcome = iota
	collect
	splice
)

func carOfCons(v sexp.Value) sexp.Value { return need.Cell(v).Car() }

// mapper does not mind a circular list, since another may end the mapping, and
// each call attends to interrupts.
func mapper(part func(sexp.Value) sexp.Value, outcome outcome) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		tails, args := slices.Clone(a[1:]), make([]sexp.Value, len(a)-1)
		for _, tail := range tails {
			lisp.List(tail)
		}
		var values sexp.Builder
		for !slices.ContainsFunc(tails, func(v sexp.Value) bool { return !v.IsCell() }) {
			for i, tail := range tails {
				args[i] = part(tail)
			}
			if v := m.Call(a[0], args...); outcome != discard {
				values.Add(&m.Heap, v)
			}
			for i, tail := range tails {
				tails[i] = tail.Cdr()
			}
		}
		switch outcome {
		case discard:
			return a[1]
		case splice:
			return m.Apply(m.BuiltIn("nconc"), values.List())
		}
		return values.List()
	}
}

// sorter changes nothing until the order is known, so an error in the predicate
// leaves the list or the array as it was.
func sorter(key func(sexp.Value) sexp.Value) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		compare := func(x, y sexp.Value) int {
			if m.Call(a[1], key(x), key(y)).IsNil() {
				return 0
			}
			return -1
		}
		if !lisp.IsList(a[0]) {
			array := arrayArg(m, a[0])
			items := elements(m, array)
			slices.SortStableFunc(items, compare)
			for i, v := range items {
				m.SetElement(array, i, v)
			}
			return a[0]
		}
		cells := slices.Collect(m.Cells(a[0]))
		slices.SortStableFunc(cells, func(c, d *sexp.Cell) int { return compare(c.Car(), d.Car()) })
		sorted := sexp.Nil()
		for _, c := range slices.Backward(cells) {
			m.SetCdr(c, sorted)
			sorted = c.Value()
		}
		return sorted
	}
}
