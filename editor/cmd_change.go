package editor

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/rewrite"
	"lispx/interp/sexp"
)

func changeCommands() []Command {
	before, after, instead := (*rewrite.Rewriter).Before, (*rewrite.Rewriter).After, (*rewrite.Rewriter).Instead
	puts := func(put rewrite.Put, glances bool) action {
		return func(s *Session, args sexp.Value) error {
			items, err := supplied(s, args, glances)
			if err != nil {
				return err
			}
			return s.move(put(&s.rewrite, s.chain, items))
		}
	}
	insert := func(s *Session, args sexp.Value) error {
		for i, word := range []string{"BEFORE", "AFTER", "FOR"} {
			if items, location, err := divide(s, args, word); err == nil {
				return putAt(s, location, []rewrite.Put{before, after, instead}[i], items)
			}
		}
		return errors.New("BEFORE, AFTER or FOR is missing")
	}
	replace := func(s *Session, args sexp.Value) error {
		location, items, err := divide(s, args, "WITH", "BY", "TO")
		if err != nil {
			return err
		}
		return putAt(s, location, instead, items)
	}
	return []Command{
		command("(n e...)", changeNumbered, "Replaces the nth element; (n) deletes it; (-n e...) inserts before it."),
		command("(N e...)", puts((*rewrite.Rewriter).AtEnd, false), "Adds at the end of the current list."),
		command("(B e...)", puts(before, true), "Inserts before the current expression."),
		command("(A e...)", puts(after, true), "Inserts after the current expression."),
		command("(: e...)", puts(instead, true), "Replaces the current expression."),
		command("DELETE", puts(instead, false), "Deletes the current expression."),
		command(":", puts(instead, false), "The same as DELETE."),
		command("(DELETE @)", func(s *Session, a sexp.Value) error { return putAt(s, a, instead, sexp.Nil()) },
			"Deletes what is at a location."),
		command("(INSERT e... BEFORE @)", insert, "Inserts BEFORE, AFTER or FOR what is at a location."),
		command("(REPLACE @ WITH e...)", replace, "Replaces what is at a location."),
		command("(CHANGE @ TO e...)", replace, "The same as REPLACE."),
	}
}

// supplied returns the expressions that a command is to put in. They are copied,
// since the same command may be run again. If glances is set, (## ...) stands for a
// copy of the expression that it leads to. Neither holds for a verbatim command.
func supplied(s *Session, list sexp.Value, glances bool) (items []sexp.Value, err error) {
	if items = s.m.Elements(list); s.verbatim {
		return items, nil
	}
	for i, x := range items {
		if glances && x.Car().Is("##") {
			if x, err = s.glance(x.Cdr()); err != nil {
				return nil, err
			}
		}
		items[i] = lists.Copy(s.m, x)
	}
	return items, nil
}

// divide splits a command's arguments at the first of some words that it has, in
// order of preference.
func divide(s *Session, args sexp.Value, words ...string) (before, after sexp.Value, err error) {
	for _, w := range words {
		var head sexp.Builder
		for cell := range s.m.Cells(args) {
			if atoms.Word(cell.Car()) == w {
				return head.List(), cell.Cdr(), nil
			}
			head.Add(&s.m.Heap, cell.Car())
		}
	}
	return before, after, fmt.Errorf("%s is missing", words[0])
}

func putAt(s *Session, location sexp.Value, put rewrite.Put, list sexp.Value) error {
	items, err := supplied(s, list, true)
	if err != nil {
		return err
	}
	return s.changeAt(location, func() error { return s.move(put(&s.rewrite, s.chain, items)) })
}

func changeNumbered(s *Session, command sexp.Value) error {
	number := command.Car()
	n, _ := number.Int64()
	if n < 0 {
		number = sexp.Int(-n)
	}
	cell, err := lists.Numbered(s.m, s.chain.Expr(), number)
	if err != nil {
		return err
	}
	switch items, err := supplied(s, command.Cdr(), false); {
	case err != nil:
		return err
	case n < 0 && len(items) == 0:
		return rewrite.NothingToPut()
	case n < 0:
		s.rewrite.InsertBefore(cell, items)
	case len(items) == 0:
		return s.rewrite.Remove(s.chain.Expr(), cell)
	default:
		s.rewrite.Overwrite(cell, items, cell.Cdr())
	}
	return nil
}

func parenthesisCommands() []Command {
	rewrites := func(do func(*rewrite.Rewriter, *sexp.Cell) error) action {
		return func(s *Session, args sexp.Value) error {
			cell, err := sublist(s, args)
			if err != nil {
				return err
			}
			return do(&s.rewrite, cell)
		}
	}
	return []Command{
		command("(BI n m)", bothIn, "Puts parentheses around the nth to mth elements; m may be left out."),
		command("(BO n)", rewrites((*rewrite.Rewriter).Unwrap), "Removes the parentheses of the nth element."),
		command("(LI n)", func(s *Session, a sexp.Value) error { return bothIn(s, s.m.List(a.Car(), sexp.Int(-1))) },
			"Puts parentheses around the nth element and all after it."),
		command("(LO n)", rewrites((*rewrite.Rewriter).UnwrapAndCut),
			"Removes the parentheses of the nth element, and deletes all after it."),
		command("(RI n m)", rightIn, "Ends the nth element after its own mth; the rest comes out."),
		command("(RO n)", rewrites((*rewrite.Rewriter).Widen), "Moves all that follows the nth element into it."),
		command("(SW n m)", swap, "Swaps the nth and mth elements."),
	}
}

// pair returns the cells of the two elements that a command's arguments name, or
// twice the same if there is one.
func pair(s *Session, args sexp.Value) (first, second *sexp.Cell, err error) {
	if !args.IsCell() {
		return nil, nil, errors.New("it needs the number of an element")
	}
	if first, err = s.element(s.chain, args.Car()); err != nil || !args.Cdr().IsCell() {
		return first, first, err
	}
	second, err = s.element(s.chain, args.Nth(1))
	return first, second, err
}

// sublist returns the cell of the list that a command's first argument names.
func sublist(s *Session, args sexp.Value) (*sexp.Cell, error) {
	if args.IsCell() {
		args = s.m.List(args.Car())
	}
	cell, _, err := pair(s, args)
	if err == nil && !cell.Car().IsCell() {
		return nil, fmt.Errorf("%s is not a list", s.show(cell.Car()))
	}
	return cell, err
}

func bothIn(s *Session, args sexp.Value) error {
	first, last, err := pair(s, args)
	if err != nil {
		return err
	}
	if cells := lists.Cells(s.chain.Expr()); slices.Index(cells, last) < slices.Index(cells, first) {
		return fmt.Errorf("%s comes before %s", s.show(args.Nth(1)), s.show(args.Car()))
	}
	s.rewrite.Enclose(first, last)
	return nil
}

func rightIn(s *Session, args sexp.Value) error {
	cell, err := sublist(s, args)
	if err != nil {
		return err
	}
	if !args.Cdr().IsCell() {
		return errors.New("it is written (RI n m)")
	}
	last, err := s.element(s.chain.Element(cell), args.Nth(1))
	if err == nil {
		s.rewrite.Narrow(cell, last)
	}
	return err
}

func swap(s *Session, args sexp.Value) error {
	if !args.Cdr().IsCell() {
		return errors.New("it is written (SW n m)")
	}
	first, second, err := pair(s, args)
	if err == nil {
		s.rewrite.Swap(first, second)
	}
	return err
}
