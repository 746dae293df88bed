package editor

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/search"
	"lispx/interp"
	"lispx/interp/sexp"
)

func locationCommands() []Command {
	times := func(n int) action {
		return func(s *Session, location sexp.Value) error {
			return s.jump(s.aside(func() (err error) {
				for i := 0; i < n && err == nil; i++ {
					err = s.locate(location)
				}
				return err
			}))
		}
	}
	return []Command{
		command("(LC @)", times(1), "Goes to a location: commands, among which anything else is searched for."),
		command("(2ND @)", times(2), "Goes to the second such location."),
		command("(3RD @)", times(3), "Goes to the third such location."),
		command("(LCL @)", func(s *Session, a sexp.Value) error { return s.jump(s.inside(s.chain, a, s.locate)) },
			"Goes to a location within the current expression."),
		command("(NTH n)", nth, "Goes to the tail whose first element is the nth, or contains the location n."),
		command("(_ pattern)", func(s *Session, a sexp.Value) error { return s.jump(outTo(s, s.chain, a.Car())) },
			"Goes out to the nearest list that matches, or that starts with the atom."),
		command("(BELOW pattern n)", func(s *Session, a sexp.Value) error { return s.jump(below(s, a)) },
			"Goes out to n links (1 if left out) short of where (_ pattern) would."),
		command("(NEX pattern)", nextBelow, "Does BELOW and then NX: goes to the next clause or statement."),
		command("NEX", func(s *Session, _ sexp.Value) error { return nextBelow(s, s.m.List(s.m.Intern("_"))) },
			"Goes to the next element of the marked list."),
		infix("pattern ..", "@", containing, "Finds a match of the pattern that contains the location."),
	}
}

func nth(s *Session, args sexp.Value) error {
	cell, err := s.element(s.chain, args.Car())
	switch {
	case err != nil:
		return err
	case args.Car().IsInteger():
		return s.move(s.chain.Tail(cell.Value()), nil)
	}
	return s.jump(s.chain.Tail(cell.Value()), nil)
}

// outTo returns the nearest link of c that a pattern matches.
func outTo(s *Session, c *chain.Chain, sought sexp.Value) (*chain.Chain, error) {
	f := newFinder(s, sought)
	for ; c != nil; c = c.Up() {
		if ok, err := f.matchesLink(c); err != nil {
			return nil, err
		} else if ok {
			f.announce()
			return c, nil
		}
	}
	return nil, f.missing("around here")
}

// matchesLink tests (IF form) at the link, matches an atom with the link's first
// element, and matches a list with all of it.
func (f finder) matchesLink(c *chain.Chain) (holds bool, err error) {
	s, list := f.s, c.Expr()
	switch head := atoms.Word(f.Pattern.Car()); {
	case head == "IF":
		_, err = s.aside(func() (err error) {
			s.chain = c
			holds, err = s.holds(f.Pattern.Nth(1))
			return err
		})
		return holds, err
	case list.IsCell() && f.Matches(f.Pattern, list.Car()) && (!f.Pattern.IsCell() || head == "*ANY*"):
		return true, nil
	}
	return f.Pattern.IsCell() && f.Matches(f.Pattern, list), nil
}

func below(s *Session, args sexp.Value) (*chain.Chain, error) {
	target, err := linkNamed(s, args.Car())
	if err != nil {
		return nil, err
	}
	n, err := linkCount(s, args.Nth(1))
	if err != nil {
		return nil, err
	}
	links := s.chain.Links()
	i := slices.IndexFunc(links, func(c *chain.Chain) bool { return c.Expr() == target.Expr() })
	if i < 0 {
		return nil, errors.New("that place is not around here")
	}
	for ; n > 0 && i+1 < len(links); i++ {
		if !links[i+1].IsTail() { // tails do not count
			n--
		}
	}
	if n > 0 {
		return nil, errors.New("the current expression is not that far below it")
	}
	return links[i], nil
}

// linkNamed returns the chain that BELOW's first argument leads to.
func linkNamed(s *Session, x sexp.Value) (*chain.Chain, error) {
	switch head := atoms.Word(x.Car()); {
	case atoms.Word(x) == `\` && s.jumped != nil:
		return s.jumped, nil
	case x.IsInteger() || s.e.table.named(x, false) != nil || head == `\` || head == "_":
		return s.at(s.m.List(x), s.follow)
	}
	return outTo(s, s.chain, x)
}

func linkCount(s *Session, form sexp.Value) (n int64, err error) {
	if form.IsNil() {
		return 1, nil
	}
	if form, err = s.evaluate(interp.Internal, form); err != nil {
		return 0, err
	}
	if n, ok := form.Int64(); ok && n >= 0 {
		return n, nil
	}
	return 0, fmt.Errorf("%s is not a count", s.show(form))
}

func nextBelow(s *Session, args sexp.Value) error {
	c, err := below(s, args)
	if err != nil {
		return err
	}
	return s.jump(c.Next())
}

// containing is (pattern .. @).
func containing(s *Session, command sexp.Value) error {
	f, tried := search.New(s.m, command.Car()), map[*sexp.Cell]bool{}
	for c := f.Next(s.chain); c != nil && !tried[c.Place()]; c = f.Next(c) {
		tried[c.Place()] = true
		if found, err := s.inside(c, command.Cdr().Cdr(), s.locate); err == nil {
			return s.jump(outTo(s, found, command.Car()))
		} else if !failed(err) {
			return err
		}
	}
	return fmt.Errorf("no %s %s contains that", s.show(command.Car()), ahead(s))
}
