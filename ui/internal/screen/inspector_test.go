package screen

import (
	"fmt"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

func TestAPartIsUnfoldedReplacedUndoneAndUsed(t *testing.T) {
	for dialect, input := range map[string]string{
		"interlisp": "'(A (B C))", "maclisp": "'(a (b c))", "univac": "(QUOTE (A (B C)))",
		"mblisp": "(QUOTE (A (B C)))",
		"b6700":  "CAR(((A (B C))))",
	} {
		d := newDriverOf(t, dialect, 100, 30)
		shows := func(s string) {
			t.Helper()
			if !strings.Contains(strings.ToUpper(d.screen()), s) {
				t.Fatalf("%s lacks %s:\n%s", dialect, s, d.screen())
			}
		}
		d.enter(input)
		replacement := map[bool]string{false: "(QUOTE Z)", true: "'z"}[input == strings.ToLower(input)]
		d.press("ctrl+e", "end", "right", "right", "r", replacement, "enter")
		shows("▾ (A (Z C))")
		d.press("u")
		shows("▾ (A (B C))")
		d.press("left", "b")
		shows("│ B │ ●─┼──▶│ C │ / │")
		d.press("b", "p")
		shows("(GETPART 2)")
	}
}

// numbered returns a form that makes ((word 1) (word 2) ...).
func numbered(word string, count int) string {
	return fmt.Sprintf("(PROG (L) (RPTQ %d (SETQ L (CONS (LIST '%s RPTN) L))) (RETURN L))", count, word)
}

func TestALongValueIsFoldedAndOpensOnAClick(t *testing.T) {
	d := newDriver(t, 100, 40)
	d.enter(numbered("RULE", 100000), "'LATER")
	d.shows("((RULE 1)", "…99988 more)", "ctrl+e or a click")
	for y, row := range strings.Split(d.screen(), "\n") {
		if strings.Contains(row, "(RULE 2)") {
			d.send(tea.MouseMsg{X: 3, Y: y, Action: tea.MouseActionPress, Button: tea.MouseButtonLeft})
		}
	}
	d.press("end")
	d.shows("100000 (RULE 100000)", "(GETPART 100000)")
	d.press("/", "777", "enter")
	d.shows("▾", "777 (RULE 777)")
}

func TestOneKeyInspectsAFrameACallAnEventAndCode(t *testing.T) {
	d := newDriver(t, 120, 40)
	focusOn := func(name string) {
		for range 10 {
			if d.panes.Focused.Status().Name != name {
				d.press("ctrl+o")
			}
		}
	}
	d.enter("(DEFINEQ (F (LAMBDA (L) (CDR L))) (G (LAMBDA (BIG) (HELP))))", "(TRACE F)", "(F '(P Q))", "'LATER")
	focusOn("Trace")
	d.press("ctrl+e")
	d.shows("1 L      (P Q)", "2 value  (Q)")
	focusOn("History")
	d.press("down", "ctrl+e")
	d.shows("▾ (Q)")
	d.press("q")
	d.enter("EDITF(F)", "F CDR", "1")
	d.press("ctrl+e")
	d.shows("▾ CDR", "DEFINITION")
	d.press("q")
	d.enter("OK", "(G "+numbered("ROW", 50)+")", "@ G")
	focusOn("Stack")
	d.press("enter")
	d.shows("BIG =", " (ROW 2)", "…44 more)")
	d.press("ctrl+e", "down", "right")
	d.shows("▾ G", "1 (ROW 1)")
}

func TestAPartIsAskedWhenceOutsideABreak(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter("(DEFINEQ (SPOIL (LAMBDA NIL (RPLACA (CDR X) 'BAD))))", "(SETQ X (LIST 1 2))", "(SPOIL)", "(INSPECT X)")
	d.press("end", "W")
	d.shows("WHENCE (GETPART 2)", "IN SPOIL")
	d.lacks("Inspector")
}

func TestAKeyEditsAFunctionOfAProfile(t *testing.T) {
	d := newDriver(t, 120, 30)
	d.enter("(DEFINEQ (SPIN (LAMBDA (END) (PROG NIL LP (AND (ILESSP (CLOCK 0) END) (GO LP))))))",
		"(PROFILE (SPIN (IPLUS (CLOCK 0) 100)))")
	d.shows("total self", "█", "SPIN")
	d.press("down", "enter")
	d.shows("(EDITF SPIN)", "[LAMBDA (END)")
}
