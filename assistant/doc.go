// Package assistant is the programmer's assistant of section 22: the one loop
// that reads input for the top level, breaks and the editor, and its history.
//
// Each input is an event. An event runs under a mark of the journal, so whatever
// it changes, at any depth of call, is known and can be undone. The mark is
// detached when the event ends: what is typed in a break is no part of the event
// that broke. What the journal does not log is compared before and after: bound
// variables, and the terminal's settings.
//
// This package only joins the parts, in Install, and describes their state for the
// screen as plain data. The parts are under internal, and a row imports only rows above it:
//
//	workspace, stats     questions about atoms; counts of use
//	history              the lists of events, what each changed, and how long it is kept
//	levels, undoable     the loops that are open; SAVESET and the functions with a slash
//	reading              the expressions of the next input
//	underway             the events that are running
//	commands, greeting   REDO, UNDO and their kin; the init file
//	loop                 what carries out an input
package assistant
