//go:build unix

package main

import (
	"regexp"
	"strings"
	"testing"
)

// TestTutorialCanBeDoneAsItSuggests presses Tab and Enter until the end.
func TestTutorialCanBeDoneAsItSuggests(t *testing.T) {
	t.Parallel()
	term := terminalSetup{env: []string{"TMPDIR=" + t.TempDir()}}.start(t, "tutorial")
	term.waitFor("Lesson 1 of 7")
	banner := func() string { return regexp.MustCompile(`(?s)╭.*?╯`).FindString(term.screen()) }
	for step := 0; !strings.Contains(banner(), "Finished"); step++ {
		if step > 40 || strings.Contains(banner(), "{") {
			t.Fatalf("it goes round, or names a key that there is not:\n%s", term.screen())
		}
		before := banner()
		if term.press(keyTab, keyEnter); strings.Contains(before, "Answer y") {
			term.waitFor("y yes")
			term.press("y")
		}
		term.waitUntil("the next step", func() bool { return banner() != before && banner() != "" })
	}
	term.waitFor("ctrl+q quits")
	term.press(ctrl('q'))
	term.mustExit(0)
	term.waitFor("What you saved is in")
}

func TestTutorialChecksWhatWasDone(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ typed, last string }{
		{"(PLUS 3 4)", "Try: (AREA 3 4)"},
		{"area(5 6)", "Try: EDITF(AREA)"},
		{"area(5 6)\neditf(area)\nf plus", "Try: 1"},
		{"area(5 6)\neditf(area)\n2", "Try: ^ 3"},
		{"area(5 6)\neditf(area)\nok", "Try: EDITF(AREA)"},
		{"LESSON 3\nEDITF(AREA)\n-1 (MBD PRINT)", "Try: (XTR 2)"},
		{"LESSON 5\n(TOTAL '(1))\nN", "Try: (TOTAL '(1 2 3))"},
		{"LESSON 6\n(TOTAL '(1 2 3))\n?=", "Try: EDITF(TOTAL)"},
		{"LESSON 7\nLESSON 8", "Try: PRETTYDEF((AREA TOTAL) MINE)"},
	} {
		got := lispx(t, t.TempDir(), c.typed+"\n", "tutorial")
		if tries := regexp.MustCompile(`Try: .*`).FindAllString(got.stdout, -1); len(tries) == 0 ||
			tries[len(tries)-1] != c.last {
			t.Errorf("after %q the step is not %q:\n%+v", c.typed, c.last, got)
		}
	}
}
