package reading

import (
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// Text returns a reader that takes text as a level would if it were typed.
func Text(x workspace.Access, l *levels.Level, text string) *sexp.Reader {
	return folding(x, l, sexp.NewReader(&x.M.Heap, x.M.Dialect.Syntax, &syntax.Cursor{Text: text}))
}

// Draft is Text that runs no Lisp, so a user's macro character is an error.
func Draft(x workspace.Access, l *levels.Level, text string) *sexp.Reader {
	m := x.M
	draft := *m.Dialect.Syntax
	if draft.Prepare != nil { // only such a syntax can have macros of the user's
		draft.Prepare()
		draft.Classes, draft.Prepare = m.Dialect.Syntax.Classes, nil
		draft.ReadMacro = func(_ *sexp.Reader, c rune) []sexp.Value {
			return []sexp.Value{m.Complain("A MACRO CHARACTER CANNOT BE READ HERE", m.NewString(string(c)))}
		}
	}
	return folding(x, l, sexp.NewReader(&m.Heap, &draft, &syntax.Cursor{Text: text}))
}

// folding has a reader treat the case of words as a level does when they are typed,
// and keep how they were written.
func folding(x workspace.Access, l *levels.Level, r *sexp.Reader) *sexp.Reader {
	r.Keep = sexp.KeepProse | sexp.KeepNotes
	if l.Kind == levels.Edit { // a command may go into a backquote, and then put a comma there
		r.AllowCommas(func() bool {
			backquote, _ := x.M.Lookup(x.M.Dialect.InCase("BQUOTE"))
			return workspace.AtomsOf(x.M, l.Code())[backquote]
		})
	}
	if d := x.M.Dialect; d.FoldsTyping {
		r.FoldCase, r.Fold = d.FoldCase, folder(x, l)
	}
	return r
}

// folder returns what decides whether a typed word takes the dialect's case. It
// does, unless only its own spelling means something.
func folder(x workspace.Access, l *levels.Level) func(spelt, folded string) bool {
	var inCode map[sexp.Value]bool
	known := func(name string) bool {
		atom, ok := x.M.Lookup(name)
		if !ok || atom.IsNil() {
			return ok
		}
		if inCode == nil && l.Code != nil {
			inCode = workspace.AtomsOf(x.M, l.Code())
		}
		return x.HasValue(atom) || x.IsFunction(atom) || inCode[atom]
	}
	return func(spelt, folded string) bool { return !known(spelt) || known(folded) }
}
