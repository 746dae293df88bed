package debug

import (
	"errors"
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A stop is one call of BREAK1.
type stop struct {
	name     sexp.Value // BRKFN
	kind     string     // BRKTYPE, or "" for NIL
	expr     sexp.Value // BRKEXP
	coms     sexp.Value // BRKCOMS
	message  []string   // says why, before the banner
	banner   string
	reminder string // is printed after an error in the break; the banner if empty
	at       *sexp.Cell
	fault    *interp.Fault
	cause    string // the text of the form that failed, by which an edit is noticed

	// evaluate computes BRKEXP within the break. If it is nil, nothing can.
	evaluate func() sexp.Value
	// passes says that OK ends the break first, and its opener computes BRKEXP.
	passes bool
	// silent says that leaving prints nothing.
	silent bool
	// watching says that a watched place has changed, which name is.
	watching bool
	// claim, if set, sees each typed input first, as in assistant.Break.
	claim func(line []sexp.Value) (taken int, run func())
	// dialectCommands are those that claim takes in a dialect's breaks.
	dialectCommands []assistant.Command

	// The outcome: a value, if answered is set; or else to go on with BRKEXP, which
	// is the form at retry if that is set.
	value    sexp.Value
	answered bool
	retry    *sexp.Cell

	d       *Debugger
	serial  int
	frame   int // its own
	lastpos position
	within  bool // a whole row is chosen, and typed forms are evaluated there
	run     *run
	event   *assistant.Running
	back    int     // how many steps in the past it is looking
	pastRow int     // and at which of that moment's frames
	noted   *moment // its own, if the stepper has one
	rows    []row   // that the screen lists

	next                       func() // is to be done once the loop has ended
	done, evaluated            bool
	attended, talking, storing bool // it has read input; it is doing so; it is obeying BRKCOMS
	failed                     bool // the last input ended in an error
	traced                     bool
	returning                  bool // the stepper has come to the end of a function
	redirected                 bool // EDIT has made the calling form BRKEXP
	arrived                    bool // it has just moved to another step
	indent                     string
}

// PrintName lets a stop be the argument of its own frame.
func (*stop) PrintName() string { return "#BREAK" }

func holdStop(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if b, ok := a[0].Object().(*stop); ok {
		b.hold()
	}
	return sexp.Nil()
}

// open holds a break in a frame of its own, until it has an outcome.
func (d *Debugger) open(b *stop) *stop {
	b.d = d
	d.m.Call(d.break1, sexp.Wrap(b))
	return b
}

// finish returns the value of a break that is over. proceed computes BRKEXP.
func (b *stop) finish(proceed func() sexp.Value) sexp.Value {
	if b.answered {
		return b.value
	}
	return b.d.stepThrough(b.at, proceed)
}

func (d *Debugger) brokenBanner(name sexp.Value) string { return "(" + d.brief(name) + " BROKEN)" }

// hold is BREAK1, in the innermost frame.
func (b *stop) hold() {
	d, m := b.d, b.d.m
	b.frame, b.run, b.event = m.Frames()-1, d.run, d.assistant.UnderWay()
	d.serial++
	b.serial, d.stops = d.serial, append(d.stops, b)
	defer func() { d.stops = slices.Delete(d.stops, len(d.stops)-1, len(d.stops)) }()
	if b.bind(); d.adapt != nil {
		d.adapt(b)
	}
	var value string
	if word(b.coms.Car()) == "TRACE" {
		m.SetVar("BRKCOMS", b.coms.Cdr())
		b.traced, b.storing = true, true
		call := d.noteCall(b.name, d.variables(b.frame-1))
		b.indent = call.indent
		defer func() { d.trace.leave(call, b.answered, value) }()
		d.printEntry(call)
	} else {
		b.storing = b.coms.IsCell()
		b.announce()
	}
	for !b.done {
		if b.storing = m.Var("BRKCOMS").IsCell(); b.storing {
			b.obeyStored()
		} else {
			b.converse()
		}
		if next := b.next; next != nil {
			b.next = nil
			next()
		}
	}
	if b.traced {
		value = d.brief(b.value)
	}
}

func (b *stop) bind() {
	d, m := b.d, b.d.m
	kind := sexp.Nil()
	if b.kind != "" {
		kind = m.Intern(b.kind)
	}
	if !b.evaluated {
		b.value = m.ValueBelow(d.symbol(d.valueName()), m.Bindings())
	}
	for i, v := range []sexp.Value{b.expr, b.name, b.coms, kind, b.value, sexp.Nil()} {
		m.Bind(d.symbol(d.ownVariables()[i]), v)
	}
	b.moveTo(b.top())
}

func (d *Debugger) ownVariables() []string {
	return []string{"BRKEXP", "BRKFN", "BRKCOMS", "BRKTYPE", d.valueName(), "LASTPOS"}
}

// valueName is !VALUE as the dialect's reader would spell it, since advice names it
// before it is bound.
func (d *Debugger) valueName() string { return strings.Map(d.m.Dialect.FoldCase, "!VALUE") }

func (b *stop) announce() {
	for _, line := range b.message {
		if b.fault != nil {
			b.d.m.Terminal.Say(interp.StyleError, line)
		} else {
			b.say(line)
		}
	}
	if b.banner != "" {
		b.say(b.banner)
	}
}

// interrupt drops BRKCOMS after an error, so that the user takes over.
func (b *stop) interrupt() {
	b.d.m.SetVar("BRKCOMS", sexp.Nil())
	b.storing, b.failed = false, true
}

func (b *stop) remind() {
	if !b.failed {
		return
	}
	if b.failed = false; b.reminder != "" {
		b.say(b.reminder)
	} else if b.banner != "" {
		b.say(b.banner)
	}
}

// obeyStored carries out the first command on BRKCOMS. One that a typed macro put
// there is, like typed input, no part of the computation, and sees the step that is shown.
func (b *stop) obeyStored() {
	d, m := b.d, b.d.m
	if b.attended || b.back > 0 {
		defer d.suspend(b.frame + 1)()
		defer b.visitPast()()
	}
	defer d.excuse(b.name)()
	defer d.mute()()
	err := m.Catch(interp.Prompt, func() {
		defer d.streams.SetOutput(d.streams.SetOutput(d.breakFile(d.streams.Output(sexp.Nil()))))
		m.Poll()
		b.followLastpos()
		input := b.popStored()
		c := d.command(input)
		switch {
		case c == nil && b.macro(input).IsCell():
			b.expand(input)
		case c == nil:
			m.Eval(input)
		case c.takes == nothing || c.takes == typedOnly:
			c.run(b, sexp.Nil())
		case c.takes == line:
			c.run(b, b.storedLine())
		default:
			c.run(b, m.List(b.popStored()))
		}
	})
	if err != nil {
		b.interrupt()
	}
}

func (b *stop) popStored() sexp.Value {
	coms := b.d.m.Var("BRKCOMS")
	b.d.m.SetVar("BRKCOMS", coms.Cdr())
	return coms.Car()
}

// storedLine takes the next command on BRKCOMS as the rest of a line.
func (b *stop) storedLine() sexp.Value {
	v := b.popStored()
	if !v.IsCell() && !v.IsNil() {
		return b.d.m.List(v)
	}
	return v
}

// macro returns the entry for a word on BREAKMACROS, or NIL.
func (b *stop) macro(input sexp.Value) sexp.Value {
	if input.Symbol() == nil {
		return sexp.Nil()
	}
	return b.d.m.Assoc(input, b.d.m.Var("BREAKMACROS"))
}

func (b *stop) expand(name sexp.Value) {
	m := b.d.m
	m.SetVar("BRKCOMS", m.Prepend(m.Elements(b.macro(name).Cdr()), m.Var("BRKCOMS")))
}

// converse takes typed input until something is to be done outside the loop.
func (b *stop) converse() {
	d, m := b.d, b.d.m
	if !m.CanBreak() {
		sexp.Failf(sexp.ErrInterrupted, sexp.Nil(), "%s, with no user to take over", b.description())
	}
	defer d.suspend(b.frame + 1)()
	defer b.visitPast()()
	if b.traced && !b.attended {
		b.failed = true
	}
	b.attended, b.talking = true, true
	defer func() { b.talking = false }()
	d.assistant.RunBreak(assistant.Break{
		Commands: b.offered(), Claim: b.claimInput, Looks: onlyLooks, Unexpected: b.kind != "",
		Around: func(proceed func() sexp.Value) (v sexp.Value) {
			if b.failed = true; b.within {
				b.asOfChosen(func() { v = proceed() })
			} else {
				v = proceed()
			}
			b.failed = false
			return v
		},
		Done: func() bool {
			if b.done || b.next != nil || m.Var("BRKCOMS").IsCell() {
				return true
			}
			b.remind()
			b.followLastpos()
			m.ClearInterrupt()
			d.opening = false
			return false
		},
		Code: func() sexp.Value {
			source, _ := d.Source()
			return source.Def
		},
	})
}

// attempt computes BRKEXP, and reports whether that gave a value. An error
// maintains the break, but a trace leaves errors to those who would have had them.
func (b *stop) attempt() (ok bool) {
	m := b.d.m
	evaluate := b.evaluate
	if expr := m.Var("BRKEXP"); expr != b.expr {
		evaluate = b.prompted(func() sexp.Value { return m.Eval(expr) })
	}
	compute := func() {
		b.value = b.d.unstepped(evaluate)
		b.evaluated = true
		m.SetVar(b.d.valueName(), b.value)
	}
	if b.traced && !b.attended {
		compute()
		return true
	}
	var failure *sexp.Error
	err := m.Catch(interp.Internal, compute)
	if mode, _ := m.Policy(); mode == interp.Quiet && errors.As(err, &failure) {
		m.Terminal.Say(interp.StyleError, m.Message(failure))
	}
	if err != nil {
		b.interrupt()
	}
	return err == nil
}

// prompted has evaluate treat errors as type-in does, so that the same mistake
// does not open a break within the break.
func (b *stop) prompted(evaluate func() sexp.Value) func() sexp.Value {
	return func() (v sexp.Value) {
		if b.d.m.Catch(interp.Prompt, func() { v = evaluate() }) != nil {
			b.d.m.Abort()
		}
		return v
	}
}

// answer ends the break with a value.
func (b *stop) answer(v sexp.Value) { b.value, b.answered, b.done = v, true, true }

// excuse keeps a function from breaking until the result is called.
func (d *Debugger) excuse(name sexp.Value) (end func()) {
	if name.IsCell() { // that of a breakpoint
		name = name.Car()
	}
	d.excused[name]++
	return func() {
		if d.excused[name]--; d.excused[name] == 0 {
			delete(d.excused, name)
		}
	}
}

// say prints a line of the break's own.
func (b *stop) say(text string) { b.out().line(text) }

func (b *stop) out() output {
	if b.storing && b.traced {
		return b.d.traceOutput(b.indent)
	}
	if b.storing {
		return output{b.d, interp.StyleRemark, b.d.breakFile(nil), b.indent}
	}
	return output{d: b.d, style: interp.StyleRemark}
}

// description is why the break came, in one line.
func (b *stop) description() string {
	switch {
	case b.silent && b.noted != nil: // the stepper's message is only the last value
		return b.banner
	case len(b.message) > 0:
		return strings.Join(b.message, " ")
	case b.reminder != "" && b.at != nil:
		return "BREAKPOINT AT " + b.d.glimpse(b.at.Car())
	}
	return b.banner
}
