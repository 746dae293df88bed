package past

import (
	"cmp"
	"slices"

	"lispx/assistant/debug/internal/record"
	"lispx/interp/sexp"
)

// A window holds the steps of so many ticks, and never more than so many steps.
const (
	windowTicks = 4000
	windowSteps = 120_000
)

// A Refusal says why the past cannot be had, or a move not be made.
type Refusal string

func (r Refusal) Error() string { return string(r) }

// The moves that have nowhere to go.
const (
	ErrPresent = Refusal("THIS IS THE PRESENT")
	ErrFirst   = Refusal("NO EARLIER STEP IS KNOWN")
	ErrNoStep  = Refusal("THERE IS NO SUCH STEP")
)

// A Trip is a visit to the past of one break. A move that is refused leaves it where it was.
type Trip struct {
	*Chronicle
	position

	course   *course
	end      *Pause
	stepped  position // the present, after the steps that the user took
	verified bool     // a replay has come to the end
	serial   int      // that of the first event during it

	shown    *window
	view     swap
	typed    swap          // the part of the view that only hides assignments
	set      []sexp.Change // what the user has given variables at this moment
	followed following
}

// A window is a record.Window within its event.
type window struct {
	*record.Window
	moments []*record.Moment // but for the present
	changes []sexp.Change    // lead from the start of the event to its end
	until   *record.Moment   // comes next; nil for the present
	live    bool             // it is the stepper's, and ends in the present
}

// A position is a moment of a window, or the end of the last.
type position struct {
	window *window
	index  int
	after  int // how many steps follow the window; negative if they were not counted
}

// Trip begins one from a pause of the innermost event. The stepper's window and its latest moment may be nil.
func (ch *Chronicle) Trip(p *Pause, stepped *record.Window, present *record.Moment) *Trip {
	return ch.newTrip(cmp.Or(ch.current, &course{}), p, stepped, present)
}

func (ch *Chronicle) newTrip(c *course, end *Pause, stepped *record.Window, present *record.Moment) *Trip {
	w := &window{Window: cmp.Or(stepped, &record.Window{}), live: true}
	if w.moments = w.Moments; len(w.moments) > 0 && w.moments[len(w.moments)-1] == present {
		w.moments = w.moments[:len(w.moments)-1]
	}
	start := position{window: w, index: len(w.moments)}
	return &Trip{
		Chronicle: ch, position: start, stepped: start, course: c, end: end, serial: ch.serial + 1,
		view: swap{m: ch.M}, typed: swap{m: ch.M},
	}
}

// At returns the moment that the trip has come to, or nil in the present.
func (p position) At() *record.Moment {
	if p.index == len(p.window.moments) {
		return nil
	}
	return p.window.moments[p.index]
}

// Earlier returns how many steps before it are at hand.
func (p position) Earlier() int { return p.index }

// Reaches reports whether the event has made a frame, and may be able to run again.
func (t *Trip) Reaches(frame int) bool { return frame >= t.course.frames && t.Possible() == nil }

// Window returns the steps around that moment.
func (p position) Window() *record.Window { return p.window.Window }

// Back returns how many steps ago that was, or a negative number if they have not been counted.
func (p position) Back() int {
	if p.after < 0 {
		return -1
	}
	return p.after + len(p.window.moments) - p.index
}

// Ticks returns the clock at that moment, and at the end.
func (t *Trip) Ticks() (now, end int64) {
	if t.end == nil {
		return 0, 0
	}
	return cmp.Or(t.At(), t.end.Moment).Tick, t.end.Tick
}

// Possible returns why the event cannot be run again, as far as that is known without trying.
func (t *Trip) Possible() error {
	switch c := t.course; {
	case c.spoilt != "":
		return unknown(c.spoilt)
	case c.evaluate == nil:
		return unknown("NO TYPED FORM BEGAN IT")
	case !slices.Contains(t.courses, c):
		return unknown("TOO MUCH HAS BEEN TYPED SINCE")
	}
	return nil
}

func unknown(why string) error { return Refusal("THE PAST OF THIS EVENT CANNOT BE HAD: " + why) }

// changed returns all that has been changed since the event began.
func (t *Trip) changed() ([]span, error) {
	if err := t.Possible(); err != nil {
		return nil, err
	}
	spans, whole := t.since(t.course.serial)
	if !whole {
		return nil, unknown("TOO MUCH HAS CHANGED TO BE TAKEN BACK")
	}
	return spans, nil
}

func (t *Trip) newReplay(p plan) *replay {
	return &replay{
		Chronicle: t.Chronicle, plan: p, course: t.course, end: t.end, quiet: swap{m: t.M},
		witness: witness{sites: map[*sexp.Cell]*record.Site{}, leaves: map[*sexp.Cell]*record.Site{}},
	}
}

// run tries a replay. Nothing that one has found is used until one has agreed with the present.
func (t *Trip) run(r *replay) ([]sexp.Change, error) {
	t.Hide()
	spans, err := t.changed()
	if err != nil {
		return nil, err
	}
	changes := r.try(spans)
	if r.failure != "" {
		return nil, unknown(r.failure)
	}
	if r.until == nil && !r.stopped || t.verified {
		t.verified = true
		return changes, nil
	}
	return changes, t.verify()
}

func (t *Trip) verify() (err error) {
	if !t.verified {
		_, err = t.run(t.newReplay(plan{}))
	}
	return err
}

// record makes the window that ends before a moment or, if around is set, goes on for a while after that one.
// It returns the position of around, or else the window's end.
func (t *Trip) record(until, around *record.Moment, ticks int64) (position, error) {
	w := &window{Window: &record.Window{Limit: windowSteps}, until: until}
	var found *record.Moment
	p := plan{until: until, from: max(0, cmp.Or(around, until, t.end.Moment).Tick-ticks), upTo: t.end.Tick}
	started := false
	p.onWrite = w.Write
	p.onStep = func(step *record.Moment) bool {
		if found != nil && (w.Full(found) || step.Tick > found.Tick+ticks) {
			w.until = step
			return true
		}
		if w.Note(t.Stack, step); found == nil && around != nil && (around.Is(step) || step.Tick > around.Tick) {
			found = step
		}
		started = true
		return false
	}
	p.onValue = func(step *record.Moment, v sexp.Value) {
		if step.Known {
			w.Finish(step, v)
		}
	}
	p.onEnd = func(missed *record.Moment) {
		// Where in its tick the moment was is not known, so no step of that tick is surely past.
		w.Moments = slices.DeleteFunc(w.Moments,
			func(s *record.Moment) bool { return missed != nil && s.Tick == missed.Tick })
	}
	var err error
	if w.changes, err = t.run(t.newReplay(p)); err != nil {
		return position{}, err
	}
	w.moments = w.Moments
	at := position{window: w, index: slices.Index(w.moments, found), after: -1}
	switch {
	case len(w.moments) == 0 && p.from > 0 && (!started || ticks < 16*windowTicks):
		return t.record(until, around, 4*ticks)
	case len(w.moments) == 0 || around != nil && at.index < 0:
		return at, ErrFirst
	case around == nil:
		at.index = len(w.moments)
	}
	if w.until == nil {
		at.after = 0
	} else if w.until == t.firstStepped() {
		at.after = len(t.stepped.window.moments)
	}
	return at, nil
}

func (t *Trip) firstStepped() *record.Moment { return position{window: t.stepped.window}.At() }

// Travel goes back by so many steps, or forward if that is negative, as far as there are any.
func (t *Trip) Travel(steps int) (err error) {
	start := t.position
	for steps != 0 && err == nil {
		to := max(0, min(t.index-steps, len(t.window.moments)))
		steps, t.index = steps-(t.index-to), to
		switch until := t.window.until; {
		case steps > 0:
			err = t.earlier(steps)
		case t.At() != nil:
		case until == nil:
			t.position, err = t.stepped, ErrPresent
		case until == t.firstStepped():
			t.position = position{window: t.stepped.window}
		default:
			if err = t.GoTo(until); err != nil {
				t.index--
			}
		}
	}
	if t.At() != start.At() {
		return nil
	}
	return err
}

// earlier moves from the start of a window to the end of the one before.
func (t *Trip) earlier(steps int) error {
	if err := t.Possible(); err != nil {
		return err
	}
	before, err := t.record(t.At(), nil, int64(max(windowTicks, min(steps, windowSteps)/4)))
	if err == nil {
		before.after = t.Back()
		t.position = before
	}
	return err
}

// GoTo goes to a moment that a replay has come by.
func (t *Trip) GoTo(then *record.Moment) error {
	if i := slices.IndexFunc(t.window.moments, then.Is); i >= 0 && !t.window.live {
		t.index = i
		return nil
	}
	until := t.firstStepped()
	if until != nil && until.Tick <= then.Tick {
		until = nil
	}
	to, err := t.record(until, then, windowTicks/2)
	if err == nil {
		if back := t.Back(); then == t.window.until && t.At() == nil && back >= 0 {
			to.after = back - (len(to.window.moments) - to.index)
		}
		t.position = to
	}
	return err
}

// Upon runs body with the stack and the heap as they were at the trip's moment. Code stays as it is now.
func (t *Trip) Upon(body func()) error {
	if t.shown != t.window {
		t.Hide()
		t.show()
	}
	t.window.Show(t.M, t.At())
	defer t.Stack.SetAside(t.course.breaks)()
	return t.M.Upon(t.At().Stack, func() {
		noted := t.Bindings()
		defer func() { t.set = t.rebound(noted) }()
		body()
	})
}

// show puts the heap as it was at the end of the window, but for what the user has edited.
func (t *Trip) show() {
	if t.shown = t.window; t.window.live {
		return
	}
	spans, _ := t.changed()
	t.typed.undo(spans, func(by *course, c sexp.Change) bool {
		name := c.Owner.Symbol()
		return by != t.course && by.serial < t.serial && (by.ran && !t.course.open ||
			c.Field == sexp.FieldValue && !c.Before.Is("NOBIND") && !slices.Contains(settings, name.Name()))
	})
	t.view.undo(spans, func(by *course, _ sexp.Change) bool { return by == t.course })
	t.view.mend(t.course)
	for _, c := range t.window.changes {
		t.view.put(c.Place, c.After)
	}
}

// settings are the variables that say what is set on the program, which holds for its past too.
var settings = []string{"BROKENFNS", "ADVISEDFNS", "WATCHLST"}

// Hide puts the heap as it is in the present.
func (t *Trip) Hide() {
	if t.shown == nil {
		return
	}
	t.shown.Show(t.M, nil)
	t.view.revert()
	for _, c := range slices.Backward(t.typed.made) {
		if t.M.Fetch(c.Place) == c.After { // or else the user has changed it again
			t.view.put(c.Place, c.Before)
		}
	}
	t.shown, t.view.made, t.typed.made = nil, nil, nil
}
