package editor

import (
	"slices"

	"lispx/interp/sexp"
)

func parenthesisCommands() []Command {
	return []Command{
		{Name: "BI", List: true, Args: "n m", Help: "Puts parentheses around the nth to mth elements; m may be left out.", Run: (*Session).bothIn},
		{Name: "BO", List: true, Args: "n", Help: "Removes the parentheses of the nth element.", Run: onSublist((*Session).bothOut)},
		{Name: "LI", List: true, Args: "n", Help: "Puts parentheses around the nth element and all after it.",
			Run: func(s *Session, a sexp.Value) error { return s.bothIn(s.m.List(a.Car(), sexp.Int(-1))) }},
		{Name: "LO", List: true, Args: "n", Help: "Removes the parentheses of the nth element, and deletes all after it.", Run: onSublist((*Session).leftOut)},
		{Name: "RI", List: true, Args: "n m", Help: "Ends the nth element after its own mth; the rest comes out.", Run: onSublist((*Session).rightIn)},
		{Name: "RO", List: true, Args: "n", Help: "Moves all that follows the nth element into it.", Run: onSublist((*Session).rightOut)},
		{Name: "SW", List: true, Args: "n m", Help: "Swaps the nth and mth elements.", Run: (*Session).swap},
	}
}

// pair returns the cells of the two elements that a command's arguments name.
func (s *Session) pair(args sexp.Value) (first, second *sexp.Cell, err error) {
	if !args.IsCell() {
		return nil, nil, failf("it needs the number of an element")
	}
	if first, err = s.element(s.chain, args.Car()); err != nil || !args.Cdr().IsCell() {
		return first, first, err
	}
	second, err = s.element(s.chain, args.Nth(1))
	return first, second, err
}

// onSublist makes a command whose first argument names an element that is a list.
func onSublist(run func(s *Session, cell *sexp.Cell, more sexp.Value) error) func(*Session, sexp.Value) error {
	return func(s *Session, args sexp.Value) error {
		if !args.IsCell() {
			return failf("it needs the number of an element")
		}
		cell, err := s.element(s.chain, args.Car())
		switch {
		case err != nil:
			return err
		case !cell.Car().IsCell():
			return s.errNotList(cell.Car())
		}
		return run(s, cell, args.Cdr())
	}
}

func (s *Session) bothIn(args sexp.Value) error {
	first, last, err := s.pair(args)
	if err != nil {
		return err
	}
	if cells := cellsOf(s.chain.expr); slices.Index(cells, last) < slices.Index(cells, first) {
		return failf("%s comes before %s", s.show(args.Nth(1)), s.show(args.Car()))
	}
	s.enclose(first, last)
	return nil
}

// enclose makes the elements from one cell to another into a list, in the first.
func (s *Session) enclose(first, last *sexp.Cell) {
	rest := last.Cdr()
	s.m.SetCdr(last, sexp.Nil())
	s.overwrite(first, []sexp.Value{s.m.Cons(first.Car(), first.Cdr())}, rest)
}

// ending returns the atom after a list's dot, or NIL if it has none.
func ending(list sexp.Value) sexp.Value {
	for cell := range list.Laps() {
		list = cell.Cdr()
	}
	if list.IsCell() {
		return sexp.Nil()
	}
	return list
}

func (s *Session) errNoPlaceFor(ending sexp.Value) error {
	return failf("the %s after the dot would have no place", s.show(ending))
}

// extend puts the cells of more at the end of a list, before the atom after its dot.
func (s *Session) extend(list, more sexp.Value) error {
	last, err := s.lastCell(list)
	if err != nil || more.IsNil() {
		return err
	}
	if dotted := last.Cdr(); !dotted.IsNil() {
		end, err := s.lastCell(more)
		if err != nil || !end.Cdr().IsNil() {
			return s.errNoPlaceFor(dotted)
		}
		s.m.SetCdr(end, dotted)
	}
	s.m.SetCdr(last, more)
	return nil
}

func (s *Session) bothOut(cell *sexp.Cell, _ sexp.Value) error {
	if dotted := ending(cell.Car()); !dotted.IsNil() && !cell.Cdr().IsNil() {
		return s.errNoPlaceFor(dotted)
	}
	s.unwrap(cell)
	return nil
}

// unwrap puts the elements of a cell's list in its place. They get new cells, since
// the list may be shared.
func (s *Session) unwrap(cell *sexp.Cell) {
	inner, tail := cellsOf(cell.Car()), cell.Cdr()
	if ending := inner[len(inner)-1].Cdr(); tail.IsNil() && !ending.IsCell() {
		tail = ending
	}
	s.overwrite(cell, elementsOf(cell.Car()), tail)
}

func (s *Session) leftOut(cell *sexp.Cell, _ sexp.Value) error {
	s.m.SetCdr(cell, sexp.Nil())
	s.unwrap(cell)
	return nil
}

func (s *Session) rightIn(cell *sexp.Cell, more sexp.Value) error {
	if !more.IsCell() {
		return failf("it is written (RI n m)")
	}
	last, err := s.element(s.chain.element(cell), more.Car())
	if err != nil {
		return err
	}
	inner := cellsOf(cell.Car())
	var out []sexp.Value
	for _, c := range inner[slices.Index(inner, last)+1:] {
		out = append(out, c.Car())
	}
	if len(out) > 0 {
		s.m.SetCdr(last, ending(cell.Car()))
		s.m.SetCdr(cell, s.m.Prepend(out, cell.Cdr()))
	}
	s.noteRun(cell, 1+len(out))
	return nil
}

func (s *Session) rightOut(cell *sexp.Cell, _ sexp.Value) error {
	if err := s.extend(cell.Car(), cell.Cdr()); err != nil {
		return err
	}
	s.m.SetCdr(cell, sexp.Nil())
	s.note(cell)
	return nil
}

func (s *Session) swap(args sexp.Value) error {
	if !args.Cdr().IsCell() {
		return failf("it is written (SW n m)")
	}
	first, second, err := s.pair(args)
	if err != nil {
		return err
	}
	x := first.Car()
	s.m.SetCar(first, second.Car())
	s.m.SetCar(second, x)
	s.note(first, second)
	return nil
}
