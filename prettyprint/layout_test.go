package prettyprint_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint"
	"lispx/prettyprint/internal/sample"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1974") // the command line may override these
	_ = flag.Set("rapid.checks", "400")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

func newMachine() *interp.Machine {
	m := interp.New(interp.Interlisp(), nil)
	prettyprint.Install(m, lib.NewStreams(m))
	return m
}

func read(t rapid.TB, m *interp.Machine, text string) sexp.Value {
	t.Helper()
	forms, err := sexp.ReadAll(&m.Heap, m.Dialect.Syntax, text)
	if err != nil || len(forms) != 1 {
		t.Fatalf("%d forms and the error %v in\n%s", len(forms), err, text)
	}
	return forms[0]
}

func TestWhatIsPrettyprintedReadsBack(t *testing.T) {
	m := newMachine()
	rapid.Check(t, func(t *rapid.T) {
		v := read(t, m, sample.Form(t, 5))
		m.SetVar("#RPARS",
			rapid.SampledFrom([]sexp.Value{sexp.Nil(), sexp.Int(1), sexp.Int(2), sexp.Int(4)}).Draw(t, "brackets"))
		m.SetVar("FIRSTCOL", sexp.Int(rapid.IntRange(0, 100).Draw(t, "comments")))
		o := prettyprint.Options{
			Width: rapid.IntRange(1, 140).Draw(t, "width"), Left: rapid.IntRange(0, 20).Draw(t, "left"),
			Data: rapid.Bool().Draw(t, "data"),
		}
		if text := prettyprint.Text(m, v, o); !m.Equal(read(t, m, text), v) {
			t.Fatalf("%s became\n%s", m.Text(v, true), text)
		}
	})
}

func TestEachSpanHoldsItsElement(t *testing.T) {
	m := newMachine()
	m.SetVar("#RPARS", sexp.Nil())
	rapid.Check(t, func(t *rapid.T) {
		v := read(t, m, sample.Form(t, 4))
		l := prettyprint.Lay(m, v, prettyprint.Options{Width: rapid.IntRange(10, 100).Draw(t, "width")})
		for _, span := range l.Spans[1:] {
			lines := strings.Join(l.Lines[span.Start.Line:span.End.Line+1], "\n")
			text := lines[span.Start.Offset : len(lines)-len(l.Lines[span.End.Line])+span.End.Offset]
			if strings.Contains(text, ",") && text[0] != '`' || strings.HasPrefix(text, "`(,,") || text == "`" {
				continue // a mark, or a part of a template, does not read by itself
			}
			if !m.Equal(read(t, m, text), span.Cell.Car()) {
				t.Fatalf("the span of %s holds %s", span.Cell.Car(), text)
			}
		}
	})
}

func TestShapes(t *testing.T) {
	m := newMachine()
	for _, want := range []string{`
[LAMBDA (N)                                     (* Computes N!)
  (COND
    ((ZEROP N)
      1)
    (T (ITIMES N (FACTORIAL (SUB1 N]`, `
(PROG (X (Y 0))
  LP  (SETQ X (READ))
      (SELECTQ X
               (STOP (RETURN Y))
               ((A B)
                 (PRINT X))
               NIL)
      (GO LP))`, `
[MAPC L (FUNCTION (LAMBDA (X)
          (PRINT (CAR X]`,
	} {
		if got := "\n" + prettyprint.Text(m, read(t, m, want), prettyprint.Options{Width: 72}); got != want {
			t.Errorf("expected%s\ngot%s", want, got)
		}
	}
}

func TestTextIsLinearInDepthAndLength(t *testing.T) {
	const size = 10_000
	m := newMachine()
	for _, text := range []string{
		strings.Repeat("(F X ", size) + "]", strings.Repeat("(", size) + "X]",
		strings.Repeat("(COND (A ", size/2) + "]", strings.Repeat("(PROG NIL L ", size) + "]", "(" +
			strings.Repeat("(A) ", size) + ")",
	} {
		v := read(t, m, text)
		if got := prettyprint.Text(m, v, prettyprint.Options{Width: 72}); len(got) > 200*size ||
			!m.Equal(read(t, m, got), v) {
			t.Errorf("%.20s... takes %d bytes, or does not read back", text, len(got))
		}
	}
}

func TestCircularStructureIsCutOff(t *testing.T) {
	m := newMachine()
	v := read(t, m, "(A B C)")
	m.SetCar(v.Cdr().Cell(), v)
	m.SetCdr(m.Last(v), v)
	if got := prettyprint.Text(m, v, prettyprint.Options{}); got != "(A & C --)" {
		t.Error(got)
	}
}

// BenchmarkDepth shows that the time for each list does not grow with the depth.
func BenchmarkDepth(b *testing.B) {
	for _, depth := range []int{100, 1000, 10_000} {
		b.Run(fmt.Sprint(depth), func(b *testing.B) {
			m := newMachine()
			v := read(b, m, strings.Repeat("(F (G X) ", depth)+"]")
			for b.Loop() {
				prettyprint.Text(m, v, prettyprint.Options{Width: 72})
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*depth), "ns/level")
		})
	}
}
