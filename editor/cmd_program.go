package editor

import (
	"errors"
	"fmt"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/interp"
	"lispx/interp/sexp"
)

// These commands make a programming language of the others.

func evaluationCommands() []Command {
	return []Command{
		command("E form", toLisp, "Gives the rest of the line to Lisp.").evaluating().notLogged().notLocating(),
		command("(E form T)", evaluateAndPrint,
			"Evaluates a form, and prints the value unless T follows.").evaluating(),
		command("(I command form...)", withValues,
			"Runs a list command on the values of the forms, which are not copied.").evaluating(),
		command("(COMS form...)", computed, "Runs the value of each form as a command.").evaluating(),
		command("(COMSQ command...)", (*Session).runAll, "Runs the commands as one."),
		command("(BIND command...)", bind, "Runs the commands with fresh variables #1, #2 and #3."),
		command("(RESETVAR name form command...)", resetVariable,
			"Runs the commands while a variable has the value of form."),
	}
}

func toLisp(s *Session, inputs sexp.Value) error {
	switch m := s.m; {
	case !s.typed:
		return errors.New("without parentheses, E can only be typed")
	case s.e.Hooks.Lisp != nil:
		s.e.Hooks.Lisp(m.Elements(inputs))
	case inputs.Cdr().IsCell():
		m.ShowValue(m.Apply(inputs.Car(), inputs.Nth(1)))
	default:
		m.ShowValue(m.Eval(inputs.Car()))
	}
	return nil
}

func evaluateAndPrint(s *Session, args sexp.Value) error {
	v, err := s.evaluate(interp.Internal, args.Car())
	if err == nil && args.Nth(1).IsNil() {
		s.m.ShowValue(v)
	}
	return err
}

func withValues(s *Session, args sexp.Value) (err error) {
	command := s.m.Elements(args)
	for i, form := range command {
		if i > 0 || form.IsCell() {
			if command[i], err = s.evaluate(interp.Internal, form); err != nil {
				return err
			}
		}
	}
	return s.runIn(context{verbatim: true, locating: s.locating}, s.m.List(s.m.List(command...)))
}

func computed(s *Session, forms sexp.Value) error {
	for cell := range s.m.Cells(forms) {
		command, err := s.evaluate(interp.Internal, cell.Car())
		if err == nil {
			err = s.runAll(s.m.List(command))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func bind(s *Session, commands sexp.Value) error {
	defer s.m.UnbindTo(s.m.Bindings())
	for _, name := range []string{"#1", "#2", "#3"} {
		s.m.Bind(s.m.Intern(name).Symbol(), sexp.Nil())
	}
	return s.runAll(commands)
}

func resetVariable(s *Session, args sexp.Value) error {
	if err := checkVariable(s, args.Car()); err != nil {
		return err
	}
	v, err := s.evaluate(interp.Internal, args.Nth(1))
	if err != nil {
		return err
	}
	defer s.m.UnbindTo(s.m.Bindings())
	s.m.Bind(args.Car().Symbol(), v)
	return s.runAll(args.Cdr().Cdr())
}

func controlCommands() []Command {
	return []Command{
		command("(IF form then else)", branch,
			"Runs one of two lists of commands; fails if form is NIL and else is left out.").evaluating(),
		command("(LP command...)", loops(false),
			"Repeats the commands until one fails, at most MAXLOOP times, and prints the count."),
		command("(LPQ command...)", loops(true), "LP without the count."),
		command("(ORR commands...)", alternatives, "Tries each list of commands from here, until one does not fail."),
		command("(SHOW pattern...)", showAll, "Prints every match from here on."),
		command("(EXAM pattern...)", examine,
			"Stops at every match from here on for typed commands; OK goes on, STOP ends.").evaluating(),
		command("(M name command...)", defineMacro,
			"Defines a command; (M (name) parameters command...) defines a list command.").notLogged(),
	}
}

func branch(s *Session, args sexp.Value) error {
	switch holds, err := s.holds(args.Car()); {
	case err != nil:
		return err
	case holds:
		return s.runAll(args.Nth(1))
	case args.Cdr().Cdr().IsCell():
		return s.runAll(args.Nth(2))
	}
	return fmt.Errorf("%s does not hold", s.show(args.Car()))
}

func loops(quiet bool) action {
	return func(s *Session, commands sexp.Value) error {
		count, limit := 0, atoms.Limit(s.m, "MAXLOOP")
		for ; count < limit; count++ {
			before := s.chain
			// NIL makes even an empty round a command, which polls for interrupts.
			if err := s.runAll(s.m.Cons(sexp.Nil(), commands)); failed(err) {
				s.chain = before
				break
			} else if err != nil {
				return err
			}
		}
		if count >= limit {
			s.say("MAXLOOP EXCEEDED.")
		}
		if !quiet {
			s.say(fmt.Sprint(count, " OCCURRENCES."))
		}
		return nil
	}
}

func alternatives(s *Session, lists sexp.Value) error {
	start := s.chain
	for cell := range s.m.Cells(lists) {
		if err := s.runAll(cell.Car()); !failed(err) {
			return err
		}
		s.chain = start
	}
	return errors.New("every alternative failed")
}

// instances returns the chains of all matches from here on.
func instances(s *Session, patterns sexp.Value) ([]*chain.Chain, error) {
	sought := patterns.Car()
	if patterns.Cdr().IsCell() {
		sought = anyOf(s, patterns)
	}
	f := seek(s, sought)
	if chains := f.All(s.chain); chains != nil {
		return chains, nil
	}
	return nil, f.missing("from here on")
}

func showAll(s *Session, patterns sexp.Value) error {
	chains, err := instances(s, patterns)
	for _, c := range chains {
		_ = printTo(s, c, display.Brief)
	}
	return err
}

func examine(s *Session, patterns sexp.Value) error {
	chains, err := instances(s, patterns)
	for _, c := range chains {
		if attached := c.Attached(); err == nil && attached.Expr() == c.Expr() { // or it was edited away meanwhile
			s.chain = attached
			_ = printTo(s, attached, display.Brief)
			err = lowerEditor(s, sexp.Nil())
		}
	}
	return err
}
