// Package dialects gives the other Lisps the tracing and breaking that their manuals
// describe, as fronts for lispx's own. So the break commands and the panes work in them all.
package dialects

import (
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/layers"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/registry"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/trace"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Front is a dialect's way into the debugger.
type Front struct {
	data.Access
	Editor   *editor.Editor
	Stack    *stack.Stack
	Recorder *record.Recorder
	Registry *registry.Registry
	Tracer   *trace.Tracer
	Breaks   *breaks.Manager
	Layers   *layers.Layers
}

func (fr *Front) namesIn(list sexp.Value) []sexp.Value {
	if !list.IsCell() && !list.IsNil() {
		sexp.Failf(sexp.ErrIllegalArg, list, "a list of names is needed")
	}
	names := fr.M.Elements(list)
	for _, name := range names {
		if name.Symbol() == nil {
			sexp.Fail(sexp.ErrNotAtom, name)
		}
	}
	return names
}

func (fr *Front) unsetEach(list sexp.Value, kind string) {
	for _, name := range fr.namesIn(list) {
		fr.Registry.Unset(name, kind)
	}
}

func (fr *Front) untracePrimitive() interp.Primitive {
	return interp.Primitive{Name: "UNTRACE", Args: "NAMES", Help: "Ends the trace of each of the names.",
		Fn: data.Fn(func(a []sexp.Value) sexp.Value {
			fr.unsetEach(a[0], "TRACE")
			return sexp.Nil()
		})}
}

// tagged gives a break the banner for a tag.
func (fr *Front) tagged(b *breaks.Stop, tag sexp.Value) *breaks.Stop {
	b.Banner, b.Reminder = ";bkpt "+fr.M.Text(tag, false), ";still in bkpt "+fr.M.Text(tag, false)
	return b
}
