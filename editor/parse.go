package editor

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/editor/internal/atoms"
	"lispx/interp/sexp"
)

// A call is a command that has been recognized.
type call struct {
	*Command
	args  sexp.Value
	input sexp.Value // as it was written
	rest  sexp.Value // the inputs after it
}

// head returns the word or number that says which command it is.
func (c call) head() sexp.Value {
	switch {
	case !c.input.IsCell():
		return c.input
	case c.isSchema() && c.Name != "n":
		return c.input.Nth(1)
	}
	return c.input.Car()
}

// A parser finds the commands in a list of inputs, and forgives what it can.
type parser struct {
	s *Session
	context
}

// recognize returns the command that starts at a cell.
func (p parser) recognize(at *sexp.Cell) (call, error) {
	next, table := call{input: at.Car(), rest: at.Cdr()}, &p.s.e.table
	switch input := at.Car(); {
	case input.IsNil():
		next.Command = table.atomic("NIL")
	case input.IsInteger():
		next.Command, next.args = table.atomic("n"), input
	case input.IsCell():
		next.Command, next.args = table.listed(input, p.locating)
	default:
		if next.Command = table.named(input, false); next.Command != nil && next.Args != "" {
			return p.withOperand(next)
		}
	}
	switch {
	case p.locating && (next.Command == nil || next.searched):
		return p.searchFor(next), nil
	case next.Command == nil:
		return p.forgive(at)
	}
	return next, nil
}

// withOperand completes F, BF or E with the input after it.
func (p parser) withOperand(next call) (call, error) {
	switch operand := next.rest; {
	case p.locating && (next.searched || !operand.IsCell()):
		return p.searchFor(next), nil
	case !operand.IsCell():
		return next, p.s.blame(next.input, "it is written "+next.usage())
	case next.Name == "E" && !operand.Car().IsCell(): // a function takes the rest of the line
		next.args, next.rest = operand, sexp.Nil()
	default:
		next.args, next.rest = p.s.m.List(operand.Car()), operand.Cdr()
	}
	return next, nil
}

func (p parser) searchFor(next call) call {
	next.Command, next.args = p.s.e.table.atomic("F"), p.s.m.List(next.input)
	return next
}

// forgive makes what it can of an input that is no command: the manual's EDITDEFAULT.
func (p parser) forgive(at *sexp.Cell) (call, error) {
	s := p.s
	if !atoms.Option(s.m, "EDITUSERFN").IsNil() {
		command, err := s.callUser("EDITUSERFN", at.Car())
		if err != nil || !command.IsNil() {
			return call{s.e.table.byName[commandKey{"COMSQ", true}], s.m.List(command), at.Car(), at.Cdr()}, err
		}
	}
	if meant := p.meant(at); meant.IsCell() {
		return p.recognize(meant.Cell())
	}
	return call{}, s.blame(at.Car(), p.whyNoCommand(at.Car()))
}

// meant returns the inputs that those from at on were meant to be, or NIL.
func (p parser) meant(at *sexp.Cell) sexp.Value {
	input, rest := at.Car(), at.Cdr()
	switch isListCommand := p.s.e.table.named(input, true) != nil; {
	case input.IsCell() && p.respell(input.Cell(), true):
		return at.Value()
	case isListCommand && rest.IsCell(): // its parentheses were left out
		return p.s.m.List(at.Value())
	case isListCommand || input.Symbol() == nil:
		return sexp.Nil()
	}
	if slip := p.slip(input, rest); slip.IsCell() {
		return slip
	}
	if p.respell(at, false) || rest.IsCell() && p.respell(at, true) {
		return at.Value()
	}
	return sexp.Nil()
}

// slip undoes the slips of typing that are not misspellings: a number run into P,
// 8 for a parenthesis, and a forgotten E.
func (p parser) slip(input, rest sexp.Value) sexp.Value {
	s, m, name := p.s, p.s.m, input.Symbol().Name()
	count, endsInP := strings.CutSuffix(atoms.Word(input), "P")
	number, isNumber := sexp.ParseInteger(count, 10)
	switch arguments := rest.Car(); {
	case endsInP && isNumber:
		s.say("=" + count + " P")
		return m.Prepend([]sexp.Value{number, atoms.Named(m, "P")}, rest)
	case !p.typed:
	case len(name) > 1 && name[0] == '8':
		s.say("=(" + name[1:])
		return m.List(m.Cons(atoms.Pack(m, name[1:]), rest))
	case rest.IsCell() && !s.e.definition(input.Symbol()).IsNil() &&
		(arguments.IsNil() || arguments.IsCell() && !s.e.IsCommand(arguments)):
		s.say("=E " + name)
		return m.Prepend([]sexp.Value{atoms.Named(m, "E"), input}, rest)
	}
	return sexp.Nil()
}

// respell corrects the word in a cell to the name of a command of the given shape.
func (p parser) respell(at *sexp.Cell, list bool) bool {
	s, m := p.s, p.s.m
	if at.Car().Symbol() == nil || s.unattended || s.preview != nil {
		return false
	}
	var names []string
	for _, command := range s.e.Commands() {
		if command.List == list && !command.isSchema() {
			names = append(names, command.Name)
		}
	}
	name, ok := spell.Command(m, spell.Site{TypeIn: p.typed}, at.Car().Symbol().Name(), names)
	if ok = ok && s.e.table.named(atoms.Named(m, name), list) != nil; ok {
		m.Unlogged(func() { m.SetCar(at, atoms.Named(m, name)) })
	}
	return ok
}

func (p parser) whyNoCommand(input sexp.Value) string {
	s, head := p.s, input
	if input.IsCell() {
		head = input.Car()
	}
	switch c := s.e.table.named(head, !input.IsCell()); {
	case c != nil:
		return "it is written " + c.usage()
	case head.Symbol() != nil && input.IsCell() && !s.e.definition(head.Symbol()).IsNil():
		return s.show(head) + " is no edit command; put E before a form to evaluate it"
	case input.IsCell():
		return s.show(head) + " is no edit command"
	}
	return s.show(head) + " is no edit command; F " + s.show(head) + " searches for it"
}
