package maclisp

import (
	"runtime"
	"slices"
	"time"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func (in *interrupts) systemTable(interlisp kit.Library) []interp.Primitive {
	const microseconds = 1000 // in one of CLOCK's units
	start, clock := time.Now(), interlisp["CLOCK"].Fn
	return []interp.Primitive{
		{Name: "ioc", Args: "LETTERS", Quoted: true, Template: "NIL", Fn: in.ioc,
			Help: "Acts as control characters: q, r and w set ^q, ^r and ^w; s, t and v clear them; g quits " +
				"to the top."},
		{Name: "iog", Args: "LETTERS FORM...", Quoted: true, Template: "NIL .. EFFECT", Fn: in.iog,
			Help: "Evaluates the forms after (ioc LETTERS), and then puts ^q, ^r and ^w back."},
		{Name: "time", Help: "The seconds since Lisp started, a flonum.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Float(time.Since(start).Seconds()) }},
		{Name: "runtime", Help: "The microseconds of processor time used so far.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				return arith.Mul(&m.Heap, clock(m, []sexp.Value{sexp.Int(2)}), sexp.Int(microseconds))
			}},
		{Name: "sleep", Args: "SECONDS", Fn: sleep, Help: "Waits that long; SECONDS."},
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
		{Name: "purcopy", Args: "X", Fn: first, Help: "X itself: there is no pure storage."},
	}
}

func sleep(m *interp.Machine, a []sexp.Value) sexp.Value {
	const nap = 10 * time.Millisecond
	for start := time.Now(); time.Since(start).Seconds() < arith.Float(a[0]); m.Poll() {
		time.Sleep(nap)
	}
	return a[0]
}

func leftOut() []interp.Primitive {
	return slices.Concat(
		kit.LeftOut("the compiler and its loader",
			"fasload defsubr lap pagebporg purify getddtsym putddtsym getmidasop smallnump gcprotect gcrelease"),
		//nolint:misspell // the manual puns
		kit.LeftOut("the display", `disaline disapoint disblink dischange discopy discreate discribe discuss diset
			disflush disgobble disgorge disini dislink dislist dislocate dismark dismotion display`),
		kit.LeftOut("timers and control characters", "alarmclock nointerrupt"),
		kit.LeftOut("storage spaces", "alloc gctwa"),
		kit.LeftOut("a line printer's pages and comment columns",
			"comspace topwidth fill nofill merge nomerge page ff noff ppage predict nopredict"),
		kit.LeftOut("saved environments", "save macdmp"),
		kit.LeftOut("the host's commands", "cline valret"),
	)
}
