package debug_test

import (
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lispx/assistant/debug"
)

func (s *session) rows() (rows []string) {
	for _, frame := range s.Frames(0, 100) {
		row := frame.Name + frame.Input
		for _, v := range frame.Variables {
			row += " " + v.Name + "=" + v.Brief
		}
		rows = append(rows, row)
	}
	return rows
}

func TestFramesListAFunctionWithItsProgs(t *testing.T) {
	s := start(t,
		"DEFINEQ((OUTER (LAMBDA (A) (PROG ((B 2)) (COND (A (ERRORSET '(PROG ((C 3)) (INNER C)) 'INTERNAL]",
		"DEFINEQ((INNER (LAMBDA (D) (ADD1 (LIST D]", "(PROG ((Z 0)) (OUTER 1))")
	want := []string{"ADD1 U=(3)", "INNER D=3", "OUTER A=1 B=2 C=3", "TYPE-IN(PROG ((Z 0)) (OUTER 1)) Z=0"}
	if got := s.rows(); !slices.Equal(got, want) {
		t.Errorf("the frames are %q", got)
	}
	if got := s.Frames(2, 1)[0].Forms; !slices.Equal(got, []string{"PROG", "ERRORSET", "COND", "PROG"}) {
		t.Errorf("OUTER is inside %q", got)
	}
	for n, running := range []string{"(ADD1 (LIST D))", "(ADD1 (LIST D))", "(INNER C)", "(OUTER 1)"} {
		s.enter(fmt.Sprintf("@ #%d", n+1))
		if state := s.State(); state.Chosen != n || state.Running != running {
			t.Errorf("@ #%d chose frame %d, at %s", n+1, state.Chosen, state.Running)
		}
	}
}

func TestFramesOfNestedBreaks(t *testing.T) {
	s := start(t, "DEFINEQ((F (LAMBDA (N) (PROG ((M N)) (HELP]", "F(1)", "F(2)", "(F 3)")
	want := []string{
		"HELP U=NIL V=NIL", "F N=3 M=3", "TYPE-IN(F 3)", "HELP U=NIL V=NIL", "F N=2 M=2",
		"HELP U=NIL V=NIL", "F N=1 M=1",
	}
	if got := s.rows(); !slices.Equal(got, want) || s.State().Level != 3 {
		t.Errorf("at level %d the frames are %q", s.State().Level, got)
	}
	if got := s.enter("@ #5", "(LIST N M)"); got != "(2 2)" {
		t.Errorf("the middle call has %s", got)
	}
}

func TestStateSaysWhenABreakCannotGoOn(t *testing.T) {
	s := start(t, "DEFINEQ((F (LAMBDA (N) (ADD1 N]", "(F NIL)")
	if state := s.State(); !state.Stuck || !state.Error {
		t.Errorf("before the edit: %+v", state)
	}
	if s.enter("EDITF(F (R (ADD1 N) (ADD1 1)))"); s.State().Stuck {
		t.Error("it is stuck after the edit")
	}
}

const deep = "DEFINEQ((DOWN (LAMBDA (N) (COND ((ZEROP N) (HELP)) (T (ADD1 (DOWN (SUB1 N]"

func TestAnyWindowOfADeepStack(t *testing.T) {
	s := start(t, deep, "(DOWN 100000)")
	if got := s.State().Frames; got != 100_003 {
		t.Errorf("there are %d frames", got)
	}
	if got := s.Frames(70_001, 1)[0].Variables[0].Brief; got != "70000" {
		t.Errorf("frame 70001 has N = %s", got)
	}
}

func BenchmarkOpenDeepStack(b *testing.B) {
	s := start(b, deep, "(DOWN 100000)")
	for b.Loop() {
		s.enter("(HELP)")
		s.Frames(s.State().Chosen, 120)
		s.enter("^")
	}
}

func TestTraceKeepsValuesAsTheyWere(t *testing.T) {
	s := start(t, "DEFINEQ((F (LAMBDA (L) (RPLACA L 0) (NLSETQ (G L)) L)) (G (LAMBDA (L) (ERROR!]", "TRACE(F G)",
		"(RPLACD (F (LIST 1)) 9)")
	want := []debug.Call{
		{Serial: 1, Name: "F", Fn: s.m.Intern("F"), Arguments: "(1)", Value: "(0)", Returned: true},
		{Serial: 2, Depth: 1, Name: "G", Fn: s.m.Intern("G"), Arguments: "(0)"},
	}
	if got := s.Trace().Calls; !reflect.DeepEqual(got, want) {
		t.Errorf("the calls are %+v", got)
	}
}

func TestALongTraceDropsOldCallsButNotTheirCaller(t *testing.T) {
	s := start(t, "DEFINEQ((MANY (LAMBDA (N) (RPTQ N (ONE RPTN)))) (ONE (LAMBDA (N) N]", "TRACE(MANY ONE)")
	s.onWrite = func(string) {}
	s.enter("(MANY 50000)")
	trace := s.Trace()
	first, last := trace.Calls[0], trace.Calls[len(trace.Calls)-1]
	if trace.Dropped < 30_000 || trace.Dropped+len(trace.Calls) != 50_001 || first.Name != "MANY" || last.Value != "1" {
		t.Errorf("%d calls dropped and %d kept, from %+v to %+v", trace.Dropped, len(trace.Calls), first, last)
	}
}

func BenchmarkTraceOfAMillionCalls(b *testing.B) {
	s := start(b, "DEFINEQ((ONE (LAMBDA (N) (SETQ G (LIST N]", "TRACE(ONE)")
	s.onWrite = func(string) {}
	for b.Loop() {
		s.enter("(RPTQ 1000000 (ONE RPTN))")
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(float64(memory.Sys>>20), "MB")
}

// BenchmarkFib shows that code with nothing set on it runs as fast as ever.
func BenchmarkFib(b *testing.B) {
	for _, c := range []struct{ name, setting string }{
		{"untouched", "NIL"},
		{"others-broken", "(PROGN (BREAK OTHER) (ADVISE 'OTHER '(PRINT 1)) (BREAKIN OTHER (AROUND CAR)))"},
		{"cleared", "(PROGN (TRACE FIB) (WATCH N) (FIB 3) (UNBREAK) (UNWATCH))"},
	} {
		b.Run(c.name, func(b *testing.B) {
			s := start(b, fib, "DEFINEQ((OTHER (LAMBDA (X) (CAR X]", c.setting)
			for b.Loop() {
				s.enter("(FIB 25)")
			}
		})
	}
}

func TestManyInterruptsMakeOneBreak(t *testing.T) {
	s := start(t, "DEFINEQ((SPIN (LAMBDA NIL (PRINT 'GOING) (PROG NIL LP (GO LP]")
	var printed strings.Builder
	s.onWrite = func(text string) { // each piece of the break's own message meets another interrupt
		printed.WriteString(text)
		s.m.Interrupt()
	}
	s.enter("(SPIN)")
	s.onWrite = nil
	if level := s.State().Level; level != 1 || strings.Count(printed.String(), "INTERRUPTED") != 1 {
		t.Errorf("at level %d, after %q", level, &printed)
	}
	if got := s.enter("RETURN 5"); got != "SPIN = 5 5" {
		t.Errorf("RETURN printed %q", got)
	}
}
