package editor

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Editor is a machine's editor.
type Editor struct {
	Hooks Hooks

	m        *interp.Machine
	commands []*Command
	byName   map[commandKey]*Command
	running  *Session // the innermost session, which ## consults
	talking  *Session // the innermost session that takes typed commands
	depth    int      // of commands within commands
	memories []memory // of the latest sessions, oldest first
}

// Hooks are where the loop that reads input plugs in. Any may be nil.
type Hooks struct {
	// Converse is called when a session needs typed commands, after its greeting
	// is printed. It gives them to Step or Do until the outcome is Ended. If it
	// returns sooner, or is nil, the session ends as by STOP.
	Converse func(s *Session)
	// Lisp evaluates inputs that were typed to the editor but are meant for Lisp,
	// and prints the value: one form, or a function and its arguments.
	Lisp func(inputs []sexp.Value)
}

// Install defines EDITF and its kin in m.
func Install(m *interp.Machine) *Editor {
	e := &Editor{m: m, byName: map[commandKey]*Command{}}
	e.install()
	return e
}

// Session returns the innermost session that is taking typed commands, or nil.
func (e *Editor) Session() *Session { return e.talking }

// Run carries out a list of commands on expr, which it changes in place, and asks
// for no input: TTY: fails. The error is a *Failure.
func (e *Editor) Run(expr, commands sexp.Value) error {
	s := e.newSession(sexp.Nil(), &Chain{expr: expr})
	s.unattended = true
	return s.within(func() error { return s.batch(commands) })
}

// Locate returns the chain that a location specification leads to from the top
// of expr. The error is a *Failure.
func (e *Editor) Locate(expr, location sexp.Value) (*Chain, error) {
	s := e.newSession(sexp.Nil(), &Chain{expr: expr})
	err := s.within(func() error { return s.locate(location) })
	return s.chain, err
}

// EditAt takes typed commands on expr, which belongs to name, starting at the
// element that is the car of at, or at the top if expr has no such cell. It
// reports whether the user left by OK or SAVE.
func (e *Editor) EditAt(name, expr sexp.Value, at *sexp.Cell) bool {
	s := e.newSession(name, &Chain{expr: expr})
	s.resume()
	if found := s.chainTo(at); found != nil {
		s.chain = found
	}
	return s.edit(sexp.Nil(), "EDIT") == nil
}
