package editor

import "lispx/interp/sexp"

func moveCommands() []Command {
	return []Command{
		{Name: "MOVE", List: true, Args: "@1 TO command @2", Run: (*Session).moveExpression,
			Help: "Moves what is at @1 to @2; the command is BEFORE, AFTER, N, : or another that takes expressions."},
	}
}

// moveExpression finds the destination first, so that its numbers are not upset by
// the grouping of a segment.
func (s *Session) moveExpression(args sexp.Value) error {
	from, rest, err := s.divide(args, "TO")
	if err != nil {
		return err
	}
	command, to := s.placing(rest.Car()), rest.Cdr()
	if command.IsNil() {
		return failf("after TO comes BEFORE, AFTER, N, : or another list command")
	}
	defer s.segmentScope()()
	start := s.chain
	target, err := s.at(to)
	if err != nil {
		return err
	}
	replaced := *s.segment
	source, err := s.at(from)
	if err == nil {
		source, target, err = s.transfer(source.form(), command, target)
	}
	if replaced.group.IsCell() && replaced.group != s.segment.group {
		s.ungroup()
		*s.segment = replaced
	}
	if err != nil {
		return err
	}
	s.ungroup()
	switch {
	case isHere(from):
		s.chain, s.unfind = target.Attached(), source.Attached()
	case isHere(to):
		s.chain, s.unfind = start.Attached(), source.Attached()
	default:
		s.chain, s.unfind = start.Attached(), target.Attached()
	}
	return nil
}

func isHere(location sexp.Value) bool {
	return location.IsNil() || word(location.Car()) == "HERE" && location.Cdr().IsNil()
}

// placing returns the name of the list command that MOVE is to use, or NIL.
func (s *Session) placing(name sexp.Value) sexp.Value {
	switch {
	case word(name) == "BEFORE":
		return s.e.atom("B")
	case word(name) == "AFTER":
		return s.e.atom("A")
	case name.IsInteger() || s.e.named(name, true) != nil:
		return name
	}
	return sexp.Nil()
}

// transfer gives the expression at source to a command at target, and then deletes
// it. It returns the chains that the deletion and the command left.
func (s *Session) transfer(source *Chain, command sexp.Value, target *Chain) (left, arrived *Chain, err error) {
	at, err := source.placed()
	switch {
	case err != nil:
		return nil, nil, err
	case at.cell == nil:
		return nil, nil, failf("%s ends its list, and is not an element", s.show(source.expr))
	case s.isInside(target, source):
		return nil, nil, &Failure{Reason: "the destination is inside what is to be moved", warning: "DESTINATION IS INSIDE EXPRESSION BEING MOVED."}
	}
	// An insertion shifts elements from cell to cell, so a stand-in keeps the place.
	list, standIn := source.up.whole(), s.m.List(source.expr)
	s.m.SetCar(at.cell, standIn)
	defer func() {
		if cell := member(standIn, list.expr); cell != nil {
			s.m.SetCar(cell, source.expr)
		}
	}()
	arrived, err = s.aside(func() error {
		s.chain = target
		return s.runIn(context{verbatim: true}, s.m.List(s.m.Cons(command, s.m.List(s.meaning(source.expr)...))))
	})
	if err != nil {
		return nil, nil, err
	}
	cell := member(standIn, list.expr)
	if cell == nil || list.Attached().expr != list.expr { // the command replaced the source too
		return arrived, arrived, nil
	}
	if left, err = s.vacate(list.element(cell)); cell.Car() == standIn {
		s.m.SetCar(cell, source.expr) // an outside pointer may lead to the unlinked cell
	}
	if cell.Next() != nil && arrived.Attached() != arrived && arrived.expr.Car() == cell.Car() {
		arrived = left
	}
	*s.segment = segment{}
	return left, arrived, err
}

// vacate deletes what MOVE has put elsewhere, which is no change of its own.
func (s *Session) vacate(source *Chain) (*Chain, error) {
	defer func(count int) { s.work.count = count }(s.work.count)
	taken := source.cell.Next()
	left, err := s.aside(func() error {
		s.chain = source
		return s.delete()
	})
	for i, place := range s.work.places {
		if place == taken {
			s.work.places[i] = source.cell
		}
	}
	return left, err
}

// isInside reports whether target is at or in the expression at source.
func (s *Session) isInside(target, source *Chain) bool {
	if source.expr.IsCell() && target.contains(source.expr) {
		return true
	}
	if !target.IsTail() && target.Place() == source.Place() {
		return true
	}
	// Grouping a segment cuts off whatever link was in it.
	return s.segment.group == source.expr && source.expr.IsCell() && target.Attached() != target
}
