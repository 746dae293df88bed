package breaks

import (
	"fmt"

	"lispx/assistant/debug/internal/record"
)

// step is the commands STEP, OVER and OUT.
func (b *Stop) step(mode record.Mode, count int) {
	switch {
	case b.Back > 0 && mode == record.Into:
		b.travel(-count)
	case b.Back > 0:
		b.travel(b.StepsAhead(mode, count))
	case !b.canGoOn():
		b.refuse(noValue)
	default:
		b.next = func() { b.stepOn(mode, count) }
	}
}

func (b *Stop) stepOn(mode record.Mode, count int) {
	// Only the BRKEXP that the break came with can be left to its opener.
	if !b.Evaluated && !b.canDefer() && (b.redirected || b.M.Var("BRKEXP") != b.Expr) && !b.attempt() {
		return
	}
	if b.Recorder.Run.Stepper == nil {
		b.Recorder.StartStepping(b.breaks.Assistant.UnderWay())
	}
	b.NoteMoment()
	s := b.Recorder.Run.Stepper
	s.ResumeAt(mode, count, b.FunctionFrames())
	b.Recorder.Rehook()
	if b.done, s.Last = true, (record.Result{}); b.Evaluated {
		b.Answer(b.M.Var(b.ValueName()))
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

// NoteMoment remembers the state at this stop of the stepper, once, for BACK.
func (b *Stop) NoteMoment() {
	if !b.Recorder.Run.Stepper.IsLatest(b.Noted) {
		b.Noted = &record.Moment{Name: b.Name, Form: b.Expr, Banner: b.Description(), Returning: b.Returning}
		b.Recorder.Note(b.Noted, b.Frame, b.At)
	}
}

// travel goes back by so many steps, or forward if that is negative.
func (b *Stop) travel(steps int) {
	to := max(0, min(b.Back+steps, len(b.Steps())))
	switch {
	case to != b.Back:
		b.next = func() {
			if b.LookAt(to); to == 0 {
				b.announce()
			}
			b.arrived = true
		}
	case steps < 0:
		b.say("THIS IS THE PRESENT")
	case b.Run.Stepper == nil:
		b.say("NO STEPS HAVE BEEN TAKEN")
	default:
		b.say("NO EARLIER STEP IS KNOWN")
	}
}

// visitPast puts variables and data as they were at the step that the break is
// looking at. The result puts them back.
func (b *Stop) visitPast() (leave func()) {
	if b.Back == 0 {
		return func() {}
	}
	leave = b.Recorder.Visit(b.Run, b.Moment())
	if b.arrived {
		b.arrived = false
		message, banner := b.Recorder.Describe(b.Moment())
		for _, line := range append(message, fmt.Sprintf("[%d BACK] %s", b.Back, banner)) {
			b.say(line)
		}
	}
	return leave
}
