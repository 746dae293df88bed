// Package undoable has the functions by which a program of 1973 made its changes undoable
// (section 22.9): SAVESET, and those whose names start with a slash.
package undoable

import "lispx/assistant/internal/workspace"

// Functions are those of one machine.
type Functions struct{ workspace.Access }
