package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// restartFrame returns the frame of the function that the chosen position is in,
// or else the first frame of its input, or -1.
func (b *stop) restartFrame() int {
	d, i := b.d, b.lastpos.frame
	if b.back > 0 {
		i = b.survivor()
	}
	for i >= 0 && !d.m.Named(i) && !d.typed(i) && !d.waits(i-1) {
		i--
	}
	return i
}

// checkpointOf returns the beginning of the call in frame i, if everything since is known.
func (d *Debugger) checkpointOf(i int) (*run, checkpoint, bool) {
	for _, b := range d.stops {
		r := b.run
		n, found := slices.BinarySearchFunc(r.checkpoints, i, func(c checkpoint, i int) int { return c.frame - i })
		if found && r.checkpoints[n].written >= r.tape.forgotten {
			return r, r.checkpoints[n], true
		}
	}
	return nil, checkpoint{}, false
}

func (b *stop) restart(sexp.Value) {
	d, m, i := b.d, b.d.m, b.restartFrame()
	ownEvent := i >= b.run.floor || b.run.floor == 0
	if i < 0 || !m.Named(i) {
		if ownEvent {
			b.rerun(sexp.Nil())
		} else {
			b.refuse("THAT INPUT IS AN OUTER BREAK'S: GO THERE WITH ^ FIRST")
		}
		return
	}
	frame := m.Frame(i)
	name := d.brief(frame.Name)
	r, start, exact := d.checkpointOf(i)
	switch {
	case exact:
		b.say("RESTARTING " + name)
		b.next = func() { d.callAgain(i, start.values, r, start) }
	case m.Terminal.Ask("THE SIDE EFFECTS OF " + name + " WERE NOT RECORDED. RESTART IT WITH ITS PRESENT VALUES ?"):
		b.next = func() { d.callAgain(i, d.arguments(frame), nil, start) }
	case ownEvent && b.event != nil && m.Terminal.Ask("UNDO THE WHOLE EVENT AND RUN IT AGAIN, WITH THE EDITS KEPT ?"):
		b.rerun(sexp.Nil())
	}
}

// callAgain leaves frame i, and calls its function in its place. If r is set, it
// first takes back what r has done since the start of the call.
func (d *Debugger) callAgain(i int, values []sexp.Value, r *run, start checkpoint) {
	m := d.m
	frame, at := m.Frame(i), d.calledAt(i)
	var restored []sexp.Change
	if r != nil {
		restored = d.rewind(r, start)
	}
	m.ReturnFrom(i, func() sexp.Value {
		for _, c := range restored { // again, since UNDONLSETQ and its like write as they are left
			m.Store(c.Place, c.Before)
		}
		d.callers[i] = at
		defer delete(d.callers, i)
		d.syncWatches()
		d.run.stepper.resumeAt(into, 1, 0)
		return m.Apply(frame.Name, d.argumentList(frame.Def, frame.Name, values))
	})
}

// rewind takes back what a run has written since a checkpoint, but for the places
// that the user has changed since. It returns those writes, latest first.
func (d *Debugger) rewind(r *run, start checkpoint) (restored []sexp.Change) {
	observer := d.m.Observe(d.overheard)
	defer func() { d.m.Observe(observer) }()
	for _, c := range slices.Backward(r.tape.since(start.written)) {
		if d.m.Fetch(c.Place) == c.After {
			d.m.Store(c.Place, c.Before)
			if c.Field != sexp.FieldBinding || int(c.Index) < start.bindings {
				restored = append(restored, c)
			}
		}
	}
	r.tape.cut(start.written)
	r.stepper.forgetAfter(start.serial)
	return restored
}

func (b *stop) rerun(sexp.Value) {
	m := b.d.m
	if b.event == nil {
		b.refuse("NO TYPED INPUT BEGAN THIS COMPUTATION")
		return
	}
	b.next = func() {
		if !b.event.Undo() {
			m.Terminal.Say(interp.StyleError, "THE EVENT HAS CHANGED TOO MUCH TO BE UNDONE")
			return
		}
		b.d.again = b.event
		m.AbortToPrompt()
	}
}
