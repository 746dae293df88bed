package interp

import "lispx/interp/sexp"

// An overflow of Go's stack is fatal, so the evaluator keeps an estimate of its
// use, in bytes, which errs on the high side.
const (
	stackBytes   = 256 << 20 // past this comes P-STACK OVERFLOW
	reserveBytes = 8 << 20   // the room that a break after an overflow gets
	maxReserves  = 8

	closureBytes     = 96 // one level of analysed forms
	callBytes        = 128
	walkBytes        = 384
	applyBytes       = 256
	generalCallBytes = 320
	primitiveBytes   = 896
	descentBytes     = 1024 // one level of a built-in's recursion over data
	guardBytes       = 768
	signalBytes      = 16 << 10 // far too much, since each nested error looks through all the frames

	maxArgs = 1 << 24 // bounds a circular list of arguments
)

// A frame is a call that has not returned. It records only what cannot be worked
// out later.
type frame struct {
	fn *function
	at *sexp.Cell
	extent
}

// An extent is a frame's share of the other stacks. It is a struct of its own
// because Go builds a struct of over four fields in memory and then copies it.
type extent struct {
	bindings          int32 // how many there were before it
	serial            int32 // 0 until someone asks
	firstArg, endArgs int32
}

func (m *Machine) push(f *function, at *sexp.Cell, bytes int) {
	m.frames = append(m.frames, frame{f, at, extent{bindings: int32(m.Bindings())}})
	m.depth += bytes
}

func (m *Machine) pushArgs(f *function, at *sexp.Cell, base, count, bytes int) {
	m.frames = append(m.frames, frame{f, at, extent{int32(m.Bindings()), 0, int32(base), int32(base + count)}})
	m.depth += bytes
}

func (m *Machine) pop(bytes int) {
	m.frames = m.frames[:len(m.frames)-1]
	m.depth -= bytes
}

// leave ends the innermost frame, whose value is v.
func (m *Machine) leave(v sexp.Value, bytes int) sexp.Value {
	m.UnbindTo(int(m.frames[len(m.frames)-1].bindings))
	m.pop(bytes)
	if m.exit != nil {
		return m.land()
	}
	return v
}

// busy reports whether something must be attended to before going deeper.
func (m *Machine) busy() bool { return m.depth > m.limit || m.Pending() }

// attend deals with what made the machine busy. If over is set, v is the value
// of the form at hand, or an exit is pending.
func (m *Machine) attend(at *sexp.Cell) (v sexp.Value, over bool) {
	if m.depth > m.limit {
		return m.overflow(at), true
	}
	m.poll(at)
	return sexp.Nil(), m.exit != nil
}

func (m *Machine) overflow(at *sexp.Cell) sexp.Value {
	err := &sexp.Error{Number: sexp.ErrStackOverflow}
	if m.limit >= stackBytes+maxReserves*reserveBytes {
		m.lastError = err
		return m.raise(&exit{kind: exitAbort, err: err})
	}
	m.limit += reserveBytes
	defer func() { m.limit -= reserveBytes }()
	return m.failWith(&Fault{Err: err, At: at})
}

func (m *Machine) poll(at *sexp.Cell) {
	previous := m.OnInterrupt
	m.OnInterrupt = func() {
		m.OnInterrupt = previous
		m.interrupted(at)
	}
	m.guard(func() sexp.Value {
		m.Poll()
		return sexp.Nil()
	})
	m.OnInterrupt = previous
	if m.exit != nil && m.exit.kind == exitFailed {
		// A full heap is no fault of the form at hand, so it has no value to supply.
		fault := &Fault{Err: m.takeExit().err, At: at}
		if m.signal(fault).Action == Abandon && m.exit == nil {
			m.raise(&exit{kind: exitAbort, err: fault.Err})
		}
	}
}

func (m *Machine) interrupted(at *sexp.Cell) {
	if m.Hooks.Interrupt != nil {
		m.Hooks.Interrupt(at)
		return
	}
	m.lastError = &sexp.Error{Number: sexp.ErrInterrupted, Detail: "interrupted"}
	m.report(&Fault{Err: m.lastError, At: at})
	panic(&exit{kind: exitAbort, err: m.lastError, toPrompt: true})
}

// trim lets go of what a deep computation left in the stacks.
func (m *Machine) trim() {
	m.frames = append([]frame(nil), m.frames...)
	m.args = append([]sexp.Value(nil), m.args...)
	m.links = nil
	m.TrimBindings()
}
