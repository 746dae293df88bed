// Package debug is the break package.
package debug

import (
	"lispx/assistant"
	"lispx/editor"
	"lispx/interp"
)

// A Debugger is a machine's break package.
type Debugger struct{}

// Install defines BREAK, TRACE and their kin in m, and takes its breaks and interrupts.
func Install(*interp.Machine, *assistant.Assistant, *editor.Editor) *Debugger { return &Debugger{} }

// Backtrace returns the lines that BT would print, cut short in the middle if
// there are very many.
func Backtrace(*interp.Machine) []string { return nil }
