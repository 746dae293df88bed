// Package dwim repairs forms that failed.
package dwim

import (
	"lispx/dwim/clisp"
	"lispx/interp"
)

// A DWIM is a machine's repairer.
type DWIM struct{}

// Install makes DWIM the Repair hook of m. The translator is nil in a dialect
// without CLISP.
func Install(*interp.Machine, *clisp.Translator) *DWIM { return &DWIM{} }

// Unattended makes d translate CLISP and otherwise change nothing, and put what
// it would suggest in the error's Detail.
func (*DWIM) Unattended() {}
