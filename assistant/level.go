package assistant

import (
	"errors"
	"slices"

	"lispx/assistant/internal/history"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Kind says what a level of input is for.
type Kind uint8

// The kinds of levels.
const (
	TopLevel Kind = iota
	BreakLevel
	EditLevel
)

// A Command describes a word that a level takes as a command, for help,
// completion and spelling correction.
type Command struct {
	Name, Args, Help string
}

// A Break is what makes the loop of a break differ from the top level. Only Done
// is needed.
type Break struct {
	Prompt   string // ":" if empty
	Commands []Command

	// Claim is offered each input before anything else: a list alone, or an atom
	// with the rest of its line. If that starts with a command of the break, Claim
	// returns how many of the expressions the command takes and a function that
	// carries it out, as an event. The other expressions are the next input. Claim
	// itself must change nothing.
	Claim func(line []sexp.Value) (taken int, run func())
	// Looks reports whether a command that Claim has taken only looks, chooses a frame
	// or lets the computation advance. Such a one is no event, unless it fails or
	// evaluates something that has a side effect.
	Looks func(command sexp.Value) bool
	// Around stands in for the evaluation of any other input, as to run it in the
	// context of some frame.
	Around interp.Around
	// Done is asked before each input is read, and ends the loop. Since an error or
	// an Abort in a command only ends its event, a command that leaves the break
	// makes Done true, and the leaving is done once RunBreak has returned.
	Done func() bool
	// Code returns the code being debugged. A typed word that occurs there keeps its case.
	Code func() sexp.Value
	// Unexpected says that an error or an interrupt opened the break. Input that was
	// waiting is then not meant for it: it is held back until the break is over.
	Unexpected bool
}

// A level is one activation of the loop.
type level struct {
	Break
	kind   Kind
	failed bool // its last turn ended in an error

	session *editor.Session // of an editor
	host    *Running        // the event that called that editor
	ended   bool            // that editor has been left
	// These stand in for LISPXMACROS and LISPXUSERFN, unless they are NIL.
	macros, userFunction sexp.Value
}

// Run is the top level. It returns at LOGOUT or the end of input.
func (a *Assistant) Run() {
	l := &level{kind: TopLevel}
	defer a.enter(l)()
	for !errors.Is(a.turn(l, interp.TopLevel), interp.ErrQuit) {
	}
}

// RunBreak reads and carries out inputs until b is done. RESET, LOGOUT, the end
// of input and a return from a frame outside pass through it.
func (a *Assistant) RunBreak(b Break) {
	l := &level{Break: b, kind: BreakLevel}
	if l.Prompt == "" {
		l.Prompt = ":"
	}
	if b.Unexpected {
		a.UnderWay().noteError(a.m.LastError())
		held := a.takeWaiting()
		defer a.putBack(held)
	}
	a.converse(l)
}

func (a *Assistant) converse(l *level) {
	defer a.enter(l)()
	for !l.Done() {
		_ = a.turn(l, interp.Prompt) // an error has been reported
	}
}

func (a *Assistant) enter(l *level) (leave func()) {
	a.levels = append(a.levels, l)
	return func() { a.levels = slices.Delete(a.levels, len(a.levels)-1, len(a.levels)) }
}

// turn reads one input and carries it out.
func (a *Assistant) turn(l *level, mode interp.CatchMode) error {
	a.m.Scatter()
	a.announced = nil
	err := a.m.Catch(mode, func() {
		if own := a.m.Dialect.Turn; own != nil && mode == interp.TopLevel && own(a.m, l.failed) {
			return
		}
		if in, ok := a.read(l); ok {
			a.carryOut(l, in)
		}
	})
	if a.typing != nil && errors.Is(err, interp.ErrQuit) {
		a.unfinished = a.typing.begun
	}
	if l.failed = err != nil; l.failed {
		a.dropWaiting(l)
	}
	for _, hook := range a.after {
		a.guarded(hook)
	}
	return err
}

// guarded runs something whose error is reported, and does no other harm.
func (a *Assistant) guarded(body func()) { _ = a.m.Catch(interp.Loud, body) }

func (a *Assistant) prompt(l *level) string {
	switch {
	case l.Prompt != "":
		return l.Prompt
	case a.m.Dialect.Prompt != "":
		return a.m.Dialect.Prompt
	}
	return "←"
}

// numbered puts the number of the next event before a prompt, if PROMPT#FLG asks for it.
func (a *Assistant) numbered(prompt string, list history.List) string {
	if a.m.Var("PROMPT#FLG").IsNil() || !list.On() {
		return prompt
	}
	return a.numberText(list.NextNumber()) + prompt
}

// numberText spells an event's number as the dialect reads it, which may be in octal.
func (a *Assistant) numberText(n int) string { return a.m.Text(sexp.Int(n), true) }

// historyOf returns the list that a level's inputs go on.
func (a *Assistant) historyOf(l *level) history.List {
	if l.kind == EditLevel {
		return history.Of(a.m, a.m.Var("EDITHISTORY"))
	}
	return history.Of(a.m, a.m.Var("LISPXHISTORY"))
}

// lispLevel returns a level for Lisp that does not come from the loop itself: from
// the editor's E, or from a program.
func (a *Assistant) lispLevel() *level { return &level{Break: Break{Code: a.reading().Code}} }

// reading returns the innermost level.
func (a *Assistant) reading() *level {
	if n := len(a.levels); n > 0 {
		return a.levels[n-1]
	}
	return &level{}
}
