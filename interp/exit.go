package interp

import (
	"errors"
	"fmt"

	"lispx/interp/sexp"
)

type exitKind uint8

const (
	exitFailed exitKind = iota // err was raised, and has yet to be signalled
	exitAbort                  // to the nearest Catch
	exitReset
	exitQuit
	exitReturn // from frame, with the value that then gives
	exitGo     // to the label at, in the PROG of frame
	exitRetry  // to evaluate the form at again, keeping its first keep arguments
)

// An exit is a transfer of control under way: pending in the machine while the
// evaluator's own code returns, and a panic while other code does.
type exit struct {
	kind     exitKind
	toPrompt bool // an abort that passes ERRORSETs by
	frame    int
	at       *sexp.Cell
	keep     int
	kept     []sexp.Value
	instead  *sexp.Cell // where the innermost body is to go on, rather than retry
	value    sexp.Value
	then     func() sexp.Value
	err      *sexp.Error
}

// What Catch returns for a computation that was left on purpose.
var (
	ErrAborted = errors.New("aborted")
	ErrReset   = errors.New("reset")
	ErrQuit    = errors.New("quit")
)

// A CatchMode says what a Catch stops, and what errors do inside it.
type CatchMode uint8

// The modes of Catch.
const (
	Quiet    CatchMode = iota // errors are neither reported nor break, as in NLSETQ
	Loud                      // errors are reported and do not break, as in ERSETQ
	Internal                  // errors do what they would without it, and then stop here
	Prompt                    // a loop that reads input: errors in a user's function break
	TopLevel                  // a Prompt that also stops Reset and Quit
)

type catcher struct {
	mode   CatchMode
	frames int
}

// Catch runs body. It returns nil, or the *sexp.Error that ended body, or
// ErrAborted, ErrReset or ErrQuit. Transfers to a frame outside it pass through.
func (m *Machine) Catch(mode CatchMode, body func()) error {
	m.catchers = append(m.catchers, catcher{mode, len(m.frames)})
	bindings := m.Bindings()
	m.guard(func() sexp.Value {
		body()
		return sexp.Nil()
	})
	if m.exit != nil && m.exit.kind == exitFailed {
		m.failWith(&Fault{Err: m.takeExit().err})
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
		panic(e)
	case e.err != nil:
		return e.err
	}
	return ErrAborted
}

// Abort leaves for the nearest Catch without a message, as ERROR! does.
func (m *Machine) Abort() { panic(&exit{kind: exitAbort}) }

// AbortToPrompt leaves for the nearest Prompt, past any ERRORSET.
func (m *Machine) AbortToPrompt() { panic(&exit{kind: exitAbort, toPrompt: true}) }

// Reset leaves for the top level.
func (m *Machine) Reset() { panic(&exit{kind: exitReset}) }

// Quit leaves Lisp.
func (m *Machine) Quit() { panic(&exit{kind: exitQuit}) }

// ReturnFrom ends frame i and all frames inside it. Then value is called, in the
// frame's place, for what the frame returns.
func (m *Machine) ReturnFrom(i int, value func() sexp.Value) {
	panic(&exit{kind: exitReturn, frame: i, then: value})
}

// raise makes e pending, which makes every closure look stale.
func (m *Machine) raise(e *exit) sexp.Value {
	m.exit, m.live = e, 0
	return sexp.Nil()
}

func (m *Machine) takeExit() *exit {
	e := m.exit
	m.exit, m.live = nil, m.version
	return e
}

// land is called with an exit pending just after a frame was popped. It returns
// the frame's value if the exit ends there.
func (m *Machine) land() sexp.Value {
	if m.exit.kind != exitReturn || m.exit.frame != len(m.frames) {
		return sexp.Nil()
	}
	e := m.takeExit()
	if e.then == nil {
		return e.value
	}
	return m.hook(nil, e.then)
}

// deliver hands a value to code outside the evaluator, or the pending exit as a panic.
func (m *Machine) deliver(v sexp.Value) sexp.Value {
	if m.exit != nil {
		panic(m.takeExit())
	}
	return v
}

// invoke calls code outside the evaluator, and makes its panic a pending exit.
func (m *Machine) invoke(fn func(*Machine, []sexp.Value) sexp.Value, args []sexp.Value) (v sexp.Value) {
	frames, stacked, depth, descent, done := len(m.frames), len(m.args), m.depth, m.Descent, false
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

// hook is guard, and treats an error in body as one of the form at a place.
func (m *Machine) hook(at *sexp.Cell, body func() sexp.Value) sexp.Value {
	v := m.guard(body)
	if m.exit != nil && m.exit.kind == exitFailed {
		return m.failWith(&Fault{Err: m.takeExit().err, At: at})
	}
	return v
}

// surround runs around, which may proceed to inner.
func (m *Machine) surround(around Around, inner func() sexp.Value) sexp.Value {
	bindings, user := m.Bindings(), m.user
	v := m.hook(nil, func() sexp.Value {
		return around(func() sexp.Value {
			defer m.actAs(user)() // the program goes on, though a break's command asked for that
			return m.deliver(inner())
		})
	})
	m.UnbindTo(bindings)
	return v
}
