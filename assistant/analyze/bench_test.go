package analyze_test

import (
	"fmt"
	"strings"
	"testing"

	"lispx/assistant/analyze"
	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// BenchmarkWhoCalls asks a question of 10,000 functions.
func BenchmarkWhoCalls(b *testing.B) {
	for _, c := range []struct{ name, body string }{
		{"Lisp", `(PROG ((TAIL L) SUM) LP (COND ((NLISTP TAIL) (RETURN (F0 SUM N))) ((IGREATERP (CAR TAIL) N)
			(SETQ SUM (CONS (ADD1 (CAR TAIL)) SUM)))) (SETQ TAIL (CDR TAIL)) (GO LP))`},
		{"CLISP", "(F0 (FOR X IN L WHEN X GT N COLLECT X+1) N)"},
		{"macros", "(TWICE (LET ((X (CAR L))) (TWICE (F0 X N))))"},
	} {
		b.Run(c.name, func(b *testing.B) {
			m := interp.New(interp.Interlisp(), nil)
			streams, e := lib.NewStreams(m), editor.Install(m)
			spell.Install(m)
			dwim.Install(m, clisp.Install(m, e))
			analyze.Install(m, streams, e, nil)
			lib.Install(m, streams)
			var program strings.Builder
			program.WriteString("(DEFMACRO TWICE (FORM) (LIST 'PROGN FORM FORM))")
			for i := range 10_000 {
				fmt.Fprintf(&program, "(PUTD 'F%d '(LAMBDA (L N) %s))", i, c.body)
			}
			forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, program.String())
			if err != nil {
				b.Fatal(err)
			}
			if err := m.Catch(interp.TopLevel, func() {
				m.EvalBody(m.List(forms...))
				for b.Loop() {
					if n := m.Length(m.Call(m.Intern("WHOCALLS"), m.Intern("F0"))); n != 10_000 {
						b.Errorf("found %d callers", n)
					}
				}
			}); err != nil {
				b.Fatal(err)
			}
		})
	}
}
