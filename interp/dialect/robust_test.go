package dialect_test

import (
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/sexp"
)

// awkward returns fresh arguments that a primitive is unlikely to expect.
func (l lisp) awkward() []sexp.Value {
	ring, knot := l.List(sexp.Int(1), l.List(l.name("A"))), l.List(sexp.Nil())
	l.SetCdr(ring.Cell().Next(), ring)
	l.SetCar(knot.Cell(), knot)
	huge, _ := sexp.ParseInteger(strings.Repeat("9", 40), 10)
	return append(quickSamples(l.Machine), ring, knot, huge, l.T, l.name("CAR"), l.name("COND"),
		l.Intern(""), l.NewString(""),
		sexp.Int(-1), sexp.Int(200), sexp.Int(math.MaxInt64), sexp.Int(math.MinInt64),
		l.List(l.name("LAMBDA"), l.List(l.name("X")), l.name("X")),
		l.List(l.List(sexp.Int(3), sexp.Int(1))), l.List(sexp.Nil()))
}

func TestNoPrimitivePanicsOrIgnoresAnInterrupt(t *testing.T) {
	each(t, func(t *testing.T, l lisp) {
		if l.Dialect.Name == "interlisp" {
			t.Skip("package lib tests its own")
		}
		t.Chdir(t.TempDir())
		rapid.Check(t, func(rt *rapid.T) {
			l := newLisp(t, l.Dialect.Name)
			l.SetHeapLimit(256 << 20)
			values := l.awkward()
			for _, p := range rapid.Permutation(l.Primitives()).Draw(rt, "order") {
				if p.Name != "gc" && p.Name != "RECLAIM" { // they only take their time
					l.tryAwkwardly(rt, p, values)
				}
			}
		})
	})
}

func (l lisp) tryAwkwardly(t *rapid.T, p *interp.Primitive, values []sexp.Value) {
	count := len(strings.Fields(p.Args))
	var args []sexp.Value
	for _, i := range rapid.SliceOfN(rapid.IntRange(0, len(values)-1), max(0, count-1), count+1).Draw(t, p.Name) {
		args = append(args, values[i])
	}
	timer := time.AfterFunc(5*time.Millisecond, l.Interrupt)
	err := l.Catch(interp.Quiet, func() { l.Call(sexp.Wrap(p), args...) })
	timer.Stop()
	l.ClearInterrupt()
	if e, ok := errors.AsType[*sexp.Error](err); ok && e.Number == sexp.ErrInternal && e.Detail != "" {
		t.Fatalf("%s %v: %v", p.Name, args, e)
	}
	if l.Frames() != 0 || l.Bindings() != 0 {
		t.Fatalf("%s %v left something on the stack", p.Name, args)
	}
}
