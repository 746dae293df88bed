package editor

import "lispx/interp/sexp"

// A Session is one call of the editor.
type Session struct {
	name       sexp.Value
	chain      *Chain
	unattended bool
}

// An Outcome is what came of typed commands.
type Outcome struct {
	Ended   bool     // the session is over, by OK, STOP or SAVE
	Failure *Failure // the command failed, and its ? is printed
}

type memory struct{}

// Name returns the function or variable being edited, or NIL.
func (s *Session) Name() sexp.Value { return s.name }

// Chain returns the edit chain.
func (s *Session) Chain() *Chain { return s.chain }

// Step runs the first command of a list of typed inputs, and returns the inputs
// that it did not use: none after a failure.
func (s *Session) Step(inputs sexp.Value) (rest sexp.Value, outcome Outcome) {
	return sexp.Nil(), Outcome{Ended: true}
}

// Do runs a list of typed inputs, up to the first that fails or ends the session.
func (s *Session) Do(inputs sexp.Value) Outcome { return Outcome{Ended: true} }

// Run carries out a list of commands as part of the one being run.
func (s *Session) Run(commands sexp.Value) error { return failf("not yet") }

// Replace puts x itself in place of the current expression, or of the first
// element of a tail, and makes it current.
func (s *Session) Replace(x sexp.Value) error { return failf("not yet") }

func (e *Editor) install()                                   {}
func (e *Editor) macroCommands() []Command                   { return nil }
func (e *Editor) macro(sexp.Value, bool) *Command            { return nil }
func (e *Editor) newSession(n sexp.Value, c *Chain) *Session { return &Session{name: n, chain: c} }
func (s *Session) within(f func() error) error               { return f() }
func (s *Session) batch(c sexp.Value) error                  { return s.Run(c) }
func (s *Session) locate(c sexp.Value) error                 { return s.Run(c) }
func (s *Session) edit(c sexp.Value, _ string) error         { return s.Run(c) }
func (s *Session) resume()                                   {}
func (s *Session) chainTo(*sexp.Cell) *Chain                 { return nil }
