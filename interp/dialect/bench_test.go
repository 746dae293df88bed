package dialect_test

import (
	"strings"
	"testing"
	"time"

	"lispx/interp/dialect"
	"lispx/interp/sexp"
)

// A program is written with INTERLISP's names, and with no number
// that the radix would change.
type program struct {
	name, lambda string
	args         []int
	want         int
}

func programs() []program {
	return []program{
		{"TAK", `(LAMBDA (X Y Z) (COND ((NULL (LESSP Y X)) Z)
			(T (TAK (TAK (SUB1 X) Y Z) (TAK (SUB1 Y) Z X) (TAK (SUB1 Z) X Y)))))`, []int{18, 12, 6}, 7},
		{"FIB", "(LAMBDA (N) (COND ((LESSP N 2) N) (T (PLUS (FIB (SUB1 N)) (FIB (DIFFERENCE N 2))))))", []int{23},
			28657},
	}
}

// A contestant is a dialect, perhaps with other names for the operations.
type contestant struct {
	title, dialect string
	names          *strings.Replacer
}

func (l lisp) has(fn string) bool { return !l.BuiltIn(l.name(fn).Symbol().Name()).IsNil() }

func contestants(t testing.TB) (all []contestant) {
	for _, name := range dialect.Names() {
		switch l := newLisp(t, name); {
		case l.has("SUB1"):
			all = append(all, contestant{name, name, strings.NewReplacer()})
		case l.has("PLUS"):
			all = append(all, contestant{name, name, strings.NewReplacer("SUB1", "DECR")})
		}
	}
	return append(all, contestant{
		"maclisp-fixnums", "maclisp", strings.NewReplacer("LESSP", "<", "SUB1", "1-", "PLUS", "+", "DIFFERENCE", "-"),
	})
}

// prepare returns a function that runs p once, and checks its answer.
func (c contestant) prepare(t testing.TB, p program) func() {
	l := newLisp(t, c.dialect)
	l.define(t, p.name, c.names.Replace(p.lambda))
	var args []sexp.Value
	for _, n := range p.args {
		args = append(args, sexp.Int(n))
	}
	return func() {
		if v, err := l.call(p.name, args...); err != nil || v != sexp.Int(p.want) {
			t.Fatalf("%s in %s: got %v, %v", p.name, c.title, v, err)
		}
	}
}

func TestTheBenchmarksGiveTheirAnswers(t *testing.T) {
	for _, p := range programs() {
		for _, c := range contestants(t) {
			c.prepare(t, p)()
		}
	}
}

// BenchmarkDialects reports the time of each dialect over INTERLISP's. The two run
// by turns and the best time of each counts, so that a busy machine favours neither.
func BenchmarkDialects(b *testing.B) {
	all := contestants(b)
	for _, p := range programs() {
		for _, c := range all[1:] {
			b.Run(p.name+"/"+c.title, func(b *testing.B) {
				runs, best := [2]func(){c.prepare(b, p), all[0].prepare(b, p)}, [2]time.Duration{time.Hour, time.Hour}
				for b.Loop() {
					for i, run := range runs {
						start := time.Now()
						run()
						best[i] = min(best[i], time.Since(start))
					}
				}
				b.ReportMetric(float64(best[0]), "ns/op")
				b.ReportMetric(float64(best[0])/float64(best[1]), "x-interlisp")
			})
		}
	}
}
