package screen

import (
	"strings"
	"testing"
)

// Each case ends where a user would type a form, which must reach the prompt.
func TestThePromptTakesTheFocusWhenTheLevelChanges(t *testing.T) {
	for name, c := range map[string]struct{ inputs, pane, keys string }{
		"a restart that breaks again": {"F(A)|EDIT@", "Structure", "f9"},
		"a restart from the source":   {"F(A)", "Structure", "f9"},
		"a restart from the stack":    {"F(A)", "Stack", "r"},
		"a step":                      {"BREAK(F)|F(1)|EDIT@", "Structure", "f7"},
		"a break that goes on":        {"BREAK(F)|EDITF(G)|E (F 1)", "Structure", "f5"},
		"a program that reads":        {"BREAK(G)|EDITF(F)|E (G)", "Stack", "c"},
		"a redo that breaks":          {"F(A)|^", "History", "down t"},
		"an editor that was typed":    {"EDITF(F)|E (EDITF G)", "Structure", "q"},
		"an editor from the stack":    {"F(A)", "Stack", "e"},
		"an offer that is typed over": {"EDITF(F)", "Structure", "/ ctrl+a ctrl+k P enter"},
		"a form begun in the history": {"1", "History", "(LIST) enter"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDriver(t, 140, 40)
			d.enter("DEFINEQ((F (N) (LIST (ADD1 N))) (G NIL (READ)))")
			d.enter(strings.Split(c.inputs, "|")...)
			for d.panes.Focused.Status().Name != c.pane {
				d.press("ctrl+o")
			}
			d.press(strings.Fields(c.keys)...)
			if d.lisp.Asking() {
				d.press("y", "ctrl+a")
			}
			d.press("reduce")
			d.typed("reduce|")
		})
	}
}

func TestKeysKeepTheFocusWhereTheyLedThere(t *testing.T) {
	d := newDriver(t, 140, 40)
	d.enter("DEFINEQ((F (N) (G (ADD1 N))) (G (N) N))", "EDITF(F)", "3")
	if d.press("esc", "g", "q"); d.panes.Focused != d.structure() {
		t.Error("coming back from a definition took the keys away")
	}
	d.press("q")
	d.enter("BREAK(F)", "F(1)")
	for d.panes.Focused.Status().Name != "Stack" {
		d.press("ctrl+o")
	}
	d.press("s", "s", "s")
	d.shows("step 4")
	d.typed("|")
}
