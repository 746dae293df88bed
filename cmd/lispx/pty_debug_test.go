//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The function keys that work anywhere in a break.
const (
	keyEditFrame, keyContinue, keyBack   = "\x1bOS", "\x1b[15~", "\x1b[17~"
	keyStep, keyOver, keyRestart, keyOut = "\x1b[18~", "\x1b[19~", "\x1b[20~", "\x1b[21~"
)

// averageProgram is that of docs/debugging.md. TOTAL misses the last number.
const averageProgram = `(DEFINEQ
(AVERAGE [LAMBDA (L) (IQUOTIENT (TOTAL L) (LENGTH L])
(TOTAL [LAMBDA (L) (PROG ((SUM 0)) LP (COND ((NULL (CDR L)) (RETURN SUM)))
  (SETQ SUM (IPLUS SUM (CAR L))) (SETQ L (CDR L)) (GO LP]))
`

func openAverage(t *testing.T, width, height int) *terminal {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "average.lisp"), []byte(averageProgram), 0o666); err != nil {
		t.Fatal(err)
	}
	return openScreen(t, folder, width, height, "average.lisp")
}

// strike presses a key, and waits for what it brings about.
func (term *terminal) strike(key string, shown ...string) {
	term.t.Helper()
	term.press(key)
	term.waitFor(shown...)
}

func TestDebugABugByKeysAlone(t *testing.T) {
	t.Parallel()
	term := openAverage(t, 120, 32)
	term.enter("EDITF(TOTAL)")
	term.waitFor("[LAMBDA (L)")
	term.strike(keyEsc, "q done")
	term.strike("b", "BREAKPOINT SET")
	term.press("q")
	term.waitFor("esc edit the code")
	term.enter("(AVERAGE '(2 4))")
	term.waitFor("((TOTAL) BROKEN)", "▸ TOTAL  L = (2 4)")
	term.golden("debug-breakpoint")

	term.strike(keyStep, "step 2")
	term.strike(strings.Repeat(keyOver, 4), "step 6")
	term.strike(keyStep, "step 7")
	term.strike(keyOver, "step 8", "(NULL (CDR L)) = T", "▸ TOTAL  L = (4)  SUM = 2")
	term.golden("debug-step")

	term.strike(strings.Repeat(keyBack, 5), "5 back of 7", "▸ TOTAL  L = (2 4)  SUM = 0")
	term.strike(strings.Repeat(keyStep, 4), "1 back of 7", "▸ TOTAL  L = (4)  SUM = 2")
	term.golden("debug-back")

	term.strike(keyEditFrame, "· EDIT")
	term.strike(keyEsc, "q done")
	term.strike(keyDown+keyRight, "NULL › CDR")
	term.strike("r", "typing")
	term.enter("L")
	term.waitFor("((NULL L)")
	term.strike(keyRestart, "RESTARTING TOTAL", "▸ TOTAL  L = (2 4)")
	term.golden("debug-restart")

	term.strike(keyContinue, "\n 3 ")
	term.waitGone("BREAK 1")
}

func TestDebugAnErrorInAChosenFrame(t *testing.T) {
	t.Parallel()
	term := openAverage(t, 120, 32)
	term.enter("(AVERAGE '(2 A 4))")
	term.waitFor("▸ IPLUS  U = 2  V = A", "TOTAL  L = (A 4)  SUM = 2")
	term.strike(keyContinue, "NO VALUE TO GO ON WITH")
	term.click("AVERAGE  L =")
	term.waitFor("▸ AVERAGE", "at (TOTAL L)", "(IQUOTIENT (TOTAL L)")
	term.strike("t", "SETQ ")
	term.strike(keyEnter, "    L = (2 A 4)")
	term.enter("(CAR (RPLACA (CDR L) 6))")
	term.waitFor("L = (2 6 4)")
	term.strike(keyRestart, "RESTARTING AVERAGE", "\n 2 ")
}

func TestDebugADeepStack(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 120, 32)
	term.enter("DEFINEQ((DOWN (LAMBDA (N) (COND ((ZEROP N) (HELP)) (T (ADD1 (DOWN (SUB1 N]", "(DOWN 100000)")
	term.waitFor("1 of 100003")
	term.click("DOWN  N = 2 ")
	term.waitFor("4 of 100003")
	term.strike("\x1b[F", "100003 of 100003", "DOWN  N = 100000") // End
}

func TestDebugTraceFolds(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 120, 32)
	term.enter("DEFINEQ((SUM (LAMBDA (N) (COND ((ZEROP N) 0) (T (IPLUS N (SUM (SUB1 N]", "TRACE(SUM)", "(SUM 2)")
	term.click("▾ SUM 1 = 1")
	term.strike(keyLeft, "▸ SUM 1 = 1  +1")
	term.waitGone("SUM 0 = 0")
	term.strike("u", "(UNBREAK SUM)")
	term.strike("e", "(EDITF SUM)", "[LAMBDA (N)")
}

func TestDebugHeldInterruptMakesOneBreak(t *testing.T) {
	t.Parallel()
	term := openScreen(t, t.TempDir(), 120, 32)
	term.enter("DEFINEQ((SPIN (LAMBDA (I) (PRINT (PACK '(GO ING))) (PROG NIL LP (SETQ I (ADD1 I)) (GO LP]", "(SPIN 0)")
	term.waitFor("GOING")
	term.strike(strings.Repeat(ctrl('c'), 50), "(SPIN BROKEN)")
	term.press(strings.Repeat(ctrl('c'), 50))
	term.enter("RETURN (PACK '(LE FT))")
	term.waitFor("\n LEFT ")
	term.waitGone("BREAK 1")
}

func TestDebugPanesInEachDialect(t *testing.T) {
	for _, c := range []struct{ dialect, definition, trace, step string }{
		{"maclisp", "(defun twice (x) (cons x x))", "(trace twice)", "(step (twice (quote a)))"},
		{"univac", "(CSETQ TWICE (LAMBDA (X) (CONS X X)))", "(TRACE (QUOTE (TWICE)))", "(STEP (TWICE (QUOTE A)))"},
		{"b6700", "DEFINE(((TWICE (LAMBDA (X) (CONS X X)))))", "TRACE((TWICE))", "STEP(TWICE (QUOTE A))"},
		{"mblisp", "(TWICE (LAMBDA (X) (CONS X (QUOTE ()))))", "(TRACE TWICE)", "(STEP (TWICE (QUOTE A)))"},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			t.Parallel()
			term := openScreen(t, t.TempDir(), 120, 32, "--dialect", c.dialect)
			shows := func(key, text string) {
				term.press(key)
				term.waitUntil(text, func() bool { return strings.Contains(strings.ToUpper(term.screen()), text) })
			}
			term.enter(c.definition, c.trace, c.step)
			term.waitFor("step 1")
			shows(keyStep, "▸ TWICE  X = A")
			shows(keyOut, "TWICE RETURNS (A")
			shows(keyBack, "1 BACK OF 2")
			shows(keyRestart, "RESTARTING TWICE")
			shows(keyContinue, "TWICE A = (A")
		})
	}
}

// The price is stored 100,000 calls before it is used.
func TestDebugAValueBackToItsSource(t *testing.T) {
	for _, c := range []struct{ dialect, program, call, fix string }{
		{"interlisp", `(DEFINEQ (STOCK (LAMBDA NIL (PUT 'TEA 'PRICE 'TEN))) (IDLE (LAMBDA NIL NIL))
			(BILL (LAMBDA (N) (STOCK) (RPTQ 100000 (IDLE)) (ITIMES N (GETP 'TEA 'PRICE]`, "(BILL 111)", "(4 7)"},
		{"maclisp", `(defun stock () (putprop 'tea 'ten 'price)) (defun idle () nil)
			(defun bill (n) (stock) (do i 0 (1+ i) (= i 100000.) (idle)) (times n (get 'tea 'price)))`,
			"(bill 111)", "(3 7)"},
	} {
		t.Run(c.dialect, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.WriteFile(filepath.Join(folder, "bill.lisp"), []byte(c.program), 0o666); err != nil {
				t.Fatal(err)
			}
			term := openScreen(t, folder, 120, 32, "--dialect", c.dialect, "bill.lisp")
			term.enter(c.call)
			term.waitFor("BREAK 1")
			term.enter("WHENCE")
			term.waitFor("WAS SET IN", "CALLS BACK", "Timeline", "call 2 of 20000")
			term.strike(keyEditFrame, "· EDIT")
			term.enter(c.fix)
			term.waitFor(" 7")
			term.strike(keyContinue, "\n 777 ")
			term.waitGone("BREAK 1")
		})
	}
}

func TestDebugAWrongAnswerOnTheTimeline(t *testing.T) {
	t.Parallel()
	term := openAverage(t, 120, 32)
	term.enter("(AVERAGE '(2 4 6))", "REPLAY")
	term.waitFor("AVERAGE RETURNS 2")
	term.click("TOTAL (2 4 6) = 6")
	term.waitFor("▸ TOTAL  L = (2 4 6)")
	term.strike(keyRight, "round 1 of 3")
	term.strike("]]", "round 3 of 3", "L = (6)  SUM = 6", "(SETQ L (CDR L))  ⇒ (6)")
	term.strike(keyEditFrame, "· EDIT")
	term.strike(keyEsc, "q done")
	term.strike(keyRight+"B", "TOTAL: (SETQ SUM (IPLUS SUM (CAR L)))", "round 2 of 2")
}
