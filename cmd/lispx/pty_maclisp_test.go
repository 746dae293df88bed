//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestMaclispEditsBreaksUndoesAndSaves(t *testing.T) {
	t.Parallel()
	const source = `;;; Factorials (and nothing else

(defun fact (n) ; of a fixnum
  (cond ((zerop n) 'one) ; the base case
        (t (times n (fact (sub1 n))))))
`
	folder := t.TempDir()
	path := filepath.Join(folder, "fact.lisp")
	if err := os.WriteFile(path, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	term := openScreen(t, folder, 120, 40, "--dialect", "maclisp", "fact.lisp")

	term.enter("(trace fact)", "(fact 2)")
	term.waitFor(";bkpt wrng-type-arg", "fact  n = 2", "fact 0 = one")
	term.enter("(editf fact)", "(r 'one 1)")
	term.waitFor("((zerop n) 1)", "1 unsaved")
	term.enter("ok", "(return '(1))")
	term.waitFor("(1 exit fact 2)")

	term.enter("(untrace)", "(edit)", "y fact s times $$ b k i plus $$")
	term.waitFor("(t (plus $$ n")
	term.enter("q", "(list 'sum (fact 4))")
	term.waitFor("(sum 13)")
	term.enter("undo")
	term.waitFor("UNDONE")

	term.enter("(BREAK fact)", "(list 'product (fact 4))")
	term.waitFor("(fact BROKEN)", "fact  n = 4")
	term.enter("ub", "$p")
	term.waitFor("(product 30)")

	term.press(ctrl('s'))
	want := strings.Replace(source, "'one", "1", 1)
	term.waitUntil("the file to be saved with its comments", func() bool {
		saved, _ := os.ReadFile(path) // until it is there
		return string(saved) == want
	})
	term.waitGone("unsaved")
	if term.press(ctrl('q')); term.exit() != 0 {
		t.Error("lispx did not end well")
	}
}
