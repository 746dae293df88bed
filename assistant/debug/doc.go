// Package debug is the break package (section 15), with advice (19), BREAKDOWN
// (21.2), the breaks that errors and interrupts open (16), and a stepper.
//
// No definition is ever changed. What is set on a function is Lisp data, on
// BROKENFNS, ADVISEDFNS and property lists, so UNDO and SYSOUT deal with it like
// anything else. From that data come the answers to the evaluator's two questions:
// what stands around the calls of a function, and what around the form at a place.
//
// This package only joins the parts, in Install, and describes their state for the
// screen as plain data. The parts are under internal, and a row imports only rows above it:
//
//	data, place               the debugger's Lisp data and messages; places in code
//	stack, registry           frames as the user knows them; what is set on which function
//	record, trace             steps, and the writes between them; the tree of traced calls
//	past                      finding the steps that nobody recorded, by running an event again
//	focus, watch              the frame that a break looks at; watched places
//	advice, breakdown         what runs around a function without a break
//	breaks                    one break, and its commands
//	fault, step, breakpoint   what opens a break
//	layers                    the answers to the evaluator's questions
//	dialects                  the other Lisps' ways of tracing and breaking
package debug
