package assistant_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
)

// work enters n events: assignments, changes to cells, errors, repairs and history commands.
func (s *session) work(n int) {
	lines := []string{
		"(SETQ L (LIST 1 (CONCAT 'A 'B) (ARRAY 5)))", "(NCONC1 L (COPY L))", "UNDO", "(CAR NOWHERE)", "(LENGHT L)",
		"USE LAST", "REDO NCONC1",
	}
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

func TestTimeSliceBoundsTheHistory(t *testing.T) {
	const events, slack = 15_000, 100 << 10 // one cell kept for each event would be three times the slack
	s := newSession(t)
	s.enter("(CHANGESLICE 30)")
	if early, late := memoryAfter(s, events); late > early+slack {
		t.Errorf("%.0f bytes are live after 1000 events, and %.0f after %d", early, late, events)
	}
	if h := s.History().Events; len(h) != 30 || h[0].Number != "15001" {
		t.Errorf("the history has %d events, up to number %s", len(h), h[0].Number)
	}
}

// smallHeap gives the history 8 MB.
const smallHeap, historyShare = 64 << 20, 8 << 20

func TestMemoryBoundsTheHistory(t *testing.T) {
	for name, c := range map[string]struct {
		input string
		times int
	}{
		"small events": {"(SETQ L (LIST 1 (CONCAT 'A 'B) (ARRAY 200)))", 12_000},
		"old values":   {"(PROGN (SETQ L (ARRAY 100000)) 0)", 100},
		"results":      {"(ARRAY 100000)", 100},
		"old lists":    {"(PROGN (SETQ L NIL) (RPTQ 40000 (SETQ L (CONS 0 L))) 0)", 50},
		"strings":      {"(PROGN (SETQ L (CONCAT TEXT)) 0)", 200},
		"changes":      {"(RPTQ 30000 (SETA ROW RPTN NIL))", 60},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t)
			s.m.SetHeapLimit(smallHeap)
			s.enter("(SETQ DFNFLG T)", "(SETQ ROW (ARRAY 30000))",
				"(PROGN (SETQ TEXT 'A) (RPTQ 16 (SETQ TEXT (CONCAT TEXT TEXT))) 0)")
			before := liveBytes()
			for range c.times {
				s.enter(c.input)
			}
			if grown := liveBytes() - before; grown > 1.5*historyShare {
				t.Errorf("the heap grew by %.1f MB", grown/(1<<20))
			}
			if got := s.enter("(SETQ LATEST 1)", "UNDO"); got != "1 SETQ UNDONE." {
				t.Errorf("the latest event: %s", got)
			}
		})
	}
}

func TestLargeEventsPushOutNoSmallOne(t *testing.T) {
	s := newSession(t)
	s.m.SetHeapLimit(smallHeap)
	s.enter("(SETQ KEEP (LIST 'OLD))", "(RPLACA KEEP 'NEW)", "(SETQ DFNFLG T)")
	for range 60 {
		s.enter("(SETQ L (ARRAY 100000))")
	}
	for _, c := range [][2]string{
		{"UNDO", "SETQ UNDONE."}, {"UNDO 10", "SETQ CANNOT BE UNDONE"}, {"(VALUEOF 10)", "too large"},
		{"?? 10", "(SETQ L (ARRAY 100000)) #FORGOTTEN"}, {"UNDO RPLACA", "RPLACA UNDONE."}, {"KEEP", "(OLD)"},
	} {
		if got := s.enter(c[0]); !strings.Contains(got, c[1]) {
			t.Errorf("%s printed %q, want %q", c[0], got, c[1])
		}
	}
}

func TestLiveDataCostsTheHistoryNothing(t *testing.T) {
	s := newSession(t)
	s.m.SetHeapLimit(smallHeap)
	s.enter("(SETQ ROW (ARRAY 2000000 NIL 0))", "(SETA ROW 1 'FIRST)")
	for range 100 {
		s.enter("(PROGN (SETA ROW 2 (ARRAYSIZE (ARRAY 100000))) ROW)")
	}
	if got := s.enter("UNDO 2", "(LIST (ELT ROW 1) (EQ ROW (VALUEOF 3)))"); got != "SETA UNDONE. (0 T)" {
		t.Errorf("printed %q", got)
	}
}

func TestMovesAreNoEvents(t *testing.T) {
	s := newSession(t)
	s.enter("(CHANGESLICE 3)", "(SETQ L (LIST 'A 'B))", "EDITV(L)", "(N C)")
	for range 40 {
		s.enter("1", "NX", "BK", "BK", "F B", "UP", "0", "-1", `\`, "^", "(NTH 2)", "BF A", "!0", "P", "^")
	}
	if h := s.History().Events; len(h) != 1 || h[0].Inputs[0] != "(N C)" {
		t.Errorf("the editor's history is %+v", h)
	}
	if got := s.enter("??", "UNDO N", "OK", "L"); got != "1. *(N C) N UNDONE L (A B)" {
		t.Errorf("printed %q", got)
	}
	s.enter("(CHANGESLICE 8)", "(DEFINEQ (F NIL (RPLACA L 1) (RPLACA (CDR L) 2) (HELP)))", "(STEP (F))")
	s.enter("STEP", "STEP", "OVER", "BACK", "FORWARD", "@ F", "@ #1", "STEP 2", "BACK 2", "OUT")
	s.enter("BT", "BTV", "BTV*", "BTV!", "?=", "?= (CAR L)", "ARGS", "IN?", "@ NOWHERE")
	if got := s.newest().Inputs[0]; got != "(STEP (F))" {
		t.Errorf("the newest event is %s", got)
	}
	if got := s.enter("?= (RPLACA L 3)", "UNDO", "L"); got != "(RPLACA L 3) = (3 2) ?= UNDONE. (1 2)" {
		t.Errorf("a look with a side effect printed %q", got)
	}
	if got := s.enter("^", "L", "UNDO STEP", "L"); got != "(1 2) STEP UNDONE. (A B)" {
		t.Errorf("printed %q", got)
	}
}

// BenchmarkUndoRange undoes so many events with one command: newest first, oldest first,
// and beneath a later event. The time for each event should not depend on their number.
func BenchmarkUndoRange(b *testing.B) {
	for name, command := range map[string]string{
		"backward": "UNDO THRU 1", "forward": "UNDO FROM 1", "beneath": "UNDO FROM -2 THRU 1",
	} {
		for _, n := range []int{1000, 10_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					b.StopTimer()
					s := newSession(b)
					for i := range n {
						s.enter(fmt.Sprintf("(PUT 'A%d 'P%d (SETQ V%d %d))", i/3, i%3, i, i))
					}
					b.StartTimer()
					if got := strings.Count(s.enter(command), "UNDONE"); got < n-1 {
						b.Fatalf("%d events were undone", got)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/event")
			})
		}
	}
}

// BenchmarkUndoOneByOne takes back so many events, each with an UNDO of its own.
func BenchmarkUndoOneByOne(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				s := newSession(b)
				s.enter(slices.Repeat([]string{"(SETQ L (LIST (GENSYM)))"}, n)...)
				if got := strings.Count(s.enter(slices.Repeat([]string{"UNDO"}, n)...), "UNDONE"); got != n {
					b.Fatalf("%d events were undone", got)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/event")
		})
	}
}

// BenchmarkLongHistory times an event, its UNDO and the pane's snapshot after so many events.
func BenchmarkLongHistory(b *testing.B) {
	for _, slice := range []string{"NIL", "50000"} {
		for _, n := range []int{1000, 60_000} {
			s := newSession(b)
			s.enter("(CHANGESLICE " + slice + ")")
			for range n {
				s.enter("(SETQ L (LIST 1 2))")
			}
			b.Run(fmt.Sprint("slice=", slice, "/snapshot/", n), func(b *testing.B) {
				for b.Loop() {
					s.History()
				}
			})
			b.Run(fmt.Sprint("slice=", slice, "/event/", n), func(b *testing.B) {
				for b.Loop() {
					s.enter("(SETQ L (LIST 1 2))", "UNDO")
				}
			})
		}
	}
}

// BenchmarkMemory reports the live heap after very many events, with the usual heap limit.
func BenchmarkMemory(b *testing.B) {
	repeated := func(n int, input string) func(*session) {
		return func(s *session) {
			for range n {
				s.enter(input)
			}
		}
	}
	for name, work := range map[string]func(*session){
		"10000 events":   func(s *session) { s.work(10_000) },
		"300000 events":  func(s *session) { s.work(300_000) },
		"300 old arrays": repeated(300, "(PROGN (SETQ L (ARRAY 1000000)) 0)"),
		"100 dead lists": repeated(100, "(PROG (L) (RPTQ 500000 (SETQ L (CONS 0 L))) (RETURN (LIST 1)))"),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s, before := newSession(b), liveBytes()
				work(s)
				b.ReportMetric((liveBytes()-before)/(1<<20), "MB")
				b.ReportMetric(float64(s.m.Length(s.m.Var("LISPXHISTORY").Car())), "kept")
			}
		})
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
