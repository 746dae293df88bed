package editor

import (
	"errors"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Session is one call of the editor.
type Session struct {
	state
	context

	e          *Editor
	m          *interp.Machine
	name       sexp.Value
	home       home
	pinned     bool       // it stays on its expression even if that is replaced
	named      chainLists // the chains that (MARK atom) gave out
	unattended bool       // there is no user to ask
	ending     error      // the exit that a typed command took
	glancing   bool       // the commands under way are those of ##
	preview    *preview   // set while commands are only being tried

	work       work        // of the command under way
	segment    *segment    // that it works on
	evaluation *evaluation // that it waits for
	sought     *sexp.Value // the pattern of the latest search, until a change
	failed     *Failure    // of the latest typed command
	ranLisp    bool        // the latest typed command did
	adrift     bool        // the latest typed command left the chain in removed structure
}

// state is what a session that is continued starts from.
type state struct {
	chain   *Chain
	marks   []*Chain
	unfind  *Chain    // where \ leads
	jumped  *Chain    // where the latest jump started, even if that was the top
	printed [2]*Chain // at the latest two printings, latest first
	undo    []*entry  // oldest first
	undone  []*entry  // what UNUNDO can bring back, latest last
}

func (st state) clone() state {
	st.marks, st.undo, st.undone = slices.Clone(st.marks), slices.Clone(st.undo), slices.Clone(st.undone)
	return st
}

// context says how the command under way came to be run.
type context struct {
	typed    bool // the user typed this very command
	verbatim bool // its expressions go in as they are, not as copies
	locating bool // it is part of a location specification
}

// An Outcome is what came of typed commands.
type Outcome struct {
	Ended   bool     // the session is over, by OK, STOP or SAVE
	Failure *Failure // the command failed, and its ? is printed
}

func (e *Editor) newSession(name sexp.Value, chain *Chain) *Session {
	return &Session{e: e, m: e.m, name: name, home: e.homeOf(name, chain.Top()), state: state{chain: chain}, named: chainLists{}}
}

// Name returns the function or variable being edited, or NIL.
func (s *Session) Name() sexp.Value { return s.name }

// Chain returns the edit chain.
func (s *Session) Chain() *Chain {
	if s.adrift || s.e.talking != s {
		return s.chain
	}
	return s.chain.Attached()
}

// Failure returns why the latest typed command failed, or nil if it did not.
func (s *Session) Failure() *Failure { return s.failed }

// Step runs the first command of a list of typed inputs, and returns the inputs
// that it did not use: none after a failure or an exit.
func (s *Session) Step(inputs sexp.Value) (rest sexp.Value, outcome Outcome) {
	if !inputs.IsCell() {
		return rest, outcome
	}
	rest, err := s.typedStep(inputs.Cell())
	if f := failure(err); f != nil {
		s.report(f)
		return sexp.Nil(), Outcome{Failure: f}
	}
	if s.ending = err; err != nil {
		return sexp.Nil(), Outcome{Ended: true}
	}
	return rest, outcome
}

func (s *Session) typedStep(at *sexp.Cell) (rest sexp.Value, err error) {
	s.CatchUp()
	wasAdrift, wasStale, changes := s.adrift, s.home.stale, len(s.undo)
	s.failed, s.ranLisp = nil, false
	err = s.within(func() (err error) {
		rest, err = s.recordedStep(at, true)
		return err
	})
	// Only the user's own move, as to an old mark, may leave the chain in removed structure.
	s.adrift = (wasAdrift || !s.ranLisp) && s.chain.Attached() != s.chain
	switch changed := len(s.undo) > changes && !s.undo[len(s.undo)-1].block; {
	case changed && wasStale:
		s.say(s.whyStale())
	case changed && wasAdrift && s.adrift:
		s.say("THAT CHANGED A PART THAT WAS REMOVED")
	}
	if err == nil || failure(err) != nil {
		s.CatchUp()
	}
	return rest, err
}

func (s *Session) report(f *Failure) {
	if s.failed = f; f.warning != "" {
		s.m.Terminal.Say(interp.StyleError, f.warning)
	}
	s.m.Terminal.Say(interp.StyleError, f.Command+" ?")
}

// within makes s the session that ## and EDITL0 work on, while body runs.
func (s *Session) within(body func() error) error {
	defer func(outer *Session) { s.e.running = outer }(s.e.running)
	s.e.running = s
	return body()
}

// edit runs commands or, if there are none, typed ones. It returns nil if the
// session ended well, and then remembers it.
func (s *Session) edit(commands sexp.Value, greeting string) error {
	defer s.m.ActAsUser()() // even if a program gives the commands
	err := s.within(func() error {
		if commands.IsNil() {
			return s.converse(greeting)
		}
		return s.batch(commands)
	})
	if !endsWell(err) {
		return err
	}
	s.remember(errors.Is(err, exitSave), commands.IsNil())
	return nil
}

func endsWell(err error) bool {
	return err == nil || errors.Is(err, exitOK) || errors.Is(err, exitSave)
}

// batch runs commands, each with an undo entry of its own.
func (s *Session) batch(commands sexp.Value) (err error) {
	for commands = s.asList(commands); commands.IsCell() && err == nil; {
		s.followHome()
		commands, err = s.recordedStep(commands.Cell(), false)
	}
	return err
}

// converse takes typed commands, and returns the exit that ended them.
func (s *Session) converse(greeting string) error {
	if s.unattended || s.e.Hooks.Converse == nil {
		return errUnattended()
	}
	talking, outer := s.e.talking, *s
	defer func() {
		s.e.talking, s.ending, s.context, s.segment, s.evaluation = talking, nil, outer.context, outer.segment, outer.evaluation
	}()
	s.e.talking, s.ending, s.context, s.segment, s.evaluation = s, nil, context{}, nil, nil
	s.failed, s.adrift = nil, false
	s.m.Terminal.Say(interp.StyleRemark, greeting)
	s.followHome()
	if s.e.Hooks.Converse(s); s.ending == nil {
		return exitStop
	}
	return s.ending
}

func errUnattended() error { return failf("it needs typed commands, and there is nobody to type them") }

// say prints one of the editor's messages.
func (s *Session) say(message string) {
	if s.preview == nil {
		s.m.Terminal.Say(interp.StyleRemark, message)
	}
}

// show returns x, cut short, for a message.
func (s *Session) show(x sexp.Value) string { return s.m.Brief(x, 4, 12) }

// asList returns x if it is a list or NIL, and otherwise a list of x.
func (s *Session) asList(x sexp.Value) sexp.Value {
	if x.IsCell() || x.IsNil() {
		return x
	}
	return s.m.List(x)
}

func sessionCommands() []Command {
	leave := func(x exit) func(*Session, sexp.Value) error {
		return func(*Session, sexp.Value) error { return x }
	}
	return []Command{
		{Name: "OK", Help: "Leaves the editor.", Run: leave(exitOK)},
		{Name: "STOP", Help: "Leaves the editor with an error; the changes stay.", Run: leave(exitStop)},
		{Name: "SAVE", Help: "Leaves the editor, to go on at the same place next time.", Run: leave(exitSave)},
		{Name: "TTY:", Help: "Takes typed commands until OK, in the middle of another command.", Evaluates: true, Run: plain((*Session).lowerEditor)},
	}
}

// addedCommands are those that the screen's keys need, beside the clipboard's.
func addedCommands() []Command {
	return []Command{
		{Name: "UNUNDO", Help: "Makes again the change that UNDO last took back.", unlogged: true, Run: plain((*Session).redo)},
		{Name: "VISIT", List: true, Help: "Edits the function that the current expression calls or names; OK comes back.",
			Evaluates: true, unlogged: true, Run: plain((*Session).visit)},
	}
}

// plain makes a Command's Run of a method that takes no arguments.
func plain(run func(*Session) error) func(*Session, sexp.Value) error {
	return func(s *Session, _ sexp.Value) error { return run(s) }
}

// lowerEditor is TTY:. Its changes become part of the command under way.
func (s *Session) lowerEditor() error {
	outer := s.state
	defer func(pinned bool) { s.undo, s.undone, s.pinned = outer.undo, outer.undone, pinned }(s.pinned)
	s.undo, s.undone, s.pinned = nil, nil, true
	switch err := s.converse("TTY:"); {
	case errors.Is(err, exitStop):
		s.chain = outer.chain
		return failf("it was left by STOP")
	case errors.Is(err, exitSave):
		s.remember(true, true)
	case failure(err) != nil:
		return err
	}
	return nil
}

func (s *Session) visit() error {
	if s.unattended {
		return errUnattended()
	}
	name := s.chain.form().expr
	if quoting := word(name.Car()); quoting == "FUNCTION" || quoting == "QUOTE" {
		name = name.Nth(1)
	} else if name.IsCell() {
		name = name.Car()
	}
	if name.Symbol() == nil || !s.m.Dialect.Definition(s.m, name.Symbol()).IsCell() {
		return failf("%s has no definition in Lisp", s.show(name))
	}
	_ = s.e.editFunction(name, sexp.Nil()) // STOP, too, only comes back
	return nil
}
