package editor

import (
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/comments"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/rewrite"
	"lispx/interp/sexp"
)

// maxDepth bounds commands within commands, which a macro can nest for ever.
const maxDepth = 10_000

// context says how the command under way came to be run.
type context struct {
	typed    bool // the user typed this very command
	verbatim bool // its expressions go in as they are, not as copies
	locating bool // it is part of a location specification
}

// batch runs commands, each with an undo entry of its own.
func (s *Session) batch(commands sexp.Value) (err error) {
	for commands = lists.Of(s.m, commands); commands.IsCell() && err == nil; {
		s.followHome()
		commands, err = s.recordedStep(commands.Cell(), false)
	}
	return err
}

// runAll carries out a list of commands as part of the one being run.
func (s *Session) runAll(commands sexp.Value) error {
	return s.runIn(context{locating: s.locating}, commands)
}

func (s *Session) runIn(c context, commands sexp.Value) error {
	for commands = lists.Of(s.m, commands); commands.IsCell(); {
		next, err := parser{s, c}.recognize(commands.Cell())
		if err != nil {
			return err
		}
		if err = s.execute(next, c); err != nil {
			return err
		}
		commands = next.rest
	}
	return nil
}

// glance returns what the current expression would be after some commands: ##.
func (s *Session) glance(commands sexp.Value) (sexp.Value, error) {
	defer func(glancing bool, marks []*chain.Chain) { s.glancing, s.marks = glancing, marks }(s.glancing, s.marks)
	s.glancing, s.marks = true, slices.Clone(s.marks)
	at, err := s.aside(func() error { return s.runIn(context{}, commands) })
	return at.Expr(), err
}

// recordedStep runs the command that starts at a cell, with an undo entry.
func (s *Session) recordedStep(at *sexp.Cell, typed bool) (rest sexp.Value, err error) {
	c := context{typed: typed}
	next, err := parser{s, c}.recognize(at)
	if err != nil {
		return sexp.Nil(), err
	}
	if !next.unlogged {
		defer s.record(next)(&err)
	}
	return next.rest, s.execute(next, c)
}

// record starts an undo entry, and returns the function that ends it. That is deferred,
// so that a command that is cut short can be undone too.
func (s *Session) record(c call) (end func(*error)) {
	before, outerWork, outerKeeper, mark := s.chain, s.rewrite.Work, s.comments, s.m.Mark()
	s.rewrite.Work, s.comments = rewrite.Work{}, comments.Watch(s.m, s.chain.Root(), s.topLevelForm())
	return func(err *error) {
		defer func() { s.rewrite.Work, s.comments = outerWork, outerKeeper }()
		if s.comments.Close(s.rewrite.Work.Places); s.InFile() {
			if refusal := s.keepOutline(mark); refusal != nil {
				s.m.Rollback(mark)
				s.chain, *err = before, s.blame(c.input, refusal.Error())
				return
			}
		}
		if e := s.undo.Add(s.m.Commit(mark), s.rewrite.Work); e != nil {
			if e.Name, e.Before, e.After, s.sought = s.show(c.head()), before, s.chain, nil; c.Name == "n" {
				e.Name = "(" + e.Name + " --)"
			}
		}
	}
}

// execute runs one command. If it fails and blames nothing else, it is itself to blame.
func (s *Session) execute(next call, c context) error {
	defer func(outer context) { s.context = outer; s.e.depth-- }(s.context)
	s.context = c
	s.e.depth++
	s.ranLisp = s.ranLisp || next.Evaluates
	err := s.admit(next)
	if err == nil {
		err = next.Run(s, next.args)
	}
	f := failure(err)
	if f == nil {
		return err
	}
	if f.Command == "" {
		f.Command, f.Culprit = s.show(next.input), next.input
	}
	return f
}

// admit does what comes before every command, and may refuse it.
func (s *Session) admit(next call) error {
	s.m.Poll()
	switch {
	case s.e.depth > maxDepth:
		return fmt.Errorf("commands are nested more than %d deep", maxDepth)
	case s.preview != nil:
		return s.preview.admit(next.Command)
	case s.typed || atoms.Option(s.m, "EDITRACEFN").IsNil():
		return nil
	}
	_, err := s.callUser("EDITRACEFN", next.input)
	return err
}
