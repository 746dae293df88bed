// Package assistant is the programmer's assistant of section 22: the one loop
// that reads input for the top level, breaks and the editor, and its history.
//
// Each input is an event. An event runs under a mark of the journal, so whatever
// it changes, at any depth of call, is known and can be undone. The mark is
// detached when the event ends: what is typed in a break is no part of the event
// that broke. What the journal does not see is compared before and after: bound
// variables, and the terminal's settings.
//
// REDO, USE and FIX run nothing themselves. They work out an input and unread it,
// and whichever level reads next takes it as if it had been typed. That is why
// they work alike on forms, break commands and edit commands.
package assistant
