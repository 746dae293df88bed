// Package step stops a stepped computation before its forms, and at the end of its functions.
package step

import (
	"lispx/assistant"
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Steps are the layers that the evaluator is given while a run has a stepper.
type Steps struct {
	data.Access
	Assistant *assistant.Assistant
	Stack     *stack.Stack
	Recorder  *record.Recorder
	Breaks    *breaks.Manager
}

// Primitives returns STEP.
func (st *Steps) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "STEP", Args: "FORM...", Quoted: true, Template: ".. EVAL", Fn: data.Fn(st.stepTyped),
			Help: "Evaluates FORM, stopping before each form in it and in the functions that it calls."},
	}
}

func (st *Steps) stepTyped(a []sexp.Value) sexp.Value {
	if st.Recorder.Run.Stepper == nil && !st.Recorder.Replaying {
		st.Recorder.StartStepping(st.Assistant.UnderWay())
		defer st.Recorder.StopStepping()
	}
	if first := a[0].Car(); !st.Definition(first).IsNil() &&
		(a[0].Cdr().IsCell() || st.M.ValueBelow(first.Symbol(), st.M.Bindings()).Is("NOBIND")) {
		return st.M.Eval(a[0]) // STEP(FACT 3)
	}
	return st.M.EvalBody(a[0])
}

// Checkpoint is the layer that lets a call be restarted exactly, and the stepper stop at its end.
func (st *Steps) Checkpoint(proceed func() sexp.Value) sexp.Value {
	return st.Recorder.Checkpoint(proceed, st.stepReturn)
}

// AroundCall is the layer around each function while stepping.
func (st *Steps) AroundCall(proceed func() sexp.Value) sexp.Value {
	if s := st.Recorder.Run.Stepper; s != nil && st.M.Frames() <= s.Leaving {
		s.Leaving = 0 // another call has taken the place of the one that OUT finished
	}
	return st.Checkpoint(proceed)
}

// AroundForm is the layer around each form while stepping. Both functions evaluate
// the form, but stopped does so without the breakpoints that would only stop again.
func (st *Steps) AroundForm(at *sexp.Cell, proceed, stopped func() sexp.Value) sexp.Value {
	s := st.Recorder.Run.Stepper
	if !s.Active() {
		return proceed()
	}
	if st.M.Frames() < s.Leaving {
		s.Leaving = 0 // the function that OUT was finishing has been left, perhaps by an exit
	}
	if s.Leaving > 0 {
		return st.Recorder.StepThrough(at, proceed)
	}
	site := st.Recorder.StopsAt(at)
	if site == nil {
		return proceed()
	}
	b := &breaks.Stop{Name: site.Name, Expr: at.Car(), At: at, Evaluate: stopped, Deferred: true}
	if !st.pause(b, site) {
		return st.Recorder.StepThrough(at, proceed)
	}
	if b.Answered {
		s.Last = record.Result{Form: at.Car(), Value: b.Value, Known: true}
	}
	return b.Finish(stopped)
}

// stepReturn stops at the end of the function in the innermost frame, whose body
// has given v, and returns what the function is to.
func (st *Steps) stepReturn(v sexp.Value) sexp.Value {
	s, i := st.Recorder.Run.Stepper, st.M.Frames()-1
	if !s.Active() || s.Leaving > 0 && i >= s.Leaving {
		return v
	}
	frame := st.M.Frame(i)
	b := &breaks.Stop{Name: frame.Name, Value: v, Evaluated: true, Returning: true}
	b.Banner = st.Brief(frame.Name) + " RETURNS " + st.Brief(v)
	b.At = record.LastForm(frame.Def)
	if at := st.Stack.CalledAt(i); at != nil {
		b.Expr = at.Car()
	}
	s.Last = record.Result{}
	st.pause(b, st.Recorder.SiteOf(i+1, b.At))
	return b.Value
}

// pause notes a stop of the stepper, and holds it unless a count has yet to run
// out. It reports whether it did.
func (st *Steps) pause(b *breaks.Stop, site *record.Site) bool {
	s := st.Recorder.Run.Stepper
	b.Silent, b.Stepped = true, true
	then := st.Breaks.Prepare(b).MomentAt(site)
	if then.Last = s.Last; s.Until != nil && !s.Until(then) {
		s.Last = record.Result{}
		return false
	}
	b.Noted, s.Until = then, nil
	if st.Recorder.Note(then); s.Repeats > 0 {
		s.ResumeAt(s.Mode, s.Repeats, b.FunctionFrames())
		return false
	}
	b.Message, b.Banner = st.Recorder.Describe(b.Noted)
	st.Breaks.Open(b)
	return true
}
