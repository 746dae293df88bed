package focus

import (
	"slices"

	"lispx/assistant/debug/internal/place"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp/sexp"
)

// AsOfChosen runs body with the variables of the chosen frame.
func (f *Focus) AsOfChosen(body func()) {
	m, frame := f.M, f.Chosen.Frame
	if f.WholeRow && frame >= 0 {
		frame = f.Stack.RowOf(frame).Last
	}
	switch {
	case f.Back > 0:
		f.asOfPastFrame(body)
	case frame >= f.Frame-1 || frame < 0:
		body()
	default:
		m.Below(m.Frame(frame).EndBinding, body)
	}
}

// asOfPastFrame runs body with the variables that the chosen frame saw.
func (f *Focus) asOfPastFrame(body func()) {
	frames := f.Moment().Frames
	defer f.M.UnbindTo(f.M.Bindings())
	for _, inner := range frames[:f.pastRow] {
		for _, v := range inner.Variables {
			if v.Symbol != nil {
				f.Recorder.BindAs(v.Symbol, f.M.TopValue(v.Symbol))
			}
		}
	}
	if f.pastRow > 0 {
		for _, outer := range slices.Backward(frames[f.pastRow:]) {
			for _, v := range outer.Variables {
				f.Recorder.BindAs(v.Symbol, v.Value)
			}
		}
	}
	body()
}

// ChosenVariables returns those of the chosen frame. In the middle of a function
// they are its arguments too, and not just those of the innermost PROG.
func (f *Focus) ChosenVariables() []stack.Variable {
	switch frame := f.Chosen.Frame; {
	case f.Back > 0:
		return f.pastFrame().Variables
	case frame >= 0 && (f.WholeRow || f.At != nil && f.Chosen == f.Top()):
		return f.Stack.RowVariables(f.Stack.RowOf(frame))
	default:
		return f.Stack.Variables(frame)
	}
}

// Source returns the code of the chosen frame.
func (f *Focus) Source() (place.Source, bool) {
	if f.Back == 0 {
		return f.Stack.FrameSource(f.Chosen)
	}
	source := f.pastFrame().Source
	source.Path = place.Written(f.M, source.Def, source.Path) // it may have been edited since
	return source, !source.Def.IsNil()
}

// Cause returns the code that holds the form nearest to the chosen position, and
// that form's place, which is nil if there is none.
func (f *Focus) Cause() (place.Source, *sexp.Cell) {
	p := f.Chosen
	var source place.Source
	switch {
	case f.Back > 0:
		source, _ = f.Source()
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

// Backtrace prints the calls from the chosen one outwards.
func (f *Focus) Backtrace(t stack.Backtrace) {
	if f.Back == 0 {
		t.Between(f.Chosen, stack.Position{})
		return
	}
	then := f.Moment()
	for _, frame := range then.Frames[f.pastRow:] {
		if !frame.Name.IsNil() && !t.Skips(frame.Name) {
			t.Call(frame.Name, frame.Variables)
		}
	}
	if then.Cut {
		t.Print("...")
	}
	t.Print("**TOP**")
}

// IsLive reports whether a frame has yet to return.
func (f *Focus) IsLive(image record.FrameImage) bool {
	return image.Index < f.Frame && f.M.Serial(image.Index) == image.Serial
}

// liveFrame returns the innermost frame of the moment being looked at, from the
// chosen one outwards, that has yet to return, or -1.
func (f *Focus) liveFrame() int {
	frames := f.Moment().Frames[f.pastRow:]
	if i := slices.IndexFunc(frames, f.IsLive); i >= 0 {
		return frames[i].Index
	}
	return -1
}

// RestartFrame returns the frame of the function that the chosen position is in,
// or else the first frame of its input, or -1.
func (f *Focus) RestartFrame() int {
	i := f.Chosen.Frame
	if f.Back > 0 {
		i = f.liveFrame()
	}
	for i >= 0 && !f.M.Named(i) && !f.Stack.Typed(i) && !f.Stack.Waits(i-1) {
		i--
	}
	return i
}
