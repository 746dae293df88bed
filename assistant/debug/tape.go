package debug

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// maxWrites bounds a tape. Past it the older half is forgotten.
const maxWrites = 400_000

// A run is what the debugger knows of one computation. A break that waits for the
// user sets its run aside, so that what is typed there is neither stepped nor taken
// back by RESTART.
type run struct {
	floor       int // the frames below are not its own
	stepper     *stepper
	checkpoints []checkpoint // outermost first
	tape        tape

	writing int  // how many forms that may change a watched place are under way
	resumed bool // it has been in a break, so that some may be under way unnoticed
	overdue bool // one of those has written something
}

// A checkpoint is the beginning of a call.
type checkpoint struct {
	frame, bindings int
	values          []sexp.Value // of the arguments
	written         int          // how far the tape had come
	serial          int          // the moments with a higher one came after it
}

// A tape is a list of writes. Between two moments that one can go back to, it has
// only one for each place.
type tape struct {
	writes    []sexp.Change
	forgotten int                // how many came before those
	latest    map[sexp.Place]int // the number of the last write to each place
}

func (t *tape) end() int { return t.forgotten + len(t.writes) }

// record adds a write. One from the number since onwards may be merged with it.
func (t *tape) record(c sexp.Change, since int) {
	if n, ok := t.latest[c.Place]; ok && n >= since {
		t.writes[n-t.forgotten].After = c.After
		return
	}
	if len(t.writes) >= maxWrites {
		t.writes, t.latest = slices.Delete(t.writes, 0, maxWrites/2), nil
		t.forgotten += maxWrites / 2
	}
	if t.latest == nil {
		t.latest = map[sexp.Place]int{}
	}
	t.latest[c.Place] = t.end()
	t.writes = append(t.writes, c)
}

// since returns the writes from a number onwards, or nil if some are forgotten.
func (t *tape) since(n int) []sexp.Change {
	if n < t.forgotten {
		return nil
	}
	return t.writes[n-t.forgotten:]
}

// cut erases the writes from a number onwards.
func (t *tape) cut(n int) {
	t.writes, t.latest = slices.Delete(t.writes, n-t.forgotten, len(t.writes)), nil
}

func (r *run) recording() bool { return r.stepper != nil || len(r.checkpoints) > 0 }

// listen observes the heap for as long as there is a reason to.
func (d *Debugger) listen() {
	if !d.run.recording() {
		d.run.tape = tape{}
	}
	switch wanted := d.run.recording() || len(d.watches) > 0; {
	case wanted && !d.listening:
		d.listening, d.overheard = true, d.m.Observe(d.observe)
	case !wanted && d.listening:
		d.m.Observe(d.overheard)
		d.listening, d.overheard = false, nil
	}
}

func (d *Debugger) observe(c sexp.Change) {
	if d.overheard != nil {
		d.overheard(c)
	}
	if len(d.watches) > 0 {
		d.noteWrite(c)
	}
	r := d.run
	var last checkpoint
	if n := len(r.checkpoints); n > 0 {
		last = r.checkpoints[n-1]
	}
	// A binding matters only if it outlives a restart; steps keep theirs themselves.
	if r.recording() && (c.Field != sexp.FieldBinding || int(c.Index) < last.bindings) {
		r.tape.record(c, max(last.written, r.stepper.written()))
	}
}

// suspend sets the running computation aside for those that are typed, whose
// frames begin at floor. The result takes it up again.
func (d *Debugger) suspend(floor int) (resume func()) {
	held, excused, payer := d.run, d.excused, d.meter.payer
	change := func(r *run) {
		if d.run = r; held.stepper != nil {
			d.rehook()
		}
		d.listen()
	}
	d.excused, d.meter.payer = map[sexp.Value]int{}, nil
	change(&run{floor: floor})
	return func() {
		d.stopStepping()
		d.excused, d.meter.payer, held.resumed = excused, payer, true
		change(held)
		d.current()
		d.syncWatches()
		if payer != nil && d.measured().Car().Is("TIME") {
			d.meter.reading = d.readMeter() // the time in a break is no one's
		}
	}
}

// checkpoint is the layer that lets a call be restarted exactly, and the stepper stop at its end.
func (d *Debugger) checkpoint(proceed func() sexp.Value) sexp.Value {
	r, i := d.run, d.m.Frames()-1
	frame := d.m.Frame(i)
	if n := len(r.checkpoints); frame.Kind == interp.PrimitiveFrame || n > 0 && r.checkpoints[n-1].frame == i {
		return proceed()
	}
	r.checkpoints = append(r.checkpoints, checkpoint{i, frame.FirstBinding, d.arguments(frame), r.tape.end(), d.serial})
	defer func() {
		r.checkpoints = slices.Delete(r.checkpoints, len(r.checkpoints)-1, len(r.checkpoints))
		d.listen()
	}()
	d.listen()
	return d.stepReturn(proceed())
}

// arguments returns what the arguments of a frame's function hold now.
func (d *Debugger) arguments(frame interp.Frame) []sexp.Value {
	if frame.Args != nil {
		return slices.Clone(frame.Args)
	}
	values := d.boundValues(frame)
	if callee, ok := d.m.Dialect.Resolve(d.m, frame.Name); ok && callee.Rest == nil && callee.Def == frame.Def {
		return values[:min(len(values), len(callee.Vars))] // advice binds more
	}
	return values
}

func (d *Debugger) boundValues(frame interp.Frame) []sexp.Value {
	values := make([]sexp.Value, frame.EndBinding-frame.FirstBinding)
	for n := range values {
		values[n] = d.m.BindingValue(frame.FirstBinding + n)
	}
	return values
}
