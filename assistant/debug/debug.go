package debug

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug/internal/advice"
	"lispx/assistant/debug/internal/breakdown"
	"lispx/assistant/debug/internal/breakpoint"
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/dialects"
	"lispx/assistant/debug/internal/fault"
	"lispx/assistant/debug/internal/layers"
	"lispx/assistant/debug/internal/past"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/step"
	"lispx/assistant/debug/internal/trace"
	"lispx/assistant/debug/internal/watch"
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

	breaks *breaks.Manager
	layers *layers.Layers
	trace  *Trace // the latest that was asked for
}

// Install defines BREAK, TRACE and their kin in m, and takes its breaks and interrupts.
func Install(m *interp.Machine, streams *lib.Streams, a *assistant.Assistant, e *editor.Editor) *Debugger {
	d := &Debugger{}

	// Each part is given only parts that come before it.
	x := data.Access{M: m, Streams: streams, OnScreen: &d.OnScreen}
	st := &stack.Stack{Access: x, Callers: map[int]*sexp.Cell{}, Advising: map[int]sexp.Value{}}
	rec := &record.Recorder{Access: x, Stack: st, Run: &record.Run{}}
	reg := &registry.Registry{Access: x}
	tracer := &trace.Tracer{Access: x, Stack: st}
	watches := &watch.Watches{Access: x, Stack: st, Recorder: rec}
	meter := &breakdown.Meter{Access: x, Stack: st, Recorder: rec, Registry: reg}
	advisor := &advice.Advisor{Access: x, Editor: e, Stack: st, Recorder: rec, Registry: reg}
	chronicle := &past.Chronicle{Access: x, Stack: st, Recorder: rec, Tracer: tracer}
	d.breaks = &breaks.Manager{
		Access: x, Assistant: a, Editor: e, Stack: st, Recorder: rec, Registry: reg, Tracer: tracer, Watches: watches,
		Past: chronicle,
	}
	faults := &fault.Faults{Access: x, Assistant: a, Stack: st, Recorder: rec, Watches: watches, Breaks: d.breaks}
	steps := &step.Steps{Access: x, Assistant: a, Stack: st, Recorder: rec, Breaks: d.breaks}
	setter := &breakpoint.Setter{
		Access: x, Editor: e, Stack: st, Recorder: rec, Registry: reg, Tracer: tracer,
		Breaks: d.breaks, Advisor: advisor,
	}
	d.layers = &layers.Layers{
		Access: x, Stack: st, Recorder: rec, Watches: watches, Steps: steps, Advisor: advisor, Setter: setter,
		Kinds: map[string]func(name, entry sexp.Value) interp.Around{"BREAK0": setter.Layer, "BREAKDOWN": meter.Layer},
	}
	front := &dialects.Front{
		Access: x, Editor: e, Stack: st, Recorder: rec, Registry: reg, Tracer: tracer,
		Breaks: d.breaks, Layers: d.layers,
	}

	// These are all the ways in which a part hears from outside, or reaches a later one.
	m.Handle(interp.RetryError, faults.OnRetry)
	m.Handle(interp.UserBreak, faults.OnError)
	m.Plug(interp.Hooks{Interrupt: faults.OnInterrupt, Enter: d.layers.AroundCalls, Form: d.layers.AroundForm})
	m.Subscribe(sexp.CodeWrites, d.layers.CodeChanged)
	a.AfterEvent(d.breaks.AfterEvent)
	a.Follow(chronicle)
	chronicle.Visit, d.breaks.Breakpoints = d.breaks.Replay, d.layers.Breakpoints
	watches.Changed = d.breaks.OpenOnWatch
	rec.OnSuspend = func() (resumed func()) {
		resumeMeter := meter.Pause()
		return func() {
			d.layers.Refresh()
			watches.Resync() // what the user has changed meanwhile is no news
			resumeMeter()
		}
	}

	for name := range strings.FieldsSeq("BROKENFNS BRKINFOLST BREAKMACROS ADVISEDFNS ADVINFOLST BRKDWNTYPE WATCHLST") {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("BRKFILE", m.T)
	m.SetVar("NOBREAKS", x.Words("GO QUOTE *"))
	m.SetVar("BRKDWNTYPES", breakdown.Types(m))
	m.Define(slices.Concat(
		setter.Primitives(), faults.Primitives(), setter.PointPrimitives(), advisor.Primitives(),
		interp.Reaching(interp.Outside, meter.Primitives()), steps.Primitives(), watches.Primitives(), st.Primitives(),
	)...)
	e.Define(setter.EditCommand(), d.evaluateCommand(m))
	e.Define(setter.RunCommand("BACKTO", "back"))
	e.Define(setter.RunCommand("RUNTO", "on"))
	d.offerValues(m)
	switch has := m.Dialect.Has; {
	case has(interp.OptionTracer):
		front.InstallMaclisp()
	case has(interp.CountingTracer):
		front.InstallUnivac()
	case has(interp.EntryBreaks):
		front.InstallB6700()
	}
	return d
}

// Commands returns the break commands.
func Commands() []assistant.Command { return breaks.Commands() }

// Backtrace returns the lines that BT would print, cut short in the middle if
// there are very many.
func Backtrace(m *interp.Machine) (lines []string) {
	t := stack.Backtrace{Stack: &stack.Stack{Access: data.Access{M: m}}}
	t.Print = func(line string) { lines = append(lines, line) }
	t.Between(stack.Position{Frame: m.Frames() - 1}, stack.Position{})
	return lines
}
