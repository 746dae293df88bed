package interp

import (
	"cmp"

	"lispx/interp/sexp"
)

// A Fault is an error at the moment it happens, with the stack still whole.
type Fault struct {
	Err *sexp.Error
	// At is the place of the variable or form that failed. It is nil if the
	// function was applied, or the error was raised outside any form.
	At *sexp.Cell
	// Primitive is the built-in that raised the error. Its frame is the innermost.
	Primitive *Primitive
	// Call is (function argument...) when an undefined function was applied.
	// After a change to it, Retry applies what it then holds.
	Call *sexp.Cell
	// Break says that the error is to open a break.
	Break bool
}

// An Action is how a computation goes on from a fault.
type Action uint8

// The ways to go on.
const (
	Abandon    Action = iota // it does not: the error takes its course
	Return                   // Value is the value of the form that failed
	Substitute               // the primitive is called again with Value for the offender; otherwise as Return
	Retry                    // the form is evaluated again, as it is now
)

// A Resume is a hook's answer to a fault.
type Resume struct {
	Action Action
	Value  sexp.Value
	// At makes Retry start again from a form around the faulty one, which must be
	// under way. The values of its first Keep arguments are not computed again,
	// nor are that many clauses of a COND tried again.
	At   *sexp.Cell
	Keep int
	// Instead is a place in the replacement that Override was given. Return takes
	// the value of the form there. Retry goes on there if the fault is in a body.
	Instead *sexp.Cell
}

// A Repair is a correction that DWIM has told the user of, and is about to make.
type Repair struct {
	Fn           sexp.Value // the function that it changes, or NIL for type-in
	Wrong, Right string     // what was written and what was meant, as the user was told
}

// Announce tells the history of a repair.
func (m *Machine) Announce(r Repair) {
	if m.Hooks.Repairing != nil {
		m.Hooks.Repairing(r)
	}
}

// LastError returns the latest error, or nil.
func (m *Machine) LastError() *sexp.Error { return m.lastError }

// SetLastError replaces what LastError returns.
func (m *Machine) SetLastError(err *sexp.Error) { m.lastError = err }

func (m *Machine) fail(at *sexp.Cell, n sexp.ErrorNumber, offender sexp.Value) sexp.Value {
	return m.failWith(&Fault{Err: &sexp.Error{Number: n, Offender: offender}, At: at})
}

func (m *Machine) failWith(f *Fault) sexp.Value { return m.resume(f, m.signal(f)) }

// signal takes an error through the hooks. If one of them leaves, its exit is pending.
func (m *Machine) signal(f *Fault) Resume {
	m.lastError = f.Err
	m.depth += signalBytes
	defer func() { m.depth -= signalBytes }()
	policy := m.policy()
	f.Break = policy.mode >= Prompt && m.CanBreak() && m.inUsersFunction(policy.frames)
	resume := m.ask(m.Hooks.Error, f)
	switch {
	case resume.Action != Abandon || m.exit != nil:
	case f.Break && m.CanBreak():
		resume = m.ask(m.Hooks.Break, f)
	case policy.mode != Quiet:
		m.ask(func(f *Fault) Resume {
			m.report(f)
			return Resume{}
		}, f)
	}
	return resume
}

// ask calls a hook. An error in the hook's own Go code is reported and ends the
// computation, since signalling it could go on for ever.
func (m *Machine) ask(hook func(*Fault) Resume, f *Fault) (resume Resume) {
	if hook == nil {
		return resume
	}
	bindings := m.Bindings()
	m.guard(func() sexp.Value {
		at := cmp.Or(f.At, new(sexp.Cell))
		old := at.Car()
		if resume = hook(f); at.Car() != old {
			m.carryBack(at, old)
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

func (m *Machine) report(f *Fault) {
	if m.Hooks.Report != nil {
		m.Hooks.Report(f)
	} else {
		m.Terminal.Say(StyleError, m.Message(f.Err))
	}
}

// policy returns the Catch that decides what an error does.
func (m *Machine) policy() catcher {
	for i := len(m.catchers) - 1; i >= 0; i-- {
		if m.catchers[i].mode != Internal {
			return m.catchers[i]
		}
	}
	return catcher{mode: Loud}
}

// Policy returns the mode of the nearest Catch that is not Internal, and how
// many frames lie outside it.
func (m *Machine) Policy() (mode CatchMode, frames int) {
	c := m.policy()
	return c.mode, c.frames
}

func (m *Machine) inUsersFunction(outside int) bool {
	for i := len(m.frames) - 1; i >= outside; i-- {
		if m.Named(i) {
			return true
		}
	}
	return false
}

// resume carries out a hook's answer, and returns the value of the failed form.
func (m *Machine) resume(f *Fault, r Resume) sexp.Value {
	switch {
	case m.exit != nil:
		return sexp.Nil()
	case r.Action == Return && r.Instead != nil:
		return m.walk(r.Instead)
	case r.Action == Return || r.Action == Substitute:
		return r.Value
	case r.Action == Retry && r.At != nil:
		return m.raise(&exit{kind: exitRetry, at: r.At, keep: r.Keep, instead: r.Instead})
	case r.Action == Retry && f.Call != nil:
		return m.hook(nil, func() sexp.Value { return m.Apply(f.Call.Car(), f.Call.Cdr()) })
	case r.Action == Retry && f.At != nil:
		return m.raise(&exit{kind: exitRetry, at: f.At})
	}
	return m.raise(&exit{kind: exitAbort, err: f.Err})
}

// repair offers a fault to the user's own handler or else to the Repair hook,
// and makes it an error if that does not help.
func (m *Machine) repair(f *Fault) sexp.Value {
	if handler, args := m.faultHandler(f); !handler.IsNil() {
		return m.hook(f.At, func() sexp.Value { return m.Call(handler, args...) })
	}
	return m.repairOrFail(f)
}

func (m *Machine) repairOrFail(f *Fault) sexp.Value {
	end := m.ActAsUser() // a repair is an edit
	r := m.ask(m.Hooks.Repair, f)
	if end(); r.Action != Abandon || m.exit != nil {
		return m.resume(f, r)
	}
	return m.failWith(f)
}

// faultHandler returns FAULTEVAL or FAULTAPPLY and its arguments, if the user has
// redefined it.
func (m *Machine) faultHandler(f *Fault) (handler sexp.Value, args []sexp.Value) {
	name := "FAULTEVAL"
	switch {
	case f.Call != nil:
		name, args = "FAULTAPPLY", []sexp.Value{f.Call.Car(), f.Call.Cdr()}
	case f.Err.Number == sexp.ErrIllegalGo || f.At == nil:
		return sexp.Nil(), nil
	default:
		args = []sexp.Value{f.At.Car()}
	}
	builtIn := m.BuiltIn(name)
	if builtIn.IsNil() {
		return sexp.Nil(), nil
	}
	handler = m.Intern(name)
	if def := m.Dialect.Definition(m, handler.Symbol()); def == builtIn || !m.function(handler).defined {
		return sexp.Nil(), nil
	}
	return handler, args
}

// FaultEval does for a form what the built-in FAULTEVAL does.
func (m *Machine) FaultEval(form sexp.Value) sexp.Value {
	at := m.Cons(form, sexp.Nil()).Cell()
	m.push(m.evalFunction, at, 0)
	return m.deliver(m.leave(m.settle(at, m.repairOrFail(formFault(at))), 0))
}

// FaultApply does for a call what the built-in FAULTAPPLY does.
func (m *Machine) FaultApply(fn, args sexp.Value) sexp.Value {
	return m.deliver(m.repairOrFail(m.callFault(fn, args)))
}

func formFault(at *sexp.Cell) *Fault {
	if form := at.Car(); form.IsCell() {
		return &Fault{Err: &sexp.Error{Number: sexp.ErrUndefined, Offender: form.Car()}, At: at}
	}
	return &Fault{Err: &sexp.Error{Number: sexp.ErrUnbound, Offender: at.Car()}, At: at}
}

func (m *Machine) callFault(fn, args sexp.Value) *Fault {
	return &Fault{Err: &sexp.Error{Number: sexp.ErrUndefined, Offender: fn}, Call: m.Cons(fn, args).Cell()}
}

func (m *Machine) undefinedApply(fn sexp.Value, base int) sexp.Value {
	f := m.callFault(fn, m.List(m.args[base:]...))
	m.args = m.args[:base]
	if m.busy() {
		if v, over := m.attend(nil); over {
			return v
		}
	}
	return m.repair(f)
}
