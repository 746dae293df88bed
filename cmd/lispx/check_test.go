package main

import (
	"encoding/json"
	"strings"
	"testing"
)

const faulty = `(RECORD POINT (X Y) (INIT (PRINT 'RAN)))
(PUTPROPS LOUD MACRO (ARGS (PROGN (PRINT 'RAN) (CAR ARGS))))
(DEFINEQ
(AREA [LAMBDA (WIDTH HEIGHT)
  (PROG (SPARE)
    LOOP (COND ((ZEROP WIDHT) (GO LOPP))
               (T (LENGHT WIDTH))
               ((NULL HEIGHT) 1))
    (LOUD (ANYTHING GOES))
    (LIST (fetch Z of WIDTH) WIDTH:Z (create POINT W_1) (create PIONT X _ 1) WIDTH:X)
    (for I in WIDTH collect (CONS I DEPTH 3))
    (RETURN (AREA 1 2 3])
(OUTER [LAMBDA (DEPTH) (AND HOOK (HOOK)) (AREA 1 2 (* a comment) NIL])
(OUTER [LAMBDA (DEPTH) (MAPCAR DEPTH 'PRNT]))
(SETQ HOOK (PRINT 'RAN))
`

func expect(t *testing.T, dir, input string, status int, want string, args ...string) {
	t.Helper()
	if got := lispx(t, dir, input, args...); got.status != status || got.stdout != want {
		t.Errorf("%v gave status %d and\n%s%s\nand not %d and\n%s", args, got.status, got.stdout,
			got.stderr, status, want)
	}
}

func TestCheckFindsEachKindOfMistakeAndRunsNothing(t *testing.T) {
	dir := t.TempDir()
	putFile(t, dir+"/a", faulty)
	expect(t, dir, "", 1, `a:6:24: nothing binds or sets WIDHT; perhaps WIDTH
a:6:35: there is no label LOPP to go to; perhaps LOOP
a:7:20: undefined function LENGHT; perhaps LENGTH
a:8:16: this clause is never reached: it follows one whose test is T
a:10:18: no record has a field Z
a:10:30: no record has a field Z
a:10:52: the record POINT has no field W
a:10:65: there is no record PIONT; perhaps POINT
a:11:29: too many arguments: CONS takes 2, and has 3
a:12:13: too many arguments: AREA takes 2, and has 3
a:14:2: the function OUTER is defined already, at a:13
a:14:39: undefined function PRNT; perhaps PRINT
`, "check", "a")
	var reports []map[string]any
	if err := json.Unmarshal([]byte(lispx(t, dir, "", "check", "--json", "a").stdout), &reports); err != nil ||
		reports[2]["fix"] != "LENGTH" || reports[2]["line"] != 7.0 || reports[2]["check"] != "undefined-function" {
		t.Errorf("--json gave %v, %v", reports, err)
	}
	const quiet = "(DEFINEQ (F (LAMBDA (A B C) (G A))) (G (LAMBDA (X) (CONS X B))))"
	expect(t, dir, quiet, 0, "", "check")
	expect(t, dir, quiet, 0, "[]\n", "check", "--json")
	expect(t, dir, quiet, 1, "standard input:1:11: nothing calls F\nstandard input:1:26: C is bound and never read\n",
		"check", "--unused")
	expect(t, dir, "(DRAW SCREEN)", 0, "", "check", "--known", "DRAW,SCREEN")
	expect(t, dir, "(DEFINEQ (F", 1, "", "check")
	expect(t, dir, "(defun q fexpr (l) l)\n(defun m macro (l) (print l))\n(defun f (x) (q y z) (m w) (cons x))", 1,
		"standard input:3:28: too few arguments: cons needs 2, and has 1\n", "check", "--dialect", "maclisp")
}

func TestDiffGoesByDefinitionAndStructure(t *testing.T) {
	dir := t.TempDir()
	putFile(t, dir+"/a", `(DEFINEQ (F (LAMBDA (X) (COND ((NULL X) 0) (T (G (CDR X) 'A))))) (G (LAMBDA (Y) (G Y))))
(SETQ N 1) (SETQ GONE 2) (MAIN 1)`)
	putFile(t, dir+"/same", `(MAIN 1) (SETQ GONE 2) (SETQ N 1) (DEFINEQ (G [LAMBDA (Y) (G Y]))
(DEFINEQ (F (X)
   (COND ((NULL X) 0)
         (T (G (CDR X) (QUOTE A]`)
	putFile(t, dir+"/b", `(DEFINEQ (H (LAMBDA (Y) (H Y)))
(F (LAMBDA (X) (COND ((NULL X) 0) ; empty
  ((ATOM X) 1) (T (G (CDDR X) 'A))))))
(SETQ N 3) (MAIN 2) (RECORD R (A))`)
	expect(t, dir, "", 0, "", "diff", "a", "same")
	const changes = `removed variable GONE
- 2
renamed function G to H
changed function F
@ line 3 COND
+ ((ATOM X) 1)
@ line 3 COND > T > G
- (CDR X)
+ (CDDR X)
+ ; empty
changed variable N
@ line 4
- 1
+ 3
changed form
@ line 4
- (MAIN 1)
+ (MAIN 2)
added record R
+ (RECORD R (A))
`
	expect(t, dir, "", 1, "--- a\n+++ b\n"+changes, "diff", "a", "b")
	expect(t, dir, "", 2, "", "diff", "a", "missing")
	expect(t, dir, "", 0, "--- a/p\n+++ b/p\n"+changes, "diff", "p", "a", "0", "100644", "b", "1", "100644")
	if got := lispx(t, dir, "", "diff", "p", "/dev/null", ".", ".", "b", "1", "100644"); got.status != 0 ||
		!strings.Contains(got.stdout, "added function H") {
		t.Errorf("a new file gave %v", got)
	}
}
