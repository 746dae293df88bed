package assistant

import (
	"errors"
	"strings"

	"lispx/assistant/internal/levels"
	"lispx/interp/sexp"
)

// A Status says where the user is. It is plain data, for any goroutine.
type Status struct {
	Kind     Kind      // of the level that is reading
	Breaks   int       // how many breaks are open
	Editors  int       // and how many editors
	Commands []Command // the history commands, and those of the break that is reading

	syntax sexp.Syntax
	raw    bool // a program or a dialect's own tool is reading, by rules of its own
}

// Status returns where the user is now.
func (a *Assistant) Status() Status {
	s := Status{syntax: *a.m.Dialect.Syntax, raw: !a.reader.Typing() && len(a.levels.Open) > 0}
	for _, l := range a.levels.Open {
		switch l.Kind {
		case levels.Break:
			s.Breaks++
		case levels.Edit:
			s.Editors++
		}
	}
	l := a.levels.Reading()
	s.Kind, s.Commands = Kind(l.Kind), publicCommands(append(a.commands.Describe(l.Kind == levels.Edit), l.Commands...))
	// These three may run Lisp or look at its variables.
	s.syntax.ParseNumber = func(string) (sexp.Value, bool) { return sexp.Nil(), false }
	s.syntax.ReadMacro = func(*sexp.Reader, rune) []sexp.Value { return nil }
	s.syntax.FormatNumber, s.syntax.FormatOther = nil, nil
	return s
}

// Balanced reports whether text leaves no list or string open, so that Enter can send it.
func (s Status) Balanced(text string) bool {
	if s.raw {
		return true
	}
	if s.syntax.ParseNumber == nil {
		s.syntax = *sexp.Interlisp()
	}
	var err error
	_ = sexp.Try(func() { _, err = sexp.NewReader(sexp.NewHeap(), &s.syntax, strings.NewReader(text+"\n")).ReadAll() })
	var faulty *sexp.ReadError
	return !errors.As(err, &faulty) || !faulty.Open
}
