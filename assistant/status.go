package assistant

import (
	"lispx/assistant/internal/levels"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// A Status says where the user is. It is plain data, for any goroutine.
type Status struct {
	Kind     Kind      // of the level that is reading
	Breaks   int       // how many breaks are open
	Editors  int       // and how many editors
	Commands []Command // the history commands, and those of the break that is reading

	table syntax.Table
	raw   bool // a program or a dialect's own tool is reading, by rules of its own
}

// Status returns where the user is now.
func (a *Assistant) Status() Status {
	s := Status{table: a.m.Dialect.Syntax.Table().Clone(), raw: !a.reader.Typing() && len(a.levels.Open) > 0}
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
	return s
}

// Balanced reports whether text leaves no list or string open, so that Enter can send it.
func (s Status) Balanced(text string) bool {
	if s.table.Classes == nil {
		s.table = sexp.Interlisp().Table()
	}
	return s.raw || s.table.Complete(text+"\n")
}
