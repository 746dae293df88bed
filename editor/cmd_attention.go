package editor

import (
	"errors"
	"fmt"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp/sexp"
)

func attentionCommands() []Command {
	moves := func(to func(*chain.Chain) (*chain.Chain, error)) action {
		return func(s *Session, _ sexp.Value) error { return s.move(to(s.chain)) }
	}
	jumps := func(to func(*chain.Chain) (*chain.Chain, error)) action {
		return func(s *Session, _ sexp.Value) error { return s.jump(to(s.chain)) }
	}
	stay := func(*Session, sexp.Value) error { return nil }
	return []Command{
		command("n", descend, "Goes into the nth element; from the end if n is negative; 0 goes out one link."),
		command("!0", moves((*chain.Chain).Enclosing), "Goes out to the enclosing list, past any tails."),
		command("^", jumps((*chain.Chain).Outermost), "Goes to the top."),
		command("UP", moves((*chain.Chain).Ascend), "Goes to the tail that starts with the current expression."),
		command("NX", moves((*chain.Chain).Next), "Goes to the next element."),
		command("(NX n)", skips(1), "Goes n elements on."),
		command("BK", moves((*chain.Chain).Previous), "Goes to the previous element."),
		command("(BK n)", skips(-1), "Goes n elements back."),
		command("!NX", jumps((*chain.Chain).NextOutside), "Goes to the next element of an enclosing list."),
		command("NIL", stay, "Does nothing."),
		command("HERE", stay, "Does nothing: as a location, it is the current expression."),
	}
}

func descend(s *Session, n sexp.Value) error {
	if n == sexp.Int(0) {
		return s.move(s.chain.Out())
	}
	cell, err := lists.Numbered(s.m, s.chain.Expr(), n)
	if err != nil {
		return err
	}
	return s.move(s.chain.Element(cell), nil)
}

func skips(direction int) action {
	return func(s *Session, args sexp.Value) error {
		n, ok := args.Car().Int64()
		if !args.IsCell() {
			n = 1
		} else if !ok {
			return fmt.Errorf("%s is not a count", s.show(args.Car()))
		}
		return s.move(s.chain.Sibling(int(n) * direction))
	}
}

func markCommands() []Command {
	return []Command{
		command("MARK", mark, "Remembers this place."),
		command("_", toMark, "Goes to the latest mark."),
		command("__", popMark, "Goes to the latest mark, and forgets it."),
		command("(MARK name)", markAs, "Remembers this place in a variable.").notLogged(),
		command(`(\ name)`, toNamedMark, "Goes to the place that a variable remembers."),
		command(`\`, jumpBack, "Goes back to before the latest search or jump."),
		command(`\P`, toPrinted, "Goes back to where the latest printing was done."),
		command("(S name @)", setVariable, "Sets a variable to the expression at a location."),
	}
}

// jumpTo goes to a place that was remembered, or says that there is none.
func jumpTo(s *Session, to *chain.Chain, otherwise string) error {
	if to == nil {
		return errors.New(otherwise)
	}
	return s.jump(to, nil)
}

func mark(s *Session, _ sexp.Value) error {
	s.marks = append(s.marks, s.chain)
	return nil
}

func toMark(s *Session, _ sexp.Value) error { return jumpTo(s, s.marked(), "no place is marked") }

func popMark(s *Session, args sexp.Value) error {
	err := toMark(s, args)
	if err == nil {
		s.marks = s.marks[:len(s.marks)-1]
	}
	return err
}

func jumpBack(s *Session, _ sexp.Value) error {
	return jumpTo(s, s.unfind, "there is no jump to take back")
}

func toPrinted(s *Session, _ sexp.Value) error {
	to := s.printed[0]
	if to != nil && to.Same(s.chain) {
		to = s.printed[1]
	}
	return jumpTo(s, to, "nothing was printed elsewhere")
}

func markAs(s *Session, args sexp.Value) error {
	return assign(s, args.Car(), s.named.List(&s.m.Heap, s.chain))
}

func toNamedMark(s *Session, args sexp.Value) error {
	var list sexp.Value
	if name := args.Car().Symbol(); name != nil {
		list, _ = name.Value()
	}
	if !list.IsCell() {
		return fmt.Errorf("%s marks no place", s.show(args.Car()))
	}
	to := s.named.Chain(&s.m.Heap, list)
	if to.Root() != s.chain.Root() && !s.glancing {
		return fmt.Errorf("%s marks a place in another expression", s.show(args.Car()))
	}
	return s.jump(to, nil)
}

func setVariable(s *Session, args sexp.Value) error {
	at, err := s.at(args.Cdr(), s.locate)
	if err != nil {
		return err
	}
	return assign(s, args.Car(), at.Expr())
}

func assign(s *Session, name, v sexp.Value) error {
	err := checkVariable(s, name)
	if err == nil {
		s.m.Set(name.Symbol(), v)
	}
	return err
}

func checkVariable(s *Session, name sexp.Value) error {
	if name.Symbol() == nil || name == s.m.T {
		return fmt.Errorf("%s cannot be a variable", s.show(name))
	}
	return nil
}
