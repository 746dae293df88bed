package breaks

import (
	"lispx/assistant/debug/internal/record"
	"lispx/interp"
	"lispx/interp/sexp"
)

// CheckpointOf returns the beginning of the call in frame i and its run, if everything since is known.
func (bs *Manager) CheckpointOf(i int) (*record.Run, record.Checkpoint, bool) {
	for _, b := range bs.stops {
		if start, known := b.Run.CheckpointOf(i); known {
			return b.Run, start, true
		}
	}
	return nil, record.Checkpoint{}, false
}

// restart runs the event again up to the call of the chosen frame, if it can.
func (b *Stop) restart(sexp.Value) {
	m, i := b.M, b.RestartFrame()
	if i < 0 || !m.Named(i) || b.trip == nil {
		b.restartInPlace(i)
		return
	}
	entry, serial := b.trip.EntryOf(i), m.Serial(i)
	b.resume(&entry, "RESTARTING "+b.Brief(m.Frame(i).Name), func(present *Stop, why error) {
		if i < present.Frame && m.Serial(i) == serial {
			present.restartInPlace(i)
		} else {
			present.say(why.Error())
		}
	})
}

// restartInPlace calls the function of frame i again, with what is known of its beginning.
func (b *Stop) restartInPlace(i int) {
	m := b.M
	ownEvent := i >= b.Run.Floor || b.Run.Floor == 0 || b.InPast()
	if i < 0 || !m.Named(i) {
		if ownEvent {
			b.rerun(sexp.Nil())
		} else {
			b.refuse("THAT INPUT IS AN OUTER BREAK'S: GO THERE WITH ^ FIRST")
		}
		return
	}
	frame := m.Frame(i)
	name := b.Brief(frame.Name)
	r, start, exact := b.breaks.CheckpointOf(i)
	switch {
	case exact:
		b.say("RESTARTING " + name)
		b.next = func() { b.breaks.callAgain(i, start.Values, r, start) }
	case m.Terminal.Ask("THE SIDE EFFECTS OF " + name + " WERE NOT RECORDED. RESTART IT WITH ITS PRESENT VALUES ?"):
		b.next = func() { b.breaks.callAgain(i, b.Stack.Arguments(frame), nil, start) }
	case ownEvent && b.event != nil && m.Terminal.Ask("UNDO THE WHOLE EVENT AND RUN IT AGAIN, WITH THE EDITS KEPT ?"):
		b.rerun(sexp.Nil())
	}
}

// callAgain leaves frame i, and calls its function in its place. If r is set, it
// first takes back what r has done since the start of the call.
func (bs *Manager) callAgain(i int, values []sexp.Value, r *record.Run, start record.Checkpoint) {
	m := bs.M
	frame, at := m.Frame(i), bs.Stack.CalledAt(i)
	var restored []sexp.Change
	if r != nil {
		restored = bs.Recorder.Rewind(r, start)
	}
	m.ReturnFrom(i, func() sexp.Value {
		for _, c := range restored { // again, since UNDONLSETQ and its like write as they are left
			m.Store(c.Place, c.Before)
		}
		bs.Stack.Callers[i] = at
		defer delete(bs.Stack.Callers, i)
		bs.Watches.Sync()
		bs.Recorder.Run.Stepper.ResumeAt(record.Into, 1, 0)
		return m.Apply(frame.Name, bs.Stack.ArgumentList(frame.Def, frame.Name, values))
	})
}

func (b *Stop) rerun(sexp.Value) {
	m := b.M
	if b.inPresent(func(present *Stop) { present.rerun(sexp.Nil()) }) {
		return
	} else if b.event == nil {
		b.refuse("NO TYPED INPUT BEGAN THIS COMPUTATION")
		return
	}
	b.next = func() {
		if !b.event.Undo() {
			m.Terminal.Say(interp.StyleError, "THE EVENT HAS CHANGED TOO MUCH TO BE UNDONE")
			return
		}
		b.breaks.again = b.event
		m.AbortToPrompt()
	}
}

// AfterEvent ends the stepping that an event began, and has the input that RERUN has left read again.
func (bs *Manager) AfterEvent() {
	if s := bs.Recorder.Run.Stepper; s != nil && s.Event != bs.Assistant.UnderWay() {
		bs.Recorder.StopStepping()
	}
	bs.Recorder.Run.Resumed, bs.Recorder.Run.Unnoticed = false, false
	if event := bs.again; event != nil {
		bs.again = nil
		event.Again()
	}
}
