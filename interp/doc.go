// Package interp is the evaluator and its stack.
//
// The program is the list structure itself. Cold code is run by walking it
// (walk.go). Hot code is analysed into Go closures tied to its cells
// (analyse.go). When the journal reports a change to anything that an analysis
// read, all closures go stale at once. A stale closure is never entered, and one
// that is under way hands the rest of its form back to the walker, which reads
// the live cells. So a running function follows every edit.
//
// A form is named by its place: the cell whose car it is, called "at"
// throughout. That gives variables a place too, and lets a repair replace a form.
//
// Inside this package a GO, RETURN, RETFROM or error travels as a pending exit,
// which makes every closure look stale and return at once (exit.go). Outside it,
// in a [Primitive] or a hook, the same exit is a panic, so such code needs no
// checks, and cleans up with defer.
//
// The files fall into five groups:
//
//	state     machine.go, stack.go, frame.go, exit.go, catch.go, function.go, lookup.go
//	walking   walk.go, control.go, prog.go, call.go; and signal.go, repair.go for faults
//	closures  node.go, site*.go, instruction.go: what runs in place of the walker
//	analysis  analyse*.go, assemble.go: what makes the closures
//	the past  clock.go, image.go: what lets a computation be run again to a point, and shown there
//
// A [Machine] starts with the control forms only. Packages above add primitives
// with [Machine.Define] and plug in through [Hooks]. Whoever calls into a machine
// from outside does so within [Machine.Catch].
package interp
