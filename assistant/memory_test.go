package assistant_test

import (
	"runtime"
	"testing"
	"time"
)

// work enters n events: assignments, changes to cells, errors, repairs and history commands.
func (s *session) work(n int) {
	lines := []string{"(SETQ L (LIST 1 (CONCAT 'A 'B) (ARRAY 5)))", "(NCONC1 L (COPY L))", "UNDO", "(CAR NOWHERE)", "(LENGHT L)", "USE LAST", "REDO NCONC1"}
	for i := range n {
		s.enter(lines[i%len(lines)])
	}
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// memoryAfter returns the live heap after 1,000 events, and after many.
func memoryAfter(s *session, many int) (early, late float64) {
	s.work(1000)
	early = liveBytes()
	s.work(many - 1000)
	return early, liveBytes()
}

func TestHistoryIsBounded(t *testing.T) {
	const events, slack = 15_000, 100 << 10 // one cell kept for each event would be three times the slack
	s := newSession(t)
	if early, late := memoryAfter(s, events); late > early+slack {
		t.Errorf("%.0f bytes are live after 1000 events, and %.0f after %d", early, late, events)
	}
	if n := len(s.History().Events); n != 30 {
		t.Errorf("the history has %d events", n)
	}
}

func BenchmarkMemoryAfter100000Events(b *testing.B) {
	for b.Loop() {
		early, late := memoryAfter(newSession(b), 100_000)
		b.ReportMetric(late/early, "×memory-of-1000")
		b.ReportMetric(late/1024, "KB")
	}
}

func BenchmarkEvent(b *testing.B) {
	s := newSession(b)
	for b.Loop() {
		s.enter("(SETQ L (LIST 1 2))")
	}
}

// BenchmarkUndoableLoop compares a destructive loop in an event with the same loop
// under no mark.
func BenchmarkUndoableLoop(b *testing.B) {
	s := newSession(b)
	s.enter("(SETQ L NIL)", "(RPTQ 1000 (SETQ L (CONS 0 L)))",
		"(DEFINEQ (CHURN NIL (RPTQ 1000 (PROG ((X L)) LP (RPLACA X RPTN) (AND (SETQ X (CDR X)) (GO LP))))))")
	var recorded, bare time.Duration
	for b.Loop() {
		start := time.Now()
		if got := s.enter("(CHURN)"); got != "NIL" {
			b.Fatal(got)
		}
		middle := time.Now()
		s.m.Call(s.m.Intern("CHURN"))
		recorded, bare = recorded+middle.Sub(start), bare+time.Since(middle)
	}
	b.ReportMetric(float64(recorded)/float64(bare), "×unrecorded")
}
