package debug

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

func (d *Debugger) faultPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAK1", Args: "BRKEXP BRKWHEN BRKFN BRKCOMS BRKTYPE...", Quoted: true, Fn: primitive(d.callBreak1),
			Help: "Breaks if BRKWHEN is true; the value is that of BRKEXP, or what the user returns."},
		{Name: "HELP", Args: "[MESS1] [MESS2]", Fn: primitive(d.help),
			Help: "Prints a message as ERROR does and breaks, even under ERRORSET."},
		{Name: "INTERRUPT", Args: "FN ARGS", Fn: primitive(d.interruptBefore),
			Help: "Breaks as an interrupt does; OK applies FN to ARGS."},
	}
}

func (d *Debugger) callBreak1(a []sexp.Value) sexp.Value {
	m, tail := d.m, a[0]
	evaluate := func() sexp.Value { return m.EvalAt(tail.Cell()) }
	if m.EvalAt(tail.Cdr().Cell()).IsNil() {
		return evaluate()
	}
	b := &stop{
		d: d, name: tail.Nth(2), expr: tail.Car(), coms: tail.Nth(3), kind: word(tail.Nth(4)),
		at: m.Frame(m.Frames() - 1).At, evaluate: evaluate, banner: "(BROKEN)",
	}
	if !b.name.IsNil() {
		b.banner = d.brokenBanner(b.name)
	}
	b.hold()
	return b.finish(evaluate)
}

func (d *Debugger) help(a []sexp.Value) sexp.Value {
	m, message := d.m, "HELP!"
	if !a[0].IsNil() || !a[1].IsNil() {
		message = m.Message(&sexp.Error{Number: sexp.ErrUser, Offender: m.Cons(a[0], a[1])})
	}
	name := m.Intern("HELP")
	b := &stop{name: name, kind: "ERRORX", message: []string{message}, banner: d.brokenBanner(name), evaluate: sexp.Nil}
	return d.open(b).finish(sexp.Nil)
}

func (d *Debugger) interruptBefore(a []sexp.Value) sexp.Value {
	fn, args := a[0], a[1]
	evaluate := func() sexp.Value { return d.m.Apply(fn, args) }
	return d.open(&stop{
		name: fn, kind: "INTERRUPT", expr: d.application(fn, args), evaluate: evaluate,
		message: []string{"INTERRUPTED BEFORE " + d.brief(fn)}, banner: d.brokenBanner(fn),
	}).finish(evaluate)
}

func (d *Debugger) application(fn, args sexp.Value) sexp.Value {
	return d.words("APPLY % %", d.words("QUOTE %", fn), d.words("QUOTE %", args))
}

// breakOnInterrupt is the hook Interrupt. The break is on the function that was
// running, since an interrupt can come between any two of its forms.
func (d *Debugger) breakOnInterrupt(at *sexp.Cell) {
	m := d.m
	if d.opening || d.watchOverdue(at) {
		return
	}
	if _, outside := m.Policy(); outside == m.Frames() {
		m.Terminal.Say(interp.StyleError, "INTERRUPTED")
		m.AbortToPrompt() // no Lisp is running, so there is nothing to look at
	}
	d.opening = true
	defer func() { d.opening = false }()
	frame := d.innermostCall(m.Frames())
	b := &stop{kind: "INTERRUPT", at: at, passes: true, banner: "(BROKEN)", message: []string{"INTERRUPTED"}}
	if b.name = m.Frame(frame).Name; !b.name.IsNil() {
		b.banner, b.message[0] = d.brokenBanner(b.name), "INTERRUPTED IN "+d.brief(b.name)
	}
	if at != nil && at.Car().Car().Symbol() != nil {
		b.message[0] = "INTERRUPTED BEFORE " + d.brief(at.Car().Car())
	}
	if d.open(b).answered {
		m.ReturnFrom(frame, func() sexp.Value { return b.value })
	}
}

// innermostCall returns the innermost of so many frames that is a user's
// function, or else the outermost frame of the typed input.
func (d *Debugger) innermostCall(frames int) int {
	i := frames - 1
	for i > d.run.floor && !d.m.Named(i) {
		i--
	}
	return i
}

// hookRetry has every error break in an event that RETRY began.
func (d *Debugger) hookRetry() {
	d.m.Handle(interp.RetryError, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		if event := d.assistant.UnderWay(); event != nil && event.Retried() && d.m.Frames() > d.run.floor {
			f.Break = true
		}
		return next(f)
	})
}

// breakOnError is the hook Break.
func (d *Debugger) breakOnError(f *interp.Fault, _ func(*interp.Fault) interp.Resume) interp.Resume {
	m := d.m
	b := &stop{d: d, kind: "ERRORX", fault: f, at: f.At, message: []string{m.Message(f.Err)}}
	if f.At != nil {
		b.cause = m.Brief(f.At.Car(), causeDepth, causeLength)
	}
	switch {
	case f.Primitive != nil && f.Err.Number == sexp.ErrNonNumeric:
		b.message, b.banner = append(b.message, "IN "+f.Primitive.Name), "(BROKEN)"
		b.expr = d.words("ERROR")
		return d.open(b).resume(interp.Substitute)
	case f.Primitive != nil:
		d.breakInBuiltIn(b, m.Frames()-1)
		return b.resume(interp.Return)
	}
	d.describeFault(b, f)
	b.banner = d.brokenBanner(b.name)
	return d.open(b).resume(interp.Return)
}

// breakInBuiltIn holds a break as if the built-in in frame i had been broken.
func (d *Debugger) breakInBuiltIn(b *stop, i int) {
	m := d.m
	frame := m.Frame(i)
	b.name, b.banner, b.expr = frame.Name, d.brokenBanner(frame.Name), d.bodyOf(frame)
	again := func() sexp.Value { return m.Apply(frame.Def, d.argumentList(frame.Def, frame.Name, m.Frame(i).Args)) }
	d.withArguments(i, again, func(proceed func() sexp.Value) sexp.Value {
		b.evaluate = b.prompted(proceed)
		if d.open(b); !b.answered && b.retry == nil {
			b.answer(b.finish(proceed))
		}
		return b.value
	})
}

// describeFault fills in the break for an error of the evaluator's own.
func (d *Debugger) describeFault(b *stop, f *interp.Fault) {
	m := d.m
	b.name, b.passes = f.Err.Offender, true
	switch {
	case f.Call != nil:
		b.expr = d.application(f.Call.Car(), f.Call.Cdr())
		b.evaluate = b.prompted(func() sexp.Value { return m.Apply(f.Call.Car(), f.Call.Cdr()) })
	case f.At != nil:
		b.reevaluate(f.At)
	default:
		b.passes = f.Err.Number == sexp.ErrListsFull
	}
	if f.Err.Number != sexp.ErrUnbound && f.Err.Number != sexp.ErrUndefined {
		if b.name = sexp.Nil(); m.Frames() > 0 {
			b.name = m.Frame(d.innermostCall(m.Frames())).Name
		}
	} else if m.Dialect.Message == nil {
		b.message[0] = d.locateFault(f)
	}
}

// locateFault words the message for an unbound atom or an undefined function.
// With DWIM on, it says where.
func (d *Debugger) locateFault(f *interp.Fault) string {
	text := f.Err.Number.String()
	if d.m.Var("DWIMFLG").IsNil() {
		return text
	}
	text += " " + d.brief(f.Err.Offender)
	source, ok := d.sourceOf(d.m.Frames()-1, f.At)
	if !ok || len(source.Path) == 0 {
		return text
	}
	if !source.Name.IsNil() {
		text += " [IN " + d.brief(source.Name) + "]"
	}
	if form := d.enclosingForm(source).Car(); form.IsCell() {
		text += " IN " + d.brief(form)
	}
	return text
}

// reevaluate makes the form at a place BRKEXP, for a break on an error in it.
func (b *stop) reevaluate(at *sexp.Cell) {
	b.retry, b.expr, b.passes, b.evaluated = at, at.Car(), true, false
	b.evaluate = nil // the value of a form around the faulty one could not be passed on
	if at == b.fault.At {
		b.evaluate = b.prompted(func() sexp.Value { return b.d.m.EvalAt(at) })
	}
}

// How much of a faulty form is compared to notice an edit.
const causeDepth, causeLength = 6, 12

// edited reports whether the form that failed has been changed since, by whatever means.
func (b *stop) edited() bool {
	return b.cause != "" && b.retry == nil && b.cause != b.d.m.Brief(b.fault.At.Car(), causeDepth, causeLength)
}

// noticeEdit makes the form that failed BRKEXP if it has been edited.
func (b *stop) noticeEdit() {
	if b.edited() {
		b.reevaluate(b.fault.At)
		b.d.m.SetVar("BRKEXP", b.expr)
	}
}

// resume returns the evaluator's answer to the fault of a break that is over. A
// value is passed on by the given action.
func (b *stop) resume(action interp.Action) interp.Resume {
	switch {
	case b.answered && b.evaluated && b.retry != nil:
		return interp.Resume{Action: interp.Return, Value: b.value}
	case b.answered:
		return interp.Resume{Action: action, Value: b.value}
	}
	return interp.Resume{Action: interp.Retry, At: b.retry}
}
