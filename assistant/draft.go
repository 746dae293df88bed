package assistant

import (
	"strings"

	"lispx/interp/sexp"
)

// DraftReader returns a reader that takes text as the level that is waiting would
// if it were typed. It runs no Lisp, so a user's macro character is an error.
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
	r := sexp.NewReader(&m.Heap, &syntax, strings.NewReader(text))
	if m.Dialect.FoldsTyping && len(a.levels) > 0 {
		r.FoldCase, r.Fold = m.Dialect.FoldCase, a.folder(a.levels[len(a.levels)-1])
	}
	return r
}
