package screen

import (
	"strings"
	"testing"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

// confirming returns a screen at a question to which no is the risky answer, with
// some keys typed ahead of it.
func confirming(t *testing.T, ahead string) *driver {
	d := newDriver(t, 80, 24)
	d.send(call(func() {
		d.Query(func(t *pane.Tools) func() {
			t.Machine.Define(interp.Primitive{Name: "OFFER", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				m.Terminal.Confirm("Restore it?", interp.No)
				return sexp.Nil()
			}})
			return nil
		})
	}))
	d.paste("(OFFER)")
	d.Update(keyNamed("enter"))
	for _, k := range strings.Fields(ahead) {
		d.Update(keyNamed(k))
	}
	d.send(call(func() {}))
	d.shows("Restore it? ")
	return d
}

func TestOnlyAnExplicitAnswerCounts(t *testing.T) {
	for _, c := range []struct{ ahead, keys, answer, prompt string }{
		{"n", "y enter", "YES", "n|"},
		{"y", "N O enter", "NO", "y|"},
		{"(defineq", "y (", "YES", "(defineq(|"},
		{"no-such enter", "esc", "NOT ANSWERED\n NIL\n ←no-such", "|"},
		{"", "no-such ctrl+c", "NOT ANSWERED", "no-such|"},
		{"", "(any esc", "NOT ANSWERED", "(any|"},
		{"(f", "n ) esc", "NOT ANSWERED", "(fn)|"},
		{"", "n backspace y enter", "YES", "|"},
		{"(f", "ctrl+d", "NOT ANSWERED", "(f|"},
	} {
		t.Run(c.ahead+": "+c.keys, func(t *testing.T) {
			d := confirming(t, c.ahead)
			d.press(strings.Fields(c.keys)...)
			d.shows("Restore it? " + c.answer)
			d.typed(c.prompt)
		})
	}
}

func TestALetterThatStandsAloneAnswers(t *testing.T) {
	d := confirming(t, "")
	d.press("n")
	d.pump(func() bool { return strings.Contains(d.screen(), "Restore it? NO") })
	d.typed("|")
}
