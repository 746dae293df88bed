// Package breaks holds a break: a frame of its own, in which commands come from BRKCOMS or
// from the assistant's loop.
//
// Whoever opens a break describes it in a Stop, and reads the outcome there. A command that
// makes the computation go on only says so. The loop ends first, so that the computation belongs
// to the event that broke, and sees its own PROGs and ERRORSETs.
package breaks

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/focus"
	"lispx/assistant/debug/internal/past"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/trace"
	"lispx/assistant/debug/internal/watch"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Manager opens the breaks of one machine.
type Manager struct {
	data.Access
	Assistant *assistant.Assistant
	Editor    *editor.Editor
	Stack     *stack.Stack
	Recorder  *record.Recorder
	Registry  *registry.Registry
	Tracer    *trace.Tracer
	Watches   *watch.Watches
	Past      *past.Chronicle
	// Breakpoints returns the anchors of the forms that have one.
	Breakpoints func() map[*sexp.Cell]bool

	Adapt   func(*Stop) // if set, gives each break the manners of the dialect
	Opening bool        // an interrupt's break has yet to read its first input
	Skip    sexp.Value  // a function that does not break at its next call

	commands map[string]*command // by name
	stops    []*Stop             // the open breaks, outermost first
	serial   int                 // counts breaks
	again    *assistant.Running  // the event that RERUN is leaving
	break1   sexp.Value          // a built-in that a user cannot redefine or break
}

// A Stop is one call of BREAK1.
type Stop struct {
	Name     sexp.Value // BRKFN
	Kind     string     // BRKTYPE, or "" for NIL
	Expr     sexp.Value // BRKEXP
	Coms     sexp.Value // BRKCOMS
	Message  []string   // says why, before the banner
	Banner   string
	Reminder string // is printed after an error in the break; the banner if empty
	At       *sexp.Cell
	Fault    *interp.Fault

	// Evaluate computes BRKEXP within the break. If it is nil, nothing can.
	Evaluate func() sexp.Value
	// Deferred says that OK ends the break first, and its opener computes BRKEXP.
	Deferred bool
	// Silent says that leaving prints nothing.
	Silent bool
	// Returning says that the stepper has come to the end of a function.
	Returning bool
	// Stepped and Interrupted say that the program itself has given no cause to stop.
	Stepped, Interrupted bool
	// Claim, if set, sees each typed input first, as in assistant.Break.
	Claim func(line []sexp.Value) (taken int, run func())
	// DialectCommands are those that Claim takes.
	DialectCommands []assistant.Command

	// The outcome: a value, if Answered is set; or else to go on with BRKEXP, which
	// is the form at Retry if that is set. Evaluated says that Value is that of BRKEXP.
	Value               sexp.Value
	Answered, Evaluated bool
	Retry               *sexp.Cell

	focus.Focus
	Serial int // differs from that of any other break

	breaks     *Manager
	event      *assistant.Running        // that broke
	original   map[sexp.Place]sexp.Value // what the written places of the form that failed held
	next       func()                    // is to be done once the loop has ended
	indent     string
	done       bool
	scripted   bool // it is obeying BRKCOMS
	failed     bool // the last input ended in an error
	traced     bool
	watching   bool // a watched place has changed, which Name is
	redirected bool // EDIT has made the calling form BRKEXP
	journey
}

// PrintName lets a stop be the argument of its own frame.
func (b *Stop) PrintName() string { return "#BREAK" }

// Prepare readies a stop for the frame that it is about to get. Open does so, if need be.
func (bs *Manager) Prepare(b *Stop) *Stop {
	if b.breaks == nil {
		b.breaks, b.Access, b.Stack, b.Recorder = bs, bs.Access, bs.Stack, bs.Recorder
		b.Break = stack.Break{Frame: bs.M.Frames(), At: b.At, Fault: b.Fault}
	}
	return b
}

// Waiting returns the innermost break that is waiting for the user, or nil.
func (bs *Manager) Waiting() *Stop {
	for _, b := range slices.Backward(bs.stops) {
		if b.Waiting {
			return b
		}
	}
	return nil
}

// Banner returns the usual one for a break on a name.
func (bs *Manager) Banner(name sexp.Value) string { return "(" + bs.Brief(name) + " BROKEN)" }

// Finish returns the value of a break that is over. proceed computes BRKEXP.
func (b *Stop) Finish(proceed func() sexp.Value) sexp.Value {
	if b.Answered {
		return b.Value
	}
	return b.Recorder.StepThrough(b.At, proceed)
}

// Answer ends the break with a value.
func (b *Stop) Answer(v sexp.Value) { b.Value, b.Answered, b.done = v, true, true }

// say prints a line of the break's own.
func (b *Stop) say(text string) { b.out().Line(text) }

func (b *Stop) out() data.Output {
	if b.scripted && b.traced {
		return b.breaks.Tracer.Output(b.indent)
	}
	if b.scripted {
		return b.BreakOutput(interp.StyleRemark, b.indent)
	}
	return b.Remarks()
}

func (b *Stop) announce() {
	if b.quiet {
		return
	}
	for _, line := range b.Message {
		if b.Fault != nil {
			b.M.Terminal.Say(interp.StyleError, line)
		} else {
			b.say(line)
		}
	}
	if b.Banner != "" {
		b.say(b.Banner)
	}
}

// Description is why the break came, in one line.
func (b *Stop) Description() string {
	switch {
	case b.InPast():
		return b.description
	case b.Silent && b.Noted != nil: // the stepper's message is only the last value
		return b.Banner
	case len(b.Message) > 0:
		return strings.Join(b.Message, " ")
	case b.Reminder != "" && b.At != nil:
		return "BREAKPOINT AT " + b.Excerpt(b.At.Car())
	}
	return b.Banner
}

func (b *Stop) title() string {
	if b.Name.IsNil() {
		return "'BREAK'"
	}
	return b.Brief(b.Name)
}

// printExit prints the name of the break as it ends, with or without its value.
func (b *Stop) printExit(withValue bool) {
	out := b.out()
	if b.traced {
		out = b.breaks.Tracer.Output(b.indent)
	}
	switch {
	case withValue:
		out.Equation(b.title(), b.Value)
	case !b.Silent && !b.scripted:
		out.Line(b.title())
	}
}

// Why commands are refused.
const (
	noValue = "THERE IS NO VALUE TO GO ON WITH: RETURN ONE, EDIT THE FORM, OR RESTART"
	noForm  = "THERE IS NO FORM HERE: CHOOSE ANOTHER FRAME"
)

// refuse is the manual's answer to a command that cannot work here.
func (b *Stop) refuse(why string) {
	b.M.SetVar("BRKCOMS", sexp.Nil())
	text := "?"
	if *b.OnScreen {
		text += " " + why
	}
	b.M.Terminal.Say(interp.StyleError, text)
}
