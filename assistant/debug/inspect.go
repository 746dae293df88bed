package debug

import (
	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
)

// offerValues lets the inspector reach the values in frames and in traced calls.
func (d *Debugger) offerValues(m *interp.Machine) {
	in := inspect.Of(m)
	in.Frame = func() (name string, parts []inspect.Part) {
		b := d.breaks.Waiting()
		if b == nil {
			return "", nil
		}
		bindings := b.ChosenBindings()
		for _, v := range b.ChosenVariables() {
			part := inspect.Part{Label: v.Name, Value: v.Value}
			// One that a PROG of the same frame has bound again is only to be looked at.
			if v.Symbol != nil && m.ValueBelow(v.Symbol, bindings) == v.Value {
				part = inspect.Variable(m, v.Symbol, bindings)
			}
			parts = append(parts, part)
		}
		name = b.FrameName(sexp.Nil())
		for _, frame := range d.Frames(b.ChosenRow(), 1) {
			name = frame.Name
		}
		return name, parts
	}
	in.Call = func(serial int) (parts []inspect.Part) {
		for _, v := range d.breaks.Tracer.Values[serial] {
			parts = append(parts, inspect.Part{Label: v.Name, Value: v.Value})
		}
		return parts
	}
}
