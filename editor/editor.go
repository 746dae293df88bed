package editor

import (
	"errors"
	"slices"
	"strings"

	"lispx/editor/internal/teco"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Editor is a machine's editor.
type Editor struct {
	Hooks Hooks

	m        *interp.Machine
	commands []*Command
	byName   map[commandKey]*Command
	running  *Session  // the innermost session, which ## consults
	talking  *Session  // the innermost session that takes typed commands
	depth    int       // of commands within commands
	memories []*memory // of the latest sessions, oldest first

	clipboard sexp.Value // the list of what PASTE puts in
}

// Hooks are where the loop that reads input plugs in. Any may be nil.
type Hooks struct {
	// Converse is called when a session needs typed commands, after its greeting
	// is printed. It gives them to Step until the outcome is Ended. If it
	// returns sooner, the session ends as by STOP; if it is nil, the session fails.
	Converse func(s *Session)
	// Lisp evaluates inputs that were typed to the editor but are meant for Lisp,
	// and prints the value: one form, or a function and its arguments.
	Lisp func(inputs []sexp.Value)
}

// Install defines EDITF and its kin in m.
func Install(m *interp.Machine) *Editor {
	e := &Editor{m: m, byName: map[commandKey]*Command{}}
	m.SetTopValue(e.atom("UPFINDFLG").Symbol(), m.T)
	m.SetTopValue(e.atom("MAXLOOP").Symbol(), sexp.Int(30))
	for _, name := range []string{"MAXLEVEL", "EDITQUIETFLG", "EDITUSERFN", "EDITRACEFN", "USERMACROS", "EDITCOMSA", "EDITCOMSL"} {
		m.SetTopValue(e.atom(name).Symbol(), sexp.Nil())
	}
	e.define(slices.Concat(
		attentionCommands(), findCommands(), locationCommands(), markCommands(),
		changeCommands(), extractCommands(), moveCommands(), parenthesisCommands(), replaceCommands(), formCommands(), atomCommands(),
		printCommands(), evaluationCommands(), controlCommands(), macroDefinition(), undoCommands(), sessionCommands(),
	))
	e.Define(slices.Concat(clipboardCommands(), addedCommands())...)
	functions := slices.Concat(e.entryFunctions(), e.utilityFunctions())
	for i := range functions {
		functions[i].Name = strings.Map(m.Dialect.FoldCase, functions[i].Name)
	}
	m.Define(functions...)
	if m.Dialect.Has(interp.TecoEditor) {
		teco.Install(m)
	}
	if m.Dialect.Has(interp.CharacterEditor) {
		e.installB6700()
	}
	return e
}

// Session returns the innermost session that is taking typed commands, or nil.
func (e *Editor) Session() *Session { return e.talking }

// Run carries out a list of commands on expr, which it changes in place, and asks
// for no input: TTY: fails. The error is a *Failure.
func (e *Editor) Run(expr, commands sexp.Value) error {
	s := e.newSession(sexp.Nil(), &Chain{expr: expr})
	s.unattended = true
	err := s.within(func() error { return s.batch(commands) })
	switch {
	case errors.Is(err, exitStop):
		return &Failure{Command: "STOP", Reason: "the commands gave up"}
	case failure(err) != nil:
		return err
	}
	return nil
}

// Locate returns the chain that a location specification leads to from the top
// of expr. The error is a *Failure.
func (e *Editor) Locate(expr, location sexp.Value) (*Chain, error) {
	s := e.newSession(sexp.Nil(), &Chain{expr: expr})
	err := s.within(func() error { return s.locate(location) })
	if err != nil && failure(err) == nil {
		err = &Failure{Command: err.Error(), Reason: "it is no location"}
	}
	return s.chain, err
}

// EditAt takes typed commands on expr, which belongs to name, starting at the
// element that is the car of at, or at the top if expr has no such cell. It
// reports whether the user left by OK or SAVE.
func (e *Editor) EditAt(name, expr sexp.Value, at *sexp.Cell) bool {
	s := e.newSession(name, &Chain{expr: expr})
	s.resume(true)
	// A call that is under way may be running a definition that has been replaced.
	if fn := name.Symbol(); s.home.fetch == nil && fn != nil && e.definition(fn).IsCell() {
		s.home, s.pinned = e.definitionOf(fn), true
		s.home.root = expr
	}
	if found := s.chainTo(s.chain.top(), at); found != nil {
		s.chain = found
	}
	return s.edit(sexp.Nil(), "EDIT") == nil
}

// Match reports whether an editor's pattern matches x.
func Match(m *interp.Machine, pattern, x sexp.Value) bool {
	return (&matcher{m: m}).matches(pattern, x)
}

// Substitute does (R pattern with) on a list, or (RC pattern with) if chars is set,
// and reports whether it replaced anything.
func (e *Editor) Substitute(with, pattern, list sexp.Value, chars bool) bool {
	return list.IsCell() && e.newSession(sexp.Nil(), &Chain{expr: list}).substitute(pattern, with, chars, false) == nil
}
