package assistant

import (
	"strings"

	"lispx/interp/sexp"
)

// Reader returns a reader that takes text as the top level would if it were typed.
func (a *Assistant) Reader(text string) *sexp.Reader {
	return a.folding(&level{}, sexp.NewReader(&a.m.Heap, a.m.Dialect.Syntax, strings.NewReader(text)))
}

// DraftReader is Reader for the level that is waiting. It runs no Lisp, so a user's
// macro character is an error.
func (a *Assistant) DraftReader(text string) *sexp.Reader {
	m := a.m
	syntax := *m.Dialect.Syntax
	if syntax.Prepare != nil { // only such a syntax can have macros of the user's
		syntax.Prepare()
		syntax.Classes, syntax.Prepare = m.Dialect.Syntax.Classes, nil
		syntax.ReadMacro = func(_ *sexp.Reader, c rune) []sexp.Value {
			return []sexp.Value{m.Complain("A MACRO CHARACTER CANNOT BE READ HERE", m.NewString(string(c)))}
		}
	}
	return a.folding(a.reading(), sexp.NewReader(&m.Heap, &syntax, strings.NewReader(text)))
}

// folding has a reader treat the case of words as a level does when they are typed.
func (a *Assistant) folding(l *level, r *sexp.Reader) *sexp.Reader {
	if d := a.m.Dialect; d.FoldsTyping {
		r.FoldCase, r.Fold = d.FoldCase, a.folder(l)
	}
	return r
}

// folder returns what decides whether a typed word takes the dialect's case. It
// does, unless only its own spelling means something.
func (a *Assistant) folder(l *level) func(spelt, folded string) bool {
	var inCode map[sexp.Value]bool
	known := func(name string) bool {
		atom, ok := a.m.Lookup(name)
		if !ok || atom.IsNil() {
			return ok
		}
		if inCode == nil && l.Code != nil {
			inCode = atomsOf(a.m, l.Code())
		}
		return a.hasValue(atom) || a.isFunction(atom) || inCode[atom]
	}
	return func(spelt, folded string) bool { return !known(spelt) || known(folded) }
}
