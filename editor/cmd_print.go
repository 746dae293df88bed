package editor

import (
	"fmt"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

func printCommands() []Command {
	prints := func(level int) action {
		return func(s *Session, _ sexp.Value) error { return printTo(s, s.chain, level) }
	}
	lays := func(o prettyprint.Options) action {
		return func(s *Session, _ sexp.Value) error {
			return output(s, func() string { return display.Pretty(s.m, s.chain, o) })
		}
	}
	return []Command{
		command("P", prints(display.Brief), "Prints the current expression, two levels deep."),
		command("(P n depth)", printElement, "Prints the nth element (0 for the current expression) to a depth."),
		command("?", prints(display.Full), "Prints all of the current expression."),
		command("PP", lays(prettyprint.Options{HideComments: true}),
			"Prettyprints the current expression, without comments."),
		command("PP*", lays(prettyprint.Options{}), "Prettyprints the current expression, with comments."),
		command("PPV", lays(prettyprint.Options{Data: true}), "Prettyprints the current expression as data."),
	}
}

// output prints what a printing command makes, and notes the place for \P.
func output(s *Session, text func() string) error {
	if !s.chain.Same(s.printed[0]) {
		s.printed = [2]*chain.Chain{s.chain, s.printed[0]}
	}
	if s.preview == nil {
		s.m.Terminal.Say(interp.StyleValue, text())
	}
	return nil
}

func printTo(s *Session, c *chain.Chain, level int) error {
	return output(s, func() string { return display.Text(s.m, c, level) })
}

func printElement(s *Session, args sexp.Value) error {
	c, level := s.chain, int64(display.Brief)
	if args.Cdr().IsCell() {
		var ok bool
		if level, ok = args.Nth(1).Int64(); !ok || level < 0 {
			return fmt.Errorf("%s is not a depth", s.show(args.Nth(1)))
		}
	}
	if which := args.Car(); args.IsCell() && which != sexp.Int(0) {
		cell, err := s.element(c, which)
		if err != nil {
			return err
		}
		c = c.Element(cell)
	}
	return printTo(s, c, int(level))
}
