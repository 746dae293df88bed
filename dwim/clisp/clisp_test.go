package clisp_test

import (
	"flag"
	"io"
	"os"
	"strings"
	"testing"

	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1973") // the command line can give another
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

// A lisp is a machine with CLISP, and its console.
type lisp struct {
	*interp.Machine
	printed strings.Builder
}

func (l *lisp) Write(_ interp.Style, text string) { l.printed.WriteString(text) }
func (*lisp) Ask() bool                           { return false }

func (*lisp) ReadLine(string) (string, error) {
	return "", io.EOF
}

func newLisp() *lisp {
	l := &lisp{}
	l.Machine = interp.New(interp.Interlisp(), l)
	streams := lib.NewStreams(l.Machine)
	spell.Install(l.Machine)
	prettyprint.Install(l.Machine, streams)
	dwim.Install(l.Machine, clisp.Install(l.Machine, editor.Install(l.Machine)))
	lib.Install(l.Machine, streams)
	return l
}

// run returns the value of the last form in a text, or its error, as text.
func (l *lisp) run(text string) (result string) {
	err := l.Catch(interp.TopLevel, func() { // around the reader too, which may be interrupted
		forms, err := sexp.ReadAll(&l.Heap, l.Dialect.Syntax, text)
		if err != nil {
			result = "error: " + err.Error()
			return
		}
		for _, form := range forms {
			result = l.Text(l.Eval(form), true)
		}
	})
	if err != nil {
		return "error: " + err.Error()
	}
	return result
}

func TestExamples(t *testing.T) {
	for _, c := range []struct{ file, form, want string }{
		{"calculus", "(D '(TIMES X (SIN X)) 'X)", "(PLUS (SIN X) (TIMES X (COS X)))"},
		{"calculus", "(D '(TIMES 2 (EXPT X 3)) 'X)", "(TIMES 6 (EXPT X 2))"},
		{"jugs", "(LIST (SOLVE '(3 5) 4) (SOLVE '(2 4) 3))", "(6 IMPOSSIBLE)"},
		{"keeper", "(REPLY '(WELL I LIKE MY CAT)) (REPLY '(HM))", "(TELL ME MORE ABOUT YOUR CAT)"},
		{"keeper", "(REPLY '(SUCH FOG TODAY))", "(THE FOG IS WHY THE LAMP BURNS)"},
		{"roman", "(LIST (ROMAN 1973) (CHECK 100))", "(MCMLXXIII 2)"},
		{"roman", "(EDITF WORTH (R LEQ LESSP)) (CHECK 500)", "NIL"},
	} {
		program, err := os.ReadFile("../../testdata/examples/" + c.file + ".lisp")
		if err != nil {
			t.Fatal(err)
		}
		if got := newLisp().run(string(program) + c.form); got != c.want {
			t.Errorf("%s: %s gave %s, want %s", c.file, c.form, got, c.want)
		}
	}
}

func TestAStatementIsTranslatedOnce(t *testing.T) {
	l := newLisp()
	l.run("(DEFINEQ (F (LAMBDA (L) (FOR X IN L COLLECT (IF X=0 THEN 'ZERO ELSE X+1)))) (G (LAMBDA NIL 1))) (F '(0 1))")
	repair, faults := l.Hooks.Repair, 0
	l.Hooks.Repair = func(f *interp.Fault) interp.Resume { faults++; return repair(f) }
	if got := l.run("(F '(1)) (DEFINEQ (G (LAMBDA NIL 2))) (RPTQ 20 (F '(0 1)))"); got != "(ZERO 2)" || faults != 0 {
		t.Errorf("got %s after %d more faults", got, faults)
	}
}

func TestHugeAndCircularFormsGetErrors(t *testing.T) {
	for name, text := range map[string]string{
		"a ring of operands":  "(SETQ L (LIST 1 '+)) (EVAL (NCONC L L))",
		"a ring of clauses":   "(SETQ L (LIST 'FOR 'X 'IN NIL 'DO)) (EVAL (NCONC L L))",
		"a pattern in itself": "(SETQ P (LIST 1)) (EVAL (LIST 'MATCH NIL 'WITH (RPLACA P P)))",
		"a record in itself":  "(SETQ P (LIST 1)) (APPLY 'RECORD (LIST 'R (RPLACA P P)))",
		"a body in itself":    "(SETQ P (LIST 'LIST 1)) (RPLACA (CDR P) P) (CLISPIFY P)",
		"endless brackets":    "(EVAL (NCONC (FOR I TO 100000 COLLECT '<) (LIST 1)))",
		"endless negation":    "(EVAL (NCONC (FOR I TO 100000 COLLECT '~) (LIST 1)))",
	} {
		if got := newLisp().run(text); !strings.HasPrefix(got, "error: ") || strings.Contains(got, "INTERNAL") {
			t.Errorf("%s: %.200s", name, got)
		}
	}
}

// BenchmarkLoop compares iterative statements with the PROGs that one would write.
func BenchmarkLoop(b *testing.B) {
	for _, c := range []struct{ name, body string }{
		{"count/FOR", "(FOR I FROM 1 TO N SUM I*3)"},
		{"count/PROG", `(PROG ((I 1) (S 0)) LP (COND ((IGREATERP I N) (RETURN S)))
			(SETQ S (IPLUS S (ITIMES I 3))) (SETQ I (ADD1 I)) (GO LP))`},
		{"filter/FOR", "(FOR X IN L WHEN X GT 10 COLLECT X+1)"},
		{"filter/PROG", `(PROG ((TAIL L) X FIRST LAST) LP (COND ((NLISTP TAIL) (RETURN FIRST))) (SETQ X (CAR TAIL))
			(COND ((IGREATERP X 10) (COND (LAST (RPLACD LAST (SETQ LAST (LIST (ADD1 X)))))
				(T (SETQ FIRST (SETQ LAST (LIST (ADD1 X))))))))
			(SETQ TAIL (CDR TAIL)) (GO LP))`},
	} {
		b.Run(c.name, func(b *testing.B) {
			l := newLisp()
			l.run("(SETQ N 1000) (SETQ L (FOR I TO N COLLECT I)) (DEFINEQ (F (LAMBDA NIL " + c.body + ")))")
			f := l.Intern("F")
			if err := l.Catch(interp.TopLevel, func() {
				for b.Loop() {
					l.Call(f)
				}
			}); err != nil {
				b.Fatal(err)
			}
		})
	}
}
