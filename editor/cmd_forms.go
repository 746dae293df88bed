package editor

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/search"
	"lispx/interp"
	"lispx/interp/sexp"
)

func formCommands() []Command {
	return []Command{
		command("JOINC", joinConds, "Joins this COND, or the next, with the one after it."),
		command("(SPLITC n)", splitCond, "Splits this COND, or the next, in two after its nth element."),
		command("(; word...)", comment, "Inserts a comment at the nearest place where it changes no value."),
	}
}

func nearestCond(s *Session) (*chain.Chain, error) {
	cond := atoms.Named(s.m, "COND")
	c := search.New(s.m, s.m.List(cond, s.m.Intern("--"))).HereOrNext(s.chain)
	if c == nil {
		return nil, s.blame(cond, "no COND here or after")
	}
	_, err := c.Placed()
	return c, err
}

func joinConds(s *Session, _ sexp.Value) error {
	first, err := nearestCond(s)
	if err != nil {
		return err
	}
	at := first.Place()
	second := at.Cdr().Car()
	if !second.IsCell() || second.Car() != first.Expr().Car() {
		return errors.New("no COND directly follows this one")
	}
	clauses := s.m.Prepend(lists.Elements(second.Cdr()), lists.Ending(second))
	if err := s.rewrite.Extend(first.Expr(), clauses); err != nil {
		return err
	}
	s.m.SetCdr(at, at.Cdr().Cdr())
	s.rewrite.Note(at)
	return s.jump(first, nil)
}

func splitCond(s *Session, args sexp.Value) error {
	cond, err := nearestCond(s)
	if err != nil {
		return err
	}
	last, err := s.element(cond, args.Car())
	switch {
	case err != nil:
		return err
	case last == cond.Expr().Cell() || last.Next() == nil:
		return errors.New("one of the two would have no clause")
	}
	second := s.m.Cons(cond.Expr().Car(), last.Cdr())
	s.m.SetCdr(last, sexp.Nil())
	s.rewrite.InsertAfter(cond.Place(), []sexp.Value{second})
	return s.jump(cond, nil)
}

func atomCommands() []Command {
	recases := func(to func(string) string) action {
		return func(s *Session, _ sexp.Value) error {
			old := s.chain.Form().Expr()
			if x := recased(s.m, old, to); !s.m.Equal(x, old) {
				return s.move(s.rewrite.Instead(s.chain, []sexp.Value{x}))
			}
			return s.move(s.chain.Ascend())
		}
	}
	raiseEach := func(s *Session, a sexp.Value) error {
		lower, upper := recased(s.m, a.Car(), strings.ToLower), recased(s.m, a.Car(), strings.ToUpper)
		return substitute(s, lower, upper, false, false)
	}
	lowerEach := func(s *Session, a sexp.Value) error {
		return substitute(s, a.Car(), recased(s.m, a.Car(), strings.ToLower), false, false)
	}
	return []Command{
		command("RAISE", recases(strings.ToUpper), "Puts the current expression in upper case."),
		command("LOWER", recases(strings.ToLower), "Puts the current expression in lower case."),
		command("CAP", recases(capitalize), "Puts the current expression in lower case with a capital."),
		command("(RAISE x)", raiseEach, "Puts each lower-case x in upper case."),
		command("(LOWER x)", lowerEach, "Puts each x in lower case."),
		command("REPACK", repack, "Edits the characters of the current atom or string, as a list.").evaluating(),
		command("(REPACK @)", repack, "Goes to a location and does REPACK.").evaluating(),
	}
}

func capitalize(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + strings.ToLower(text[size:])
}

func recased(m *interp.Machine, x sexp.Value, to func(string) string) sexp.Value {
	return lists.MapAtoms(m, x, func(x sexp.Value) sexp.Value {
		switch text, ok := atoms.Text(x); {
		case !ok || to(text) == text:
			return x
		case x.Str() != nil:
			return m.NewString(to(text))
		default:
			return m.Intern(to(text))
		}
	})
}

func repack(s *Session, location sexp.Value) error {
	at, err := s.at(location, s.locate)
	if err != nil {
		return err
	}
	if at.Expr().IsCell() {
		at = at.Element(at.Expr().Cell())
	}
	m, word := s.m, at.Expr()
	characters := atoms.Unpack(m, m.Text(word, false))
	if word.IsCell() || characters.IsNil() {
		return fmt.Errorf("%s has no characters to edit", s.show(word))
	}
	lower := s.e.newSession(sexp.Nil(), chain.New(characters))
	if lower.unattended = s.unattended; lower.edit(sexp.Nil(), "EDIT") != nil {
		return errors.New("the characters were not edited")
	}
	x := m.NewString(atoms.Concatenate(m, characters))
	if word.Str() == nil {
		x = atoms.Pack(m, x.Str().Text())
	}
	m.Terminal.Say(interp.StyleValue, m.Text(x, true))
	return s.move(s.rewrite.Instead(at, []sexp.Value{x}))
}
