package interp

import (
	"cmp"

	"lispx/interp/sexp"
)

// LastError returns the latest error, or nil.
func (m *Machine) LastError() *sexp.Error { return m.lastError }

// SetLastError replaces what LastError returns.
func (m *Machine) SetLastError(err *sexp.Error) { m.lastError = err }

func fail(m *Machine, at *sexp.Cell, n sexp.ErrorNumber, offender sexp.Value) sexp.Value {
	return failWith(m, &Fault{Err: &sexp.Error{Number: n, Offender: offender}, At: at})
}

func failWith(m *Machine, f *Fault) sexp.Value { return carryOut(m, f, signal(m, f)) }

// signal takes an error through the hooks. If one of them leaves, its exit is pending.
func signal(m *Machine, f *Fault) Resume {
	m.lastError = f.Err
	m.depth += signalBytes
	defer func() { m.depth -= signalBytes }()
	policy := m.policy()
	f.Break = policy.mode >= Prompt && m.CanBreak() && m.inUsersFunction(policy.frames)
	resume := ask(m, m.Hooks.Error, f)
	switch {
	case resume.Action != Abandon || m.exit != nil:
	case f.Break && m.CanBreak():
		resume = ask(m, m.Hooks.Break, f)
	case policy.mode != Quiet:
		ask(m, func(f *Fault) Resume {
			report(m, f)
			return Resume{}
		}, f)
	}
	return resume
}

// ask calls a hook. An error in the hook's own Go code is reported and ends the
// computation, since signalling it could go on for ever.
func ask(m *Machine, hook func(*Fault) Resume, f *Fault) (resume Resume) {
	if hook == nil {
		return resume
	}
	bindings := m.Bindings()
	m.guard(func() sexp.Value {
		at := cmp.Or(f.At, new(sexp.Cell))
		old := at.Car()
		if resume = hook(f); at.Car() != old {
			m.amend(at, old, []sexp.Value{at.Car()}) // so that the source has it too
		}
		return sexp.Nil()
	})
	m.UnbindTo(bindings)
	if m.exit != nil && m.exit.kind == exitFailed {
		m.exit.kind, m.lastError = exitAbort, m.exit.err
		if m.policy().mode != Quiet {
			m.Terminal.Say(StyleError, m.lastError.Error())
		}
	}
	return resume
}

func report(m *Machine, f *Fault) {
	if m.Hooks.Report != nil {
		m.Hooks.Report(f)
	} else {
		m.Terminal.Say(StyleError, m.Message(f.Err))
	}
}

// carryOut carries out a hook's answer, and returns the value of the failed form.
func carryOut(m *Machine, f *Fault, r Resume) sexp.Value {
	switch {
	case m.exit != nil:
		return sexp.Nil()
	case r.Action == Return && r.Instead != nil:
		return walk(m, r.Instead)
	case r.Action == Return || r.Action == Substitute:
		return r.Value
	case r.Action == Retry && r.At != nil:
		return m.raise(&exit{kind: exitRetry, at: r.At, keep: r.Keep, instead: r.Instead})
	case r.Action == Retry && f.Call != nil:
		return runHook(m, nil, func() sexp.Value { return m.Apply(f.Call.Car(), f.Call.Cdr()) })
	case r.Action == Retry && f.At != nil:
		return m.raise(&exit{kind: exitRetry, at: f.At})
	}
	return m.raise(&exit{kind: exitAbort, err: f.Err})
}

// attend deals with what made the machine busy. If over is set, v is the value
// of the form at hand, or an exit is pending.
func attend(m *Machine, at *sexp.Cell) (v sexp.Value, over bool) {
	if m.depth > m.limit {
		return overflow(m, at), true
	}
	poll(m, at)
	return sexp.Nil(), m.exit != nil
}

func overflow(m *Machine, at *sexp.Cell) sexp.Value {
	err := &sexp.Error{Number: sexp.ErrStackOverflow}
	if m.limit >= stackBytes+maxReserves*reserveBytes {
		m.lastError = err
		return m.raise(&exit{kind: exitAbort, err: err})
	}
	// The hooks and a break run on top of the full stack, so they get some more.
	m.limit += reserveBytes
	defer func() { m.limit -= reserveBytes }()
	return failWith(m, &Fault{Err: err, At: at})
}

func poll(m *Machine, at *sexp.Cell) {
	// The heap knows no places, so for this one Poll it is told where the interrupt falls.
	previous := m.OnInterrupt
	m.OnInterrupt = func() {
		m.OnInterrupt = previous
		interrupted(m, at)
	}
	m.guard(func() sexp.Value {
		m.Poll()
		return sexp.Nil()
	})
	m.OnInterrupt = previous
	if m.exit != nil && m.exit.kind == exitFailed {
		// A full heap is no fault of the form at hand, so it has no value to supply.
		fault := &Fault{Err: m.takeExit().err, At: at}
		if signal(m, fault).Action == Abandon && m.exit == nil {
			m.raise(&exit{kind: exitAbort, err: fault.Err})
		}
	}
}

func interrupted(m *Machine, at *sexp.Cell) {
	if m.Hooks.Interrupt != nil {
		m.Hooks.Interrupt(at)
		return
	}
	m.lastError = &sexp.Error{Number: sexp.ErrInterrupted, Detail: "interrupted"}
	report(m, &Fault{Err: m.lastError, At: at})
	panic(&exit{kind: exitAbort, err: m.lastError, toPrompt: true})
}
