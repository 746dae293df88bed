package lib

import (
	"fmt"
	"strconv"
	"time"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func measureTable() table {
	c := &clocks{started: time.Now()}
	return table{
		{Name: "TIME", Args: "FORM N TYPE...", Quoted: true, Template: "EVAL", Fn: c.timeForm,
			Help: "Evaluates FORM N times and prints its conses and seconds; TYPE 0 adds real time, 3 collection " +
				"time, T page faults."},
		{Name: "CLOCK", Reach: interp.Outside, Args: "N", Fn: c.clock,
			Help: "Milliseconds: 0 the time of day, 1 that at the start, 2 of computing, 3 of collecting garbage."},
		{Name: "DATE", Reach: interp.Outside, Args: "FORMAT", Help: `The date and time, as in "14-MAY-71 14:26:08".`,
			Fn: func(m *machine, a []value) value { return formatDate(m, time.Now(), a[0]) }},
		{Name: "DISMISS", Reach: interp.Outside, Args: "N", Fn: dismiss, Help: "Waits for N milliseconds."},
		{Name: "CONSCOUNT", Reach: interp.Outside, Args: "N", Fn: c.consCount,
			Help: "The number of cells made so far; with N, counts on from N."},
		{Name: "PAGEFAULTS", Reach: interp.Outside, Help: "The number of page faults so far.",
			Fn: func(*machine, []value) value { _, faults := processUsage(); return sexp.Int(faults) }},
	}
}

type clocks struct {
	started    time.Time
	consOffset int64

	computing, collecting time.Duration
	estimate              time.Duration // of collecting, by Go, when they were last read
}

// A reading is what the counters show at one moment.
type reading struct {
	now                   time.Time
	computing, collecting time.Duration
	conses, faults        int64
}

// read shares out the processor time since the last reading. Go's figure for the
// collector is an estimate, so it is capped, and neither clock runs backward.
func (c *clocks) read(m *machine) reading {
	used, faults := processUsage()
	estimate := time.Duration(metric("/cpu/classes/gc/total:cpu-seconds").Float64() * float64(time.Second))
	c.collecting += max(0, min(estimate-c.estimate, used-c.computing-c.collecting))
	c.computing, c.estimate = max(c.computing, used-c.collecting), estimate
	return reading{time.Now(), c.computing, c.collecting, m.ConsCount(), faults}
}

func (c *clocks) clock(m *machine, a []value) value {
	switch arith.Int(orElse(a[0], sexp.Int(0))) {
	case 0:
		return sexp.Int(c.started.UnixMilli() + time.Since(c.started).Milliseconds())
	case 1:
		return sexp.Int(c.started.UnixMilli())
	case 2:
		return sexp.Int(c.read(m).computing.Milliseconds())
	case 3:
		return sexp.Int(c.read(m).collecting.Milliseconds())
	}
	return sexp.Failf(sexp.ErrIllegalArg, a[0], "the clocks are 0, 1, 2 and 3")
}

func (c *clocks) consCount(m *machine, a []value) value {
	if !a[0].IsNil() {
		c.consOffset = int64(arith.Int(a[0])) - m.ConsCount()
	}
	return sexp.Int(m.ConsCount() + c.consOffset)
}

func (c *clocks) timeForm(m *machine, a []value) (v value) {
	tail := a[0]
	times := max(1, arith.Int(orElse(m.EvalAt(tail.Cdr().Cell()), sexp.Int(1))))
	kind, form := m.EvalAt(tail.Cdr().Cdr().Cell()), m.Repeatedly(tail.Cell())
	start := c.read(m)
	for range times {
		v = form()
	}
	end := c.read(m)
	report := func(total value, unit string) {
		text := printName(m, total, false)
		if times > 1 {
			each := arith.Quo(&m.Heap, total, sexp.Int(times))
			if !sexp.EqualNumbers(arith.Mul(&m.Heap, each, sexp.Int(times)), total) || !total.IsInteger() {
				each = significant(arith.Float(total) / float64(times))
			}
			text += fmt.Sprintf("/%d = %s", times, printName(m, each, false))
		}
		m.Terminal.Say(interp.StyleRemark, text+" "+unit)
	}
	seconds := func(d time.Duration) value {
		return arith.Real(float64(d.Round(time.Millisecond).Milliseconds()) / 1000)
	}
	report(sexp.Int(end.conses-start.conses), "CONSES")
	report(seconds(end.computing-start.computing), "SECONDS")
	switch kind {
	case sexp.Int(0):
		report(seconds(end.now.Sub(start.now)), "SECONDS, REAL TIME")
	case sexp.Int(3):
		report(seconds(end.collecting-start.collecting), "SECONDS, GARBAGE COLLECTION TIME")
	case m.T:
		report(sexp.Int(end.faults-start.faults), "PAGE FAULTS")
	}
	return v
}

// significant rounds f to the digits that mean something in a measurement.
func significant(f float64) value {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(f, 'g', 6, 64), 64)
	return arith.Real(rounded)
}

func dismiss(m *machine, a []value) value {
	const longestNap = 10 // milliseconds, between looks for an interrupt
	wait, start := int64(arith.Int(a[0])), time.Now()
	for left := wait; left > 0; left = wait - time.Since(start).Milliseconds() {
		m.Poll()
		time.Sleep(time.Duration(min(left, longestNap)) * time.Millisecond)
	}
	return sexp.Nil()
}
