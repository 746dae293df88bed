package debug

import (
	"fmt"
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
	banner     string // if it was another kind of break
	last       result
	written    int // how far the tape had come
	depth      int // the frames up to that of the running function
	frames     []pastFrame
	cut        bool // there were more frames
	values     map[*sexp.Symbol]sexp.Value
}

// A pastFrame is a frame as it was. A moment's are listed innermost first.
type pastFrame struct {
	index     int
	serial    int32
	name      sexp.Value // NIL for type-in
	kind      interp.FrameKind
	variables []variable
	source    Source
}

func (d *Debugger) capture(b *stop) *moment {
	m, s := d.m, d.run.stepper
	d.serial++
	then := &moment{
		serial: d.serial, name: b.name, form: b.expr, banner: b.banner, last: s.last, written: d.run.tape.end(),
		depth: d.innermostCall() + 1, values: map[*sexp.Symbol]sexp.Value{},
	}
	for symbol := range m.Symbols() {
		if symbol.IsBound() {
			then.values[symbol] = m.ValueBelow(symbol, m.Bindings())
		}
	}
	at := b.at
	for i := b.frame - 1; i >= 0 && !then.cut; i-- {
		if frame := m.Frame(i); d.shown(i) || len(then.frames) == 0 {
			source, _ := d.sourceOf(i, at)
			then.frames = append(then.frames, pastFrame{index: i, serial: m.Serial(i), name: frame.Name, kind: frame.Kind, variables: d.variables(i), source: source})
			then.cut = len(then.frames) == keptFrames
		}
		if i > 0 {
			at = d.running(i - 1)
		}
	}
	return then
}

// history returns the moments before the present that can still be shown.
func (b *stop) history() []*moment {
	s := b.run.stepper
	if s == nil {
		return nil
	}
	all := s.moments
	if n := len(all); n > 0 && all[n-1] == b.noted {
		all = all[:n-1]
	}
	first, _ := slices.BinarySearchFunc(all, b.run.tape.forgotten, func(then *moment, n int) int { return then.written - n })
	return all[first:]
}

func (b *stop) moment() *moment {
	all := b.history()
	return all[len(all)-b.back]
}

// In the past, the form of lastpos counts the moment's frames.
func (b *stop) pastFrame() pastFrame {
	if frames := b.moment().frames; b.lastpos.form < len(frames) {
		return frames[b.lastpos.form]
	}
	return pastFrame{index: -1}
}

// travel goes back by so many steps, or forward if that is negative.
func (b *stop) travel(steps int) {
	to := max(0, min(b.back+steps, len(b.history())))
	switch {
	case to != b.back:
		b.next = func() {
			if b.back, b.lastpos = to, (position{frame: -1}); to == 0 {
				b.moveTo(b.top())
				b.announce()
			}
			b.arrived = true
		}
	case steps < 0:
		b.say("THIS IS THE PRESENT")
	case b.run.stepper == nil:
		b.say("NO STEPS HAVE BEEN TAKEN")
	default:
		b.say("NO EARLIER STEP IS KNOWN")
	}
}

// stepsAhead returns how far OVER or OUT leads among the steps that were taken, as
// a negative number.
func (b *stop) stepsAhead(mode stepMode, count int) int {
	all := b.history()
	from := len(all) - b.back
	to := from
	for ; count > 0 && to < len(all); count-- {
		start := all[to]
		for to++; to < len(all) && start.encloses(all[to], mode); to++ {
		}
	}
	return from - to
}

// encloses reports whether a later stop lies within the form of this one or, for
// OUT, within its function.
func (then *moment) encloses(later *moment, mode stepMode) bool {
	switch {
	case later.depth != then.depth:
		return later.depth > then.depth
	case mode == out:
		return later.name == then.name
	}
	return len(later.frames) > 0 && later.form != then.form &&
		slices.ContainsFunc(later.frames[0].source.Path, func(at *sexp.Cell) bool { return at.Car() == then.form })
}

// visitPast puts variables and data as they were at the step that the break is
// looking at. The result puts them back. Neither is a change to anyone else.
func (b *stop) visitPast() (leave func()) {
	if b.back == 0 {
		return func() {}
	}
	d, m, then := b.d, b.d.m, b.moment()
	writes, _ := b.run.tape.since(then.written)
	var present []sexp.Change
	bindings := m.Bindings()
	m.Unlogged(func() {
		for _, c := range slices.Backward(writes) {
			if c.Field != sexp.FieldBinding {
				present = append(present, sexp.Change{Place: c.Place, Before: m.Fetch(c.Place)})
				m.Store(c.Place, c.Before)
			}
		}
		d.rebind(then)
	})
	if b.arrived {
		b.arrived = false
		message, banner := d.describe(then)
		for _, line := range append(message, fmt.Sprintf("[%d BACK] %s", b.back, banner)) {
			b.say(line)
		}
	}
	return func() {
		coms := m.Var("BRKCOMS")
		m.UnbindTo(bindings)
		m.Unlogged(func() {
			m.Undo(sexp.Changes{List: present})
			m.SetVar("BRKCOMS", coms)
		})
	}
}

func (d *Debugger) rebind(then *moment) {
	m, own := d.m, ownVariables()
	for symbol := range m.Symbols() {
		v, wasBound := then.values[symbol]
		if !wasBound && !symbol.IsBound() || slices.Contains(own, symbol.Name()) {
			continue
		}
		if !wasBound {
			v = m.TopValue(symbol)
		}
		if m.Bind(symbol, v); v.Is("NOBIND") {
			m.Unset(symbol)
		}
	}
}

// asOfPastFrame runs body with the variables that the chosen frame saw.
func (b *stop) asOfPastFrame(body func()) {
	m := b.d.m
	defer m.UnbindTo(m.Bindings())
	if chosen := b.lastpos.form; chosen > 0 {
		for _, frame := range slices.Backward(b.moment().frames[chosen:]) {
			for _, v := range frame.variables {
				if v.symbol != nil {
					m.Bind(v.symbol, v.value)
				}
			}
		}
	}
	body()
}

// choosePast is @ among the frames of a moment.
func (b *stop) choosePast(args sexp.Value) {
	frames := b.moment().frames
	chosen, from := 0, 0
	for ; args.IsCell(); args = args.Cdr() {
		b.d.m.Poll()
		switch item := args.Car(); {
		case word(item) == "@":
			chosen = b.lastpos.form
		case item.IsSmall():
			chosen -= item.Small()
		default:
			var times int
			times, args = b.repeats(args)
			for chosen = from; chosen < len(frames); chosen++ {
				if frames[chosen].name == item {
					if times--; times == 0 {
						break
					}
				}
			}
			args = b.d.m.Cons(item, args.Cdr())
		}
		if from = chosen + 1; chosen < 0 || chosen >= len(frames) {
			b.notFound(args.Car())
			return
		}
	}
	b.lastpos.form = chosen
	b.say(b.d.frameName(b.pastFrame().name))
}

// survivor returns the innermost frame of the moment being looked at, from the
// chosen one outwards, that has yet to return, or -1.
func (b *stop) survivor() int {
	for _, frame := range b.moment().frames[b.lastpos.form:] {
		if frame.index < b.frame && b.d.m.Serial(frame.index) == frame.serial {
			return frame.index
		}
	}
	return -1
}
