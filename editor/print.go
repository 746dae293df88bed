package editor

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

// The depths to which P and ? print.
const (
	briefLevel = 2
	fullLevel  = 100
)

func printCommands() []Command {
	prints := func(level int) func(*Session, sexp.Value) error {
		return func(s *Session, _ sexp.Value) error { return s.print(s.chain, level) }
	}
	lays := func(o prettyprint.Options) func(*Session, sexp.Value) error {
		return func(s *Session, _ sexp.Value) error { return s.prettyprint(o) }
	}
	return []Command{
		{Name: "P", Help: "Prints the current expression, two levels deep.", Run: prints(briefLevel)},
		{Name: "P", List: true, Args: "n depth", Help: "Prints the nth element (0 for the current expression) to a depth.", Run: (*Session).printElement},
		{Name: "?", Help: "Prints all of the current expression.", Run: prints(fullLevel)},
		{Name: "PP", Help: "Prettyprints the current expression, without comments.", Run: lays(prettyprint.Options{HideComments: true})},
		{Name: "PP*", Help: "Prettyprints the current expression, with comments.", Run: lays(prettyprint.Options{})},
		{Name: "PPV", Help: "Prettyprints the current expression as data.", Run: lays(prettyprint.Options{Data: true})},
	}
}

// output prints what a printing command made, and notes the place for \P.
func (s *Session) output(text func() string) error {
	if !s.chain.same(s.printed[0]) {
		s.printed = [2]*Chain{s.chain, s.printed[0]}
	}
	if s.preview == nil {
		s.m.Terminal.Say(interp.StyleValue, text())
	}
	return nil
}

func (s *Session) print(c *Chain, level int) error {
	return s.output(func() string { return s.text(c, level) })
}

// text returns the current expression as P shows it: a tail starts with dots,
// and the comments among its own elements are hidden.
func (s *Session) text(c *Chain, level int) string {
	m := s.m
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: true, Radix: m.Terminal.Radix, Level: level, Width: m.Terminal.Width}
	switch tail := c.IsTail(); {
	case tail && !c.expr.IsCell():
		return "... . " + p.Print(&m.Heap, c.expr) + ")"
	case level == 0 && c.expr.IsCell():
		return "&"
	case tail:
		p.Column = len("...")
		return "... " + strings.TrimPrefix(p.Print(&m.Heap, s.withoutComments(c.expr)), "(")
	}
	return p.Print(&m.Heap, s.withoutComments(c.expr))
}

func (s *Session) withoutComments(list sexp.Value) sexp.Value {
	head, flag, cells := s.commentHead(), s.m.Var("**COMMENT**FLG"), cellsOf(list)
	if head.IsNil() || flag.IsNil() || len(cells) == 0 || cells[len(cells)-1].Next() != nil {
		return list
	}
	elements, hidden := elementsOf(list), false
	for i, x := range elements {
		if x.Car() == head {
			elements[i], hidden = s.m.NewSymbol(strings.TrimSpace(s.m.Text(flag, false))).Atom(), true
		}
	}
	if !hidden {
		return list
	}
	return s.m.Prepend(elements, cells[len(cells)-1].Cdr())
}

func (s *Session) printElement(args sexp.Value) error {
	c, level := s.chain, int64(briefLevel)
	if args.Cdr().IsCell() {
		var ok bool
		if level, ok = args.Nth(1).Int64(); !ok || level < 0 {
			return failf("%s is not a depth", s.show(args.Nth(1)))
		}
	}
	if which := args.Car(); args.IsCell() && which != sexp.Int(0) {
		cell, err := s.element(c, which)
		if err != nil {
			return err
		}
		c = c.element(cell)
	}
	return s.print(c, int(level))
}

func (s *Session) prettyprint(o prettyprint.Options) error {
	if o.Tail = s.chain.IsTail(); !s.chain.expr.IsCell() {
		return s.print(s.chain, briefLevel)
	}
	return s.output(func() string { return prettyprint.Text(s.m, s.chain.expr, o) })
}
