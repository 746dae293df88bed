//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"syscall"
	"testing"
)

// TestRandomBytesOnATerminal is the part of the screen's TestRandomEvents that needs
// a real terminal: the decoding of input, resizing, and the way out. Its keys cannot
// spell a path, nor complete to one.
func TestRandomBytesOnATerminal(t *testing.T) {
	t.Parallel()
	term := terminalSetup{env: []string{"EDITOR=true"}}.start(t)
	term.waitFor("←")
	term.enter("DEFINEQ((F (N) (COND (N (F (CDR N))) (T (ADD1 N]", "F((1 2))", "EDITF(F)")
	keys := append(strings.Split(`()]"%' 012NFrduwq語é`, ""), keyEnter, keyEnter, keyUp, keyDown, keyLeft, keyRight,
		keyBackspace, keyPageUp, keyF3,
		ctrl('o'), ctrl('c'), ctrl('g'), "\x1bb", "\x1b[99;99X", "\xff", "\x1b]11;?\a", "\x1b[200~(A\r\x1b[2J\x1b[201~")
	r := rand.New(rand.NewPCG(1973, 0))
	for range 1500 {
		switch n := r.IntN(100); {
		case n < 2:
			term.resize(1+r.IntN(160), 1+r.IntN(50))
		case n < 15:
			term.press(fmt.Sprintf("\x1b[<%d;%d;%dM", []int{0, 64, 65}[r.IntN(3)], 1+r.IntN(160), 1+r.IntN(50)))
		default:
			term.press(keys[r.IntN(len(keys))])
		}
	}
	term.resize(80, 24)
	term.waitUntil("an answer", func() bool {
		term.press(ctrl('c'), ctrl('g'), keyF1)
		return holdsWithin(patience/10, func() bool { return strings.Contains(term.screen(), "Search:") })
	})
	if err := term.process.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if term.mustExit(1); strings.Contains(term.written(), "fault in lispx") {
		t.Error("a pane panicked")
	}
}
