package analyze_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"lispx/assistant/analyze"
	"lispx/dwim"
	"lispx/dwim/clisp"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

func newMachine() *interp.Machine {
	m := interp.New(interp.Interlisp(), nil)
	streams, e := lib.NewStreams(m), editor.Install(m)
	spell.Install(m)
	dwim.Install(m, clisp.Install(m, e))
	analyze.Install(m, streams, e, nil)
	lib.Install(m, streams)
	return m
}

func run(t testing.TB, m *interp.Machine, text string) (v sexp.Value) {
	forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text)
	if err == nil {
		err = m.Catch(interp.TopLevel, func() { v = m.EvalBody(m.List(forms...)) })
	}
	if err != nil {
		t.Fatalf("%.200s: %v", text, err)
	}
	return v
}

// BenchmarkQuestion asks who calls a function that all of 10,000 do: for the first time, and after an edit.
func BenchmarkQuestion(b *testing.B) {
	for _, c := range []struct{ name, body string }{
		{"Lisp", `(PROG ((TAIL L) SUM) LP (COND ((NLISTP TAIL) (RETURN (F0 SUM N))) ((IGREATERP (CAR TAIL) N)
			(SETQ SUM (CONS (ADD1 (CAR TAIL)) SUM)))) (SETQ TAIL (CDR TAIL)) (GO LP))`},
		{"CLISP", "(F0 (FOR X IN L WHEN X GT N COLLECT X+1) N)"},
		{"macros", "(TWICE (LET ((X (CAR L))) (TWICE (F0 X N))))"},
	} {
		var program strings.Builder
		program.WriteString("(DEFMACRO TWICE (FORM) (LIST 'PROGN FORM FORM))")
		for i := range 10_000 {
			fmt.Fprintf(&program, "(PUTD 'F%d '(LAMBDA (L N) %s))", i, c.body)
		}
		load := func() *interp.Machine {
			m := newMachine()
			run(b, m, program.String())
			return m
		}
		ask := func(m *interp.Machine) {
			if n := m.Length(run(b, m, "(WHOCALLS 'F0)")); n != 10_000 {
				b.Errorf("found %d callers", n)
			}
		}
		b.Run(c.name+"/first", func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				m := load()
				b.StartTimer()
				ask(m)
			}
		})
		b.Run(c.name+"/edited", func(b *testing.B) {
			m := load()
			for ask(m); b.Loop(); ask(m) {
				run(b, m, "(EDITF F5000 (SW 2 3) (SW 2 3) (N (G)))")
			}
		})
	}
}

// After any changes, and after any of them are taken back, the index says what a new walk does.
func TestTheIndexIsNeverStale(t *testing.T) {
	changes := []string{
		"(PUTD '@ '(LAMBDA (X Y) (@ (@ X) Y-Z) (@ V) X:FIELD))",
		"(PUTD '@ '(LAMBDA (Y Z) (FOR X IN Y DO (@ X+Z) (@ (@)))))",
		"(PUTD '@ '(NLAMBDA L (@ L)))", "(PUTD '@ NIL)",
		"(MAPC '(A B C D) '(LAMBDA (F) (AND (GETD F) (ATTACH (LIST '@ 'W) (CDDR (GETD F))))))",
		"(PUT '@ 'MACRO '((U) (@ U V)))", "(PUT '@ 'MACRO '(ARGS (CONS (HELPER) ARGS)))", "(REMPROP '@ 'MACRO)",
		"(PUTD 'HELPER '(LAMBDA NIL '@))", "(PUTD 'HELPER '(LAMBDA NIL CHOICE))", "(SETQ CHOICE '@)",
		"(PUTD 'HELPER '(LAMBDA NIL (GETP 'TABLE 'CHOICE)))", "(PUT 'TABLE 'CHOICE '@)",
		"(SETTEMPLATE '@ '(SET EVAL))", "(SETTEMPLATE '@ NIL)", "(PUT '@ 'RULE '(LAMBDA (Q) (@ Q)))",
		"(RECORD R (FIELD))", "(RECORD R (OTHER FIELD))", "(SETQ Y-Z 1)", "(SETTOPVAL 'Y-Z 'NOBIND)", "(SETQ Z 1)",
	}
	for seed := range uint64(30) {
		random, m := rand.New(rand.NewPCG(seed, 1)), newMachine()
		run(t, m, "(SETQ DFNFLG T) (SETQ CHOICE 'A) (PUT 'TABLE 'CHOICE 'B) (PUTD 'HELPER '(LAMBDA NIL 'C))")
		var done []string
		for range 40 {
			change := changes[random.IntN(len(changes))]
			for strings.Contains(change, "@") {
				change = strings.Replace(change, "@", string(rune('A'+random.IntN(4))), 1)
			}
			mark := m.Mark()
			run(t, m, change)
			done = append(done, change)
			compareWithWalk(t, m, done)
			if random.IntN(4) > 0 {
				m.Commit(mark)
			} else if m.Rollback(mark) {
				done = append(done, "undone")
				compareWithWalk(t, m, done)
			}
		}
	}
}

func compareWithWalk(t *testing.T, m *interp.Machine, done []string) {
	summary := func(u *code.Uses) string {
		return m.Text(m.List(m.List(u.Calls.All()...), m.List(u.Free.All()...), m.List(u.Assigned.All()...)), true)
	}
	if err := m.Catch(interp.TopLevel, func() {
		var kept, fresh []string
		for _, e := range index.Of(m).Now().Code() {
			kept = append(kept, e.Key.String()+summary(e.Uses()))
		}
		for _, e := range index.New(m).Now().Code() {
			fresh = append(fresh, e.Key.String()+summary(e.Uses()))
		}
		if !reflect.DeepEqual(kept, fresh) {
			t.Errorf("after\n%s\nthe index has %v\nand not %v", strings.Join(done, "\n"), kept, fresh)
		}
	}); err != nil || t.Failed() {
		t.Fatal(err)
	}
}
