package dwim

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Mode says how freely DWIM repairs a function.
type Mode string

// The modes.
const (
	Cautious Mode = "cautious" // it asks first
	Trusting Mode = "trusting" // it only tells
	Off      Mode = "off"
)

// Mode returns the mode that DWIMFLG and APPROVEFLG add up to.
func (d *DWIM) Mode() Mode {
	switch {
	case d.m.Var("DWIMFLG").IsNil():
		return Off
	case spell.Cautious(d.m):
		return Cautious
	}
	return Trusting
}

// SetMode does what the function DWIM does.
func (d *DWIM) SetMode(mode Mode) {
	argument := map[Mode]sexp.Value{Cautious: d.m.Intern("C"), Trusting: d.m.T, Off: sexp.Nil()}[mode]
	setMode(d.m, []sexp.Value{argument})
}

func setMode(m *interp.Machine, a []sexp.Value) sexp.Value {
	mode := sexp.Nil()
	switch {
	case a[0].IsNil():
	case a[0] == m.T:
		mode = m.Intern("TRUSTING")
	case a[0].Is("C") || a[0].Is("c"):
		mode = m.Intern("CAUTIOUS")
	default:
		return sexp.Failf(sexp.ErrIllegalArg, a[0], "give C for CAUTIOUS, T for TRUSTING or NIL for off")
	}
	m.SetVar("DWIMFLG", m.Bool(!mode.IsNil()))
	if !mode.IsNil() {
		m.SetVar("APPROVEFLG", m.Bool(a[0] != m.T))
	}
	return mode
}
