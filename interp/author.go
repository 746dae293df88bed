package interp

import "lispx/interp/sexp"

// An Author is who makes a write. It is the program if a function that is written in
// Lisp has been called by name since anyone else last took over.
type Author uint8

// The authors.
const (
	ByUser    Author = iota // type-in, an edit command or a repair
	ByFile                  // a top-level form of a file that is being loaded
	ByProgram               // anything else
)

// An authorScope is the extent of one ActAs.
type authorScope struct {
	author Author
	frames int // how many there were when it began
	forms  int // how many more of its forms are to be told of: see endTypedForm
}

// ActAs says that what follows is an author's own doing, whatever calls are under
// way. It lasts until end is called.
func (m *Machine) ActAs(author Author) (end func()) {
	scope := authorScope{author: author, frames: len(m.frames)}
	if author == ByUser {
		scope.forms = 10_000 // a typed loop must not use up the journal's epochs
	}
	return m.enterScope(scope)
}

// ActAsUser is ActAs for the user.
func (m *Machine) ActAsUser() (end func()) { return m.ActAs(ByUser) }

// ActForCaller is ActAs for whoever started the program that is running. It is for
// a change that is announced, and so is meant to last.
func (m *Machine) ActForCaller() (end func()) { return m.ActAs(m.user.author) }

func (m *Machine) enterScope(scope authorScope) (end func()) {
	outer := m.user
	m.user = scope
	return func() { m.user = outer }
}

// Author returns who would be making a write that was made now.
func (m *Machine) Author() Author {
	const deepest = 200 // nothing that is typed nests so many nameless calls
	if len(m.frames)-m.user.frames > deepest {
		return ByProgram
	}
	for i := len(m.frames) - 1; i >= m.user.frames; i-- {
		if m.Named(i) {
			return ByProgram
		}
	}
	return m.user.author
}

// endTypedForm is called after each form that is walked. The user and the program
// may write one place in turn, as in (PROGN (SETQ N 0) (RUN)), and the journal
// would tell its subscribers only of the first.
func (m *Machine) endTypedForm() {
	if m.user.forms > 0 && m.exit == nil && m.Author() == ByUser {
		m.user.forms--
		if m.Hooks.Typed != nil {
			runHook(m, nil, func() sexp.Value { m.Hooks.Typed(); return sexp.Nil() })
		}
		m.Renew()
	}
}
