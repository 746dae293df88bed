package screen

import (
	"fmt"
	"testing"

	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

const smallProgram = `(DEFINEQ (MAIN (LAMBDA (N) (PARSE N) (EMIT N))) (PARSE (LAMBDA (N) (EMIT (ADD1 N))))
	(EMIT (LAMBDA (X) (EMIT (TYPO X)))))`

func TestOneKeyFindsUsesAndOthersGoThroughThem(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "EDITF(MAIN)", "F EMIT")
	d.press("esc", "*")
	d.shows("USES OF EMIT", "▸ MAIN  (EMIT N)", "PARSE (EMIT (ADD1 N))", "1 of 3")
	d.press("]", "shift+down")
	d.shows("▸ EMIT  (EMIT (TYPO X))", "3 of 3", "EDIT 2")
	d.press("[", "up", "d")
	d.shows("PARSE EMIT is gone")
}

func TestEnterJumpsToAHitFarDownTheList(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter("(RPTQ 200 (PUTD (PACK (LIST 'F RPTN)) (LIST 'LAMBDA NIL (LIST 'G RPTN))))", "(PROGN (WHOCALLS 'G) T)")
	d.shows("F200 ", "1 of 200")
	d.press("ctrl+o", "end")
	d.shows("F1  (G 1)")
	d.press("enter")
	d.enter("0 P")
	d.shows("(VISITHIT 200)", "EDIT")
}

func TestTheCallTreeUnfoldsAndTurnsRound(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter(smallProgram, "(CALLTREE 'MAIN)")
	d.shows("▾ MAIN", "│▸ PARSE 1", "│▸ EMIT 2")
	d.press("ctrl+o", "end", "right")
	d.shows("││  EMIT recursive", "││  TYPO not defined")
	d.press("u")
	d.shows("▾ EMIT", "│  MAIN", "│▸ PARSE 1", "who calls each")
	d.enter("(MOVD 'PARSE 'AGAIN)")
	d.shows("│  AGAIN")
}

func TestAPreviewLetsHitsBeSkipped(t *testing.T) {
	d := newDriver(t, 80, 24)
	d.enter(smallProgram)
	d.lisp.Query(func(t *pane.Tools) func() {
		t.Machine.Define(interp.Primitive{Name: "CHANGE", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			r := index.Results{Title: "CHANGE EMIT", Optional: true}
			for _, p := range index.Of(m).Now().Places(m.Intern("EMIT"), index.Calls) {
				r.Hits = append(r.Hits, index.Hit{Place: p, After: "SAY"})
			}
			return m.NewString(fmt.Sprint(index.Of(m).Choose(r)))
		}})
		return nil
	})
	d.enter("(CHANGE)")
	d.shows("[x] MAIN  (EMIT → SAY N)", "3 of 3 places")
	d.press("y", "n", "k", "enter")
	d.shows("[true false true] true")
	d.enter("(CHANGE)")
	d.press("esc")
	d.shows("[false false false] false")
}
