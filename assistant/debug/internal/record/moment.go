package record

import (
	"slices"

	"lispx/assistant/debug/internal/stack"
	"lispx/interp"
	"lispx/interp/sexp"
)

// keptFrames is how many frames a moment remembers.
const keptFrames = 24

// Note remembers the state at a stop of the stepper, for BACK. The stop has the given frame and
// place, and then says what it is before.
func (rec *Recorder) Note(then *Moment, frame int, at *sexp.Cell) {
	s := rec.Run.Stepper
	if len(s.moments) >= 2*keptSteps {
		s.moments = slices.Delete(s.moments, 0, keptSteps)
	}
	rec.serial++
	then.serial, then.Last, then.written = rec.serial, s.Last, rec.Run.tape.end()
	then.depth, then.values = rec.InnermostCall(rec.M.Frames())+1, rec.bindingsInForce()
	for r := range rec.Stack.Rows(frame - 1) {
		if then.Cut = len(then.Frames) == keptFrames; then.Cut {
			break
		}
		image := rec.ImageOf(r)
		if image.at = at; r.Last < frame-1 {
			image.at = rec.Stack.Running(r.Last)
		}
		if earlier, ok := s.unmoved(image); ok {
			image.Source = earlier.Source
		} else {
			image.Source, _ = rec.Stack.SourceOf(r.Last, image.at)
		}
		then.Frames = append(then.Frames, image)
	}
	s.moments, s.Last = append(s.moments, then), Result{}
}

// IsLatest reports whether a moment is that of the latest stop.
func (s *Stepper) IsLatest(then *Moment) bool {
	return len(s.moments) > 0 && s.moments[len(s.moments)-1] == then
}

// ImageOf returns a row as it is now, without its source.
func (rec *Recorder) ImageOf(r stack.Row) FrameImage {
	frame := rec.M.Frame(r.First)
	return FrameImage{
		Index: r.First, Serial: rec.M.Serial(r.First), Name: rec.Stack.RowName(r), Def: frame.Def,
		BuiltIn: frame.Kind != interp.FunctionFrame, Variables: rec.Stack.RowVariables(r),
	}
}

// unmoved returns the image of a frame at the latest stop, if it is still at the
// same place. Most are, and finding their source is the dearest part of a step.
func (s *Stepper) unmoved(now FrameImage) (FrameImage, bool) {
	if n := len(s.moments); n > 0 {
		for _, earlier := range s.moments[n-1].Frames {
			if earlier.Serial == now.Serial && earlier.at == now.at {
				return earlier, true
			}
		}
	}
	return FrameImage{}, false
}

// bindingsInForce returns each bound variable with its value. It goes through the
// bindings or the symbols, whichever are likely to be fewer.
func (rec *Recorder) bindingsInForce() (all []binding) {
	const few = 200
	m := rec.M
	add := func(s *sexp.Symbol) { all = append(all, binding{s, m.ValueBelow(s, m.Bindings())}) }
	if m.Bindings() > few {
		for s := range m.Symbols() {
			if s.IsBound() {
				add(s)
			}
		}
		return all
	}
	for i := range m.Bindings() {
		if s := m.BindingName(i); !slices.ContainsFunc(all, func(b binding) bool { return b.symbol == s }) {
			add(s)
		}
	}
	return all
}

// Describe returns what a stop prints: the last value, and the form that comes next.
func (rec *Recorder) Describe(then *Moment) (message []string, banner string) {
	if then.Last.Known {
		message = []string{rec.Excerpt(then.Last.Form) + " = " + rec.Brief(then.Last.Value)}
	}
	if banner = then.Banner; banner == "" {
		banner = rec.Excerpt(then.Form)
		if !then.Name.IsNil() {
			banner = rec.Brief(then.Name) + ": " + banner
		}
	}
	return message, banner
}

// Visit puts variables and data as they were at a moment of a run. The result puts them
// back. Neither is a change to anyone else.
func (rec *Recorder) Visit(r *Run, then *Moment) (leave func()) {
	m := rec.M
	var present []sexp.Change
	bindings := m.Bindings()
	m.Unlogged(func() {
		for _, c := range slices.Backward(r.tape.since(then.written)) {
			if c.Field != sexp.FieldBinding {
				present = append(present, sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)})
				m.Store(c.Place, c.Before)
			}
		}
		// Frames cannot be brought back, so their variables are bound anew: first all that
		// are bound now, to hide them, and then those that were.
		for _, now := range rec.bindingsInForce() {
			rec.BindAs(now.symbol, m.TopValue(now.symbol))
		}
		for _, was := range then.values {
			rec.BindAs(was.symbol, was.value)
		}
	})
	return func() {
		coms := m.Var("BRKCOMS")
		m.UnbindTo(bindings)
		m.Unlogged(func() {
			m.Undo(sexp.Changes{List: present})
			m.SetVar("BRKCOMS", coms)
		})
	}
}

// BindAs binds a variable that is not the break's own, to no value for NOBIND.
func (rec *Recorder) BindAs(symbol *sexp.Symbol, v sexp.Value) {
	if symbol == nil || slices.Contains(rec.BreakVariables(), symbol.Name()) {
		return
	}
	if rec.M.Bind(symbol, v); v.Is("NOBIND") {
		rec.M.Unset(symbol)
	}
}
