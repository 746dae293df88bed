package breaks

import (
	"errors"

	"lispx/assistant/debug/internal/place"
	"lispx/interp"
	"lispx/interp/sexp"
)

// listenForEdits has the journal tell of changes to the form that failed, until the result is called.
func (b *Stop) listenForEdits() (end func()) {
	cells := map[*sexp.Cell]bool{}
	place.Each(b.At.Car(), func(path []*sexp.Cell) { cells[path[len(path)-1]] = true })
	b.original = map[sexp.Place]sexp.Value{}
	b.M.Renew()
	return b.M.Subscribe(sexp.FirstWrites, func(c sexp.Change) {
		cell := c.Owner.Cell()
		if _, known := b.original[c.Place]; !known && (cells[cell] || cell == b.At && c.Field == sexp.FieldCar) {
			b.original[c.Place] = c.Before
		}
	})
}

// edited reports whether the form that failed is other than it was, by whatever means.
func (b *Stop) edited() bool {
	for p, was := range b.original {
		if b.Retry == nil && b.M.Fetch(p) != was {
			return true
		}
	}
	return false
}

// noticeEdit makes the form that failed BRKEXP if it has been edited.
func (b *Stop) noticeEdit() {
	if b.edited() {
		b.Reevaluate(b.Fault.At)
		b.M.SetVar("BRKEXP", b.Expr)
	}
}

// Reevaluate makes the form at a place BRKEXP, for a break on an error in it.
func (b *Stop) Reevaluate(at *sexp.Cell) {
	b.Retry, b.Expr, b.Deferred, b.Evaluated = at, at.Car(), true, false
	b.Evaluate = nil // the value of a form around the faulty one could not be passed on
	if at == b.Fault.At {
		b.Evaluate = b.Prompted(func() sexp.Value { return b.M.EvalAt(at) })
	}
}

// canEvaluate reports whether there is a BRKEXP to compute.
func (b *Stop) canEvaluate() bool {
	b.noticeEdit()
	return b.Evaluate != nil || b.M.Var("BRKEXP") != b.Expr
}

// canDefer reports whether the break can end and leave BRKEXP to its opener.
func (b *Stop) canDefer() bool {
	b.noticeEdit()
	return b.Deferred && !b.Evaluated && b.M.Var("BRKEXP") == b.Expr
}

// Stuck reports whether there is no value to go on with. Unlike canGoOn it changes nothing.
func (b *Stop) Stuck() bool {
	if b.InPast() {
		return b.present.stuck && !b.present.edited()
	}
	return !b.Evaluated && !b.Deferred && b.Evaluate == nil && !b.edited() && b.M.Var("BRKEXP") == b.Expr
}

func (b *Stop) canGoOn() bool { return b.Evaluated || b.canDefer() || b.canEvaluate() }

// attempt computes BRKEXP, and reports whether that gave a value. An error
// maintains the break, but a trace leaves errors to those who would have had them.
func (b *Stop) attempt() (ok bool) {
	m := b.M
	evaluate := b.Evaluate
	if expr := m.Var("BRKEXP"); expr != b.Expr {
		evaluate = b.Prompted(func() sexp.Value { return m.Eval(expr) })
	}
	compute := func() {
		b.Value = b.Recorder.Unstepped(evaluate)
		b.Evaluated = true
		m.SetVar(b.ValueName(), b.Value)
	}
	if b.traced && !b.Interactive {
		compute()
		return true
	}
	var failure *sexp.Error
	err := m.Catch(interp.Internal, compute)
	if mode, _ := m.Policy(); mode == interp.Quiet && errors.As(err, &failure) {
		m.Terminal.Say(interp.StyleError, m.Message(failure))
	}
	if err != nil {
		b.dropScript()
	}
	return err == nil
}

// dropScript drops BRKCOMS after an error, so that the user takes over.
func (b *Stop) dropScript() {
	b.M.SetVar("BRKCOMS", sexp.Nil())
	b.scripted, b.failed = false, true
}

// Prompted has evaluate treat errors as type-in does, so that the same mistake
// does not open a break within the break.
func (b *Stop) Prompted(evaluate func() sexp.Value) func() sexp.Value {
	return func() (v sexp.Value) {
		if b.M.Catch(interp.Prompt, func() { v = evaluate() }) != nil {
			b.M.Abort()
		}
		return v
	}
}

// GoOn is OK or, if it is to show the value, GO.
func (b *Stop) GoOn(show, unbroken bool) {
	if b.InPast() && b.Stuck() {
		b.refuse("THE PRESENT HAS NO VALUE TO GO ON WITH: RESUME FROM HERE, OR RETURN ONE")
		return
	} else if b.inPresent(func(present *Stop) { present.GoOn(show, unbroken) }) {
		return
	} else if !b.canGoOn() {
		b.refuse(noValue)
		return
	}
	b.outcome = func(twin *Stop, _ sexp.Value) { twin.GoOn(show, unbroken) }
	b.next = func() {
		if !b.scripted {
			b.Recorder.StopStepping()
		}
		if unbroken {
			defer b.Recorder.Exempt(b.Name)()
		}
		switch {
		// GO needs the value and !OK the exemption, so they compute it here if they can.
		case b.canDefer() && (b.Evaluate == nil || !show && !unbroken):
			b.done = true
		case b.Evaluated || b.attempt():
			b.Answer(b.M.Var(b.ValueName()))
		default:
			return
		}
		b.printExit(show && b.Answered)
	}
}

func (b *Stop) eval(unbroken bool) {
	if b.inPresent(func(present *Stop) { present.eval(unbroken) }) {
		return
	} else if !b.canEvaluate() {
		b.refuse("THERE IS NOTHING TO EVALUATE")
		return
	}
	b.outcome = func(twin *Stop, _ sexp.Value) { twin.eval(unbroken) }
	b.next = func() {
		if unbroken {
			defer b.Recorder.Exempt(b.Name)()
		}
		if b.attempt() && !b.scripted {
			b.say(b.title() + " EVALUATED")
		}
	}
}

// ValueOf evaluates the rest of a line: a form, or a function and its arguments.
func (b *Stop) ValueOf(args sexp.Value) sexp.Value {
	b.failed = true
	var v sexp.Value
	switch m := b.M; {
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

func (b *Stop) giveValue(args sexp.Value) {
	b.Answer(b.ValueOf(args))
	b.printExit(true)
}

func (b *Stop) abandon(sexp.Value) {
	if b.inPresent(func(present *Stop) { present.abandon(sexp.Nil()) }) {
		return
	}
	if b.Kind == "INTERRUPT" || b.Run.Stepper != nil {
		b.next = b.M.AbortToPrompt // a loop around an ERRORSET would go on
	} else {
		b.next = b.M.Abort
		b.outcome = func(twin *Stop, _ sexp.Value) { twin.next = twin.M.Abort }
	}
}
