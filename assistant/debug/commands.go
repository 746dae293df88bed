package debug

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A command is one entry in the table of break commands. run gets a list.
type command struct {
	name, args string
	takes      taking
	help       string
	run        func(b *stop, args sexp.Value)
}

// A taking says what a command takes from BRKCOMS. From typed input, any that
// takes something takes the rest of the line.
type taking uint8

const (
	nothing    taking = iota
	line              // the next command, as the rest of a line
	expression        // the next command, as it is
	typedOnly         // nothing
)

func commandTable() []command {
	going := func(show, unbroken bool) func(*stop, sexp.Value) {
		return func(b *stop, _ sexp.Value) { b.goOn(show, unbroken) }
	}
	evaluating := func(unbroken bool) func(*stop, sexp.Value) {
		return func(b *stop, _ sexp.Value) { b.eval(unbroken) }
	}
	tracing := func(detail detail) func(*stop, sexp.Value) {
		return func(b *stop, args sexp.Value) { b.backtrace(detail, args.Car()) }
	}
	stepping := func(mode stepMode) func(*stop, sexp.Value) {
		return func(b *stop, args sexp.Value) { b.step(mode, b.count(args)) }
	}
	return []command{
		{"OK", "", nothing, "Goes on with the computation.", going(false, false)},
		{"GO", "", nothing, "Goes on, and prints the value of the break.", going(true, false)},
		{"EVAL", "", nothing, "Computes the value of the break into !VALUE, and stays in the break.", evaluating(false)},
		{"RETURN", "FORM", expression, "Goes on with the value of FORM as the value of the break.", (*stop).giveValue},
		{"^", "", nothing, "Gives up the computation, for the break or the top level below.", (*stop).abandon},
		{"!EVAL", "", nothing, "EVAL, with the function not breaking meanwhile.", evaluating(true)},
		{"!OK", "", nothing, "OK, with the function not breaking until this call returns.", going(false, true)},
		{"!GO", "", nothing, "GO, with the function not breaking until this call returns.", going(true, true)},
		{"UB", "", nothing, "Unbreaks the function of this break, or stops watching its place.", (*stop).unbreak},
		{"@", "FN...", line, "Chooses a frame: a name searches outwards, / N repeats, _ searches inwards, a number moves, @ starts from the chosen one. #N is the Nth on the screen, where typed forms are then evaluated too.", (*stop).choose},
		{"?=", "FORM...", line, "Prints the variables of the chosen frame, or the values that the forms have there.", (*stop).query},
		{"ARGS", "", nothing, "Prints the names of the chosen frame's variables.", (*stop).listVariables},
		{"BT", "[SKIPFN]", expression, "Lists the calls under way, from the chosen frame outwards.", tracing(detail{})},
		{"BTV", "[SKIPFN]", expression, "BT with the variables.", tracing(detail{variables: true})},
		{"BTV*", "[SKIPFN]", expression, "BTV with the forms being evaluated.", tracing(detail{variables: true, forms: true})},
		{"BTV!", "[SKIPFN]", expression, "BTV* with the bindings of the breaks too.", tracing(detail{variables: true, forms: true, all: true})},
		{"=", "FORM", expression, "Sets the unbound atom to the value of FORM, and goes on.", (*stop).setUnbound},
		{"->", "EXPR...", expression, "Replaces the unbound atom or undefined function in the program, and goes on.", (*stop).replaceFaulty},
		{"EDIT", "", nothing, "Edits the form that caused the break; OK then evaluates it afresh.", (*stop).editCause},
		{"EDIT@", "", nothing, "Edits the chosen frame's function, at the form that it is running.", (*stop).editFrame},
		{"IN?", "", nothing, "Prints the form that caused the break, and its function.", (*stop).showCause},
		{"STEP", "[N]", typedOnly, "Goes on to the next form, into any call.", stepping(into)},
		{"OVER", "[N]", typedOnly, "Evaluates this form whole, and stops at the next.", stepping(over)},
		{"OUT", "[N]", typedOnly, "Finishes this function, and shows its value.", stepping(out)},
		{"BACK", "[N]", typedOnly, "Shows the step before, with variables and data as they were.", func(b *stop, args sexp.Value) { b.travel(b.count(args)) }},
		{"FORWARD", "[N]", typedOnly, "Shows the step after, up to the present.", func(b *stop, args sexp.Value) { b.travel(-b.count(args)) }},
		{"RESTART", "", nothing, "Calls the chosen frame's function again, with its side effects taken back if they are known.", (*stop).restart},
		{"RERUN", "", nothing, "Undoes the event that broke, but not the edits made since, and runs it again.", (*stop).rerun},
		{"WATCH", "PLACE...", line, "Breaks when a variable, (GETP A P), (CAR X) or the like changes.", func(b *stop, args sexp.Value) {
			b.asOfChosen(func() { b.say(b.d.text(b.d.watch(args))) })
		}},
		{"UNWATCH", "PLACE...", line, "Stops watching the places, or all.", func(b *stop, args sexp.Value) { b.say(b.d.text(b.d.unwatch(args))) }},
	}
}

// Commands returns the break commands.
func Commands() []assistant.Command {
	var all []assistant.Command
	for _, c := range commandTable() {
		all = append(all, assistant.Command{Name: c.name, Args: c.args, Help: c.help})
	}
	return all
}

// offered returns the commands and the user's macros.
func (b *stop) offered() []assistant.Command {
	all := append(Commands(), b.dialectCommands...)
	for c := range b.d.m.Var("BREAKMACROS").Laps() {
		if s := c.Car().Car().Symbol(); s != nil {
			all = append(all, assistant.Command{Name: s.Name(), Help: "A macro on BREAKMACROS."})
		}
	}
	return all
}

func (d *Debugger) command(input sexp.Value) *command {
	name := word(input)
	for i := range d.commands {
		if d.commands[i].name == name {
			return &d.commands[i]
		}
	}
	return nil
}

func (b *stop) claimInput(input []sexp.Value) (taken int, run func()) {
	if b.claim != nil {
		if taken, run = b.claim(input); run != nil {
			return taken, run
		}
	}
	first, c := input[0], b.d.command(input[0])
	switch {
	case word(first.Car()) == "RETURN": // no PROG can be returned from here
		return 1, func() { b.giveValue(first.Cdr()) }
	case c == nil && b.macro(first).IsCell():
		return 1, func() { b.expand(first) }
	case c == nil, len(input) > 1 && b.isApplied(c, input[1]):
		return 0, nil
	case c.takes == nothing, c.takes == typedOnly && (len(input) == 1 || !input[1].IsInteger()):
		return 1, func() { c.run(b, sexp.Nil()) }
	case c.takes == typedOnly:
		return 2, func() { c.run(b, b.d.m.List(input[1])) }
	}
	return len(input), func() { c.run(b, b.d.m.List(input[1:]...)) }
}

// isApplied tells EVAL(X) and WATCH(X), which call functions, from the commands.
func (b *stop) isApplied(c *command, next sexp.Value) bool {
	switch {
	case !next.IsCell() && !next.IsNil() || b.d.definition(b.d.m.Intern(c.name)).IsNil():
		return false
	case c.name == "WATCH" || c.name == "UNWATCH":
		return !isPlaceForm(next)
	}
	return c.takes == nothing || c.takes == typedOnly
}

// Why commands are refused.
const (
	noValue = "THERE IS NO VALUE TO GO ON WITH: RETURN ONE, EDIT THE FORM, OR RESTART"
	noForm  = "THERE IS NO FORM HERE: CHOOSE ANOTHER FRAME"
)

// refuse is the manual's answer to a command that cannot work here.
func (b *stop) refuse(why string) {
	b.d.m.SetVar("BRKCOMS", sexp.Nil())
	text := "?"
	if b.d.OnScreen {
		text += " " + why
	}
	b.d.m.Terminal.Say(interp.StyleError, text)
}

func (b *stop) count(args sexp.Value) int {
	n := args.Car()
	switch {
	case n.IsNil():
		return 1
	case !n.IsSmall() || n.Small() < 1:
		sexp.Failf(sexp.ErrIllegalArg, n, "a count must be from 1 to a few million")
	}
	return n.Small()
}

// canEvaluate reports whether there is a BRKEXP to compute.
func (b *stop) canEvaluate() bool {
	b.noticeEdit()
	return b.evaluate != nil || b.d.m.Var("BRKEXP") != b.expr
}

// canPass reports whether the break can end and leave BRKEXP to its opener.
func (b *stop) canPass() bool {
	b.noticeEdit()
	return b.passes && !b.evaluated && b.d.m.Var("BRKEXP") == b.expr
}

func (b *stop) goOn(show, unbroken bool) {
	if !b.evaluated && !b.canPass() && !b.canEvaluate() {
		b.refuse(noValue)
		return
	}
	b.next = func() {
		if b.lookAt(0); !b.storing {
			b.d.stopStepping()
		}
		if unbroken {
			defer b.d.excuse(b.name)()
		}
		switch {
		case b.canPass() && (b.evaluate == nil || !show && !unbroken):
			b.done = true
		case b.evaluated || b.attempt():
			b.answer(b.d.m.Var(b.d.valueName()))
		default:
			return
		}
		b.farewell(show && b.answered)
	}
}

// farewell prints the name of the break as it ends, with or without its value.
func (b *stop) farewell(withValue bool) {
	out := b.out()
	if b.traced {
		out = b.d.traceOutput(b.indent)
	}
	switch {
	case withValue:
		out.equation(b.title(), b.value)
	case !b.silent && !b.storing:
		out.line(b.title())
	}
}

func (b *stop) title() string {
	if b.name.IsNil() {
		return "'BREAK'"
	}
	return b.d.brief(b.name)
}

func (b *stop) eval(unbroken bool) {
	if !b.canEvaluate() {
		b.refuse("THERE IS NOTHING TO EVALUATE")
		return
	}
	b.next = func() {
		if b.lookAt(0); unbroken {
			defer b.d.excuse(b.name)()
		}
		if b.attempt() && !b.storing {
			b.say(b.title() + " EVALUATED")
		}
	}
}

// valueOf evaluates the rest of a line: a form, or a function and its arguments.
func (b *stop) valueOf(args sexp.Value) sexp.Value {
	b.failed = true
	var v sexp.Value
	switch m := b.d.m; {
	case args.Cdr().IsNil():
		v = m.Eval(args.Car())
	case args.Cdr().Cdr().IsNil():
		v = m.Apply(args.Car(), args.Nth(1))
	default:
		v = m.Eval(args)
	}
	b.failed = false
	return v
}

func (b *stop) giveValue(args sexp.Value) {
	b.answer(b.valueOf(args))
	b.farewell(true)
}

func (b *stop) abandon(sexp.Value) {
	if b.kind == "INTERRUPT" || b.run.stepper != nil {
		b.next = b.d.m.AbortToPrompt // a loop around an ERRORSET would go on
	} else {
		b.next = b.d.m.Abort
	}
}

func (b *stop) unbreak(sexp.Value) {
	name := b.name
	if b.watching {
		b.say(b.d.text(b.d.unwatch(b.d.m.List(name))))
		return
	}
	if name.IsCell() {
		name = name.Car()
	}
	b.say(b.d.text(b.d.unbreak(name)))
}

// onlyLooks reports whether a command only steps, shows something or chooses a frame. What the
// computation changes meanwhile belongs to the event that began it.
func onlyLooks(command sexp.Value) bool {
	return slices.Contains(strings.Fields("STEP OVER OUT BACK FORWARD @ ?= ARGS BT BTV BTV* BTV! IN?"), word(command))
}
