package dialect_test

import (
	"strings"
	"testing"
	"time"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The programs here are written in what all the dialects have in common.

func (l lisp) name(word string) sexp.Value { return l.Intern(strings.Map(l.Dialect.FoldCase, word)) }

func (l lisp) call(fn string, args ...sexp.Value) (v sexp.Value, err error) {
	err = l.Catch(interp.TopLevel, func() { v = l.Call(l.name(fn), args...) })
	return v, err
}

func (l lisp) longList(length int) (list sexp.Value) {
	for range length {
		list = l.Cons(l.name("A"), list)
	}
	return list
}

func (l lisp) expectAlive(t *testing.T) {
	t.Helper()
	if v, err := l.eval("(CAR (QUOTE (A)))"); err != nil || v != l.name("A") || l.Frames() != 0 || l.Bindings() != 0 {
		t.Errorf("the workspace did not live on: %v, %v", v, err)
	}
}

const copyList = "(LAMBDA (L) (COND ((NULL L) L) ((NULL ()) (CONS (CAR L) (COPYLIST (CDR L))))))"

func TestCallsNestDeeply(t *testing.T) {
	const depth = 100_000
	each(t, func(t *testing.T, l lisp) {
		l.define(t, "COPYLIST", copyList)
		if v, err := l.call("COPYLIST", l.longList(depth)); err != nil || l.Length(v) != depth {
			t.Errorf("%d calls: %v", depth, err)
		}
	})
}

func TestCallsNestDeeplyThroughConditionals(t *testing.T) {
	each(t, func(t *testing.T, l lisp) {
		l.define(t, "ALL", "(LAMBDA (L) (OR (NULL L) (AND (NULL ()) (CAR (LIST (ALL (CDR L)))))))")
		if v, err := l.call("ALL", l.longList(100_000)); err != nil || v != l.T {
			t.Errorf("got %v, %v", v, err)
		}
	})
}

func TestEndlessRecursionIsAnError(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the stack")
	}
	each(t, func(t *testing.T, l lisp) {
		l.define(t, "ENDLESS", "(LAMBDA (X) (CONS X (ENDLESS X)))")
		if _, err := l.call("ENDLESS", l.T); !isError(err, sexp.ErrStackOverflow) {
			t.Errorf("got %v", err)
		}
		l.expectAlive(t)
	})
}

func TestNestingInTheReaderAndThePrinter(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("(", depth) + "A" + strings.Repeat(")", depth) }
	each(t, func(t *testing.T, l lisp) {
		forms, err := l.read(nested(10_000) + nested(10_000))
		if err != nil || !l.Equal(forms[0], forms[1]) || !strings.EqualFold(l.Text(forms[0], true), nested(10_000)) {
			t.Errorf("10,000 levels: %v", err)
		}
		for _, text := range []string{nested(1_000_000), strings.Repeat("'", 1_000_000) + "A"} {
			if forms, err := l.read(text); err == nil && forms[0].IsCell() {
				t.Errorf("%.5s... was read to its bottom", text)
			}
		}
	})
}

func TestCircularStructurePrintsFinitely(t *testing.T) {
	each(t, func(t *testing.T, l lisp) {
		ring := l.longList(2)
		l.SetCdr(ring.Cell().Next(), ring)
		l.SetCar(ring.Cell(), ring)
		written := 0
		l.Terminal.OnWrite = func(_ interp.Style, text string) { written += len(text) }
		if err := l.Catch(interp.TopLevel, func() { l.ShowValue(ring) }); err != nil || written == 0 || written > 1000 {
			t.Errorf("%d bytes, %v", written, err)
		}
	})
}

// doubling makes 2 to the length of its first argument calls.
const doubling = "(LAMBDA (L) (COND ((NULL L) L) ((NULL ()) (CONS (DOUBLING (CDR L)) (DOUBLING (CDR L))))))"

func TestAFullHeapIsAnError(t *testing.T) {
	if testing.Short() {
		t.Skip("it fills the heap")
	}
	each(t, func(t *testing.T, l lisp) {
		l.SetHeapLimit(32 << 20)
		l.define(t, "DOUBLING", doubling)
		if _, err := l.call("DOUBLING", l.longList(60)); !isError(err, sexp.ErrListsFull) {
			t.Errorf("got %v", err)
		}
		l.expectAlive(t)
	})
}

func TestAProgramYieldsToAnInterrupt(t *testing.T) {
	each(t, func(t *testing.T, l lisp) {
		l.define(t, "DOUBLING", strings.Replace(doubling, "CONS", "EQ", 1))
		time.AfterFunc(5*time.Millisecond, l.Interrupt)
		if _, err := l.call("DOUBLING", l.longList(60)); !isError(err, sexp.ErrInterrupted) {
			t.Errorf("got %v", err)
		}
		l.expectAlive(t)
	})
}

func TestWhatWouldNotFitIsRefusedBeforehand(t *testing.T) {
	for _, c := range []struct {
		dialect, form string
		want          sexp.ErrorNumber
	}{
		{"maclisp", "(array a t 100000. 100000.)", sexp.ErrArraysFull},
		{"maclisp", "(array a t 377777777777 377777777777 377777777777)", sexp.ErrArraysFull},
		{"maclisp", `(do ((s "ab" (catenate s s))) (nil))`, sexp.ErrArraysFull},
		{"maclisp", "(expt 7 377777777777)", sexp.ErrIllegalArg},
		{"maclisp", "(do ((n 3 (times n n))) (nil))", sexp.ErrIllegalArg},
		{"b6700", "(ARRAY 100000 100000 0)", sexp.ErrArraysFull},
	} {
		l := newLisp(t, c.dialect)
		l.SetHeapLimit(128 << 20)
		if _, err := l.eval(c.form); !isError(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.form, err, c.want)
		}
		l.expectAlive(t)
	}
}

func TestABignumMayHaveAMillionBits(t *testing.T) {
	v, err := newLisp(t, "maclisp").eval("(haulong (expt 2 1000000.))")
	if err != nil || v != sexp.Int(1_000_001) {
		t.Errorf("got %v, %v", v, err)
	}
}
