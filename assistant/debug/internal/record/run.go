package record

import (
	"slices"

	"lispx/interp/sexp"
)

// A Run is what the debugger knows of one computation. A break that waits for the
// user sets its run aside, so that what is typed there is neither stepped nor taken
// back by RESTART.
type Run struct {
	Floor   int // the frames below are not its own
	Stepper *Stepper

	// These are the watches'.
	Writing   int  // how many forms that may change a watched place are under way
	Resumed   bool // it has been in a break, so that some may be under way unnoticed
	Unnoticed bool // one of those has written something

	checkpoints []Checkpoint // outermost first
	tape        tape
	exempt      map[sexp.Value]int // functions that do not break just now
}

// A Checkpoint is the beginning of a call.
type Checkpoint struct {
	frame, bindings int
	Values          []sexp.Value // of the arguments
	written         int          // how far the tape had come
}

// CheckpointOf returns the beginning of the call in frame i, if everything since is known.
func (r *Run) CheckpointOf(i int) (Checkpoint, bool) {
	n, found := slices.BinarySearchFunc(r.checkpoints, i, func(c Checkpoint, i int) int { return c.frame - i })
	if !found || r.checkpoints[n].written < r.tape.forgotten {
		return Checkpoint{}, false
	}
	return r.checkpoints[n], true
}
