package debug

import (
	"lispx/interp/sexp"
)

// A Call is one call of a traced function, with its values as they were then.
type Call struct {
	Serial    int // counts all calls, from 1
	Depth     int // how many traced calls it is inside
	Name      string
	Fn        sexp.Value // that name as an atom, which another goroutine may only hand back
	Arguments string
	Value     string
	Returned  bool
	Open      bool // it is under way
}

// A Trace is the calls of traced functions, in the order in which they began.
type Trace struct {
	Calls   []Call
	Dropped int // how many older calls are left out
}
