package interp

import (
	"fmt"

	"lispx/interp/sexp"
)

// Catch runs body. It returns nil, or the *sexp.Error that ended body, or
// ErrAborted, ErrReset or ErrQuit. Transfers to a frame outside it pass through.
func (m *Machine) Catch(mode CatchMode, body func()) error {
	m.catchers = append(m.catchers, catcher{mode, len(m.frames)})
	bindings := m.Bindings()
	m.guard(func() sexp.Value {
		body()
		return sexp.Nil()
	})
	// An error that Go code raised in body itself has met no hook yet.
	if m.exit != nil && m.exit.kind == exitFailed {
		failWith(m, &Fault{Err: m.takeExit().err})
	}
	m.UnbindTo(bindings)
	if m.catchers = m.catchers[:len(m.catchers)-1]; len(m.catchers) == 0 {
		m.trim()
	}
	if m.exit == nil {
		return nil
	}
	e := m.takeExit()
	switch outermost := mode == TopLevel || len(m.catchers) == 0; {
	case e.kind == exitReset && outermost:
		return ErrReset
	case e.kind == exitQuit && outermost:
		return ErrQuit
	case !outermost && (e.kind != exitAbort || e.toPrompt && mode != Prompt):
		panic(e) // it is for a frame or a Catch further out
	case e.err != nil:
		return e.err
	}
	return ErrAborted
}

// invoke calls code outside the evaluator, and makes its panic a pending exit.
func (m *Machine) invoke(fn func(*Machine, []sexp.Value) sexp.Value, args []sexp.Value) (v sexp.Value) {
	frames, stacked, depth, descent, done := len(m.frames), len(m.args), m.depth, m.Descent, false
	// A built-in that is deep in a recursion over data has used Go stack too.
	m.depth, m.Descent = depth+descent*descentBytes, 0
	defer func() {
		m.depth, m.Descent = depth, descent
		if !done {
			m.caught(recover(), frames, stacked)
		}
	}()
	v = fn(m, args)
	done = true
	return v
}

// caught cuts the stacks back to what they were before a panic, and makes that a pending exit.
func (m *Machine) caught(r any, frames, args int) {
	if len(m.frames) > frames {
		m.UnbindTo(int(m.frames[frames].bindings))
	}
	m.frames, m.args, m.jump = m.frames[:frames], m.args[:args], 0
	switch r := r.(type) {
	case *exit:
		m.raise(r)
	case *sexp.Error:
		m.raise(&exit{kind: exitFailed, err: r})
	default:
		detail := fmt.Sprintf("a fault in lispx itself: %v", r)
		m.raise(&exit{kind: exitFailed, err: &sexp.Error{Number: sexp.ErrInternal, Detail: detail}})
	}
}

// guard is invoke for a closure.
func (m *Machine) guard(body func() sexp.Value) sexp.Value {
	m.depth += guardBytes
	v := m.invoke(func(*Machine, []sexp.Value) sexp.Value { return body() }, nil)
	m.depth -= guardBytes
	return v
}

// runHook is guard, and treats an error in body as one of the form at a place.
func runHook(m *Machine, at *sexp.Cell, body func() sexp.Value) sexp.Value {
	v := m.guard(body)
	if m.exit != nil && m.exit.kind == exitFailed {
		return failWith(m, &Fault{Err: m.takeExit().err, At: at})
	}
	return v
}

// surround runs around, which may proceed to inner.
func surround(m *Machine, around Around, inner func() sexp.Value) sexp.Value {
	bindings, user := m.Bindings(), m.user
	v := runHook(m, nil, func() sexp.Value {
		return around(func() sexp.Value {
			defer m.enterScope(user)() // the program goes on, though a break's command asked for that
			return m.deliver(inner())
		})
	})
	m.UnbindTo(bindings)
	return v
}

// trim lets go of what a deep computation left in the stacks.
func (m *Machine) trim() {
	m.frames = append([]frame(nil), m.frames...)
	m.args = append([]sexp.Value(nil), m.args...)
	m.links = nil
	m.TrimBindings()
}
