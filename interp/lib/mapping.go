package lib

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// Each takes a STEP function, which gives the next tail in place of CDR.
func mappingTable() table {
	const one, two = "LIST FN STEP", "LIST1 LIST2 FN STEP"
	return table{
		{Name: "MAP", Args: one, Template: "EVAL .. FUNCTION", Fn: mapper(onTails, discard),
			Help: "Calls FN with each tail of LIST."},
		{Name: "MAPC", Args: one, Template: "EVAL .. FUNCTION", Op: interp.OpMapc, Fn: mapper(onElements, discard),
			Help: "Calls FN with each element of LIST."},
		{Name: "MAPLIST", Args: one, Template: "EVAL .. FUNCTION", Fn: mapper(onTails, collect),
			Help: "A list of the values of FN for each tail of LIST."},
		{Name: "MAPCAR", Args: one, Template: "EVAL .. FUNCTION", Op: interp.OpMapcar, Fn: mapper(onElements, collect),
			Help: "A list of the values of FN for each element of LIST."},
		{Name: "MAPCON", Args: one, Template: "EVAL .. FUNCTION", Fn: mapper(onTails, concatenate),
			Help: "The values of FN for each tail of LIST, joined as by NCONC."},
		{Name: "MAPCONC", Args: one, Template: "EVAL .. FUNCTION", Fn: mapper(onElements, concatenate),
			Help: "The values of FN for each element of LIST, joined as by NCONC."},
		{Name: "SUBSET", Args: one, Template: "EVAL .. FUNCTION", Fn: mapper(onElements, filter),
			Help: "The elements of LIST for which FN is not NIL."},
		{Name: "MAP2C", Args: two, Template: "EVAL EVAL .. FUNCTION", Fn: pairMapper(discard),
			Help: "Calls FN with an element of each list, until one ends."},
		{Name: "MAP2CAR", Args: two, Template: "EVAL EVAL .. FUNCTION", Fn: pairMapper(collect),
			Help: "A list of the values of FN for an element of each list, until one ends."},
		{Name: "SOME", Args: one, Template: "EVAL .. FUNCTION",
			Help: "The first tail of LIST for whose element FN is not NIL. FN gets the tail too.",
			Fn:   func(m *machine, a []value) value { return firstWhere(m, a, true) }},
		{Name: "NOTANY", Args: one, Template: "EVAL .. FUNCTION", Help: "T if FN is NIL for every element of LIST.",
			Fn: func(m *machine, a []value) value { return m.Bool(firstWhere(m, a, true).IsNil()) }},
		{Name: "EVERY", Args: one, Template: "EVAL .. FUNCTION",
			Help: "T if FN is NIL for no element of LIST. FN gets the tail too.",
			Fn:   func(m *machine, a []value) value { return m.Bool(firstWhere(m, a, false).IsNil()) }},
		{Name: "NOTEVERY", Args: one, Template: "EVAL .. FUNCTION", Help: "T if FN is NIL for some element of LIST.",
			Fn: func(m *machine, a []value) value { return m.Bool(!firstWhere(m, a, false).IsNil()) }},
	}
}

// What a mapping function gives its function.
type mapInput bool

const (
	onElements mapInput = false
	onTails    mapInput = true
)

// What it does with the values.
type mapOutput uint8

const (
	discard mapOutput = iota
	collect
	concatenate
	filter
)

// A stepper takes a mapping function along its list. The function may go round
// a ring on purpose and leave by RETFROM, so only very many steps make a ring an error.
type stepper struct {
	fn    value
	steps int
	ring  sexp.Ring
}

const manySteps = 1 << 22

func (s *stepper) next(m *machine, tail value) value {
	if s.steps++; s.steps > manySteps || !s.fn.IsNil() {
		return s.nextSlowly(m, tail)
	}
	return tail.Cell().Cdr()
}

func (s *stepper) nextSlowly(m *machine, tail value) value {
	if !s.fn.IsNil() {
		return m.Call(s.fn, tail)
	}
	m.Step(&s.ring, tail.Cell())
	return tail.Cdr()
}

func mapper(input mapInput, output mapOutput) function {
	return func(m *machine, a []value) value {
		fn, step := a[1], stepper{fn: a[2]}
		var collected sexp.Builder
		var joined splice
		for tail := a[0]; tail.IsCell(); tail = step.next(m, tail) {
			x := tail.Cell().Car()
			if input == onTails {
				x = tail
			}
			switch v := m.Call(fn, x); {
			case output == collect:
				collected.Add(&m.Heap, v)
			case output == concatenate:
				joined.extend(m, v)
			case output == filter && !v.IsNil():
				collected.Add(&m.Heap, x)
			}
		}
		return orElse(joined.head, collected.List())
	}
}

func pairMapper(output mapOutput) function {
	return func(m *machine, a []value) value {
		fn, stepX, stepY := a[2], stepper{fn: a[3]}, stepper{fn: a[3]}
		var collected sexp.Builder
		for x, y := a[0], a[1]; x.IsCell() && y.IsCell(); x, y = stepX.next(m, x), stepY.next(m, y) {
			if v := m.Call(fn, x.Car(), y.Car()); output == collect {
				collected.Add(&m.Heap, v)
			}
		}
		return collected.List()
	}
}

// firstWhere returns the first tail for which the function's truth is as wanted.
func firstWhere(m *machine, a []value, wanted bool) value {
	fn, step := a[1], stepper{fn: a[2]}
	count := 2
	if def := asDefinition(m, fn); m.Dialect.CountsArguments || def.Nth(1).IsCell() && def.Nth(1).Cdr().IsNil() {
		count = 1 // a call with just the right number of arguments is faster
	}
	for tail := a[0]; tail.IsCell(); tail = step.next(m, tail) {
		if args := [...]value{tail.Car(), tail}; m.Call(fn, args[:count]...).IsNil() != wanted {
			return tail
		}
	}
	return sexp.Nil()
}
