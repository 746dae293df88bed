package debug

import (
	"slices"

	"lispx/assistant"
	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// keptSteps is how many steps BACK can go through, at least.
const keptSteps = 5000

type stepMode uint8

const (
	into stepMode = iota
	over
	out
)

// A stepper stops a computation before each form. A nil one is not stepping.
type stepper struct {
	event *assistant.Running // stepping ends with it

	mode    stepMode
	repeats int // how many more stops pass without the user
	leaving int // OUT is finishing the last of this many frames, unless that is 0
	muted   bool

	moments []*moment // one for each stop so far
	last    result
}

// A result is the value that a form gave.
type result struct {
	form, value sexp.Value
	known       bool
}

// attentive reports whether s wants to hear of forms.
func (s *stepper) attentive() bool { return s != nil && !s.muted }

// written returns how far the tape had come at the latest stop.
func (s *stepper) written() int {
	if s == nil || len(s.moments) == 0 {
		return 0
	}
	return s.moments[len(s.moments)-1].written
}

func (s *stepper) forgetAfter(serial int) {
	if s != nil {
		s.moments = slices.DeleteFunc(s.moments, func(then *moment) bool { return then.serial > serial })
		s.last = result{}
	}
}

func (s *stepper) resumeAt(mode stepMode, count, frames int) {
	if s != nil {
		s.mode, s.repeats, s.leaving, s.muted = mode, count-1, 0, false
		if mode == out {
			s.leaving = frames
		}
	}
}

func (d *Debugger) stepPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "STEP", Args: "FORM...", Quoted: true, Fn: primitive(d.stepTyped),
			Help: "Evaluates FORM, stopping before each form in it and in the functions that it calls."},
	}
}

func (d *Debugger) stepTyped(a []sexp.Value) sexp.Value {
	if d.run.stepper == nil {
		d.startStepping()
		defer d.stopStepping()
	}
	if first := a[0].Car(); !d.definition(first).IsNil() && (a[0].Cdr().IsCell() || d.m.ValueBelow(first.Symbol(), d.m.Bindings()).Is("NOBIND")) {
		return d.m.Eval(a[0]) // STEP(FACT 3)
	}
	return d.m.EvalBody(a[0])
}

func (d *Debugger) startStepping() {
	d.run.stepper = &stepper{event: d.assistant.UnderWay()}
	d.listen()
	d.rehook()
}

func (d *Debugger) stopStepping() {
	if d.run.stepper != nil {
		d.run.stepper = nil
		d.listen()
		d.rehook()
	}
}

func (d *Debugger) afterEvent() {
	if s := d.run.stepper; s != nil && s.event != d.assistant.UnderWay() {
		d.stopStepping()
	}
	d.run.resumed, d.run.overdue = false, false
	if event := d.again; event != nil {
		d.again = nil
		event.Again()
	}
}

// step is the commands STEP, OVER and OUT.
func (b *stop) step(mode stepMode, count int) {
	switch {
	case b.back > 0 && mode == into:
		b.travel(-count)
	case b.back > 0:
		b.travel(b.stepsAhead(mode, count))
	case !b.evaluated && !b.canPass() && !b.canEvaluate():
		b.refuse(noValue)
	default:
		b.next = func() { b.stepOn(mode, count) }
	}
}

func (b *stop) stepOn(mode stepMode, count int) {
	d := b.d
	// Only the BRKEXP that the break came with can be left to its opener.
	if !b.evaluated && !b.canPass() && (b.redirected || d.m.Var("BRKEXP") != b.expr) && !b.attempt() {
		return
	}
	if d.run.stepper == nil {
		d.startStepping()
	}
	d.noteMoment(b)
	s := d.run.stepper
	s.resumeAt(mode, count, b.functionFrames())
	d.rehook()
	if b.done, s.last = true, (result{}); b.evaluated {
		b.answer(d.m.Var(d.valueName()))
		s.last = result{b.expr, b.value, !b.expr.IsNil()}
	}
}

// functionFrames returns how many frames there are up to that of the function
// which OUT would finish.
func (b *stop) functionFrames() int {
	if b.returning {
		return b.d.innermostCall(b.frame-1) + 1
	}
	return b.d.innermostCall(b.frame) + 1
}

// stepCall is the layer around each function while stepping.
func (d *Debugger) stepCall(proceed func() sexp.Value) sexp.Value {
	if s := d.run.stepper; s != nil && d.m.Frames() <= s.leaving {
		s.leaving = 0 // another call has taken the place of the one that OUT finished
	}
	return d.checkpoint(proceed)
}

// stepForm is the layer around each form while stepping. Both functions evaluate
// the form, but stopped does so without the breakpoints that would only stop again.
func (d *Debugger) stepForm(at *sexp.Cell, proceed, stopped func() sexp.Value) sexp.Value {
	s := d.run.stepper
	if !s.attentive() {
		return proceed()
	}
	if d.m.Frames() < s.leaving {
		s.leaving = 0
	}
	if s.leaving > 0 {
		return d.stepThrough(at, proceed)
	}
	source, ok := d.stopsAt(at)
	if !ok {
		return proceed()
	}
	b := &stop{name: source.Name, expr: at.Car(), at: at, evaluate: stopped, passes: true}
	if !d.pause(b) {
		return d.stepThrough(at, proceed)
	}
	if b.answered {
		s.last = result{at.Car(), b.value, true}
	}
	return b.finish(stopped)
}

// stepReturn stops at the end of the function in the innermost frame, whose body
// has given v, and returns what the function is to.
func (d *Debugger) stepReturn(v sexp.Value) sexp.Value {
	s, i := d.run.stepper, d.m.Frames()-1
	if !s.attentive() || s.leaving > 0 && i >= s.leaving {
		return v
	}
	frame := d.m.Frame(i)
	b := &stop{name: frame.Name, value: v, evaluated: true, returning: true, banner: d.brief(frame.Name) + " RETURNS " + d.brief(v)}
	for c := range frame.Def.Laps() {
		b.at = c
	}
	if at := d.calledAt(i); at != nil {
		b.expr = at.Car()
	}
	s.last = result{}
	d.pause(b)
	return b.value
}

// pause notes a stop of the stepper, and holds it unless a count has yet to run
// out. It reports whether it did.
func (d *Debugger) pause(b *stop) bool {
	s := d.run.stepper
	b.d, b.silent, b.frame = d, true, d.m.Frames()
	if d.noteMoment(b); s.repeats > 0 {
		s.resumeAt(s.mode, s.repeats, b.functionFrames())
		return false
	}
	b.message, b.banner = d.describe(b.noted)
	d.open(b)
	return true
}

// stopsAt reports whether the stepper stops at a place: at a call or CLISP as it is written,
// or at an atom that is the value of a clause or a function.
func (d *Debugger) stopsAt(at *sexp.Cell) (Source, bool) {
	form := at.Car()
	switch forms.Head(form) {
	case "QUOTE", "FUNCTION", "*":
		if at.Next() != nil || forms.Head(form) == "*" {
			return Source{}, false
		}
	case "":
		if !form.IsCell() && at.Next() != nil {
			return Source{}, false
		}
	}
	source, _ := d.sourceOf(d.m.Frames()-1, at)
	constant := !form.IsCell() || forms.Head(form) == "QUOTE" || forms.Head(form) == "FUNCTION"
	_, isOperand := d.m.Origin(form)
	switch written := source.at(); {
	case isOperand:
		return source, !constant
	case written == nil || anchorOf(written) != anchorOf(at):
		return source, !constant && !d.translated(source)
	case constant:
		return source, d.roles(source)[len(source.Path)-1] == forms.Statement
	}
	return source, true
}

// translated reports whether the running form is one that is evaluated by way of another.
func (d *Debugger) translated(source Source) bool {
	form := source.Def
	if at := source.at(); at != nil {
		form = at.Car()
	}
	return d.isTranslated(form)
}

// stepThrough evaluates the form at a place, or the body of a function if that is
// nil, as the stepper has been told to.
func (d *Debugger) stepThrough(at *sexp.Cell, proceed func() sexp.Value) (v sexp.Value) {
	s := d.run.stepper
	if s == nil {
		return proceed()
	}
	var form sexp.Value
	if at != nil {
		form = at.Car()
	}
	if s.mode == into {
		v = proceed()
	} else {
		v = d.unstepped(proceed)
	}
	if at != nil {
		s.last = result{form, v, true}
	}
	return v
}

// unstepped evaluates without stopping, and at full speed.
func (d *Debugger) unstepped(evaluate func() sexp.Value) sexp.Value {
	defer d.mute()()
	return evaluate()
}

// mute keeps the stepper from stopping until the result is called.
func (d *Debugger) mute() (end func()) {
	s := d.run.stepper
	if !s.attentive() {
		return func() {}
	}
	s.muted = true
	return func() {
		s.muted = false
		d.rehook()
	}
}

// noteMoment remembers the state at a stop, once, for BACK.
func (d *Debugger) noteMoment(b *stop) {
	s := d.run.stepper
	if b.noted != nil && slices.Contains(s.moments[max(0, len(s.moments)-1):], b.noted) {
		return
	}
	if len(s.moments) >= 2*keptSteps {
		s.moments = slices.Delete(s.moments, 0, keptSteps)
	}
	b.noted = d.capture(b)
	s.moments, s.last = append(s.moments, b.noted), result{}
}

// describe returns what a stop prints: the last value, and the form that comes next.
func (d *Debugger) describe(then *moment) (message []string, banner string) {
	if then.last.known {
		message = []string{d.glimpse(then.last.form) + " = " + d.brief(then.last.value)}
	}
	if banner = then.banner; banner == "" {
		banner = d.glimpse(then.form)
		if !then.name.IsNil() {
			banner = d.brief(then.name) + ": " + banner
		}
	}
	return message, banner
}
