// Package debug is the break package (section 15), with advice (19), BREAKDOWN
// (21.2), the breaks that errors and interrupts open (16), and a stepper.
//
// No definition is ever changed. What is set on a function is Lisp data, on
// BROKENFNS, ADVISEDFNS and property lists, so UNDO and SYSOUT deal with it like
// anything else. From that data come the answers to the evaluator's two
// questions: what stands around the calls of a function, and what around the form
// at a place (settings.go). While nothing is set, nothing is asked.
//
// A break is a stop (stop.go): a frame of its own, in which commands come from
// BRKCOMS or from the assistant's loop. A command that makes the computation go
// on only says so. The loop ends first, so that the computation belongs to the
// event that broke, and sees its own PROGs and ERRORSETs.
//
// While a computation is stepped, or is inside a broken function, its writes go
// on a tape (tape.go). Bindings may end, so each stop of the stepper keeps those
// in a moment instead (moment.go). BACK plays the tape backwards for as long as the
// break waits, and RESTART rewinds it for good.
//
// The stack is seen in two ways: as the manual's entries, COND and PROG among them,
// for BT and @ (stack.go), and as the screen's rows, one for each function
// (rows.go). The screen asks for State, Frames and Trace, which are plain data.
package debug
