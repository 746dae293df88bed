//go:build unix

package main

import (
	"cmp"
	"regexp"
	"strings"
	"testing"
)

// TestTutorialCanBeDoneAsItSuggests presses the keys that it names, or else Tab and Enter, until the end.
func TestTutorialCanBeDoneAsItSuggests(t *testing.T) {
	t.Parallel()
	term := terminalSetup{env: []string{"TMPDIR=" + t.TempDir()}}.start(t, "tutorial")
	term.waitFor("Lesson 1 of 8")
	banner := func() string { return regexp.MustCompile(`(?s)╭.*?╯`).FindString(term.screen()) }
	for step := 0; !strings.Contains(banner(), "Finished"); step++ {
		if step > 40 || strings.Contains(banner(), "{") {
			t.Fatalf("it goes round, or names a key that there is not:\n%s", term.screen())
		}
		before := banner()
		keys := []string{keyTab, keyEnter}
		if named := regexp.MustCompile(`Press (.*?) *│`).FindStringSubmatch(before); named != nil {
			spelt := map[string]string{"↓": keyDown, "→": keyRight, "enter": keyEnter, "esc": keyEsc,
				"ctrl+n": ctrl('n'), "ctrl+s": ctrl('s')}
			keys = regexp.MustCompile(`square.* x|\S+`).FindAllString(named[1], -1)
			for i, key := range keys {
				keys[i] = cmp.Or(spelt[key], key)
			}
		}
		if term.press(keys...); strings.Contains(before, "Answer y") {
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
		{"area(5 6)", "Try: EDITFILE()"},
		{"area(5 6)\neditfile()\nf plus", "Try: 1"},
		{"area(5 6)\neditfile()\n2", "Try: ^ 2 2 3"},
		{"area(5 6)\neditfile()\nok", "Try: EDITFILE()"},
		{"LESSON 3\nEDITFILE()\n^ (N (SQUARE (LAMBDA (X) (AREA X X))))\nOK\n(SQUARE 2)", "Try: EDITF(AREA)"},
		{"LESSON 4\nEDITF(AREA)\n-1 (MBD PRINT)", "Try: (XTR 2)"},
		{"LESSON 6\n(TOTAL '(1))\nN", "Try: (TOTAL '(1 2 3))"},
		{"LESSON 7\n(TOTAL '(1 2 3))\n?=", "Try: EDITF(TOTAL)"},
		{"LESSON 8\nLESSON 9", "Try: MAKEFILES()"},
	} {
		got := lispx(t, t.TempDir(), c.typed+"\n", "tutorial")
		if tries := regexp.MustCompile(`Try: .*`).FindAllString(got.stdout, -1); len(tries) == 0 ||
			tries[len(tries)-1] != c.last {
			t.Errorf("after %q the step is not %q:\n%+v", c.typed, c.last, got)
		}
	}
}
