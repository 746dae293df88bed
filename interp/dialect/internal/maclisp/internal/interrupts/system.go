package interrupts

import (
	"runtime"
	"time"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func (in *Interrupts) systemTable(interlisp kit.Library) []interp.Primitive {
	const microseconds = 1000 // in one of CLOCK's units
	start, clock := time.Now(), interlisp["CLOCK"].Fn
	return []interp.Primitive{
		{Name: "ioc", Args: "LETTERS", Quoted: true, Template: "NIL", Fn: in.ioc,
			Help: "Acts as control characters: q, r and w set ^q, ^r and ^w; s, t and v clear them; g quits " +
				"to the top."},
		{Name: "iog", Args: "LETTERS FORM...", Quoted: true, Template: "NIL .. EFFECT", Fn: in.iog,
			Help: "Evaluates the forms after (ioc LETTERS), and then puts ^q, ^r and ^w back."},
		{Name: "time", Reach: interp.Outside, Help: "The seconds since Lisp started, a flonum.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Float(time.Since(start).Seconds()) }},
		{Name: "runtime", Reach: interp.Outside, Help: "The microseconds of processor time used so far.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				return arith.Mul(&m.Heap, clock(m, []sexp.Value{sexp.Int(2)}), sexp.Int(microseconds))
			}},
		{Name: "sleep", Reach: interp.Outside, Args: "SECONDS", Fn: sleep, Help: "Waits that long; SECONDS."},
		{Name: "gc", Args: "IGNORED...", Quoted: true, Template: "NIL",
			Help: "Collects garbage, and signals the gc-daemon interrupt.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value {
				runtime.GC()
				in.interrupt(gcDaemon, sexp.Nil())
				return sexp.Nil()
			}},
		{Name: "quit", Help: "Leaves Lisp.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				m.Quit()
				return sexp.Nil()
			}},
		{Name: "nouuo", Args: "FLAG", Fn: switchSetter("nouuo"),
			Help: "Sets the variable nouuo; calls can always be traced, whatever it is."},
		{Name: "purcopy", Args: "X", Fn: lisp.First, Help: "X itself: there is no pure storage."},
	}
}

func sleep(m *interp.Machine, a []sexp.Value) sexp.Value {
	const nap = 10 * time.Millisecond
	for start := time.Now(); time.Since(start).Seconds() < arith.Float(a[0]); m.Poll() {
		time.Sleep(nap)
	}
	return a[0]
}
