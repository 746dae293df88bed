// Package ui holds the two consoles: the full screen and the line mode.
package ui

import (
	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/dwim"
	"lispx/editor"
	"lispx/interp"
	"lispx/prettyprint/files"
)

// A Workspace is a machine with its tools.
type Workspace struct {
	Machine   *interp.Machine
	Files     *files.Package
	Editor    *editor.Editor
	DWIM      *dwim.DWIM
	Assistant *assistant.Assistant
	Debugger  *debug.Debugger
}
