package breaks

import (
	"cmp"

	"lispx/assistant"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/watch"
	"lispx/interp/sexp"
)

// A command is one entry in the table of break commands. run gets a list.
type command struct {
	name, args string
	takes      taking
	effect     effect
	run        func(b *Stop, args sexp.Value)
	help       string
}

// An effect says whether a command is an event. One that only looks or steps is none: what the
// computation changes meanwhile belongs to the event that began it.
type effect bool

const acts, looks effect = true, false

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
	type S = Stop
	going := func(show, unbroken bool) func(*S, sexp.Value) {
		return func(b *S, _ sexp.Value) { b.GoOn(show, unbroken) }
	}
	evaluating := func(unbroken bool) func(*S, sexp.Value) {
		return func(b *S, _ sexp.Value) { b.eval(unbroken) }
	}
	tracing := func(detail stack.Detail) func(*S, sexp.Value) {
		return func(b *S, args sexp.Value) {
			t := stack.Backtrace{Stack: b.Stack, Detail: detail, Skip: args.Car(), Print: b.say}
			if b.InPast() && !detail.Forms {
				t.Calls(b.Listing()[b.ChosenRow():])
			} else {
				t.Between(b.Chosen, stack.Position{})
			}
		}
	}
	stepping := func(mode record.Mode) func(*S, sexp.Value) {
		return func(b *S, args sexp.Value) { b.step(mode, data.Count(args), nil) }
	}
	forward := func(b *S, args sexp.Value) { b.travel(steps(-data.Count(args))) }
	return []command{
		{"OK", "", nothing, acts, going(false, false), "Goes on with the computation."},
		{"GO", "", nothing, acts, going(true, false), "Goes on, and prints the value of the break."},
		{"EVAL", "", nothing, acts, evaluating(false),
			"Computes the value of the break into !VALUE, and stays in the break."},
		{"RETURN", "FORM", expression, acts, (*S).giveValue,
			"Goes on with the value of FORM as the value of the break."},
		{"^", "", nothing, acts, (*S).abandon, "Gives up the computation, for the break or the top level below."},
		{"!EVAL", "", nothing, acts, evaluating(true), "EVAL, with the function not breaking meanwhile."},
		{"!OK", "", nothing, acts, going(false, true), "OK, with the function not breaking until this call returns."},
		{"!GO", "", nothing, acts, going(true, true), "GO, with the function not breaking until this call returns."},
		{"UB", "", nothing, acts, (*S).unbreak, "Unbreaks the function of this break, or stops watching its place."},
		{"@", "FN...", line, looks, (*S).choose,
			"Chooses a frame: a name searches outwards, / N repeats, _ searches inwards, a number moves, " +
				"@ starts from the chosen one. #N is the Nth on the screen, where typed forms are then evaluated too."},
		{"?=", "FORM...", line, looks, (*S).query,
			"Prints the variables of the chosen frame, or the values that the forms have there."},
		{"ARGS", "", nothing, looks, (*S).listVariables, "Prints the names of the chosen frame's variables."},
		{"BT", "[SKIPFN]", expression, looks, tracing(stack.Detail{}),
			"Lists the calls under way, from the chosen frame outwards."},
		{"BTV", "[SKIPFN]", expression, looks, tracing(stack.Detail{Variables: true}), "BT with the variables."},
		{"BTV*", "[SKIPFN]", expression, looks, tracing(stack.Detail{Variables: true, Forms: true}),
			"BTV with the forms being evaluated."},
		{"BTV!", "[SKIPFN]", expression, looks, tracing(stack.Detail{Variables: true, Forms: true, All: true}),
			"BTV* with the bindings of the breaks too."},
		{"=", "FORM", expression, acts, (*S).setUnbound, "Sets the unbound atom to the value of FORM, and goes on."},
		{"->", "EXPR...", expression, acts, (*S).replaceFaulty,
			"Replaces the unbound atom or undefined function in the program, and goes on."},
		{"EDIT", "", nothing, acts, (*S).editCause,
			"Edits the form that caused the break; OK then evaluates it afresh."},
		{"EDIT@", "", nothing, acts, (*S).editFrame,
			"Edits the chosen frame's function, at the form that it is running."},
		{"IN?", "", nothing, looks, (*S).showCause, "Prints the form that caused the break, and its function."},
		{"STEP", "[N]", typedOnly, looks, stepping(record.Into), "Goes on to the next form, into any call."},
		{"OVER", "[N]", typedOnly, looks, stepping(record.Over), "Evaluates this form whole, and stops at the next."},
		{"OUT", "[N]", typedOnly, looks, stepping(record.Out), "Finishes this function, and shows its value."},
		{"BACK", "[OVER or OUT] [N]", typedOnly, looks, (*S).goBack,
			"Shows the step before, with variables and data as they were; or the whole form before, or the call."},
		{"FORWARD", "[N]", typedOnly, looks, forward, "Shows the step after, up to the present."},
		{"BACKTO", "[GOAL]", line, looks, (*S).backTo,
			"Goes back to a breakpoint; or to FN, to FN LOCATION..., to a form like (PATTERN), or to the " +
				"value = FORM."},
		{"RUNTO", "[GOAL]", line, looks, (*S).runTo, "BACKTO, forwards; in the present it lets the computation go on."},
		{"ROUND", "[N]", typedOnly, looks, (*S).round,
			"Shows this form in the next round of its loop, or N rounds later; -1 is the round before."},
		{"JUMP", "PERCENT", typedOnly, looks, (*S).jump, "Shows a step by its share of the run, from 0 to 100."},
		{"WHENCE", "[PLACE]", line, looks, (*S).whence,
			"Goes back to the form that last wrote a place that WATCH takes; alone, follows that value, or " +
				"the error's."},
		{"STEPS", "", nothing, looks, (*S).listSteps,
			"Prints the calls around this step as a tree, and the values of this call's forms so far."},
		{"RESUME", "", nothing, acts, (*S).resumeHere,
			"Goes on from the step shown, with the edits made since, and drops its future."},
		{"RESTART", "", nothing, acts, (*S).restart,
			"Calls the chosen frame's function again, with its side effects taken back."},
		{"RERUN", "", nothing, acts, (*S).rerun,
			"Undoes the event that broke, but not the edits made since, and runs it again."},
		{"WATCH", "PLACE...", line, acts, (*S).watch,
			"Breaks when a variable, (GETP A P), (CAR X) or the like changes."},
		{"UNWATCH", "PLACE...", line, acts, (*S).unwatch, "Stops watching the places, or all."},
	}
}

func (b *Stop) watch(places sexp.Value) {
	b.AsOfChosen(func() { b.say(b.Text(b.breaks.Watches.Watch(places))) })
}

func (b *Stop) unwatch(places sexp.Value) { b.say(b.Text(b.breaks.Watches.Unwatch(places))) }

func (b *Stop) unbreak(sexp.Value) {
	name := b.Name
	if cmp.Or(b.present, b).watching {
		b.say(b.Text(b.breaks.Watches.Unwatch(b.M.List(name))))
		return
	}
	if name.IsCell() {
		name = name.Car()
	}
	b.say(b.Text(b.breaks.Registry.Unbreak(name)))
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
func (b *Stop) offered() []assistant.Command {
	all := append(Commands(), b.DialectCommands...)
	for c := range b.M.Var("BREAKMACROS").Laps() {
		if s := c.Car().Car().Symbol(); s != nil {
			all = append(all, assistant.Command{Name: s.Name(), Help: "A macro on BREAKMACROS."})
		}
	}
	return all
}

// command returns the one that an input is the word for, or nil.
func (b *Stop) command(input sexp.Value) *command {
	if b.breaks.commands == nil {
		b.breaks.commands = map[string]*command{}
		for _, c := range commandTable() {
			b.breaks.commands[c.name] = &c
		}
	}
	return b.breaks.commands[data.Word(input)]
}

// IsCommand reports whether an input is the word for a command.
func (b *Stop) IsCommand(input sexp.Value) bool { return b.command(input) != nil }

func (b *Stop) claimInput(input []sexp.Value) (taken int, run func()) {
	if b.Claim != nil {
		if taken, run = b.Claim(input); run != nil {
			return taken, run
		}
	}
	first, c := input[0], b.command(input[0])
	switch {
	case data.Word(first.Car()) == "RETURN": // no PROG can be returned from here
		return 1, func() { b.giveValue(first.Cdr()) }
	case c == nil && b.macro(first).IsCell():
		return 1, func() { b.expand(first) }
	case c == nil, len(input) > 1 && b.isApplied(c, input[1]):
		return 0, nil
	case c.name == "BACK" && len(input) > 1 && (data.Word(input[1]) == "OVER" || data.Word(input[1]) == "OUT"):
		return len(input), func() { c.run(b, b.M.List(input[1:]...)) }
	case c.takes == nothing, c.takes == typedOnly && (len(input) == 1 || !input[1].IsInteger()):
		return 1, func() { c.run(b, sexp.Nil()) }
	case c.takes == typedOnly:
		return 2, func() { c.run(b, b.M.List(input[1])) }
	}
	return len(input), func() { c.run(b, b.M.List(input[1:]...)) }
}

// isApplied tells EVAL(X) and WATCH(X), which call functions, from the commands.
func (b *Stop) isApplied(c *command, next sexp.Value) bool {
	switch {
	case !next.IsCell() && !next.IsNil() || b.Definition(b.M.Intern(c.name)).IsNil():
		return false
	case c.name == "WATCH" || c.name == "UNWATCH":
		return !watch.IsPlaceForm(next)
	}
	return c.takes == nothing || c.takes == typedOnly
}

// macro returns the entry for a word on BREAKMACROS, or NIL.
func (b *Stop) macro(input sexp.Value) sexp.Value {
	if input.Symbol() == nil {
		return sexp.Nil()
	}
	return b.M.Assoc(input, b.M.Var("BREAKMACROS"))
}

func (b *Stop) expand(name sexp.Value) {
	m := b.M
	m.SetVar("BRKCOMS", m.Prepend(m.Elements(b.macro(name).Cdr()), m.Var("BRKCOMS")))
}
