//go:build unix

package main

import "testing"

func TestScreenEvaluatesAndQuits(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 80, 24)
	term.enter("(QUOTE", "(A B))")
	term.waitFor("←(QUOTE", "\n (A B)\n")
	term.press(ctrl('d'))
	if status := term.exit(); status != 0 {
		t.Errorf("status %d", status)
	}
}
