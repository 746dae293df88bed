package past

import (
	"cmp"
	"errors"

	"lispx/assistant/debug/internal/record"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Goal is a kind of step.
type Goal struct {
	Step func(*record.Moment) bool
	// Value, if Step is nil, is what the step's form or function gives.
	Value sexp.Value
	// Taken says that the stops of the stepper will do, without the steps that it went over.
	Taken bool
}

// Seek goes to the nearest step of a kind, backwards if the direction is negative.
func (t *Trip) Seek(direction int, goal Goal) error {
	from, w := t.At(), t.window
	if goal.Step != nil && (!w.live || goal.Taken || t.Possible() != nil) {
		for i := t.index + direction; i >= 0 && i < len(w.moments); i += direction {
			if goal.Step(w.moments[i]) {
				t.index = i
				return nil
			}
		}
		if direction > 0 && w.until == nil {
			return ErrNoStep
		} else if len(w.moments) > 0 && direction < 0 {
			from = w.moments[0]
		}
	}
	if direction > 0 {
		return t.seekAfter(from, goal)
	}
	return t.seekBefore(from, goal)
}

// scanning returns a plan that tells of each step which is the goal. Beyond a window nothing is kept.
func scanning(goal Goal, passed func(*record.Moment) bool, found **record.Moment, stop bool) plan {
	if goal.Step != nil {
		return plan{onStep: func(step *record.Moment) bool {
			if passed(step) && goal.Step(step) {
				*found = step
			}
			return stop && *found != nil
		}}
	}
	wanted, kind := likeness(goal.Value), goal.Value.Kind()
	gives := func(step *record.Moment, v sexp.Value) {
		if step.Known && step.Ended == 0 && v.Kind() == kind && likeness(v) == wanted && (!stop || *found == nil) {
			*found = step
		}
	}
	return plan{onValue: gives, onStep: func(step *record.Moment) bool {
		if !passed(step) {
			step.Ended = -1
		}
		gives(step, step.Value)
		return stop && *found != nil
	}}
}

// seekBefore looks at longer and longer stretches, each in a run of its own.
func (t *Trip) seekBefore(until *record.Moment, goal Goal) error {
	if err := t.Possible(); err != nil {
		return err
	}
	var found *record.Moment
	upTo := cmp.Or(until, t.end.Moment).Tick
	for ticks := int64(windowTicks); found == nil; ticks *= 8 {
		if upTo < 0 {
			return ErrNoStep
		}
		p := scanning(goal, func(*record.Moment) bool { return true }, &found, false)
		p.from, p.upTo, p.until = max(0, upTo-ticks), upTo, until
		if _, err := t.run(t.newReplay(p)); err != nil {
			return err
		}
		if upTo = p.from - 1; goal.Step != nil { // a form may give its value much later
			until = &record.Moment{Tick: p.from, N: record.Start}
		} else if p.from > 0 {
			upTo = p.upTo
		}
	}
	return t.GoTo(found)
}

func (t *Trip) seekAfter(from *record.Moment, goal Goal) error {
	if from == nil {
		return ErrPresent
	}
	if err := t.Possible(); err != nil {
		return err
	}
	var found *record.Moment
	beyond := false
	p := scanning(goal, func(step *record.Moment) bool {
		defer func() { beyond = beyond || from.Is(step) }()
		return beyond || step.Tick > from.Tick
	}, &found, true)
	p.from, p.upTo = from.Tick, t.end.Tick
	if _, err := t.run(t.newReplay(p)); err != nil {
		return err
	}
	if found == nil {
		return ErrNoStep
	}
	return t.GoTo(found)
}

// Leave is OVER or OUT from a step of the past.
func (t *Trip) Leave(mode record.Mode) error {
	from := t.At()
	err := t.Seek(1, Goal{Taken: true, Step: func(later *record.Moment) bool { return !from.Encloses(later, mode) }})
	if errors.Is(err, ErrNoStep) {
		t.position, err = t.stepped, nil
	}
	return err
}

// BackOver goes to the start of the whole form before a moment, which is the trip's or the present.
func (t *Trip) BackOver(from *record.Moment) error {
	if err := t.Seek(-1, Goal{Taken: true, Step: func(s *record.Moment) bool {
		return s.Depth < from.Depth || s.Depth == from.Depth && !s.Returning
	}}); err != nil {
		return err
	}
	// That is the last part of the form. Its start is the outermost step around it that is over by now.
	for i := t.index - 1; i >= 0; i-- {
		switch s, at := t.window.moments[i], t.At(); {
		case s.Depth > at.Depth:
		case s.Call != at.Call || s.Holds(from) || s.Place == at.Place || at.Depth < from.Depth:
			return nil
		case s.Holds(at):
			t.index = i
		}
	}
	return nil
}

// An Entry is the making of a frame.
type Entry struct {
	frame  int
	called *sexp.Cell     // the form, as it is written
	bound  *record.Moment // it came just before that; nil if that is not known
}

// EntryOf is called with the stack as it is at the trip's moment.
func (t *Trip) EntryOf(frame int) Entry {
	source, _ := t.Stack.SourceOf(frame-1, t.Stack.CalledAt(frame))
	e := Entry{frame: frame, called: source.At()}
	now, _ := t.Ticks()
	if tick, known := t.M.Began(frame, now); known && t.M.Frame(frame).Kind == interp.FunctionFrame {
		e.bound = &record.Moment{Tick: tick, N: record.Start}
	}
	return e
}

// BackTo goes to the form that made a frame.
func (t *Trip) BackTo(e Entry) error {
	if e.frame <= t.course.frames {
		return Refusal("THAT IS THE INPUT'S OWN CALL")
	}
	goal := Goal{Taken: true, Step: func(s *record.Moment) bool {
		return s.Frames <= e.frame && s.At() == e.called && !s.Returning && (e.bound == nil || s.Tick < e.bound.Tick)
	}}
	if w := t.window; e.bound != nil && (len(w.moments) == 0 || w.moments[0].Tick >= e.bound.Tick) {
		return t.seekBefore(e.bound, goal)
	}
	return t.Seek(-1, goal)
}

// Round goes so many times back or forward to the same form in the same call.
func (t *Trip) Round(from *record.Moment, rounds int) error {
	start, direction := t.position, max(-1, min(1, rounds))
	same := func(s *record.Moment) bool { return s.Depth == from.Depth && s.Place == from.Place && !s.Returning }
	goal := Goal{Taken: true, Step: func(s *record.Moment) bool {
		return same(s) || s.Depth < from.Depth || s.Depth == from.Depth && s.Returning
	}}
	for reached := start; rounds != 0; rounds -= direction {
		if err := t.Seek(direction, goal); err != nil || !same(t.At()) {
			if t.position = reached; reached == start {
				return Refusal("THERE IS NO SUCH ROUND")
			}
			break
		}
		reached = t.position
	}
	return nil
}

// Jump goes to the first step at or after a share of the run, from 0 to 100.
func (t *Trip) Jump(percent int) error {
	if percent >= 100 {
		t.position = t.stepped
		return nil
	} else if err := t.Possible(); err != nil {
		return err
	}
	return t.GoTo(&record.Moment{Tick: t.end.Tick * int64(percent) / 100})
}
