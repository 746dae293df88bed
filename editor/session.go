package editor

import (
	"errors"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/comments"
	"lispx/editor/internal/rewrite"
	"lispx/editor/internal/search"
	"lispx/editor/internal/undo"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Session is one call of the editor.
type Session struct {
	state
	context

	e          *Editor
	m          *interp.Machine
	rewrite    rewrite.Rewriter
	comments   *comments.Keeper // of the command under way, if it is one that UNDO takes back
	name       sexp.Value
	home       home
	named      chain.AsLists // the chains that (MARK atom) gave out
	unattended bool          // there is no user to ask
	glancing   bool          // the commands under way are those of ##
	confined   *chain.Chain  // they take this for the whole expression, as in LCL
	preview    *preview      // set while commands are only being tried
	evaluation *evaluation   // that the command under way waits for
	sought     *sexp.Value   // the pattern of the latest search, until a change

	// These are of the latest typed command.
	ending  error // the exit that it took
	failed  *Failure
	value   *sexp.Value // that it showed
	ranLisp bool
	adrift  bool // it left the chain in removed structure
}

// state is what a session that is continued starts from.
type state struct {
	attention
	undo undo.List
}

func (st state) clone() state {
	st.marks, st.undo = slices.Clone(st.marks), st.undo.Clone()
	return st
}

// An Outcome is what came of typed commands.
type Outcome struct {
	Ended   bool     // the session is over, by OK, STOP or SAVE
	Failure *Failure // the command failed, and its ? is printed
}

func (e *Editor) newSession(name sexp.Value, c *chain.Chain) *Session {
	return &Session{
		e: e, m: e.m, rewrite: rewrite.New(e.m), name: name, home: e.homeOf(name, c.Root()), named: chain.AsLists{},
		state: state{attention{chain: c}, undo.New(&e.m.Heap)},
	}
}

// Name returns the function or variable being edited, or NIL. In a file it is that of the Definition.
func (s *Session) Name() sexp.Value {
	if s.InFile() {
		name, _, _ := s.Definition()
		return name
	}
	return s.name
}

// Chain returns the edit chain.
func (s *Session) Chain() *Chain {
	if s.adrift || s.e.talking != s {
		return (*Chain)(s.chain)
	}
	return (*Chain)(s.chain.Attached())
}

// Marked returns the chain at the latest MARK, or nil.
func (s *Session) Marked() *Chain { return (*Chain)(s.marked()) }

// Failure returns why the latest typed command failed, or nil if it did not.
func (s *Session) Failure() *Failure { return s.failed }

// ShowValue prints the value of the current expression, for a command that has worked it out.
func (s *Session) ShowValue(v sexp.Value) {
	s.m.ShowValue(v)
	s.value = &v
}

// Value returns what the latest typed command gave to ShowValue, or nil.
func (s *Session) Value() *sexp.Value { return s.value }

// Changed returns the cells that hold what the latest change put in, unless that
// was undone or made in an earlier session.
func (s *Session) Changed() []*sexp.Cell { return s.undo.Changed() }

// Hits returns the pattern that was last searched for and the cells whose elements
// or tails match it. There are none if there has been a change since.
func (s *Session) Hits() (pattern sexp.Value, cells []*sexp.Cell) {
	return s.HitsIn(s.chain.Root(), nil)
}

// HitsIn is Hits for a tail of the whole expression, up to a cell of that or else to its end.
func (s *Session) HitsIn(tail sexp.Value, end *sexp.Cell) (pattern sexp.Value, cells []*sexp.Cell) {
	if s.sought == nil {
		return pattern, nil
	}
	f := search.New(s.m, *s.sought)
	f.Visit = func(h search.Hit) search.Verdict {
		if !h.Tail {
			cells = append(cells, h.Cell)
		} else if next := h.Cell.Next(); next != nil {
			cells = append(cells, next)
		}
		return search.GoInto
	}
	f.StopAt(end)
	f.Inside(chain.New(tail))
	return *s.sought, cells
}

// Replace puts x itself in place of the current expression, or of the first
// element of a tail, and makes it current. The whole expression can only be
// replaced by a list, which is copied into its first cell. The error is a *Failure.
func (s *Session) Replace(x sexp.Value) error {
	if err := s.move(s.rewrite.Replace(s.chain, x)); err != nil {
		return failure(err)
	}
	return nil
}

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

// Glide runs typed commands that only move or leave, and prints nothing even if one fails.
func (s *Session) Glide(inputs sexp.Value) {
	var err error
	for inputs.IsCell() && err == nil {
		inputs, err = s.typedStep(inputs.Cell())
	}
	if s.failed = failure(err); s.failed == nil {
		s.ending = err
	}
}

// Ended reports whether a typed command has left the editor.
func (s *Session) Ended() bool { return s.ending != nil }

func (s *Session) typedStep(at *sexp.Cell) (rest sexp.Value, err error) {
	s.CatchUp()
	wasAdrift, wasStale, entries := s.adrift, s.home.stale, s.undo.Len()
	s.failed, s.value, s.ranLisp = nil, nil, false
	err = s.within(func() (err error) {
		rest, err = s.recordedStep(at, true)
		return err
	})
	// Only the user's own move, as to an old mark, may leave the chain in removed structure.
	s.adrift = (wasAdrift || !s.ranLisp) && s.chain.Attached() != s.chain
	switch changed := s.undo.WorkSince(entries).Count > 0; {
	case changed && wasStale:
		s.say(s.home.whyStale(s.show(s.name)))
	case changed && wasAdrift && s.adrift:
		s.say("THAT CHANGED A PART THAT WAS REMOVED")
	}
	if err == nil || failed(err) {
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
	if !s.InFile() {
		s.remember(errors.Is(err, exitSave), commands.IsNil())
	}
	return nil
}

// converse takes typed commands, and returns the exit that ended them. It may be
// called in the middle of a command, which they are no part of.
func (s *Session) converse(greeting string) error {
	if s.unattended || s.e.Hooks.Converse == nil {
		return errUnattended()
	}
	talking, outer := s.e.talking, *s
	defer func() {
		s.e.talking, s.ending, s.context = talking, nil, outer.context
		s.rewrite.Segment, s.evaluation = outer.rewrite.Segment, outer.evaluation
	}()
	s.e.talking, s.ending, s.context, s.rewrite.Segment, s.evaluation = s, nil, context{}, nil, nil
	s.failed, s.adrift = nil, false
	if greeting != "" {
		s.say(greeting)
	}
	s.followHome()
	if s.e.Hooks.Converse(s); s.ending == nil {
		return exitStop
	}
	return s.ending
}

func errUnattended() error {
	return errors.New("it needs typed commands, and there is nobody to type them")
}

// say prints one of the editor's messages.
func (s *Session) say(message string) {
	if s.preview == nil {
		s.m.Terminal.Say(interp.StyleRemark, message)
	}
}

func (s *Session) show(x sexp.Value) string { return atoms.Show(s.m, x) }

// blame returns a failure that is laid to x, rather than to the whole command.
func (s *Session) blame(x sexp.Value, reason string) *Failure {
	return &Failure{Command: s.show(x), Culprit: x, Reason: reason}
}
