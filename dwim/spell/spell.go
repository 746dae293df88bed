// Package spell is the spelling corrector (sections 17.3, 17.6 and 17.7).
//
// It has three layers. [Choose], [Complete] and [Near] compare Go strings and
// know nothing of Lisp. [GuessFunction] and [GuessVariable] search a machine's
// spelling lists, silently. [Approve] tells the user of a correction, and asks
// where the manual asks; [Function], [Argument] and [Command] do both.
//
// All state is in Lisp variables, where the user can see and set it. The lists
// are kept up outside the journal, so that UNDO takes no notice of them.
package spell

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Install defines the spelling lists and the functions on them in m.
func Install(m *interp.Machine) {
	for _, l := range standardLists() {
		words := m.Elements(m.Words(strings.Map(m.Dialect.FoldCase, l.initial)))
		if l.name != userWords {
			words = append(words, sexp.Nil())
		}
		m.SetVar(l.name, m.List(words...))
		m.SetVar("#"+l.name, sexp.Int(l.temporary))
	}
	for _, name := range []string{"LASTWORD", "FASTYPEFLG", "NOSPELLFLG", unattendedFlag} {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("DWIMFLG", m.T)
	m.SetVar("APPROVEFLG", m.T)
	m.SetVar("MODEL33FLG", m.T)
	m.SetVar("DWIMWAIT", sexp.Int(10))
	m.Define(primitives()...)
}

const unattendedFlag = "UNATTENDEDFLG"

// Unattended has m never respell or ask from now on. Guessing still works.
func Unattended(m *interp.Machine) { m.SetVar(unattendedFlag, m.T) }

// Enabled reports whether corrections may be made: DWIM is on, and a user is
// there to be told.
func Enabled(m *interp.Machine) bool {
	return isSet(m, "DWIMFLG") && !isSet(m, unattendedFlag) && !isSet(m, "NOSPELLFLG")
}

func isSet(m *interp.Machine, flag string) bool { return !m.Var(flag).IsNil() }
