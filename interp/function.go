package interp

import "lispx/interp/sexp"

// How often code is walked before it is analysed. Code that changes all the time
// thus stays with the walker, and is not analysed in vain.
const (
	hotCalls = 3
	hotJumps = 8
)

// A function is what the evaluator knows of one function, or of one PROG, for
// one version of the code.
type function struct {
	body *node // to run once the variables are bound
	Callee
	key       sexp.Value // the name or expression that it was found by
	version   uint64
	kind      FrameKind
	defined   bool
	plain     bool // binds just Vars, to evaluated arguments, with nothing around it
	around    Around
	uses      int
	evaluates int // how many arguments at most

	// Of a primitive.
	fn              func(*Machine, []sexp.Value) sexp.Value
	named, required int
	spread          bool
	parts           []sexp.Part // the steps of a CADR or its kin

	// Of a PROG.
	statements *statements
}

// takesTail reports whether f gets the tail of the calling form as one argument.
func (f *function) takesTail() bool {
	if f.Primitive != nil {
		return f.Quoted && !f.spread
	}
	return f.Quoted && f.Vars == nil && f.Rest != nil
}

// functionCache keeps functions by their key. It is bounded, since a program may
// make lambda expressions without end.
type functionCache struct {
	recent [512]*function
	all    map[sexp.Value]*function
}

const maxCached = 20_000

func (f *function) accepts(count int) bool {
	if f.Primitive != nil {
		return count >= f.required && (count <= f.named || !f.spread)
	}
	return count == len(f.Vars) || count > len(f.Vars) && (f.Rest != nil || f.Count != nil)
}

// A FrameKind says what made a frame.
type FrameKind uint8

// The kinds of frames. COND and the other control forms make none: see Path.
const (
	FunctionFrame  FrameKind = iota // a function written in Lisp
	PrimitiveFrame                  // a built-in one
	ProgFrame
	EvalFrame // a form from outside the running code: type-in, or the argument of EVAL
)

// op returns what may be done in line instead of calling f, if anything.
func (f *function) op() Op {
	if f == nil || f.Primitive == nil || f.around != nil || f.Volatile {
		return 0
	}
	return f.Primitive.Op
}

// layout returns how many NILs the given number of arguments needs after it, and
// how many arguments the primitive then gets.
func (f *function) layout(given int) (padding, count int) {
	if !f.Primitive.Unpadded {
		padding = max(0, f.named-given)
	}
	if f.spread {
		return padding, min(given+padding, f.named)
	}
	return padding, given + padding
}

// quick returns the Quick that serves a call with the given number of arguments, if any.
func (f *function) quick(given int) Quick {
	if f.spread && given == f.named || !f.spread && given == 2 {
		return f.Primitive.Quick
	}
	return nil
}

// slot hashes a key's address to nine bits, by Fibonacci hashing.
func (c *functionCache) slot(key sexp.Value) **function {
	return &c.recent[key.Address()*0x9E3779B97F4A7C15>>55]
}

func (c *functionCache) keep(f *function) {
	if c.all == nil || len(c.all) >= maxCached {
		c.all = map[sexp.Value]*function{}
	}
	c.all[f.key] = f
	*c.slot(f.key) = f
}
