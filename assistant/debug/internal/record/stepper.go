package record

import (
	"slices"

	"lispx/assistant"
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/stack"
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
	Repeats int // how many more stops pass without the user
	Leaving int // OUT is finishing the last of this many frames, unless that is 0
	muted   bool

	moments []*Moment // one for each stop so far
	Last    Result
}

// A Result is the value that a form gave.
type Result struct {
	Form, Value sexp.Value
	Known       bool
}

// Active reports whether s wants to hear of forms.
func (s *Stepper) Active() bool { return s != nil && !s.muted }

// written returns how far the tape had come at the latest stop.
func (s *Stepper) written() int {
	if s == nil || len(s.moments) == 0 {
		return 0
	}
	return s.moments[len(s.moments)-1].written
}

func (s *Stepper) forgetAfter(serial int) {
	if s != nil {
		s.moments = slices.DeleteFunc(s.moments, func(then *Moment) bool { return then.serial > serial })
		s.Last = Result{}
	}
}

// ResumeAt says how to go on: for so many steps, which for Out finish the last of so many frames.
func (s *Stepper) ResumeAt(mode Mode, count, frames int) {
	if s != nil {
		s.Mode, s.Repeats, s.Leaving, s.muted = mode, count-1, 0, false
		if mode == Out {
			s.Leaving = frames
		}
	}
}

// A Moment is the state at one stop of the stepper. Its bindings may have ended
// since, so it holds their values; the rest of the heap is on the tape.
type Moment struct {
	serial     int
	Name, Form sexp.Value
	Banner     string // if it is not that of a stop before a form
	Last       Result
	written    int // how far the tape had come
	depth      int // the frames up to that of the running function
	Returning  bool
	Frames     []FrameImage // innermost first
	Cut        bool         // there were more frames
	values     []binding
}

// A binding is the value that a bound variable had.
type binding struct {
	symbol *sexp.Symbol
	value  sexp.Value
}

// A FrameImage is a row of the stack as it was.
type FrameImage struct {
	Index     int
	Serial    int32
	Name, Def sexp.Value // the name is NIL for type-in
	BuiltIn   bool
	Variables []stack.Variable
	at        *sexp.Cell // the place that it had come to
	Source    place.Source
}

// Encloses reports whether a later stop lies within the form of this one or, for
// OUT, within its function.
func (then *Moment) Encloses(later *Moment, mode Mode) bool {
	switch {
	case later.depth != then.depth:
		return later.depth > then.depth
	case later.Returning || then.Returning:
		return false
	case mode == Out:
		return later.Name == then.Name
	}
	return len(later.Frames) > 0 && later.Form != then.Form &&
		slices.ContainsFunc(later.Frames[0].Source.Path, func(at *sexp.Cell) bool { return at.Car() == then.Form })
}
