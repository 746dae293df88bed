//go:build unix

package main

import (
	"strings"
	"syscall"
	"testing"
)

func TestTypingAheadDoesNotDeclineARecovery(t *testing.T) {
	for name, flags := range map[string]string{"screen": "", "line mode": "--plain"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			term := openScreen(t, folder, 110, 30)
			term.enter("DEFINEQ((NOON NIL 'KEPT))")
			term.waitKept(folder, "KEPT")
			term.end(syscall.SIGKILL)

			term = terminalSetup{folder: folder}.start(t, strings.Fields(flags)...)
			term.enter("n", "(noon)")
			term.waitFor("Restore it?")
			term.enter("y")
			term.waitFor("U.B.A. N", "KEPT")
		})
	}
}
