package interp

import (
	"math"

	"lispx/interp/sexp"
)

// A Clock tells how far a computation has come. It ticks at each call of a function that is written
// in Lisp and at each round of a loop, in the walker and in analysed code alike. So a computation
// that is run again comes to the same point at the same tick, and can be stopped there from full speed.
type Clock struct {
	Ticks int64
	// OnAlarm is called at each tick that begins with Ticks at Alarm or past it, once that has been counted.
	// Whoever brings the alarm forward also sets the heap's deadline to it.
	Alarm   int64
	OnAlarm func()
	// Outside, if set, stands in for each call of a primitive that reaches outside the heap.
	Outside func(p *Primitive, args []sexp.Value) sexp.Value

	stopped bool
	shown   int64 // while it is stopped
}

// NoAlarm is an Alarm that never comes.
const NoAlarm = math.MaxInt64

// Now returns the number of ticks so far.
func (c *Clock) Now() int64 {
	if c.stopped {
		return c.shown
	}
	return c.Ticks
}

// Stop keeps what follows off the clock, and from the witness, until the result is called. It is for
// work that a second run would not do again, such as a repair or the expanding of a macro.
func (c *Clock) Stop() (start func()) {
	running := *c
	*c = Clock{Alarm: NoAlarm, stopped: true, shown: running.Now()}
	return func() { *c = running }
}

// due reports whether a call or a jump must go the slow way, by tick.
func (m *Machine) due() bool { return m.Overdue(m.Clock.Ticks) || m.depth > m.limit }

// tick counts a call or a jump. An exit may be pending afterwards.
func (m *Machine) tick() {
	if m.Clock.Ticks++; m.Clock.Ticks > m.Clock.Alarm {
		m.tell(m.Clock.OnAlarm)
	}
	if !m.Clock.stopped {
		m.SetDeadline(m.Clock.Alarm)
	}
}

func (m *Machine) tell(hook func()) {
	runHook(m, nil, func() sexp.Value {
		hook()
		return sexp.Nil()
	})
}

// Began returns the tick in which frame i was made, if that is known and no more than 2^32 ticks
// before now. For a function that is the tick of its call.
func (m *Machine) Began(i int, now int64) (tick int64, known bool) {
	fr := m.frames[i]
	return now - int64(uint32(now)-uint32(fr.firstArg)), !fr.keepsArgs()
}

// A Reach says whether a primitive depends on, or changes, anything but the heap and the terminal's text.
type Reach uint8

// The reaches.
const (
	Inside       Reach = iota
	Outside            // files, input or clocks: its value and its writes stand for it in a second run
	Unrepeatable       // nothing can stand for it, as for LOAD
)

// Reaching gives a reach to the entries of some tables that have none of their own.
func Reaching(reach Reach, tables ...[]Primitive) (all []Primitive) {
	for _, table := range tables {
		for _, p := range table {
			p.Reach = max(p.Reach, reach)
			all = append(all, p)
		}
	}
	return all
}

// callOutside is the Fn of a primitive that has a reach.
func (p *Primitive) callOutside(m *Machine, args []sexp.Value) sexp.Value {
	if m.Clock.Outside == nil {
		return p.Fn(m, args)
	}
	return m.Clock.Outside(p, args)
}

// A Witness is told of each form, at a small fraction of the cost of an Around. Its methods run no
// Lisp, and neither raise an error nor leave.
type Witness interface {
	// Before comes before the form at a place. If it returns a function, that is called as a hook is.
	Before(at *sexp.Cell) (act func())
	// After follows Before, however the form ends. It has no value if it is left by an exit, but for RETURN.
	After(v sexp.Value, hasValue bool)
	// Return comes when the function in the innermost frame has its value.
	Return(v sexp.Value) (act func())
}

// SetWitness has w told of all that is evaluated on the clock from now on, in calls that are under
// way too, and returns the previous witness. With nil, code runs at full speed.
func (m *Machine) SetWitness(w Witness) (previous Witness) {
	previous, m.witness = m.witness, w
	m.Invalidate()
	return previous
}

func walkWitnessed(m *Machine, at *sexp.Cell) (v sexp.Value) {
	w := m.witness
	if act := w.Before(at); act != nil {
		m.tell(act)
	}
	if m.exit == nil {
		v = settle(m, at, walkOnce(m, at))
	}
	if e := m.exit; e != nil {
		w.After(e.value, e.kind == exitReturn && e.then == nil)
	} else {
		w.After(v, true)
	}
	return v
}

func witnessReturn(m *Machine, v sexp.Value) {
	if m.exit == nil && !m.Clock.stopped && m.Named(len(m.frames)-1) {
		if act := m.witness.Return(v); act != nil {
			m.tell(act)
		}
	}
}
