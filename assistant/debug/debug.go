package debug

import (
	"lispx/assistant"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A Debugger is a machine's break package.
type Debugger struct {
	// OnScreen adds to what the manual prints: RESULTS draws a bar beside each
	// figure, and a command that answers ? says why.
	OnScreen bool

	m         *interp.Machine
	streams   *lib.Streams
	assistant *assistant.Assistant
	editor    *editor.Editor

	// kinds makes the layer for an entry of a function's BRKINFO, by the word that
	// the entry starts with. It must not run Lisp; the layer may.
	kinds    map[string]func(name, entry sexp.Value) interp.Around
	settings *settings // nil while they have to be read afresh

	adapt    func(*stop) // if set, gives each break the manners of the dialect
	commands []command
	stops    []*stop            // the open breaks, outermost first
	serial   int                // counts breaks and moments
	opening  bool               // an interrupt's break has yet to read its first input
	run      *run               // the computation that is running, or the next to be typed
	again    *assistant.Running // the event that RERUN is leaving
	callers  map[int]*sexp.Cell // where restarted frames were called
	advising map[int]sexp.Value // the frames that run advice, and whose it is
	excused  map[sexp.Value]int // functions that do not break just now
	skip     sexp.Value         // and one that does not at its next call

	listening bool
	overheard func(sexp.Change) // whoever observed the heap before
	watches   []*watch
	stirred   bool // a watched place may have changed since they were looked at
	trace     traceLog
	meter     meter

	// Built-ins of its own, which a user cannot redefine or break.
	break1, prog, progReturn sexp.Value
}

// Install defines BREAK, TRACE and their kin in m, and takes its breaks and interrupts.
func Install(m *interp.Machine, streams *lib.Streams, a *assistant.Assistant, e *editor.Editor) *Debugger {
	d := &Debugger{
		m: m, streams: streams, assistant: a, editor: e, run: &run{}, commands: commandTable(),
		callers: map[int]*sexp.Cell{}, advising: map[int]sexp.Value{}, excused: map[sexp.Value]int{},
		break1:     sexp.Wrap(&interp.Primitive{Name: "BREAK1", Args: "STOP", Fn: holdStop}),
		prog:       sexp.Wrap(&interp.Primitive{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Op: interp.OpProg}),
		progReturn: sexp.Wrap(&interp.Primitive{Name: "RETURN", Args: "X", Op: interp.OpReturn, Fn: interp.ProgReturn}),
	}
	d.kinds = map[string]func(name, entry sexp.Value) interp.Around{"BREAK0": d.breakLayer, "BREAKDOWN": d.meterLayer}
	for _, name := range []string{"BROKENFNS", "BRKINFOLST", "BREAKMACROS", "ADVISEDFNS", "ADVINFOLST", "BRKDWNTYPE", "WATCHLST"} {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("BRKFILE", m.T)
	m.SetVar("NOBREAKS", m.List(m.Intern("GO"), m.Intern("QUOTE"), m.Intern("*")))
	m.SetVar("BRKDWNTYPES", meterTypes(m))
	for _, table := range [][]interp.Primitive{
		d.breakPrimitives(), d.faultPrimitives(), d.breakinPrimitives(), d.advicePrimitives(),
		d.meterPrimitives(), d.stepPrimitives(), d.watchPrimitives(), d.backtracePrimitives(),
	} {
		m.Define(table...)
	}
	e.Define(d.editCommands()...)
	a.AfterEvent(d.afterEvent)
	m.Handle(interp.UserBreak, d.breakOnError)
	m.Plug(interp.Hooks{Interrupt: d.breakOnInterrupt, Enter: d.aroundCalls, Form: d.aroundForm})
	d.hookRetry()
	d.hookSettings()
	switch has := m.Dialect.Has; {
	case has(interp.OptionTracer):
		d.installMaclisp()
	case has(interp.CountingTracer):
		d.installUnivac()
	case has(interp.EntryBreaks):
		d.installB6700()
	}
	return d
}

// primitive adapts a method to a Primitive's Fn.
func primitive(fn func(a []sexp.Value) sexp.Value) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return fn(a) }
}
