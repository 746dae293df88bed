//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const tally = `DEFINEQ((TALLY (LAMBDA (XS) (PROG (S) (SETQ S 0) LP (COND ((NULL XS) (RETURN (ADD1 S)))) ` +
	`(PROGN (SETQ S (IPLUS (CAR XS) S)) (PRINT S)) (SETQ XS (CDR XS)) (GO LP]`

func editTally(t *testing.T, setup terminalSetup) *terminal {
	t.Parallel()
	term := setup.start(t)
	term.waitFor("f1 help")
	term.enter(tally, "EDITF(TALLY)")
	term.waitFor("─ TALLY ─")
	return term
}

// checkRefactored waits for TALLY to name its sum, pass over what is no number, and
// no longer add one too many.
func (term *terminal) checkRefactored() {
	term.t.Helper()
	term.enter(`(LIST (TALLY '(1 A 20)) (EQUAL (GETD 'TALLY) '(LAMBDA (XS) (PROG (SUM) (SETQ SUM 0) ` +
		`LP (COND ((NULL XS) (RETURN SUM))) ` +
		`(AND (NUMBERP (CAR XS)) (SETQ SUM (IPLUS SUM (CAR XS))) (PRINT SUM)) (SETQ XS (CDR XS)) (GO LP]`)
	term.waitFor("(21 T)")
}

func TestEditorRefactorsByCommands(t *testing.T) {
	term := editTally(t, terminalSetup{})
	term.press("(R S SUM")
	term.waitFor("6 changes")
	term.golden("editor-preview")
	term.enter(")", "(EXTRACT SUM FROM ADD1)", "(EXTRACT (2 THRU) FROM PROGN)", "F (SETQ SUM (IPLUS --))",
		"(MBD AND (NUMBERP (CAR XS)))", "(MOVE PRINT TO N HERE)", "F IPLUS (SW 2 3)", "F COND")
	term.waitFor("? no COND after here")
	term.golden("editor-commands")
	term.enter("OK")
	term.checkRefactored()
}

func TestEditorRefactorsByKeys(t *testing.T) {
	term := editTally(t, terminalSetup{})
	term.press(keyDown, keyRight, keyRight, keyDown, keyRight, keyDown)
	term.waitHighlighted("S")
	term.press(keyEsc, "R", "SUM", keyEnter)                     // rename
	term.press("/", "ADD1", keyEnter, "2", "o")                  // raise
	term.press("j", "s", "d")                                    // splice, and delete PROGN
	term.press("w", "AND (NUMBERP )", keyEnter, ">")             // wrap and slurp
	term.press("3", "3", "2", "y", "t")                          // copy and swap
	term.press(keyUp, keyUp, keyLeft, "1", "p", "d", "u", keyUp) // paste, and undo a slip
	term.waitFor("TALLY › PROG › AND › NUMBERP")
	term.golden("editor-keys")
	term.press("q")
	term.checkRefactored()
}

func TestEditorSelectsByClick(t *testing.T) {
	term := editTally(t, terminalSetup{width: 140, height: 40})
	term.click("(ADD1 S]  ")
	term.waitHighlighted("(ADD1 S]")
	term.enter("(XTR 2)")
	term.click("XS)  ")
	term.waitFor("TALLY › XS › 1")
}

func TestEditorOpensTextAndKeepsWhatDoesNotRead(t *testing.T) {
	folder := t.TempDir()
	// The first visit leaves a list open, and the second can only close that.
	script := `sed 's/(ADD1 (SUB1 S)/(ADD1 (SUB1 S))/; s/(ADD1 S)/(ADD1 (SUB1 S)/' "$1" > edited && cp edited "$1"`
	if err := os.WriteFile(filepath.Join(folder, "visual"), []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	term := editTally(t, terminalSetup{folder: folder, env: []string{"VISUAL=sh visual"}})
	term.press(keyEsc, "e")
	term.waitFor("The text does not read: line 1")
	term.press("k", "e")
	term.waitFor("*(TYPING ^ 3 5 2 2 2 (2 (SUB1 S)) ^)")
	term.press("u")
	term.waitFor("TYPING UNDONE", "(RETURN (ADD1 S]")
}

func TestEditorLoopYieldsToCtrlC(t *testing.T) {
	term := editTally(t, terminalSetup{})
	term.enter("(RESETVAR MAXLOOP NIL (LP 1 0))")
	term.waitFor("running")
	term.press(ctrl('c'))
	term.waitFor("INTERRUPTED")
	term.enter("F GO")
	term.waitFor("TALLY › PROG › GO")
}

func TestEditorKeysSpeakTheDialect(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 80, 24, "--dialect", "univac") // where ! is the escape
	term.enter("(EDITE '(F (G A) B))")
	term.press(keyDown, keyRight, keyDown, keyUp, keyEsc, ">")
	term.waitUntil("the slurp", func() bool { return strings.Contains(term.highlighted(), "(G A B)") })
}
