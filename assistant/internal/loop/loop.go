// Package loop is the one loop that reads inputs and carries them out, for the top level,
// breaks, the editor and a program's own top level.
package loop

import (
	"lispx/assistant/internal/commands"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/undoable"
	"lispx/assistant/internal/workspace"
	"lispx/editor"
	"lispx/interp/sexp"
)

// A Loop carries out the inputs of every level.
type Loop struct {
	workspace.Access
	Editor   *editor.Editor
	Levels   *levels.Stack
	Reader   *reading.Reader
	Events   *underway.Events
	Commands *commands.Table
	Undoable *undoable.Functions
	Parse    func(line []sexp.Value) func() sexp.Value // see Assistant.Understand
	After    []func()                                  // are called after each input

	ownEvents int // how many of the events under way LISPX and LISPXEVAL began
}
