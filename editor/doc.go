// Package editor is the list-structure editor of the manual's section 9.
//
// A [Session] edits one expression. Its attention is a [Chain]: the current
// expression, the one around that, and so on to the top. Some commands only move
// the attention; others rewrite cells in place, so whoever holds the expression,
// even a running function, sees the change. Each command is one [Command] in a
// table, from which dispatch, spelling correction, completion and help all come.
//
// Every write goes through the heap's journal. A command's undo entry is what the
// journal logged while it ran, and a preview is a command that is rolled back.
//
// The editor reads no input. When a session needs typed commands it calls
// [Hooks.Converse], which hands them to [Session.Step].
//
// A command that cannot be carried out returns a [*Failure]. That is not a Lisp
// error: LP, ORR and location specifications branch on it.
//
// This package is the language of commands: how they are recognized, what a location
// means, and each one's arguments (the files cmd_*.go). The work is done below it, by
// internal packages that know no command: chain moves, pattern and search find, rewrite
// changes cells, comments keeps the ; comments by their elements, undo keeps the list of
// changes and display prints.
package editor
