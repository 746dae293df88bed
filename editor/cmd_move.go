package editor

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/rewrite"
	"lispx/interp/sexp"
)

func extractCommands() []Command {
	extractAt := func(s *Session, args sexp.Value) error {
		inner, outer, err := divide(s, args, "FROM")
		if err != nil {
			return err
		}
		return s.changeAt(outer, func() error { return extract(s, inner) })
	}
	embed := func(s *Session, template sexp.Value) error { return s.move(s.rewrite.Embed(s.chain, template)) }
	embedAt := func(s *Session, args sexp.Value) error {
		location, template, err := divide(s, args, "IN", "WITH")
		if err != nil {
			return err
		}
		return s.changeAt(location, func() error { return embed(s, template) })
	}
	return []Command{
		command("(XTR @)", extract, "Replaces the current expression by what is at a location in it."),
		command("(EXTRACT @1 FROM @2)", extractAt, "Does (XTR @1) at the location @2."),
		command("(MBD e...)", embed, "Wraps the current expression, which goes in for each *, or else at the end."),
		command("(EMBED @ IN e...)", embedAt, "Does (MBD e...) at a location."),
		command("(SURROUND @ WITH e...)", embedAt, "The same as EMBED."),
		infix("from THRU", "to", group, "As a location, a run of elements; without to, all the rest."),
		infix("from TO", "to", group, "Like THRU, but stops short of to."),
		command("(MOVE @1 TO command @2)", moveExpression,
			"Moves what is at @1 to @2; the command is BEFORE, AFTER, N, : or another that takes expressions."),
	}
}

func extract(s *Session, location sexp.Value) error {
	if _, err := s.chain.Placed(); err != nil {
		return err
	}
	defer s.rewrite.AllowSegment()()
	found, err := s.inside(s.chain.Form(), location, s.follow)
	if err != nil {
		return err
	}
	return s.move(s.rewrite.Extract(s.chain, found.Form().Expr()))
}

// group is (from THRU to) and (from TO to).
func group(s *Session, command sexp.Value) error {
	from, to, short := command.Car(), command.Nth(2), atoms.Word(command.Nth(1)) == "TO"
	if !command.Cdr().Cdr().IsCell() {
		to, short = sexp.Int(-1), false
	}
	// The end is looked for from the start on, but two rising numbers count from the same place.
	if m, ok := from.Int64(); ok && m > 0 {
		if n, ok := to.Int64(); ok && n > m {
			to = sexp.Int(n - m + 1)
		}
	}
	tail, err := s.at(from, s.locateOne)
	if err == nil {
		tail, err = tail.Ascend()
	}
	if err != nil {
		return err
	}
	last, err := s.element(tail, to)
	if err != nil {
		return err
	}
	cells := lists.Cells(tail.Expr())
	end := slices.Index(cells, last)
	if short {
		end--
	}
	if end < 0 {
		return fmt.Errorf("there is nothing before %s", s.show(to))
	}
	return s.move(s.rewrite.Group(tail, cells[end]), nil)
}

// moveExpression finds the destination first, so that its numbers are not upset by
// the grouping of a segment.
func moveExpression(s *Session, args sexp.Value) error {
	from, rest, err := divide(s, args, "TO")
	if err != nil {
		return err
	}
	command, err := placing(s, "TO", rest.Car())
	if err != nil {
		return err
	}
	defer s.rewrite.AllowSegment()()
	start, to, segment := s.chain, rest.Cdr(), s.rewrite.Segment
	target, err := s.at(to, s.follow)
	if err != nil {
		return err
	}
	atTarget := *segment // both locations may be segments
	source, err := s.at(from, s.follow)
	if err == nil {
		source, target, err = transfer(s, source.Form(), command, target)
	}
	if atTarget.Group.IsCell() && atTarget.Group != segment.Group {
		s.rewrite.Ungroup()
		*segment = atTarget
	}
	if err != nil {
		return err
	}
	switch s.rewrite.Ungroup(); {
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
	return location.IsNil() || atoms.Word(location.Car()) == "HERE" && location.Cdr().IsNil()
}

// placing returns the name of the list command that MOVE or PASTE is to use.
func placing(s *Session, after string, name sexp.Value) (sexp.Value, error) {
	switch word := atoms.Word(name); {
	case word == "BEFORE" || word == "AFTER":
		return atoms.Named(s.m, word[:1]), nil
	case name.IsInteger() || s.e.table.named(name, true) != nil:
		return name, nil
	}
	return name, fmt.Errorf("after %s comes BEFORE, AFTER, N, : or another list command", after)
}

// transfer gives the expression at source to a command at target, and then deletes
// it. It returns the chains that the deletion and the command left.
func transfer(s *Session, source *chain.Chain, command sexp.Value, target *chain.Chain) (
	left, arrived *chain.Chain, err error,
) {
	at, err := source.Placed()
	x := source.Expr()
	switch {
	case err != nil:
		return nil, nil, err
	case at.Cell == nil:
		return nil, nil, s.rewrite.NoElement(x)
	case x.IsCell() && target.Contains(x), !target.IsTail() && target.Place() == at.Cell,
		s.rewrite.IsSegment(x) && target.Attached() != target: // grouping cuts off a link that was in the segment
		return nil, nil, &Failure{
			Reason:  "the destination is inside what is to be moved",
			warning: "DESTINATION IS INSIDE EXPRESSION BEING MOVED.",
		}
	}
	// An insertion shifts elements from cell to cell, so a stand-in keeps the place.
	list, standIn := source.Up().Whole(), s.m.List(x)
	s.m.SetCar(at.Cell, standIn)
	defer func() {
		if cell := lists.Member(standIn, list.Expr()); cell != nil { // the command failed
			s.m.SetCar(cell, x)
		}
	}()
	arrived, err = s.aside(func() error {
		s.chain = target
		return s.runIn(context{verbatim: true}, s.m.List(s.m.Cons(command, s.m.List(s.rewrite.Meaning(x)...))))
	})
	if err != nil {
		return nil, nil, err
	}
	cell := lists.Member(standIn, list.Expr())
	if cell == nil || list.Attached().Expr() != list.Expr() { // the command replaced the source too
		return arrived, arrived, nil
	}
	if left, err = s.rewrite.Vacate(list, cell); cell.Car() == standIn {
		s.m.SetCar(cell, x) // an outside pointer may lead to the unlinked cell
	}
	// If it arrived directly after its old place, the deletion has moved it there.
	if cell.Next() != nil && arrived.Attached() != arrived && arrived.Expr().Car() == cell.Car() {
		arrived = left
	}
	*s.rewrite.Segment = rewrite.Segment{}
	return left, arrived, err
}

func clipboardCommands() []Command {
	return []Command{
		command("(COPY @)", copyToClipboard, "Keeps a copy of what is at a location, or here, for PASTE."),
		command("(CUT @)", cut, "Does COPY and then DELETE."),
		command("(PASTE command)", paste,
			"Puts in what was last cut or copied, in any session: AFTER, unless the command is BEFORE, N or :."),
	}
}

// A clipping is what PASTE puts in.
type clipping struct {
	items    sexp.Value      // a list
	comments []sexp.Comments // of each
}

// clip copies what a chain stands for.
func clip(s *Session, c *chain.Chain) (taken clipping) {
	s.comments.Settle(s.rewrite.Work.Places) // since grouping has moved the atoms of a segment
	x := c.Form().Expr()
	list, cell := holder(s.m, c)
	cells := []*sexp.Cell{cell}
	if s.rewrite.IsSegment(x) {
		list, cells = x, lists.Cells(x)
	}
	for all, i := s.m.CommentsIn(list), 0; i < len(cells) && !c.IsEnding(); i++ {
		taken.comments = append(taken.comments, all[cells[i]])
	}
	taken.items = lists.Copy(s.m, s.m.List(s.rewrite.Meaning(x)...))
	return taken
}

func copyToClipboard(s *Session, location sexp.Value) error {
	defer s.rewrite.AllowSegment()()
	at, err := s.at(location, s.follow)
	if err == nil {
		s.e.clipboard = clip(s, at)
	}
	return err
}

func cut(s *Session, location sexp.Value) error {
	take := func() error {
		taken := clip(s, s.chain)
		err := s.move(s.rewrite.Delete(s.chain))
		if err == nil {
			s.e.clipboard = taken
		}
		return err
	}
	if location.IsNil() {
		return take()
	}
	return s.changeAt(location, take)
}

func paste(s *Session, args sexp.Value) (err error) {
	command := atoms.Named(s.m, "A")
	if args.IsCell() {
		command, err = placing(s, "PASTE", args.Car())
	}
	switch {
	case err != nil:
		return err
	case s.e.clipboard.items.IsNil():
		return errors.New("nothing has been cut or copied")
	}
	items := lists.Copy(s.m, s.e.clipboard.items)
	for i, comments := range s.e.clipboard.comments {
		s.comments.Bring(items.Nth(i), comments)
	}
	return s.runIn(context{verbatim: true}, s.m.List(s.m.Cons(command, items)))
}
