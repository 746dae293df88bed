// Package clisp translates CLISP.
package clisp

import (
	"lispx/editor"
	"lispx/interp"
)

// A Translator is a machine's CLISP.
type Translator struct{}

// Install defines CLISP's functions, declarations and edit commands in m.
func Install(*interp.Machine, *editor.Editor) *Translator { return &Translator{} }

// Repair mends a fault that is due to CLISP. For any other its Action is Abandon.
func (*Translator) Repair(*interp.Fault) interp.Resume { return interp.Resume{} }
