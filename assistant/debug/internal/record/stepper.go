package record

import (
	"lispx/assistant"
	"lispx/interp/sexp"
)

// keptSteps is how many steps BACK can go through, at least.
const keptSteps = 5000

// A Mode says how far a step goes.
type Mode uint8

// The modes.
const (
	Into Mode = iota // to the next form, even in a call
	Over             // past the whole form
	Out              // to the end of the function
)

// A Stepper stops a computation before each form. A nil one is not stepping.
type Stepper struct {
	Event *assistant.Running // stepping ends with it

	Mode    Mode
	Repeats int                // how many more stops pass without the user
	Until   func(*Moment) bool // if it is set, so do all before one that it is true of
	Leaving int                // OUT is finishing the last of this many frames, unless that is 0
	muted   bool

	window Window // has a moment for each stop so far
	Last   Result
}

// A Result is the value that a form gave.
type Result struct {
	Form, Value sexp.Value
	Known       bool
}

// Active reports whether s wants to hear of forms.
func (s *Stepper) Active() bool { return s != nil && !s.muted }

// ResumeAt says how to go on: for so many steps, which for Out finish the last of so many frames.
func (s *Stepper) ResumeAt(mode Mode, count, frames int) {
	if s != nil {
		s.Mode, s.Repeats, s.Leaving, s.Until, s.muted = mode, count-1, 0, nil, false
		if mode == Out {
			s.Leaving = frames
		}
	}
}

// Window returns the stops so far, or nil.
func (s *Stepper) Window() *Window {
	if s == nil {
		return nil
	}
	return &s.window
}

// Latest returns the moment of the latest stop, or nil.
func (s *Stepper) Latest() *Moment {
	if n := len(s.window.Moments); n > 0 {
		return s.window.Moments[n-1]
	}
	return nil
}

// Note remembers a stop of the stepper, for BACK.
func (rec *Recorder) Note(then *Moment) {
	s := rec.Run.Stepper
	s.window.catchUp(rec.M)
	s.window.Note(rec.Stack, then)
	then.Last, s.Last = s.Last, Result{}
}
