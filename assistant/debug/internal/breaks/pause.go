package breaks

import (
	"lispx/assistant/debug/internal/past"
	"lispx/interp/sexp"
)

// When its event is run again, a computation comes to the same breaks, and each must end as it did.

// An outcome is how a break went on: it does the same to the break of a second run, which is given the value.
type outcome func(twin *Stop, v sexp.Value)

// newPause describes the break for the past.
func (b *Stop) newPause() *past.Pause {
	at := b.At
	if at == nil && b.Kind == "INTERRUPT" && b.Frame > 0 && !b.M.Named(b.Frame-1) {
		at = b.Stack.CalledAt(b.Frame - 1)
	}
	p := &past.Pause{Moment: b.Recorder.MomentAt(b.Recorder.SiteOf(b.Frame, at), b.Frame), Optional: b.watching}
	p.Returning = b.Returning
	// Where the stack or the heap is full depends on how the code is run.
	if !b.Stepped && !b.Interrupted && !b.isFault(sexp.ErrStackOverflow) && !b.isFault(sexp.ErrListsFull) {
		p.Key = b.Kind + " " + b.Banner
	}
	return p
}

// beginPause is called when the break turns to the user.
func (b *Stop) beginPause() {
	if b.pause != nil || b.InPast() {
		return
	}
	b.pause = b.newPause()
	b.breaks.Past.Pause(b.pause)
	b.trip = b.breaks.Past.Trip(b.pause, b.Run.Stepper.Window(), b.Noted)
}

// endPause is called when the computation goes on, or is left.
func (b *Stop) endPause(how outcome) {
	switch p := b.pause; {
	case p == nil:
	case how == nil:
		b.breaks.Past.GoOn(p, nil, sexp.Nil())
	default:
		b.breaks.Past.GoOn(p, how, b.Value)
	}
	if b.pause != nil {
		b.pause, b.trip = nil, nil
	}
	b.outcome = nil
}

// answered returns the outcome of a break that is done. A stop that a second run does not make can give it no value.
func (b *Stop) answered() outcome {
	if b.pause == nil || b.pause.Key == "" {
		return nil
	}
	answered, evaluated, retry := b.Answered, b.Evaluated, b.Retry
	return func(twin *Stop, v sexp.Value) {
		twin.Value, twin.Answered, twin.Evaluated, twin.Retry, twin.done = v, answered, evaluated, retry, true
	}
}

// repeat stands in for the user in a second run.
func (b *Stop) repeat() {
	mayPass := b.watching || b.Kind == "" && b.At != nil && b.Deferred
	how, v := b.breaks.Past.Repeat(b.newPause(), mayPass)
	if how, ok := how.(outcome); ok {
		b.Interactive = true
		how(b, v)
	} else if b.breaks.Past.Replaying() {
		b.done = true
	}
}
