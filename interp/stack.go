package interp

import "lispx/interp/sexp"

// An overflow of Go's stack is fatal, so the evaluator keeps an estimate of its
// use, in bytes, which errs on the high side.
const (
	stackBytes   = 256 << 20 // past this comes P-STACK OVERFLOW
	reserveBytes = 8 << 20   // the room that a break after an overflow gets
	maxReserves  = 8

	closureBytes     = 96 // one level of analysed forms
	callBytes        = 128
	walkBytes        = 448
	applyBytes       = 256
	generalCallBytes = 320
	primitiveBytes   = 896
	descentBytes     = 1024 // one level of a built-in's recursion over data
	guardBytes       = 768
	signalBytes      = 16 << 10 // far too much, since each nested error looks through all the frames

	maxArgs = 1 << 24 // bounds a circular list of arguments
)

// A stack is the calls and the Catches under way. The bindings are in the heap.
type stack struct {
	depth    int // an estimate of the bytes of Go stack in use
	limit    int // the depth at which the stack overflows
	frames   []frame
	links    []link
	args     []sexp.Value // of primitives, and of calls whose arguments are being evaluated
	catchers []catcher
	serials  int32 // the latest that a frame was given
}

// A frame is a call that has not returned. It records only what cannot be worked
// out later.
type frame struct {
	fn *function
	at *sexp.Cell
	extent
}

// An extent is a frame's share of the other stacks. It is a struct of its own
// because Go builds a struct of over four fields in memory and then copies it.
type extent struct {
	bindings          int32 // how many there were before it
	serial            int32 // 0 until someone asks
	firstArg, endArgs int32 // unless it keeps its arguments, the first is its tick: see Began
}

func (fr *frame) keepsArgs() bool { return fr.fn.kind == PrimitiveFrame || fr.fn.Count != nil }

// A CatchMode says what a Catch stops, and what errors do inside it.
type CatchMode uint8

// The modes of Catch.
const (
	Quiet    CatchMode = iota // errors are neither reported nor break, as in NLSETQ
	Loud                      // errors are reported and do not break, as in ERSETQ
	Internal                  // errors do what they would without it, and then stop here
	Prompt                    // a loop that reads input: errors in a user's function break
	TopLevel                  // a Prompt that also stops Reset and Quit
)

type catcher struct {
	mode   CatchMode
	frames int
}

// A link is a chain's CONS that waits for its second argument.
type link struct {
	node *node
	car  sexp.Value
}

func (st *stack) pop(bytes int) {
	st.frames = st.frames[:len(st.frames)-1]
	st.depth -= bytes
}

// Frames returns the number of frames. They are numbered from 0, outermost first.
func (st *stack) Frames() int { return len(st.frames) }

// Serial returns a number that tells frame i from every frame that had, or will
// have, the same index.
func (st *stack) Serial(i int) int32 {
	if st.frames[i].serial == 0 {
		st.serials++
		st.frames[i].serial = st.serials
	}
	return st.frames[i].serial
}

// Named reports whether frame i is that of a function that is written in Lisp
// and was called by name.
func (st *stack) Named(i int) bool {
	f := st.frames[i].fn
	return f.kind == FunctionFrame && f.key.Symbol() != nil
}

func (st *stack) inUsersFunction(outside int) bool {
	for i := len(st.frames) - 1; i >= outside; i-- {
		if st.Named(i) {
			return true
		}
	}
	return false
}

// policy returns the Catch that decides what an error does.
func (st *stack) policy() catcher {
	for i := len(st.catchers) - 1; i >= 0; i-- {
		if st.catchers[i].mode != Internal {
			return st.catchers[i]
		}
	}
	return catcher{mode: Loud}
}

// Policy returns the mode of the nearest Catch that is not Internal, and how
// many frames lie outside it.
func (st *stack) Policy() (mode CatchMode, frames int) {
	c := st.policy()
	return c.mode, c.frames
}

// innermostProg returns the frame of the PROG entered last, or -1. A prompt hides
// the PROGs of the computation that it interrupted.
func (st *stack) innermostProg() (frame, floor int) {
	for i := len(st.catchers) - 1; i >= 0; i-- {
		if st.catchers[i].mode >= Prompt {
			floor = st.catchers[i].frames
			break
		}
	}
	for i := len(st.frames) - 1; i >= floor; i-- {
		if st.frames[i].fn.kind == ProgFrame {
			return i, floor
		}
	}
	return -1, floor
}
