// Package numbers has MACLISP's arithmetic: on any numbers, on flonums, and on fixnums of 36 bits.
package numbers

import "lispx/interp/dialect/internal/maclisp/internal/lisp"

// Install defines the functions in the machine.
func Install(e *lisp.Env) {
	num := &numbers{Env: e}
	num.restartRandom()
	e.M.Define(append(num.numberTable(), num.wordTable()...)...)
}
