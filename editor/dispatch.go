package editor

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/interp/sexp"
)

// maxDepth bounds commands within commands, which a macro can nest for ever.
const maxDepth = 10_000

// A call is a command that has been recognized.
type call struct {
	*Command
	args  sexp.Value
	input sexp.Value // as it was written
	rest  sexp.Value // the inputs after it
}

// runAll carries out a list of commands as part of the one being run.
func (s *Session) runAll(commands sexp.Value) (err error) {
	return s.runIn(context{locating: s.locating}, commands)
}

func (s *Session) runIn(c context, commands sexp.Value) error {
	for commands = s.asList(commands); commands.IsCell(); {
		next, err := s.recognize(commands.Cell(), c)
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

// recordedStep runs the command that starts at a cell, with an undo entry.
func (s *Session) recordedStep(at *sexp.Cell, typed bool) (rest sexp.Value, err error) {
	c := context{typed: typed}
	next, err := s.recognize(at, c)
	if err != nil {
		return sexp.Nil(), err
	}
	if !next.unlogged {
		defer s.record(next)()
	}
	return next.rest, s.execute(next, c)
}

func (s *Session) execute(next call, c context) error {
	defer func(outer context) { s.context = outer; s.e.depth-- }(s.context)
	s.context = c
	s.e.depth++
	s.ranLisp = s.ranLisp || next.Evaluates
	err := s.admit(next)
	if err == nil {
		err = next.Run(s, next.args)
	}
	if f := failure(err); f != nil && f.Command == "" {
		f.Command = s.show(next.input)
	}
	return err
}

// admit does what comes before every command, and may refuse it.
func (s *Session) admit(next call) error {
	s.m.Poll()
	switch {
	case s.e.depth > maxDepth:
		return failf("commands are nested more than %d deep", maxDepth)
	case s.preview != nil:
		return s.preview.admit(next.Command)
	case s.typed:
		return nil
	}
	return s.trace(next.input)
}

// recognize returns the command that starts at a cell of a list of inputs.
func (s *Session) recognize(at *sexp.Cell, c context) (call, error) {
	next := call{input: at.Car(), rest: at.Cdr()}
	switch input := at.Car(); {
	case input.IsNil():
		next.Command = s.e.byName[commandKey{"NIL", false}]
	case input.IsInteger():
		next.Command, next.args = s.e.byName[commandKey{"n", false}], input
	case input.IsCell():
		next.Command, next.args = s.e.listCommand(input, c.locating)
	default:
		next.Command = s.e.named(input, false)
		if next.Command != nil && next.Args != "" {
			return s.withOperand(next, c)
		}
	}
	switch {
	case c.locating && (next.Command == nil || next.searched):
		return s.searchFor(next), nil
	case next.Command == nil:
		return s.forgive(at, c)
	}
	return next, nil
}

// withOperand completes F, BF or E with the input after it.
func (s *Session) withOperand(next call, c context) (call, error) {
	operand := next.rest
	switch {
	case c.locating && (next.searched || !operand.IsCell()):
		return s.searchFor(next), nil
	case !operand.IsCell():
		return next, &Failure{Command: s.show(next.input), Reason: "it is written " + next.usage()}
	case next.Name == "E" && !operand.Car().IsCell(): // a function takes the rest of the line
		next.args, next.rest = operand, sexp.Nil()
	default:
		next.args, next.rest = s.m.List(operand.Car()), operand.Cdr()
	}
	return next, nil
}

func (s *Session) searchFor(next call) call {
	next.Command, next.args = s.e.byName[commandKey{"F", false}], s.m.List(next.input)
	return next
}

// forgive makes what it can of an input that is no command: the manual's EDITDEFAULT.
func (s *Session) forgive(at *sexp.Cell, c context) (call, error) {
	if !s.e.option("EDITUSERFN").IsNil() {
		if s.preview != nil {
			return call{}, exitPreview
		}
		command, err := s.apply(s.e.atom("EDITUSERFN"), at.Car())
		if err != nil || !command.IsNil() {
			return call{s.e.byName[commandKey{"COMSQ", true}], s.m.List(command), at.Car(), at.Cdr()}, err
		}
	}
	if meant := s.meant(at, c); meant.IsCell() {
		return s.recognize(meant.Cell(), c)
	}
	return call{}, &Failure{Command: s.show(at.Car()), Reason: s.whyNoCommand(at.Car())}
}

// meant returns the inputs that those from at on were meant to be, or NIL.
func (s *Session) meant(at *sexp.Cell, c context) sexp.Value {
	m, input, rest := s.m, at.Car(), at.Cdr()
	switch {
	case input.IsCell() && s.respell(input.Cell(), true, c):
		return at.Value()
	case input.Symbol() == nil:
		return sexp.Nil()
	case s.e.named(input, true) != nil && rest.IsCell():
		return m.List(at.Value())
	case s.e.named(input, true) != nil:
		return sexp.Nil()
	}
	if slip := s.slip(input, rest, c.typed); slip.IsCell() {
		return slip
	}
	if s.respell(at, false, c) || rest.IsCell() && s.respell(at, true, c) {
		return at.Value()
	}
	return sexp.Nil()
}

// slip undoes the slips of typing that are not misspellings: 8 for a parenthesis,
// a forgotten E, and a number run into P.
func (s *Session) slip(input, rest sexp.Value, typed bool) sexp.Value {
	m, name := s.m, input.Symbol().Name()
	count, endsInP := strings.CutSuffix(word(input), "P")
	number, isNumber := sexp.ParseInteger(count, 10)
	switch arguments := rest.Car(); {
	case endsInP && isNumber:
		s.say("=" + count + " P")
		return m.Prepend([]sexp.Value{number, s.e.atom("P")}, rest)
	case !typed:
	case len(name) > 1 && name[0] == '8':
		s.say("=(" + name[1:])
		return m.List(m.Cons(pack(m, name[1:]), rest))
	case rest.IsCell() && !m.Dialect.Definition(m, input.Symbol()).IsNil() &&
		(arguments.IsNil() || arguments.IsCell() && !s.e.IsCommand(arguments)):
		s.say("=E " + name)
		return m.Prepend([]sexp.Value{s.e.atom("E"), input}, rest)
	}
	return sexp.Nil()
}

// respell corrects the word in a cell to the name of a command of the given shape.
func (s *Session) respell(at *sexp.Cell, list bool, c context) bool {
	if at.Car().Symbol() == nil || s.unattended || s.preview != nil {
		return false
	}
	var names []string
	for _, command := range s.e.Commands() {
		if command.List == list && !isSchema(command.Name) {
			names = append(names, command.Name)
		}
	}
	name, ok := spell.Command(s.m, spell.Site{TypeIn: c.typed}, at.Car().Symbol().Name(), names)
	if ok = ok && s.e.named(s.e.atom(name), list) != nil; ok {
		s.m.Unlogged(func() { s.m.SetCar(at, s.e.atom(name)) })
	}
	return ok
}

func (s *Session) whyNoCommand(input sexp.Value) string {
	head := input
	if input.IsCell() {
		head = input.Car()
	}
	switch c := s.e.named(head, !input.IsCell()); {
	case c != nil:
		return "it is written " + c.usage()
	case head.Symbol() != nil && input.IsCell() && !s.m.Dialect.Definition(s.m, head.Symbol()).IsNil():
		return s.show(head) + " is no edit command; put E before a form to evaluate it"
	case input.IsCell():
		return s.show(head) + " is no edit command"
	}
	return s.show(head) + " is no edit command; F " + s.show(head) + " searches for it"
}

// trace obeys EDITRACEFN before a command that was not typed.
func (s *Session) trace(command sexp.Value) error {
	if s.e.option("EDITRACEFN").IsNil() {
		return nil
	}
	_, err := s.apply(s.e.atom("EDITRACEFN"), command)
	return err
}
