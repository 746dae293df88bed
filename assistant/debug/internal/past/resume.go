package past

import (
	"slices"

	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// Resume returns what gives up the present, and goes on from the trip's moment with the edits made since.
// If an entry is given, it goes on from the call of that frame instead. Then is called once the run is a real
// one again.
//
// The result does not return if the event is still under way, since that goes on in its own place.
func (t *Trip) Resume(entry *Entry, then func()) (func() sexp.Value, error) {
	until := t.At()
	if entry != nil {
		if until, t.set = entry.bound, nil; until == nil || entry.frame < t.course.frames {
			return nil, ErrNoStep
		}
	}
	if err := t.Possible(); err != nil {
		return nil, err
	} else if c := t.course; !c.open && (c.parent != nil || t.current.parent != nil) {
		return nil, Refusal("AN EVENT THAT IS OVER CAN BE RESUMED ONLY FROM THE TOP LEVEL, AND IF IT WAS TYPED THERE")
	}
	// What was typed in the past may be about that run's own cells.
	spans, _ := t.since(t.serial)
	changes := t.set
	for _, s := range spans {
		changes = append(changes, s.changes...)
	}
	var routes routes
	if t.At() != nil && entry == nil {
		_ = t.Upon(func() { routes = t.newEdits(t.course, changes, sexp.Nil()).routes }) // this cannot fail
	}
	set := slices.DeleteFunc(changes, func(c sexp.Change) bool { return c.Field != sexp.FieldBinding })
	if err := t.verify(); err != nil {
		return nil, err
	}
	t.Hide()
	return func() (v sexp.Value) {
		again := func() sexp.Value { return t.runOn(until, edits{set, routes}, then) }
		if t.course.open {
			t.M.ReturnFrom(t.course.frames, again)
		}
		return again()
	}, nil
}

// runOn runs the event once more, in earnest, and with no user until a moment.
func (t *Trip) runOn(until *record.Moment, typed edits, then func()) sexp.Value {
	m, c := t.M, t.course
	spans, _ := t.changed()
	r := t.newReplay(plan{until: until})
	t.Recorder.StopStepping()
	if r.quiet.rewind(c, spans); !c.open {
		var end func()
		r.course, end = t.adopt(c, r.quiet)
		defer end()
	} else {
		for i, v := range c.base.Values() {
			m.SetBinding(i, v)
		}
	}
	t.Recorder.OnSuspend()()
	end := r.isolate()
	r.goOn = func() {
		end()
		r.takeOver(t.kept(spans, r.pending(), typed))
		if r.failure != "" {
			t.Remark("THE RUN GOES ON FROM AN EARLIER POINT: " + r.failure)
		}
		then()
	}
	evaluate := func() sexp.Value {
		defer r.fail(astray) // unless it is over
		r.alarm()
		return c.evaluate()
	}
	if c.open {
		return evaluate()
	}
	return t.finish(r.course, evaluate)
}

// kept returns what others have changed since the first pause that a resumed run does not come to.
func (t *Trip) kept(spans []span, next *Pause, typed edits) edits {
	own, kept := map[sexp.Place]bool{}, edits{routes: typed.routes}
	for _, s := range spans {
		within := s.by
		for within != nil && within != t.course {
			within = within.parent
		}
		for _, c := range s.changes {
			switch {
			case s.by == t.course:
				own[c.Place] = true
			case within != nil && (next == nil || s.by.serial < next.serial): // it has been done again
			case within != nil || s.by.serial >= t.serial || !own[c.Place]:
				kept.changes = append(kept.changes, c)
			}
		}
	}
	kept.changes = append(kept.changes, typed.changes...)
	return kept
}

// takeOver drops the future of a course, and makes the user's edits as if in a pause at this moment.
func (r *replay) takeOver(e edits) {
	m, c := r.M, r.course
	m.Clock = r.keepingClock(c, m.Clock.Now())
	c.inputs.kinds, c.inputs.results, c.inputs.digest = c.inputs.kinds[:r.calls], c.inputs.results[:r.results], r.digest
	here := &record.Moment{Site: &record.Site{}, Tick: m.Clock.Ticks, N: record.Loose}
	if r.until != nil && r.until.N == record.Start {
		here.N = record.Start
	} else if r.latest != nil && r.latest.Tick == here.Tick {
		here.Site, here.Frames, here.Returning = r.latest.Site, r.latest.Frames, r.latest.Returning
	}
	serial := r.serial + 1
	if next := r.pending(); next != nil {
		serial = next.serial
	}
	c.pauses = append(c.pauses[:r.passed:r.passed], &Pause{Moment: here, serial: serial, edits: e, goesOn: true})
	defer r.Recorder.Suspend(m.Frames())()
	e.make(m, &r.quiet, sexp.Nil())
}

// adopt makes the event that is running, a REPLAY, the owner of a rewinding. It returns a course within
// that one, which has the past of c.
func (t *Trip) adopt(c *course, rewound swap) (twin *course, end func()) {
	m, writes := t.M, rewound.made
	rewound.revert()
	m.Redo(sexp.Changes{List: writes})
	mark := m.Mark()
	twin, leave := t.begin(func() sexp.Changes { return m.Since(mark) })
	twin.evaluate, twin.setting, twin.repairs = c.evaluate, c.setting, c.repairs
	twin.inputs, twin.pauses = c.inputs, c.pauses
	twin.inputs.kinds, twin.inputs.results = slices.Clone(c.inputs.kinds), slices.Clone(c.inputs.results)
	return twin, func() {
		m.Commit(mark)
		leave()
		twin.changes = recall(nil, false) // they are the REPLAY's now
	}
}
