package debug_test

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// noisy makes a program print, draw random numbers and end in a break.
func noisy(definitions string) []string {
	return []string{setUp, definitions, `DEFINEQ((MAIN (LAMBDA NIL (PRIN1 (F1 (RAND 1 9) 2))` +
		` (RPTQ 4 (PRINT (F0 RPTN G))) (PRIN1 (HELP)) (PRINT (F2 (RAND 1 9) 3]`}
}

func TestThePastIsWhatSteppingShows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lines := noisy(program(t))
		stepped := start(t, append(lines, "(STEP (MAIN))")...)
		var sights []sight
		for len(sights) < 150 && stepped.State().Stepping && stepped.State().Message != "HELP!" {
			sights = append(sights, stepped.sight())
			stepped.enter("STEP")
		}
		s := start(t, append(lines, "(PROGN (MAIN))", "JUMP 0", "FORWARD")...)
		at := 0
		for range 25 {
			to := rapid.IntRange(0, len(sights)-1).Draw(t, "step")
			if to > at {
				s.enter(fmt.Sprint("FORWARD ", to-at))
			} else if to < at {
				s.enter(fmt.Sprint("BACK ", at-to))
			}
			got, want := s.sight(), sights[to]
			got.frames[len(got.frames)-1].Input = want.frames[len(want.frames)-1].Input
			if at = to; !reflect.DeepEqual(got, want) {
				t.Fatalf("step %d is shown as\n%v\nand it was\n%v", to, got, want)
			}
		}
	})
}

func TestGoingBackAndOnIsRunning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lines := noisy(program(t))
		calm := start(t, append(lines, "(MAIN)")...)
		output, after := calm.enter("OK"), calm.enter(world)
		s := start(t, append(lines, "(MAIN)")...)
		present := s.sight()
		for _, command := range rapid.SliceOfN(rapid.SampledFrom([]string{
			"BACK", "BACK 17", "BACK OVER", "BACK OUT", "FORWARD 5", "OVER", "JUMP 40", "BACKTO F3",
			"RUNTO = 2", "ROUND -1", "WHENCE G", "WHENCE (CAR L)", "WHENCE X",
			"WHENCE (GETP 'K 'P)", "WHENCE (ELT A 1)",
		}), 1, 8).Draw(t, "commands") {
			if command == "OVER" || command == "RUNTO = 2" { // in the present these go on
				s.enter("BACK")
			}
			if printed := s.enter(command); strings.Contains(printed, "CANNOT BE HAD") || s.State().Level != 1 {
				t.Fatalf("%s printed %s", command, printed)
			}
		}
		if s.State().Back > 0 && rapid.Bool().Draw(t, "resume") {
			if s.enter("RESUME"); !reflect.DeepEqual(s.sight(), present) {
				t.Fatalf("RESUME came to\n%v\nand not to\n%v", s.sight(), present)
			}
		}
		if got := s.enter("OK"); got != output || s.enter(world) != after {
			t.Fatalf("OK printed %s and left %s; undisturbed, %s and %s", got, s.enter(world), output, after)
		}
	})
}

const counting = "DEFINEQ((COUNT (LAMBDA (N) (PROG ((I 0)) LP (SETQ I (ADD1 I)) (AND (EQ I N) (HELP)) (GO LP]"

func TestALongRunIsWalkedWindowByWindow(t *testing.T) {
	s := start(t, counting, "(COUNT 30000)")
	// A round has five steps, and the last one has (HELP) for (GO LP).
	for _, c := range []struct{ command, i string }{
		{"BACK 100000", "10000"}, {"BACK 49990", "2"}, {"FORWARD 74990", "15000"}, {"FORWARD 74995", "29999"},
	} {
		if printed := s.enter(c.command); s.enter("I") != c.i || strings.Contains(printed, "CALLS") {
			t.Errorf("%s printed %s, and I is %s, not %s", c.command, printed, s.enter("I"), c.i)
		}
	}
}

func TestThePastOfAnInterrupt(t *testing.T) {
	s := start(t, "DEFINEQ((SPIN (LAMBDA (I) (PROG NIL LP (SETQ I (ADD1 I)) (AND (EQ I 9000) (PRIN1 I)) (GO LP]")
	s.onWrite = func(string) {
		s.onWrite = nil
		s.m.Interrupt()
	}
	if s.enter("(SPIN 0)", "WHENCE I"); s.enter("I") != "8999" {
		t.Errorf("the last write to I was made when it was %s", s.enter("I"))
	}
}

// BenchmarkBack compares a run of ten million calls with the first BACK after it, and with each further one.
func BenchmarkBack(b *testing.B) {
	const further = 1000
	var run, first, others, slowest time.Duration
	timed := func(s *session, line string) time.Duration {
		began := time.Now()
		s.enter(line)
		_, _, _ = s.State(), s.Timeline(), s.Values() // as the screen does
		return time.Since(began)
	}
	for b.Loop() {
		s := start(b, fib)
		run += timed(s, "(PROGN (FIB 33) (HELP))")
		first += timed(s, "BACK")
		for range further {
			took := timed(s, "BACK")
			others, slowest = others+took, max(slowest, took)
		}
		if s.State().Back != further+1 {
			b.Fatalf("it is %d back", s.State().Back)
		}
	}
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	b.ReportMetric(run.Seconds()*1000/float64(b.N), "ms/run")
	b.ReportMetric(first.Seconds()/run.Seconds(), "first/run")
	b.ReportMetric(others.Seconds()*1000/float64(further*b.N), "ms/further")
	b.ReportMetric(slowest.Seconds()*1000, "ms-slowest-further")
	b.ReportMetric(float64(memory.Sys>>20), "MB-peak")
}
