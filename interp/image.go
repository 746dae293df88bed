package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// A StackImage is a copy of a frame and of all outside it, which can be made the stack again. Images of
// one computation share their outer frames. Nil is the empty stack.
type StackImage struct {
	outer     *StackImage
	frame     frame
	args      []sexp.Value
	variables []imagedVariable
}

// An imagedVariable keeps its value in a nameless variable, so that a later write can be made there too,
// and taken back like any other.
type imagedVariable struct{ name, holder *sexp.Symbol }

// An Imager makes images of one computation, in a time that goes with what has changed since the last.
type Imager struct {
	Made    int            // counts the frames that were copied
	latest  []*StackImage  // by frame
	holders []*sexp.Symbol // by binding
}

// Holder returns where the latest image keeps the value of binding i, or nil.
func (im *Imager) Holder(i int) *sexp.Symbol {
	if i >= len(im.holders) {
		return nil
	}
	return im.holders[i]
}

// Image returns one of the outermost frames.
func (im *Imager) Image(m *Machine, frames int) *StackImage {
	end := func(i int) int {
		if i+1 < len(m.frames) {
			return int(m.frames[i+1].bindings)
		}
		return m.Bindings()
	}
	// A frame is as it was if it has its serial and as many bindings, and then so are those outside it.
	same, bindings := min(frames, len(im.latest)), 0
	for ; same > 0; same-- {
		old, now := im.latest[same-1], &m.frames[same-1]
		if old.frame.serial == now.serial && int(now.bindings)+len(old.variables) == end(same-1) {
			bindings = end(same - 1)
			break
		}
	}
	im.latest, im.holders = im.latest[:same], im.holders[:bindings]
	var image *StackImage
	if same > 0 {
		image = im.latest[same-1]
	}
	for i := same; i < frames; i++ {
		m.Serial(i)
		image = &StackImage{outer: image, frame: m.frames[i]}
		if fr := &image.frame; fr.keepsArgs() {
			image.args = slices.Clone(m.args[fr.firstArg:fr.endArgs])
		}
		for n := len(im.holders); n < end(i); n++ {
			im.holders = append(im.holders, sexp.Constant(m.BindingValue(n)))
			image.variables = append(image.variables, imagedVariable{m.BindingName(n), im.holders[n]})
		}
		im.latest = append(im.latest, image)
		im.Made++
	}
	return image
}

func (image *StackImage) outermostFirst() (all []*StackImage) {
	for ; image != nil; image = image.outer {
		all = append(all, image)
	}
	slices.Reverse(all)
	return all
}

// Values returns those of the image's bindings, oldest first.
func (image *StackImage) Values() (values []sexp.Value) {
	for _, f := range image.outermostFirst() {
		for _, v := range f.variables {
			value, _ := v.holder.Value()
			values = append(values, value)
		}
	}
	return values
}

// Upon sets the whole stack aside, runs body upon an image in its place, and puts the stack back. The
// image's frames cannot be returned from. The result is as for a Catch at the top level.
func (m *Machine) Upon(image *StackImage, body func()) error {
	held, user, rebind := m.stack, m.user, m.ShelveBindings()
	// It has room to spare, since a run that came near the limit takes more stack while it is witnessed.
	m.stack = stack{depth: m.depth, limit: m.limit + maxReserves/2*reserveBytes, serials: m.serials}
	defer func() {
		held.serials = m.serials
		m.stack, m.user = held, user
		rebind()
	}()
	for _, f := range image.outermostFirst() {
		fr := f.frame
		if fr.keepsArgs() {
			fr.firstArg, fr.endArgs = int32(len(m.args)), int32(len(m.args)+len(f.args))
		}
		m.frames, m.args = append(m.frames, fr), append(m.args, f.args...)
		for _, v := range f.variables {
			value, _ := v.holder.Value()
			m.BindAgain(v.name, value)
		}
	}
	m.user = authorScope{author: ByProgram}
	return m.Catch(TopLevel, body)
}

// Apart is Upon with a Go stack of its own, so that body may go as deep as the computation that waits.
func (m *Machine) Apart(image *StackImage, body func()) error {
	depth, done := m.depth, make(chan error)
	defer func() { m.depth = depth }()
	m.depth = 0
	go func() { done <- m.Upon(image, body) }()
	return <-done
}
