package editor

import (
	"errors"
	"fmt"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/pattern"
	"lispx/editor/internal/search"
	"lispx/interp/sexp"
)

func findCommands() []Command {
	findSame := func(s *Session, a sexp.Value) error {
		return findHow(s, s.m.Cons(s.m.Intern("=="), a.Car()), a.Nth(1))
	}
	return []Command{
		command("F pattern", func(s *Session, a sexp.Value) error { return find(s, a.Car()) },
			"Finds the next match; an element of the current list comes first."),
		command("(F pattern how)", func(s *Session, a sexp.Value) error { return findHow(s, a.Car(), a.Nth(1)) },
			"Finds with how: N the next match, T this or the next, n the nth, NIL only in this list."),
		command("(FS pattern...)", findEach, "Finds each pattern in turn."),
		command("(F= expression how)", findSame, "Finds that very expression, by EQ."),
		command("(ORF pattern...)", func(s *Session, a sexp.Value) error { return seek(s, anyOf(s, a)).goToNext() },
			"Finds the next match of any of the patterns."),
		command("BF pattern", findBack, "Finds the previous match."),
		command("(BF pattern T)", findBack, "Finds backwards; with T, from the end of the current expression."),
		command("(GO label)", goToLabel,
			"Goes to what follows a PROG's label; (GO) follows the GO that is current.").notLocating(),
	}
}

// A finder is a search that reports to the user.
type finder struct {
	*search.Search
	s       *Session
	written sexp.Value // the pattern, as the user gave it
}

func newFinder(s *Session, sought sexp.Value) finder {
	return finder{search.New(s.m, sought), s, sought}
}

// seek starts a search whose hits the user is to see.
func seek(s *Session, sought sexp.Value) finder {
	if !s.locating && !s.glancing {
		s.sought = &sought
	}
	return newFinder(s, sought)
}

// goTo goes to what was found, or says where there is nothing.
func (f finder) goTo(found *chain.Chain, where string) error {
	if found == nil {
		return f.missing(where)
	}
	f.announce()
	return f.s.jump(found, nil)
}

func (f finder) goToNext() error { return f.goTo(f.Next(f.s.chain), ahead(f.s)) }

// ahead says where a search for the next match looks.
func ahead(s *Session) string {
	if s.confined != nil {
		return "in " + s.m.Brief(s.confined.Expr(), 1, 3)
	}
	return "after here"
}

// announce tells the user what the alt-modes of the latest match stood for.
func (f finder) announce() {
	if len(f.Wild) > 0 && atoms.Option(f.s.m, "EDITQUIETFLG").IsNil() {
		for _, x := range f.Wild {
			f.s.say("=" + f.s.m.Text(x, true))
		}
	}
}

func (f finder) missing(where string) error {
	reason := "no " + f.s.show(f.written) + " " + where
	if f.Cut {
		reason += fmt.Sprintf(" within MAXLEVEL, which is %d", f.Limit)
	}
	return f.s.blame(f.written, reason)
}

func anyOf(s *Session, patterns sexp.Value) sexp.Value {
	return s.m.Cons(s.m.Intern("*ANY*"), patterns)
}

// find is F, which prefers an element of the current list, such as a label, to an
// earlier match deeper down.
func find(s *Session, sought sexp.Value) error {
	f, c, list := seek(s, sought), s.chain, s.chain.Expr()
	if cell := lists.Member(sought, list.Cdr()); cell != nil && cell.Value() != list {
		return s.jump(f.ChainOf(search.Hit{In: c, Cell: cell}), nil)
	}
	// A property list has no head, so its first name is found like any other, once.
	if list.Car() == sought && s.name.Symbol() != nil && list == s.name.Symbol().Plist() && s.jumped != c {
		return s.jump(c, nil)
	}
	return f.goToNext()
}

func findHow(s *Session, sought, how sexp.Value) error {
	f := seek(s, sought)
	n, counted := how.Int64()
	switch {
	case how.IsNil():
		return f.goTo(f.Among(s.chain), "in this list")
	case atoms.Word(how) == "N":
		return f.goToNext()
	case atoms.Word(how) == "T" || how == s.m.T:
		n = 1
	case !counted || n < 1:
		return fmt.Errorf("after the pattern comes N, T, NIL or a count, not %s", s.show(how))
	}
	found := f.HereOrNext(s.chain)
	for count := 1; found != nil && int64(count) < n; count++ {
		if found = f.Next(found); found == nil {
			return s.blame(sought, "only "+atoms.Plural(count, "instance")+" from here on")
		}
	}
	return f.goTo(found, "here or after")
}

func findEach(s *Session, patterns sexp.Value) error {
	for cell := range s.m.Cells(patterns) {
		if err := find(s, cell.Car()); err != nil {
			return err
		}
	}
	return nil
}

func findBack(s *Session, args sexp.Value) error {
	f := seek(s, args.Car())
	if args.Nth(1).IsNil() && s.chain.Up() != nil {
		return f.goTo(f.Previous(s.chain), "before here")
	}
	return f.goTo(f.HereOrPrevious(s.chain), "here or before")
}

func goToLabel(s *Session, args sexp.Value) error {
	label := args.Car()
	if here := s.chain.Form().Expr(); !args.IsCell() && atoms.Word(here.Car()) == "GO" {
		label = here.Nth(1)
	}
	for c := s.chain; c != nil; c = c.Up() {
		if t := s.m.Template(c.Expr().Car()); t == nil || !t.Labelled || c.IsTail() {
			continue
		}
		if cell := lists.Member(label, c.Expr().Cdr().Cdr()); cell != nil && cell.Next() != nil {
			return s.jump(c.Element(cell.Next()), nil)
		} else if cell != nil {
			return s.jump(c.Tail(cell.Value()), nil)
		}
	}
	return fmt.Errorf("no PROG around here has the label %s", s.show(label))
}

func replaceCommands() []Command {
	replaces := func(chars, once bool) action {
		return func(s *Session, a sexp.Value) error {
			if !a.Cdr().IsCell() {
				return errors.New("it needs what to replace, and what by")
			}
			return substitute(s, a.Car(), a.Nth(1), chars, once)
		}
	}
	return []Command{
		command("(R pattern e)", replaces(false, false),
			"Replaces every match in the current expression; $ in e is what matched."),
		command("(R1 pattern e)", replaces(false, true), "Replaces the first match from here on."),
		command("(RC old new)", replaces(true, false),
			"Replaces characters in every atom and string of the current expression."),
		command("(RC1 old new)", replaces(true, true),
			"Replaces characters in the first atom or string that has them."),
	}
}

// substitute is R and its kin.
func substitute(s *Session, written, with sexp.Value, chars, once bool) error {
	sought := written
	if chars {
		sought, with = pattern.Amid(s.m, sought), pattern.Amid(s.m, with)
	}
	f, c, found := finder{search.New(s.m, sought), s, written}, s.chain, false
	f.Visit = func(h search.Hit) search.Verdict {
		found = true
		if f.replace(h, with); once {
			_ = s.jump(f.ChainOf(h), nil)
			return search.Stop
		}
		return search.GoPast
	}
	where := "in the current expression"
	switch at := c.Place(); {
	case !c.Expr().IsCell() && at != nil && f.Element(c.Up(), at) != search.GoInto: // the current atom itself
		s.chain = c.Up().Element(at)
	case once:
		where = "from here on"
		f.Onward(c)
	default:
		f.Inside(c)
	}
	if !found {
		return f.missing(where)
	}
	return nil
}

func (f finder) replace(h search.Hit, with sexp.Value) {
	s, old := f.s, h.Cell.Car()
	if h.Tail {
		old = h.Cell.Cdr()
	}
	x := pattern.Replacement(s.m, f.Pattern, old, with)
	if pattern.IsWild(f.Pattern) && atoms.Option(s.m, "EDITQUIETFLG").IsNil() {
		s.say(s.m.Text(old, true) + "->" + s.m.Text(x, true))
	} else {
		f.announce()
	}
	if h.Tail {
		s.rewrite.SetTail(h.Cell, x)
	} else {
		s.m.SetCar(h.Cell, x)
		s.rewrite.Note(h.Cell)
	}
}
