// Package dwim repairs forms that failed.
package dwim

import (
	"lispx/dwim/clisp"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A DWIM is a machine's repairer.
type DWIM struct{}

// Install makes DWIM the Repair hook of m. The translator is nil in a dialect
// without CLISP.
func Install(m *interp.Machine, translator *clisp.Translator) *DWIM {
	if translator != nil {
		m.Hooks.Repair = translator.Repair
	}
	return &DWIM{}
}

// A Question is a repair that waits for the user's answer. It holds live cells,
// so it is for Lisp's goroutine only.
type Question struct {
	Name sexp.Value // the function, or NIL in type-in
	Def  sexp.Value // its definition, or the typed form
	At   *sexp.Cell // the place of the faulty word or form
	Note string     // the repair, such as "FACTT -> FACT ?"
}

// Question returns the repair that DWIM is asking about, if it is.
func (*DWIM) Question() (Question, bool) { return Question{}, false }

// Unattended makes d translate CLISP and otherwise change nothing, and put what
// it would suggest in the error's Detail.
func (*DWIM) Unattended() {}
