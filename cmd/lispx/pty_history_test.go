//go:build unix

package main

import (
	"strings"
	"testing"
)

// openHistory types lines, and moves the focus to the history pane.
func openHistory(t *testing.T, width, height int, lines ...string) *terminal {
	term := openScreen(t, t.TempDir(), width, height)
	term.enter(lines...)
	term.waitFor("History")
	term.click("History")
	term.waitFor("r redo")
	return term
}

func TestHistoryPaneUndoesAndRedoes(t *testing.T) {
	t.Parallel()
	for name, size := range map[string][2]int{"narrow": {80, 24}, "wide": {140, 40}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := openHistory(t, size[0], size[1], "(SETQ ROW (LIST 1 2))", "(NCONC1 ROW 3)", "(CAR ZQZQ)")
			term.waitFor("3 ✗ (CAR ZQZQ)", "2 ✓ (NCONC1 ROW 3)", "did not finish")
			term.press(keyDown)
			term.waitFor("in the value of ROW", "- (1 2) ", "+ (1 2 3)")
			term.press("u")
			term.waitFor("←UNDO 2", "NCONC1 UNDONE.", "2 ↶ (NCONC1", "undone by 4", "u restore")
			term.press("u")
			term.waitFor("←UNDO 4", "2 ✓ (NCONC1")
			term.press("r")
			term.waitFor("6 ✓ REDO 2", "(1 2 3 3)")
			term.press("f")
			term.waitFor("←FIX 2")
			term.enter("(3 4)", "OK")
			term.waitFor("(1 2 3 3 4)")
		})
	}
}

func TestHistoryPaneSearches(t *testing.T) {
	t.Parallel()
	term := openHistory(t, 140, 40, "(PACK '(SUN RISE))", "(PLUS 1 2)", "(TIMES 3 4)")
	term.press("/", "sunr") // which is in a value, and has the letters of three keys
	term.waitFor("1 of 3", "1 ✓ (PACK")
	term.waitGone("✓ (PLUS")
	term.press("x")
	term.waitFor("No event has that text.")
	term.press(keyBackspace, keyEnter, "s", "SET FOR RISE", keyEnter)
	term.waitFor("←USE SET FOR RISE IN 1", "SUNSET", "2 ✓ (PLUS")
}

func TestDWIMQuestionOnTheScreen(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 140, 40)
	term.enter("DEFINEQ((PAIR (X) (CONSS X (LISTT X))))", "(PAIR 7)")
	beside := func(code, repair string) func() bool {
		return func() bool {
			for line := range strings.Lines(term.screen()) {
				if strings.HasPrefix(line, "│") && strings.Contains(line, code) && strings.Contains(line, repair) {
					return true
				}
			}
			return false
		}
	}
	term.waitUntil("the first repair beside its place", beside("(CONSS X", "CONSS → CONS ?"))
	term.press("y")
	term.waitUntil("the second repair beside its place", beside("(LISTT X", "LISTT → LIST ?"))
	term.press("y")
	term.waitFor("LISTT [IN PAIR] -> LIST ? YES", "(7 7)", "2 ✎ (PAIR 7)")

	term.click("2 ✎")
	term.press("d", keyEsc)
	term.waitFor("LISTT UNDONE.")
	term.enter("(PAIR 8)")
	term.waitUntil("the question again", beside("(LISTT X", "LISTT → LIST ?"))
	term.press("n")
	term.waitFor("-> LIST ? NO", "(LISTT BROKEN)")
}

func TestTypedLinesOutliveTheSession(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	term := openScreen(t, home, 80, 24)
	term.enter("(TIMES 111 111)")
	term.waitFor("12321")
	term.press(ctrl('q'))
	term.exit()

	term = openScreen(t, home, 80, 24)
	term.press(keyUp, keyEnter)
	term.waitFor("12321")
}
