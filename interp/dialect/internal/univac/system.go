package univac

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A system is the dialect in one machine.
type system struct {
	m       *interp.Machine // nil until the library is installed
	streams *lib.Streams
	library kit.Library
	octals  map[uint64]sexp.Value
	fluids  environment
	insist  sexp.Value // a built-in that returns its argument once that is a function
	gensyms int

	listing    bool // lines are printed as they are read
	alternates int  // the :FROM cards under way
}
