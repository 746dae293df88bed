//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each dialect's PAIRUP makes a list of X and itself, until the edit has it make a
// list of X and a list of X.
func TestEditBreakUndoAndSaveInTheSmallDialects(t *testing.T) {
	for _, c := range []struct {
		dialect, source                 string
		edit, breaks, call              string
		banner, goOn, redefine, another string
	}{
		{
			dialect: "univac", source: "? Kept by a save\n(CSET 'PAIRUP <LAMBDA (X) [LIST X X>)\n",
			edit: "(EDITF PAIRUP)", breaks: "(BREAK PAIRUP)", call: "(PAIRUP 'ONE)",
			banner: "(PAIRUP BROKEN)", goOn: "OK",
			redefine: "(CSETQ PAIRUP (LAMBDA (X) 'LOST))", another: "(PAIRUP 'TWO)",
		},
		{
			dialect: "b6700", source: "COMMENT (Kept by a save)\nDEFINE (((PAIRUP (X) (LIST X X]\n",
			edit: "EDITF (PAIRUP)", breaks: "BREAK ((PAIRUP))", call: "PAIRUP (ONE)",
			banner: "BREAK OF PAIRUP", goOn: "F",
			redefine: "DEFINE (((PAIRUP (X) (QUOTE LOST))))", another: "PAIRUP (TWO)",
		},
		{
			dialect: "mblisp", source: "(QUOTE (Kept by a save))\n(PAIRUP (LAMBDA (X) (LIST X X)))\n",
			edit: "(EDITF PAIRUP)", breaks: "(BREAK PAIRUP)", call: "(PAIRUP (QUOTE ONE))",
			banner: "(PAIRUP BROKEN)", goOn: "OK",
			redefine: "(PAIRUP (LAMBDA (X) (QUOTE LOST)))", another: "(PAIRUP (QUOTE TWO))",
		},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			path := filepath.Join(folder, "pairs")
			if err := os.WriteFile(path, []byte(c.source), 0o666); err != nil {
				t.Fatal(err)
			}
			term := openScreen(t, folder, 100, 40, "--dialect", c.dialect, "pairs")
			term.enter(c.edit, "3 3")
			term.waitFor("─ PAIRUP")
			term.waitHighlighted("X")
			term.enter("(MBD LIST)", "OK", c.breaks, c.call)
			term.waitFor(c.banner)
			term.enter("?=")
			term.waitFor("X = ONE")
			term.enter(c.goOn)
			term.waitFor("(ONE (ONE))")
			term.enter(c.redefine, "UNDO")
			term.waitFor("UNDONE")
			term.press(ctrl('s'))
			term.waitUntil("the file to be saved", func() bool {
				saved, _ := os.ReadFile(path)
				return strings.Contains(words(string(saved)), "LIST X (LIST X") &&
					strings.Contains(string(saved), "Kept by a save")
			})
			got := lispx(t, folder, c.another, "--dialect", c.dialect, "pairs")
			if words(got.stdout) != "(TWO (TWO)) " {
				t.Errorf("the saved function gives %q %s", got.stdout, got.stderr)
			}
		})
	}
}

func TestEnterSendsTheUnbalancedCommandsOfTheB6700sEditor(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 80, 24, "--dialect", "b6700")
	term.enter("DEFINE (((FOO () (QUOTE (A B C)))))", "EDIT (FOO)", "3 2 P")
	term.waitFor("\n (A B C)")
	term.enter("( 2 P")
	term.waitFor("(A (B C))")
	term.enter("F", "EVAL ((REVERSE (FOO)))")
	term.waitFor("((B C) A)")
}
