package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// keptFrames is how many frames a moment remembers.
const keptFrames = 24

// A moment is the state at one stop of the stepper. Its bindings may have ended
// since, so it holds their values; the rest of the heap is on the tape.
type moment struct {
	serial     int
	name, form sexp.Value
	banner     string // if it is not that of a stop before a form
	last       result
	written    int // how far the tape had come
	depth      int // the frames up to that of the running function
	returning  bool
	frames     []frameImage // innermost first
	cut        bool         // there were more frames
	values     []binding
}

// A binding is the value that a bound variable had.
type binding struct {
	symbol *sexp.Symbol
	value  sexp.Value
}

// A frameImage is a row of the stack as it was.
type frameImage struct {
	index     int
	serial    int32
	name, def sexp.Value // the name is NIL for type-in
	builtIn   bool
	variables []variable
	at        *sexp.Cell // the place that it had come to
	source    Source
}

// imageOf leaves out the source.
func (d *Debugger) imageOf(r row) frameImage {
	frame := d.m.Frame(r.first)
	return frameImage{
		index: r.first, serial: d.m.Serial(r.first), name: d.rowName(r), def: frame.Def,
		builtIn: frame.Kind != interp.FunctionFrame, variables: d.rowVariables(r),
	}
}

func (d *Debugger) capture(b *stop) *moment {
	m, s := d.m, d.run.stepper
	d.serial++
	then := &moment{
		serial: d.serial, name: b.name, form: b.expr, banner: b.description(), last: s.last, written: d.run.tape.end(),
		depth: d.innermostCall(m.Frames()) + 1, returning: b.returning, values: d.bindingsInForce(),
	}
	for r := range d.rows(b.frame - 1) {
		if then.cut = len(then.frames) == keptFrames; then.cut {
			break
		}
		image := d.imageOf(r)
		if image.at = b.at; r.last < b.frame-1 {
			image.at = d.running(r.last)
		}
		if earlier, ok := s.unmoved(image); ok {
			image.source = earlier.source
		} else {
			image.source, _ = d.sourceOf(r.last, image.at)
		}
		then.frames = append(then.frames, image)
	}
	return then
}

// unmoved returns the image of a frame at the latest stop, if it is still at the
// same place. Most are, and finding their source is the dearest part of a step.
func (s *stepper) unmoved(now frameImage) (frameImage, bool) {
	if n := len(s.moments); n > 0 {
		for _, earlier := range s.moments[n-1].frames {
			if earlier.serial == now.serial && earlier.at == now.at {
				return earlier, true
			}
		}
	}
	return frameImage{}, false
}

// bindingsInForce returns each bound variable with its value. It goes through the
// bindings or the symbols, whichever are likely to be fewer.
func (d *Debugger) bindingsInForce() (all []binding) {
	const few = 200
	m := d.m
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
