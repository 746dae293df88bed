package profile

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// machine returns one with PROFILE, and a function that evaluates text in it.
func machine(t testing.TB) (*interp.Machine, func(text string)) {
	m := interp.New(interp.Interlisp(), nil)
	lib.Install(m, lib.NewStreams(m))
	Install(m)
	return m, func(text string) {
		forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text)
		if err == nil {
			err = m.Catch(interp.Quiet, func() { m.EvalBody(m.List(forms...)) })
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheTreeFollowsCallsAndFoldsRecursion(t *testing.T) {
	m, run := machine(t)
	// It asks for a sample itself, so that the test does not depend on the timer.
	m.Define(interp.Primitive{Name: "WORK", Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		m.RequestSample()
		m.Poll()
		return sexp.Nil()
	}})
	run(`(DEFINEQ (MAIN (LAMBDA NIL (EVEN 50)))
	              (EVEN (LAMBDA (N) (COND ((ZEROP N) (WORK)) (T (ODD (SUB1 N))))))
	              (ODD (LAMBDA (N) (EVEN (SUB1 N)))))
	     (NLSETQ (PROFILE (PROGN (MAIN) (ERROR))))`)
	r := Of(m).latest
	var rows []string
	for _, row := range r.Tree {
		if row.Editable || row.Name == "WORK" {
			rows = append(rows, fmt.Sprint(row.Depth, row.Name))
		}
	}
	if slices.Sort(rows); !slices.Equal(rows, []string{"1MAIN", "2EVEN", "3ODD", "3WORK"}) || r.Tree[0].Total != 1 {
		t.Errorf("the tree is %v", r.Tree)
	}
	if m.OnSample != nil {
		t.Error("the sampling has outlived a run that failed")
	}
}

func TestBarsHaveTheirWidth(t *testing.T) {
	for share, want := range map[float64]string{0: "    ", 0.5: "██  ", 0.625: "██▌ ", 1.2: "████"} {
		if got := Bar(share, 4); got != want {
			t.Errorf("%v is drawn as %q", share, got)
		}
	}
}

// BenchmarkCost reports how many times as long a run takes when it is profiled.
func BenchmarkCost(b *testing.B) {
	_, run := machine(b)
	run(`(DEFINEQ (FIB (LAMBDA (N) (COND ((ILESSP N 2) N) (T (IPLUS (FIB (SUB1 N)) (FIB (IDIFFERENCE N 2)))))))
	              (COUNT (LAMBDA (N) (PROG NIL LP (COND ((ZEROP N) (RETURN))) (SETQ N (SUB1 N)) (GO LP))))
	              (DEEP (LAMBDA (N) (COND ((ZEROP N) (FIB 29)) (T (ADD1 (DEEP (SUB1 N))))))))`)
	for name, form := range map[string]string{"calls": "(FIB 29)", "loop": "(COUNT 5000000)", "deep": "(DEEP 100000)"} {
		b.Run(name, func(b *testing.B) {
			var ratios []float64
			for b.Loop() {
				start := time.Now()
				run(form)
				plain := time.Since(start)
				run("(PROFILE " + form + ")")
				ratios = append(ratios, float64(time.Since(start)-plain)/float64(plain))
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[len(ratios)/2], "median-ratio")
		})
	}
}
