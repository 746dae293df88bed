package past

import (
	"cmp"
	"slices"
	"weak"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/assistant/debug/internal/trace"
	"lispx/assistant/internal/history"
	"lispx/assistant/internal/underway"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Bounds on what is kept of events.
const (
	keptCourses = 100    // that are over
	maxCourses  = 10_000 // with those within one that is running
	maxBase     = 20_000 // frames under an input that is typed in a break
)

// A Chronicle follows the events of one machine.
type Chronicle struct {
	data.Access
	Stack    *stack.Stack
	Recorder *record.Recorder
	Tracer   *trace.Tracer
	// Visit holds the break of REPLAY.
	Visit func(*Trip) (v sexp.Value, resumed bool)

	courses []*course // in the order in which they began
	current *course
	serial  int
	replay  *replay // that is running
}

// A course is how one event ran.
type course struct {
	serial  int
	parent  *course
	logged  int // the length of the journal when it began
	open    bool
	entry   uint64 // the address of its entry in the history
	changes func() sexp.Changes
	ran     bool   // it has called a function, so it is no mere edit
	spoilt  string // why it cannot be run again

	// How its evaluation began.
	evaluate func() sexp.Value
	setting
	repairs []sexp.Change

	inputs inputs
	pauses []*Pause
	paused *Pause // the one that it is in
	end    *Pause
}

// A setting is what an input finds, apart from what the journal knows.
type setting struct {
	frames, floor int
	base          *interp.StackImage
	breaks        []stack.Break
	typed         []cellState // the input's own cells, which are too new for the journal
	terminal      interp.Terminal
	lastError     *sexp.Error
}

func (c *course) spoil(why string) {
	c.spoilt, c.inputs, c.pauses = cmp.Or(c.spoilt, why), inputs{}, nil
}

// Begin is the assistant's to call.
func (ch *Chronicle) Begin(r *underway.Event, apart bool) (end func()) {
	if ch.replay != nil {
		ch.replay.fail(astray)
	}
	if c := ch.current; c != nil && c.paused == nil {
		c.spoil("THE PROGRAM HAS READ INPUTS OF ITS OWN")
	}
	if !apart {
		return func() {}
	}
	c, leave := ch.begin(func() sexp.Changes { return r.Effects.Now() })
	return func() {
		leave()
		c.entry, c.changes = r.Entry.Tail().Address(), recall(r.Effects, c.parent != nil)
		if n := len(ch.courses) - 1; ch.courses[n] == c && c.evaluate == nil &&
			(r.Effects == nil || r.Effects.Empty()) {
			ch.courses = slices.Delete(ch.courses, n, n+1)
		}
		ch.trim()
	}
}

func (ch *Chronicle) begin(changes func() sexp.Changes) (c *course, leave func()) {
	m, clock := ch.M, ch.M.Clock
	ch.serial++
	c = &course{serial: ch.serial, parent: ch.current, logged: m.Logged(), open: true, changes: changes}
	ch.courses, ch.current, m.Clock = append(ch.courses, c), c, interp.Clock{Alarm: interp.NoAlarm}
	return c, func() { c.open, c.ran, ch.current, m.Clock = false, m.Clock.Now() > 0, c.parent, clock }
}

// recall returns the way to the changes of an event that is over. At the top level it is for the history
// to say how long they are kept.
func recall(effects *history.Effects, keep bool) func() sexp.Changes {
	switch {
	case effects == nil || effects.Empty():
		return func() sexp.Changes { return sexp.Changes{} }
	case keep:
		return effects.Now
	}
	kept := weak.Make(effects)
	return func() sexp.Changes {
		if effects := kept.Value(); effects != nil {
			return effects.Changes
		}
		return sexp.Changes{Lost: true}
	}
}

// trim forgets the oldest courses, down to their number and to one course's share of input.
func (ch *Chronicle) trim() {
	first := len(ch.courses)
	if ch.current != nil {
		if first > maxCourses {
			ch.courses = slices.Delete(ch.courses, 0, maxCourses/2)
		}
		return
	}
	for size := 0; first > 0 && len(ch.courses)-first < keptCourses; first-- {
		if size += ch.courses[first-1].inputs.size; size > maxInput {
			break
		}
	}
	ch.courses = slices.Delete(ch.courses, 0, first)
}

// Evaluate is the assistant's to call.
func (ch *Chronicle) Evaluate(input sexp.Value, evaluate func() sexp.Value) sexp.Value {
	m, c := ch.M, ch.current
	c.evaluate = evaluate
	c.setting = setting{
		frames: m.Frames(), floor: ch.Recorder.Run.Floor, terminal: *m.Terminal, lastError: m.LastError(),
	}
	if c.typed = statesOf(nil, input); c.frames > maxBase {
		c.spoil("IT WAS TYPED IN TOO DEEP A BREAK")
	} else {
		c.base = new(interp.Imager).Image(m, c.frames)
		for _, b := range ch.Stack.Breaks {
			c.breaks = append(c.breaks, *b)
		}
	}
	m.Clock = ch.keepingClock(c, 0)
	return ch.finish(c, evaluate)
}

// finish runs an evaluation, and notes how it ends.
func (ch *Chronicle) finish(c *course, evaluate func() sexp.Value) (v sexp.Value) {
	returned := false
	defer func() {
		c.end = &Pause{Moment: &record.Moment{Tick: ch.M.Clock.Now()}, print: c.inputs.digest.value(v)}
		if n := len(c.pauses); !returned && n > 0 && c.pauses[n-1].Tick == c.end.Tick && !c.pauses[n-1].goesOn {
			c.end = c.pauses[n-1]
		}
		ch.M.Clock.Outside = nil
	}()
	v, returned = evaluate(), true
	return v
}

// Repaired is the assistant's to call. A second run starts with the repairs made.
func (ch *Chronicle) Repaired(changes []sexp.Change) {
	const most = 100_000
	if c := ch.current; c != nil && ch.replay == nil && len(c.repairs) < most {
		c.repairs = append(c.repairs, changes...)
	}
}

// Replay is the assistant's to call.
func (ch *Chronicle) Replay(entry history.Entry) (v sexp.Value, resumed bool) {
	found := &course{spoilt: "IT IS TOO LONG AGO, OR EVALUATED NOTHING"}
	for _, c := range ch.courses {
		if c.entry == entry.Tail().Address() && c.end != nil {
			found = c
		}
	}
	// What is typed in the break is no input of a program's.
	ch.current.paused = &Pause{}
	return ch.Visit(ch.newTrip(found, found.end, nil, nil))
}

// A span is some changes of one event, between which no other made any.
type span struct {
	by      *course
	changes []sexp.Change
}

// since returns all that has changed since a course began, in order. An event that is typed in a break
// comes between the changes that the broken one made before it and after it.
func (ch *Chronicle) since(serial int) (spans []span, whole bool) {
	i, _ := slices.BinarySearchFunc(ch.courses, serial, func(c *course, serial int) int { return c.serial - serial })
	whole = true
	var add func()
	add = func() {
		c := ch.courses[i]
		changes, done := c.changes(), 0
		whole = whole && !changes.Lost
		for i++; i < len(ch.courses) && ch.courses[i].parent == c; {
			inner := ch.courses[i]
			upTo := max(done, min(inner.logged-c.logged, len(changes.List)))
			spans, done = append(spans, span{c, changes.List[done:upTo]}), upTo
			if add(); inner.open {
				return // the rest are the inner one's
			}
		}
		spans = append(spans, span{c, changes.List[done:]})
	}
	for i < len(ch.courses) {
		add()
	}
	return spans, whole
}

// A swap is writes that nobody hears of, and that can be taken back.
type swap struct {
	m    *interp.Machine
	made []sexp.Change
}

func (s *swap) put(p sexp.Place, v sexp.Value) {
	if now := s.m.Fetch(p); now != v {
		s.made = append(s.made, sexp.Change{Place: p, Before: now, After: v})
		s.m.Unlogged(func() { s.m.Store(p, v) })
	}
}

// undo takes back the changes that pass a test.
func (s *swap) undo(spans []span, wanted func(*course, sexp.Change) bool) {
	for _, span := range slices.Backward(spans) {
		for _, c := range slices.Backward(span.changes) {
			if wanted == nil || wanted(span.by, c) {
				s.put(c.Place, c.Before)
			}
		}
	}
}

// mend makes the repairs of a course.
func (s *swap) mend(c *course) {
	for _, r := range c.repairs {
		if s.m.Fetch(r.Place) == r.Before {
			s.put(r.Place, r.After)
		}
	}
}

// rewind puts the heap as a course is to find it.
func (s *swap) rewind(c *course, spans []span) {
	s.undo(spans, nil)
	restore(c.typed, s.put)
	s.mend(c)
}

func (s *swap) revert() {
	s.m.Unlogged(func() { s.m.Undo(sexp.Changes{List: s.made}) })
	s.made = nil
}
