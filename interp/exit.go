package interp

import (
	"errors"

	"lispx/interp/sexp"
)

type exitKind uint8

const (
	exitFailed exitKind = iota // err was raised, and has yet to be signalled
	exitAbort                  // to the nearest Catch
	exitReset
	exitQuit
	exitReturn // from frame, with the value that then gives
	exitGo     // to the label at, in the PROG of frame
	exitRetry  // to evaluate the form at again, keeping its first keep arguments
)

// An exit is a transfer of control under way: pending in the machine while the
// evaluator's own code returns, and a panic while other code does.
type exit struct {
	kind     exitKind
	toPrompt bool // an abort that passes ERRORSETs by
	frame    int
	at       *sexp.Cell
	keep     int
	kept     []sexp.Value
	instead  *sexp.Cell // where the innermost body is to go on, rather than retry
	value    sexp.Value
	then     func() sexp.Value
	err      *sexp.Error
}

// What Catch returns for a computation that was left on purpose.
var (
	ErrAborted = errors.New("aborted")
	ErrReset   = errors.New("reset")
	ErrQuit    = errors.New("quit")
)

// flow says whether code may simply go on. A closure asks that after each part that
// can run other code, by one comparison: of live with the version that it was made for.
type flow struct {
	live    uint64 // is version, but 0 while an exit is pending
	version uint64 // counts the changes to code
	exit    *exit
	jump    int // what a PROG's statement asks for: see jumpReturn
}

// Abort leaves for the nearest Catch without a message, as ERROR! does.
func (fl *flow) Abort() { panic(&exit{kind: exitAbort}) }

// AbortToPrompt leaves for the nearest Prompt, past any ERRORSET.
func (fl *flow) AbortToPrompt() { panic(&exit{kind: exitAbort, toPrompt: true}) }

// Reset leaves for the top level.
func (fl *flow) Reset() { panic(&exit{kind: exitReset}) }

// Quit leaves Lisp.
func (fl *flow) Quit() { panic(&exit{kind: exitQuit}) }

// ReturnFrom ends frame i and all frames inside it. Then value is called, in the
// frame's place, for what the frame returns.
func (fl *flow) ReturnFrom(i int, value func() sexp.Value) {
	panic(&exit{kind: exitReturn, frame: i, then: value})
}

// raise makes e pending, which makes every closure look stale.
func (fl *flow) raise(e *exit) sexp.Value {
	fl.exit, fl.live = e, 0
	return sexp.Nil()
}

func (fl *flow) takeExit() *exit {
	e := fl.exit
	fl.exit, fl.live = nil, fl.version
	return e
}

// deliver hands a value to code outside the evaluator, or the pending exit as a panic.
func (fl *flow) deliver(v sexp.Value) sexp.Value {
	if fl.exit != nil {
		panic(fl.takeExit())
	}
	return v
}
