// Package breakpoint sets breaks and traces on functions, and breakpoints inside them
// (section 15.3), and opens their breaks.
package breakpoint

import (
	"lispx/assistant/debug/internal/advice"
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/trace"
	"lispx/editor"
	"lispx/interp/sexp"
)

// A Setter has BREAK, TRACE, BREAKIN and their kin.
type Setter struct {
	data.Access
	Editor   *editor.Editor
	Stack    *stack.Stack
	Recorder *record.Recorder
	Registry *registry.Registry
	Tracer   *trace.Tracer
	Breaks   *breaks.Manager
	Advisor  *advice.Advisor
}

// holds evaluates the condition of a break, which may call the broken function.
func (se *Setter) holds(name sexp.Value, when *sexp.Cell) bool {
	if when == nil || when.Car() == se.M.T {
		return true
	}
	defer se.Recorder.Exempt(name)()
	return !se.Recorder.Unstepped(func() sexp.Value { return se.M.EvalRoot(when) }).IsNil()
}
