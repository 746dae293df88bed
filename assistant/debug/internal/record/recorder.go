// Package record remembers a computation, so that it can be shown as it was and restarted.
//
// A window has an image of the stack for each step, and a tape of the writes between them, which is played
// backwards to show a step. The stepper fills one as it goes, and package past by running an event again.
// Inside a broken or stepped function the writes go on a second tape, for a RESTART without such a run.
package record

import (
	"slices"

	"lispx/assistant"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Recorder keeps the record of the computation that is running.
type Recorder struct {
	data.Access
	Stack *stack.Stack
	Run   *Run // that is running, or the next to be typed
	// OnSuspend is called when a run is set aside, and its result when that goes on.
	OnSuspend func() (resumed func())
	// Rewinding says that the writes at hand are RESTART's.
	Rewinding bool
	// Replaying says that the computation is a second run, which is neither stepped nor measured.
	Replaying bool

	unsubscribe func() // nil unless it hears of writes
}

// listen subscribes to the journal for as long as there is a reason to, since that slows every write.
func (rec *Recorder) listen() {
	wanted := rec.Run.Stepper != nil || len(rec.Run.checkpoints) > 0
	if len(rec.Run.checkpoints) == 0 {
		rec.Run.tape.erase()
	}
	switch {
	case wanted && rec.unsubscribe == nil:
		rec.unsubscribe = rec.M.Subscribe(sexp.EveryWrite, rec.noteWrite)
	case !wanted && rec.unsubscribe != nil:
		rec.unsubscribe()
		rec.unsubscribe = nil
	}
}

func (rec *Recorder) noteWrite(c sexp.Change) {
	r := rec.Run
	if r.Stepper != nil {
		r.Stepper.window.Write(c)
	}
	if n := len(r.checkpoints); n > 0 && !rec.Rewinding {
		// A binding matters only if it outlives a restart.
		if last := r.checkpoints[n-1]; c.Field != sexp.FieldBinding || int(c.Index) < last.bindings {
			r.tape.record(c, last.written)
		}
	}
}

// Suspend sets the running computation aside for those that are typed, whose
// frames begin at floor. The result takes it up again.
func (rec *Recorder) Suspend(floor int) (resume func()) {
	held, resumed := rec.Run, rec.OnSuspend()
	change := func(r *Run) {
		if rec.Run = r; held.Stepper != nil {
			rec.Rehook()
		}
		rec.listen()
	}
	change(&Run{Floor: floor})
	return func() {
		rec.StopStepping()
		held.Resumed = true
		change(held)
		resumed()
	}
}

// Exempt keeps a function from breaking until the result is called.
func (rec *Recorder) Exempt(name sexp.Value) (end func()) {
	if name.IsCell() { // that of a breakpoint
		name = name.Car()
	}
	r := rec.Run
	if r.exempt == nil {
		r.exempt = map[sexp.Value]int{}
	}
	r.exempt[name]++
	return func() {
		if r.exempt[name]--; r.exempt[name] == 0 {
			delete(r.exempt, name)
		}
	}
}

// IsExempt reports whether a function is not to break just now.
func (rec *Recorder) IsExempt(name sexp.Value) bool { return rec.Run.exempt[name] > 0 }

// Checkpoint runs the body of the innermost frame so that its call can be restarted exactly.
// The value passes through end, unless the call has a checkpoint already.
func (rec *Recorder) Checkpoint(proceed func() sexp.Value, end func(sexp.Value) sexp.Value) sexp.Value {
	r, i := rec.Run, rec.M.Frames()-1
	frame := rec.M.Frame(i)
	if n := len(r.checkpoints); frame.Kind == interp.PrimitiveFrame || n > 0 && r.checkpoints[n-1].frame == i {
		return proceed()
	}
	start := Checkpoint{i, frame.FirstBinding, rec.Stack.Arguments(frame), r.tape.end()}
	r.checkpoints = append(r.checkpoints, start)
	defer func() {
		r.checkpoints = slices.Delete(r.checkpoints, len(r.checkpoints)-1, len(r.checkpoints))
		rec.listen()
	}()
	rec.listen()
	return end(proceed())
}

// InnermostCall returns the innermost of so many frames that is a user's
// function, or else the outermost frame of the typed input.
func (rec *Recorder) InnermostCall(frames int) int {
	i := frames - 1
	for i > rec.Run.Floor && !rec.M.Named(i) {
		i--
	}
	return i
}

// Rewind takes back what a run has written since a checkpoint, but for the places
// that the user has changed since. It returns those writes, latest first.
func (rec *Recorder) Rewind(r *Run, start Checkpoint) (restored []sexp.Change) {
	rec.Rewinding = true
	defer func() { rec.Rewinding = false }()
	for _, c := range slices.Backward(r.tape.since(start.written)) {
		if rec.M.Fetch(c.Place) == c.After { // or else the user has changed it since
			rec.M.Store(c.Place, c.Before)
			if c.Field != sexp.FieldBinding || int(c.Index) < start.bindings {
				restored = append(restored, c)
			}
		}
	}
	r.tape.cut(start.written)
	if r.Stepper != nil {
		r.Stepper.Last = Result{}
	}
	return restored
}

// Rehook makes the evaluator ask the hooks again.
func (rec *Recorder) Rehook() {
	rec.M.AskAboutForms(true)
	rec.M.Invalidate()
}

// StartStepping gives the run a stepper, which lasts as long as an event.
func (rec *Recorder) StartStepping(event *assistant.Running) {
	rec.Run.Stepper = &Stepper{Event: event, window: Window{Limit: 2 * keptSteps}}
	rec.listen()
	rec.Rehook()
}

// StopStepping takes the run's stepper away, if it has one.
func (rec *Recorder) StopStepping() {
	if rec.Run.Stepper != nil {
		rec.Run.Stepper = nil
		rec.listen()
		rec.Rehook()
	}
}

// StepThrough evaluates the form at a place, or the body of a function if that is
// nil, as the stepper has been told to.
func (rec *Recorder) StepThrough(at *sexp.Cell, proceed func() sexp.Value) (v sexp.Value) {
	s := rec.Run.Stepper
	if s == nil {
		return proceed()
	}
	var form sexp.Value
	if at != nil {
		form = at.Car()
	}
	then := s.Latest()
	if s.Mode == Into {
		v = proceed()
	} else {
		v = rec.Unstepped(proceed)
	}
	if at != nil {
		if s.Last = (Result{form, v, true}); then != nil && then.Place == at {
			s.window.Finish(then, v)
		}
	}
	return v
}

// Unstepped evaluates without stopping, and at full speed.
func (rec *Recorder) Unstepped(evaluate func() sexp.Value) sexp.Value {
	defer rec.Mute()()
	return evaluate()
}

// Mute keeps the stepper from stopping until the result is called.
func (rec *Recorder) Mute() (end func()) {
	s := rec.Run.Stepper
	if !s.Active() {
		return func() {}
	}
	s.muted = true
	return func() {
		s.muted = false
		rec.Rehook()
	}
}
