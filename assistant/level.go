package assistant

import (
	"cmp"

	"lispx/assistant/internal/levels"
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

func publicCommands(table []levels.Command) (all []Command) {
	for _, c := range table {
		all = append(all, Command(c))
	}
	return all
}

// Commands returns the history commands, and those that Define added.
func (a *Assistant) Commands() []Command { return publicCommands(a.commands.Describe(true)) }

// Define adds a command that every level takes, with the rest of its line. It is
// not entered in the history.
func (a *Assistant) Define(c Command, run func(args []sexp.Value)) {
	a.commands.Define(levels.Command(c), run)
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

// RunBreak reads and carries out inputs until b is done. RESET, LOGOUT, the end
// of input and a return from a frame outside pass through it.
func (a *Assistant) RunBreak(b Break) { a.run(levels.Break, b) }

// RunExecutive is RunBreak for a tool's own top level, which is no break.
func (a *Assistant) RunExecutive(b Break) { a.run(levels.Top, b) }

// Understand has parse offered each line of several words whose first passes starts, and is not the
// user's function. If parse, which must change nothing, returns a function, that gives the line's value.
func (a *Assistant) Understand(starts func(sexp.Value) bool, parse func(line []sexp.Value) func() sexp.Value) {
	a.commands.StartsSentence, a.loop.Parse = starts, parse
}

func (a *Assistant) run(kind levels.Kind, b Break) {
	l := &levels.Level{
		Kind: kind, Prompt: cmp.Or(b.Prompt, ":"),
		Claim: b.Claim, Looks: b.Looks, Around: b.Around, Done: b.Done, Code: b.Code,
	}
	for _, c := range b.Commands {
		l.Commands = append(l.Commands, levels.Command(c))
	}
	if b.Unexpected {
		a.events.Innermost().NoteError(a.m.LastError())
		defer a.reader.Hold()()
	}
	a.loop.Converse(l)
}
