package assistant

import (
	"errors"
	"strings"

	"lispx/interp/sexp"
)

// A Status says where the user is. It is plain data, for any goroutine.
type Status struct {
	Kind     Kind      // of the level that is reading
	Breaks   int       // how many breaks are open
	Editors  int       // and how many editors
	Commands []Command // the history commands, and those of the break that is reading

	syntax sexp.Syntax
}

// Status returns where the user is now.
func (a *Assistant) Status() Status {
	s := Status{syntax: *a.m.Dialect.Syntax}
	for _, l := range a.levels {
		s.Kind, s.Commands = l.kind, l.Commands
		switch l.kind {
		case BreakLevel:
			s.Breaks++
		case EditLevel:
			s.Editors++
		}
	}
	s.Commands = append(Commands(), s.Commands...)
	// These three may run Lisp or look at its variables.
	s.syntax.ParseNumber = func(string) (sexp.Value, bool) { return sexp.Nil(), false }
	s.syntax.ReadMacro = func(*sexp.Reader, rune) []sexp.Value { return nil }
	s.syntax.FormatNumber, s.syntax.FormatOther = nil, nil
	return s
}

// Balanced reports whether text leaves no list or string open, so that Enter can send it.
func (s Status) Balanced(text string) bool {
	if s.syntax.ParseNumber == nil {
		s.syntax = *sexp.Interlisp()
	}
	var err error
	_ = sexp.Try(func() { _, err = sexp.NewReader(sexp.NewHeap(), &s.syntax, strings.NewReader(text+"\n")).ReadAll() })
	var faulty *sexp.ReadError
	return !errors.As(err, &faulty) || !faulty.Open
}

// Commands returns the history commands.
func Commands() []Command { return nil }

// A State says what has become of an event.
type State uint8

// The states of an event.
const (
	Completed State = iota
	UnderWay        // it is running, or waits for a break or an editor
	Failed          // it ended in an error, or was left
	Undone
)

// An Event describes an event of the history. It is plain data, for any goroutine.
type Event struct {
	Number  int
	Prompt  string
	Command string   // the history command that made the inputs, if one did
	Inputs  []string // one for each line
	Values  []string
	Remarks []string // what DWIM and the other tools said
	Error   string
	State   State

	Changes     []Change // the first few
	ChangeSum   int      // how many there are in all
	Repaired    bool     // DWIM changed the program
	Irrevocable bool     // it changed too much to be undone

	// Redo, Undo and Fix are the lines to type for those commands on this event.
	Redo, Undo, Fix string
}

// A Change describes what an event did to one place.
type Change struct {
	Place, Before, After string
}

// History describes the latest events, newest first: the editor's own while an
// editor is reading.
func (a *Assistant) History() []Event { return nil }
