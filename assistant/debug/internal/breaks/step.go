package breaks

import (
	"lispx/assistant/debug/internal/past"
	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// step is the commands STEP, OVER and OUT. If until is set, the stops before the one that it is true of are passed.
func (b *Stop) step(mode record.Mode, count int, until func(*record.Moment) bool) {
	switch {
	case b.InPast() && mode == record.Into:
		b.travel(steps(-count))
	case b.InPast():
		b.travel(repeated(count, func(t *past.Trip) error { return t.Leave(mode) }))
	case !b.canGoOn():
		b.refuse(noValue)
	default:
		b.next = func() { b.stepOn(mode, count, until) }
		b.outcome = func(twin *Stop, _ sexp.Value) { twin.next = func() { twin.stepOn(mode, count, nil) } }
	}
}

// MomentAt returns the moment of a break that stands at a site.
func (b *Stop) MomentAt(site *record.Site) *record.Moment {
	then := b.Recorder.MomentAt(site, b.Frame)
	then.Banner, then.Returning, then.Known, then.Value = b.Description(), b.Returning, b.Returning, b.Value
	return then
}

func (b *Stop) stepOn(mode record.Mode, count int, until func(*record.Moment) bool) {
	// Only the BRKEXP that the break came with can be left to its opener.
	if !b.Evaluated && !b.canDefer() && (b.redirected || b.M.Var("BRKEXP") != b.Expr) && !b.attempt() {
		return
	}
	if b.done = true; b.Evaluated {
		b.Answer(b.M.Var(b.ValueName()))
	}
	if b.Recorder.Replaying {
		return
	}
	if b.Recorder.Run.Stepper == nil {
		b.Recorder.StartStepping(b.breaks.Assistant.UnderWay())
	}
	s := b.Recorder.Run.Stepper
	if b.Noted == nil || s.Latest() != b.Noted {
		b.Noted = b.MomentAt(b.Recorder.SiteOf(b.Frame, b.At))
		b.Recorder.Note(b.Noted)
	}
	s.ResumeAt(mode, count, b.FunctionFrames())
	b.Recorder.Rehook()
	if s.Until, s.Last = until, (record.Result{}); b.Evaluated {
		s.Last = record.Result{Form: b.Expr, Value: b.Value, Known: !b.Expr.IsNil()}
	}
}

// FunctionFrames returns how many frames there are up to that of the function
// which OUT would finish.
func (b *Stop) FunctionFrames() int {
	if b.Returning {
		return b.Recorder.InnermostCall(b.Frame-1) + 1
	}
	return b.Recorder.InnermostCall(b.Frame) + 1
}
