// Package assistant is the loop that reads input, and its history.
package assistant

import (
	"lispx/editor"
	"lispx/interp"
)

// An Assistant is a machine's programmer's assistant.
type Assistant struct{}

// Install defines the assistant's functions in m, and gives the editor its input.
func Install(*interp.Machine, *editor.Editor) *Assistant { return &Assistant{} }

// Run is the top level. It returns at LOGOUT or the end of input.
func (*Assistant) Run() {}
