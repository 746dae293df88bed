package focus

import (
	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp/sexp"
)

// ChosenBindings returns how many bindings the chosen frame sees.
func (f *Focus) ChosenBindings() int {
	frame := f.Chosen.Frame
	if f.WholeRow && frame >= 0 {
		frame = f.Stack.RowOf(frame).Last
	}
	if frame >= f.Frame-1 || frame < 0 {
		return f.M.Bindings()
	}
	return f.M.Frame(frame).EndBinding
}

// AsOfChosen runs body with the variables of the chosen frame.
func (f *Focus) AsOfChosen(body func()) { f.M.Below(f.ChosenBindings(), body) }

// Source returns the code of the chosen frame.
func (f *Focus) Source() (place.Source, bool) { return f.Stack.FrameSource(f.Chosen) }

// ChosenVariables returns those of the chosen frame. In the middle of a function
// they are its arguments too, and not just those of the innermost PROG.
func (f *Focus) ChosenVariables() []stack.Variable {
	switch frame := f.Chosen.Frame; {
	case frame >= 0 && (f.WholeRow || f.At != nil && f.Chosen == f.Top()):
		return f.Stack.RowVariables(f.Stack.RowOf(frame))
	default:
		return f.Stack.Variables(frame)
	}
}

// Cause returns the code that holds the form nearest to the chosen position, and
// that form's place, which is nil if there is none.
func (f *Focus) Cause() (place.Source, *sexp.Cell) {
	p := f.Chosen
	var source place.Source
	switch {
	case p.Frame < 0:
	case p.Form > 0 || p == f.Top() && f.At != nil:
		source, _ = f.Stack.FrameSource(p)
	case p.Frame > 0:
		source, _ = f.Stack.SourceOf(p.Frame-1, f.Stack.CalledAt(p.Frame))
	}
	if !source.Def.IsCell() {
		return source, nil
	}
	return source, place.EnclosingForm(f.M, source)
}

// RestartFrame returns the frame of the function that the chosen position is in,
// or else the first frame of its input, or -1.
func (f *Focus) RestartFrame() int {
	i := f.Chosen.Frame
	for i >= 0 && !f.M.Named(i) && !f.Stack.Typed(i) && !f.Stack.Waits(i-1) {
		i--
	}
	return i
}
