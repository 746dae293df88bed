package interp

import "lispx/interp/sexp"

// A Fault is an error at the moment it happens, with the stack still whole.
type Fault struct {
	Err *sexp.Error
	// At is the place of the variable or form that failed. It is nil if the
	// function was applied, or the error was raised outside any form.
	At *sexp.Cell
	// Primitive is the built-in that raised the error. Its frame is the innermost.
	Primitive *Primitive
	// Call is (function argument...) when an undefined function was applied.
	// After a change to it, Retry applies what it then holds.
	Call *sexp.Cell
	// Break says that the error is to open a break.
	Break bool
}

// An Action is how a computation goes on from a fault.
type Action uint8

// The ways to go on.
const (
	Abandon    Action = iota // it does not: the error takes its course
	Return                   // Value is the value of the form that failed
	Substitute               // the primitive is called again with Value for the offender; otherwise as Return
	Retry                    // the form is evaluated again, as it is now
)

// A Resume is a hook's answer to a fault.
type Resume struct {
	Action Action
	Value  sexp.Value
	// At makes Retry start again from a form around the faulty one, which must be
	// under way. The values of its first Keep arguments are not computed again,
	// nor are that many clauses of a COND tried again.
	At   *sexp.Cell
	Keep int
	// Instead is a place in the replacement that Override was given. Return takes
	// the value of the form there. Retry goes on there if the fault is in a body.
	Instead *sexp.Cell
}

// A Repair is a correction that DWIM has told the user of, and is about to make.
type Repair struct {
	Fn           sexp.Value // the function that it changes, or NIL for type-in
	Wrong, Right string     // what was written and what was meant, as the user was told
}
