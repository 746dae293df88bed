// Package fault opens the breaks of errors and interrupts (section 16), and those that a
// program asks for with BREAK1 or HELP.
package fault

import (
	"lispx/assistant"
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/watch"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Faults are the evaluator's handlers for what needs the user.
type Faults struct {
	data.Access
	Assistant *assistant.Assistant
	Stack     *stack.Stack
	Recorder  *record.Recorder
	Watches   *watch.Watches
	Breaks    *breaks.Manager
}

// Primitives returns BREAK1, HELP and INTERRUPT.
func (fs *Faults) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "BREAK1", Args: "BRKEXP BRKWHEN BRKFN BRKCOMS BRKTYPE...", Quoted: true, Template: "EVAL EVAL",
			Fn:   data.Fn(fs.callBreak1),
			Help: "Breaks if BRKWHEN is true; the value is that of BRKEXP, or what the user returns."},
		{Name: "HELP", Args: "[MESS1] [MESS2]", Fn: data.Fn(fs.help),
			Help: "Prints a message as ERROR does and breaks, even under ERRORSET."},
		{Name: "INTERRUPT", Args: "FN ARGS", Fn: data.Fn(fs.interruptBefore),
			Help: "Breaks as an interrupt does; OK applies FN to ARGS."},
	}
}

func (fs *Faults) callBreak1(a []sexp.Value) sexp.Value {
	m, tail := fs.M, a[0]
	evaluate := func() sexp.Value { return m.EvalAt(tail.Cell()) }
	if m.EvalAt(tail.Cdr().Cell()).IsNil() {
		return evaluate()
	}
	b := &breaks.Stop{
		Name: tail.Nth(2), Expr: tail.Car(), Coms: tail.Nth(3), Kind: data.Word(tail.Nth(4)),
		Evaluate: evaluate, Banner: "(BROKEN)",
	}
	if !b.Name.IsNil() {
		b.Banner = fs.Breaks.Banner(b.Name)
	}
	return fs.Breaks.OpenHere(b)
}

func (fs *Faults) help(a []sexp.Value) sexp.Value {
	m, message := fs.M, "HELP!"
	if !a[0].IsNil() || !a[1].IsNil() {
		message = m.Message(&sexp.Error{Number: sexp.ErrUser, Offender: m.Cons(a[0], a[1])})
	}
	name := m.Intern("HELP")
	b := &breaks.Stop{
		Name: name, Kind: "ERRORX", Message: []string{message}, Banner: fs.Breaks.Banner(name), Evaluate: sexp.Nil,
	}
	return fs.Breaks.Open(b).Finish(sexp.Nil)
}

func (fs *Faults) interruptBefore(a []sexp.Value) sexp.Value {
	fn, args := a[0], a[1]
	evaluate := func() sexp.Value { return fs.M.Apply(fn, args) }
	return fs.Breaks.Open(&breaks.Stop{
		Name: fn, Kind: "INTERRUPT", Expr: fs.application(fn, args), Evaluate: evaluate,
		Message: []string{"INTERRUPTED BEFORE " + fs.Brief(fn)}, Banner: fs.Breaks.Banner(fn),
	}).Finish(evaluate)
}

func (fs *Faults) application(fn, args sexp.Value) sexp.Value {
	return fs.Words("APPLY % %", fs.Words("QUOTE %", fn), fs.Words("QUOTE %", args))
}

// OnInterrupt is the hook Interrupt. The break is on the function that was
// running, since an interrupt can come between any two of its forms.
func (fs *Faults) OnInterrupt(at *sexp.Cell) {
	m := fs.M
	if fs.Breaks.Opening || fs.Watches.CatchUp(at) {
		return
	}
	fs.Breaks.Past.Interrupt()
	if _, outside := m.Policy(); outside == m.Frames() {
		m.Terminal.Say(interp.StyleError, "INTERRUPTED")
		m.AbortToPrompt() // no Lisp is running, so there is nothing to look at
	}
	fs.Breaks.Opening = true
	defer func() { fs.Breaks.Opening = false }()
	frame := fs.Recorder.InnermostCall(m.Frames())
	b := &breaks.Stop{Kind: "INTERRUPT", At: at, Deferred: true, Banner: "(BROKEN)", Message: []string{"INTERRUPTED"}}
	b.Interrupted = true
	if b.Name = m.Frame(frame).Name; !b.Name.IsNil() {
		b.Banner, b.Message[0] = fs.Breaks.Banner(b.Name), "INTERRUPTED IN "+fs.Brief(b.Name)
	}
	if at != nil && at.Car().Car().Symbol() != nil {
		b.Message[0] = "INTERRUPTED BEFORE " + fs.Brief(at.Car().Car())
	}
	if fs.Breaks.Open(b).Answered {
		m.ReturnFrom(frame, func() sexp.Value { return b.Value })
	}
}

// OnRetry has every error break in an event that RETRY began.
func (fs *Faults) OnRetry(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
	if event := fs.Assistant.UnderWay(); event != nil && event.Retried() && fs.M.Frames() > fs.Recorder.Run.Floor {
		f.Break = true
	}
	return next(f)
}

// OnError is the hook Break.
func (fs *Faults) OnError(f *interp.Fault, _ func(*interp.Fault) interp.Resume) interp.Resume {
	m := fs.M
	b := fs.Breaks.Prepare(&breaks.Stop{Kind: "ERRORX", Fault: f, At: f.At, Message: []string{m.Message(f.Err)}})
	switch {
	case f.Primitive != nil && f.Err.Number == sexp.ErrNonNumeric:
		b.Message, b.Banner = append(b.Message, "IN "+f.Primitive.Name), "(BROKEN)"
		b.Expr = fs.Words("ERROR")
		return resume(fs.Breaks.Open(b), interp.Substitute)
	case f.Primitive != nil:
		fs.breakInBuiltIn(b, m.Frames()-1)
		return resume(b, interp.Return)
	}
	fs.describeFault(b, f)
	b.Banner = fs.Breaks.Banner(b.Name)
	return resume(fs.Breaks.Open(b), interp.Return)
}

// breakInBuiltIn holds a break as if the built-in in frame i had been broken.
func (fs *Faults) breakInBuiltIn(b *breaks.Stop, i int) {
	m := fs.M
	frame := m.Frame(i)
	b.Name, b.Banner, b.Expr = frame.Name, fs.Breaks.Banner(frame.Name), fs.Stack.BodyOf(frame)
	again := func() sexp.Value {
		return m.Apply(frame.Def, fs.Stack.ArgumentList(frame.Def, frame.Name, m.Frame(i).Args))
	}
	fs.Stack.WithArguments(i, again, func(proceed func() sexp.Value) sexp.Value {
		b.Evaluate = b.Prompted(proceed)
		if fs.Breaks.Open(b); !b.Answered && b.Retry == nil {
			b.Answer(b.Finish(proceed))
		}
		return b.Value
	})
}

// describeFault fills in the break for an error of the evaluator's own.
func (fs *Faults) describeFault(b *breaks.Stop, f *interp.Fault) {
	m := fs.M
	b.Name, b.Deferred = f.Err.Offender, true
	switch {
	case f.Call != nil:
		b.Expr = fs.application(f.Call.Car(), f.Call.Cdr())
		b.Evaluate = b.Prompted(func() sexp.Value { return m.Apply(f.Call.Car(), f.Call.Cdr()) })
	case f.At != nil:
		b.Reevaluate(f.At)
	default:
		b.Deferred = f.Err.Number == sexp.ErrListsFull
	}
	if f.Err.Number != sexp.ErrUnbound && f.Err.Number != sexp.ErrUndefined {
		if b.Name = sexp.Nil(); m.Frames() > 0 {
			b.Name = m.Frame(fs.Recorder.InnermostCall(m.Frames())).Name
		}
	} else if m.Dialect.Message == nil {
		b.Message[0] = fs.locateFault(f)
	}
}

// locateFault words the message for an unbound atom or an undefined function.
// With DWIM on, it says where.
func (fs *Faults) locateFault(f *interp.Fault) string {
	text := f.Err.Number.String()
	if fs.M.Var("DWIMFLG").IsNil() {
		return text
	}
	text += " " + fs.Brief(f.Err.Offender)
	source, ok := fs.Stack.SourceOf(fs.M.Frames()-1, f.At)
	if !ok || len(source.Path) == 0 {
		return text
	}
	if !source.Name.IsNil() {
		text += " [IN " + fs.Brief(source.Name) + "]"
	}
	if form := place.EnclosingForm(fs.M, source).Car(); form.IsCell() {
		text += " IN " + fs.Brief(form)
	}
	return text
}

// resume returns the evaluator's answer to the fault of a break that is over. A
// value is passed on by the given action.
func resume(b *breaks.Stop, action interp.Action) interp.Resume {
	switch {
	case b.Answered && b.Evaluated && b.Retry != nil:
		return interp.Resume{Action: interp.Return, Value: b.Value}
	case b.Answered:
		return interp.Resume{Action: action, Value: b.Value}
	}
	return interp.Resume{Action: interp.Retry, At: b.Retry}
}
