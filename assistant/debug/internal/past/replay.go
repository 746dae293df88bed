package past

import (
	"slices"

	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/trace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// astray is why a replay fails that does not do what the first run did.
const astray = "A SECOND RUN DOES NOT GO AS THE FIRST DID"

// A plan says what a replay is for. Its functions may be nil.
type plan struct {
	until      *record.Moment // it stops just before that, or else at the end
	from, upTo int64          // the ticks whose steps are told of
	onStep     func(*record.Moment) (stop bool)
	onValue    func(step *record.Moment, v sexp.Value)
	every      int64 // onAlarm is called at least this often, unless it is 0
	onAlarm    func()
	onWrite    func(sexp.Change) // is told of each from the first of those ticks on
	wholeRun   bool              // or of all
	// onEnd is called where it stops. missed is the moment that it was to stop at, if it has
	// run past that to the end of the tick.
	onEnd func(missed *record.Moment)
	// goOn makes the run a real one from where it stops.
	goOn func()
}

// A replay is one more run of a course.
type replay struct {
	*Chronicle
	plan
	witness
	course *course
	end    *Pause

	passed         int // pauses
	calls, results int // how far it has come in the inputs
	digest         digest
	quiet          swap // what it has written unlogged
	unsubscribe    func()
	over           bool
	stopped        bool // by onStep
	failure        string
}

// deaf is the console of a replay. What DWIM was allowed to repair has been repaired, so it is told no.
type deaf struct{ *replay }

func (deaf) Write(interp.Style, string) {}
func (deaf) Ask() bool                  { return false }
func (d deaf) ReadLine(prompt string) (string, error) {
	d.fail("IT HAS READ FROM THE TERMINAL IN A WAY THAT IS NOT RECORDED")
	return d.M.Terminal.Console.ReadLine(prompt)
}

// isolate cuts the machine off from the user, the files and the other tools, until the result is called.
func (r *replay) isolate() (end func()) {
	m, ch := r.M, r.Chronicle
	terminal, calls := *m.Terminal, r.Tracer.Log
	unseal, publish := r.Streams.Seal(), m.Privately()
	*m.Terminal = r.course.terminal
	m.Terminal.Console, m.Terminal.OnWrite = deaf{r}, nil
	ch.replay, r.Recorder.Replaying, r.Tracer.Log = r, true, trace.Log{}
	m.SetLastError(r.course.lastError)
	m.Clock = interp.Clock{OnAlarm: r.alarm, Outside: r.outside}
	return func() {
		*m.Terminal, r.Tracer.Log, ch.replay, r.Recorder.Replaying = terminal, calls, nil, false
		m.SetWitness(nil)
		unseal()
		publish()
	}
}

// try runs the course apart from the present, which it leaves as it was. It returns what the run changed
// of the things that were there before it.
func (r *replay) try(spans []span) (changes []sexp.Change) {
	m, c := r.M, r.course
	clock, lastError := m.Clock, m.LastError()
	r.quiet.rewind(c, spans)
	resume, putBack := r.Recorder.Suspend(c.floor), r.Stack.SetAside(c.breaks)
	r.Recorder.OnSuspend()() // to the watches, the rewinding is no news
	end, mark := r.isolate(), m.Mark()
	_ = m.Apart(c.base, func() { // however it ends, r knows what that means
		var v sexp.Value
		defer func() {
			if !r.over && r.pending() == nil && m.Clock.Now() == r.end.Tick && r.end.print == r.digest.value(v) {
				r.arrive(nil)
			}
		}()
		r.alarm()
		v = c.evaluate()
	})
	if r.unsubscribe != nil {
		r.unsubscribe()
	}
	if r.Recorder.Run.Unnoticed { // a watch has asked for an interrupt
		m.ClearInterrupt()
	}
	r.Recorder.Rewinding = true
	if changes = m.Since(mark).List; !m.Rollback(mark) || !r.over {
		r.failure = astray
	}
	r.Recorder.Rewinding = false
	r.quiet.revert()
	end()
	putBack()
	resume()
	m.Clock = clock
	m.SetLastError(lastError)
	return changes
}

// arrive ends a replay that has come to where it was to stop.
func (r *replay) arrive(missed *record.Moment) {
	if !r.over && r.onEnd != nil {
		r.onEnd(missed)
	}
	r.leave()
}

func (r *replay) fail(why string) {
	if !r.over {
		r.failure = why
	}
	r.leave()
}

// leave returns only in a run that goes on.
func (r *replay) leave() {
	was := r.over
	if r.over = true; r.goOn == nil {
		r.M.Reset()
	} else if !was {
		r.goOn()
	}
}

// pending returns the next pause that the run has to come to, or nil.
func (r *replay) pending() *Pause {
	if r.passed < len(r.course.pauses) {
		return r.course.pauses[r.passed]
	}
	return nil
}

// laterAt reports whether a break is one that the first run came to after the pending pause.
func (r *replay) laterAt(now *Pause) bool {
	return slices.ContainsFunc(r.course.pauses[r.passed:],
		func(p *Pause) bool { return p.Tick == now.Tick && p.Key == now.Key })
}

// pass does what the user did in a pause, and returns its outcome.
func (r *replay) pass(p *Pause) (outcome any, v sexp.Value) {
	switch {
	case p == r.end:
		r.arrive(nil)
	case !p.goesOn:
		r.fail("ONE OF ITS BREAKS WAS LEFT IN A WAY THAT CANNOT BE REPEATED")
	default:
		r.passed++
		defer r.Recorder.Suspend(r.M.Frames())()
		return p.outcome, p.edits.make(r.M, &r.quiet, p.Value)
	}
	return nil, v
}

// catchUp deals with the pauses that the run has gone by without a break: those before a tick, and those
// in it that pass a test.
func (r *replay) catchUp(tick int64, late func(*Pause) bool) {
	for p := r.pending(); !r.over && p != nil && (p.Tick < tick || p.Tick == tick && late(p)); p = r.pending() {
		switch {
		case p.Key != "" && !p.Optional:
			r.fail(astray)
		case p == r.end && p.Key == "":
			r.arrive(p.Moment)
		default:
			r.pass(p)
		}
	}
}

// alarm is called at the ticks at which there is something to do, and sets the next such.
func (r *replay) alarm() {
	now := r.M.Clock.Ticks
	switch r.catchUp(now, func(p *Pause) bool { return p.N == record.Start }); {
	case r.over:
	case r.until != nil && r.until.N == record.Start && now == r.until.Tick:
		r.arrive(nil)
	case r.until != nil && now > r.until.Tick:
		r.arrive(r.until)
	case now > r.end.Tick:
		r.fail(astray)
	}
	if r.over {
		r.M.Clock.Alarm = interp.NoAlarm
		return
	}
	next, wanted := r.end.Tick+1, false
	stretch := func(from, upTo int64) {
		if now < from {
			next = min(next, from)
		} else if now <= upTo {
			next, wanted = min(next, upTo+1), true
		}
	}
	if r.onStep != nil {
		stretch(r.from, r.upTo)
	}
	if r.onWrite != nil && r.unsubscribe == nil && (r.wholeRun || now >= r.from) {
		r.unsubscribe = r.M.Subscribe(sexp.EveryWrite, r.onWrite)
	}
	if r.until != nil {
		stretch(r.until.Tick, r.until.Tick)
	}
	for _, p := range r.course.pauses[r.passed:] {
		if stretch(p.Tick, p.Tick); p.Tick > now {
			break
		}
	}
	if r.every > 0 {
		next = min(next, now+r.every)
	}
	r.M.Clock.Alarm = next - 1
	r.M.SetDeadline(next - 1)
	if r.attend(wanted); r.onAlarm != nil {
		r.onAlarm()
	}
}
