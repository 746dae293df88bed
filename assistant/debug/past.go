package debug

import (
	"fmt"
	"slices"

	"lispx/interp/sexp"
)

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

// pastFrame returns the chosen frame of the moment being looked at.
func (b *stop) pastFrame() frameImage {
	if frames := b.moment().frames; b.pastRow < len(frames) {
		return frames[b.pastRow]
	}
	return frameImage{}
}

// travel goes back by so many steps, or forward if that is negative.
func (b *stop) travel(steps int) {
	to := max(0, min(b.back+steps, len(b.history())))
	switch {
	case to != b.back:
		b.next = func() {
			if b.lookAt(to); to == 0 {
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

// lookAt has the break look so many steps back, once its loop has ended. Nothing
// may be computed but in the present.
func (b *stop) lookAt(back int) {
	if back != b.back {
		b.back, b.pastRow = back, 0
		b.moveTo(b.top())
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
	case later.returning || then.returning:
		return false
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
	var present []sexp.Change
	bindings := m.Bindings()
	m.Unlogged(func() {
		for _, c := range slices.Backward(b.run.tape.since(then.written)) {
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

// rebind gives the variables the values that they had at a moment.
func (d *Debugger) rebind(then *moment) {
	for _, now := range d.bindingsInForce() {
		d.bindAs(now.symbol, d.m.TopValue(now.symbol))
	}
	for _, was := range then.values {
		d.bindAs(was.symbol, was.value)
	}
}

// bindAs binds a variable that is not the break's own, to no value for NOBIND.
func (d *Debugger) bindAs(symbol *sexp.Symbol, v sexp.Value) {
	if symbol == nil || slices.Contains(d.ownVariables(), symbol.Name()) {
		return
	}
	if d.m.Bind(symbol, v); v.Is("NOBIND") {
		d.m.Unset(symbol)
	}
}

// asOfPastFrame runs body with the variables that the chosen frame saw.
func (b *stop) asOfPastFrame(body func()) {
	d, frames := b.d, b.moment().frames
	defer d.m.UnbindTo(d.m.Bindings())
	for _, inner := range frames[:b.pastRow] {
		for _, v := range inner.variables {
			if v.symbol != nil {
				d.bindAs(v.symbol, d.m.TopValue(v.symbol))
			}
		}
	}
	if b.pastRow > 0 {
		for _, outer := range slices.Backward(frames[b.pastRow:]) {
			for _, v := range outer.variables {
				d.bindAs(v.symbol, v.value)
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
			chosen = b.pastRow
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
	b.pastRow, b.within = chosen, false
	b.say(b.d.frameName(b.pastFrame().name))
}

// survives reports whether a frame has yet to return.
func (b *stop) survives(image frameImage) bool {
	return image.index < b.frame && b.d.m.Serial(image.index) == image.serial
}

// survivor returns the innermost frame of the moment being looked at, from the
// chosen one outwards, that has yet to return, or -1.
func (b *stop) survivor() int {
	frames := b.moment().frames[b.pastRow:]
	if i := slices.IndexFunc(frames, b.survives); i >= 0 {
		return frames[i].index
	}
	return -1
}
