package files

import (
	"errors"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// evaluate carries out a form of the file, and reports whether it did.
//
// Under PROP a file is loaded to be looked at, and its functions stay undefined.
// Its other forms may need them, or a PDP-10, or may put them in place of
// built-in ones, or may empty FILELST. Such a form is taken back and passed over.
func (l *loader) evaluate(form sexp.Value) (v sexp.Value, done bool) {
	m := l.p.m
	at := m.List(form).Cell()
	if !l.flag.Is("PROP") && !l.flag.Is("ALLPROP") {
		return m.EvalRoot(at), true
	}
	mark, lastError := m.Mark(), m.LastError()
	defer m.Commit(mark)
	reason := "it would replace a built-in function"
	loaded := m.Elements(m.Var("FILELST"))
	forgotten := func(name sexp.Value) bool { return m.Memb(name, m.Var("FILELST")) == nil }
	err := m.Catch(interp.Quiet, func() { v = m.EvalRoot(at) })
	if failure, ok := errors.AsType[*sexp.Error](err); ok {
		reason = m.Message(failure)
	} else if err != nil {
		reason = "it gave up"
	} else if slices.ContainsFunc(loaded, forgotten) {
		reason = "it would take files off FILELST"
	} else if !slices.ContainsFunc(m.Since(mark).List, replacesBuiltIn) {
		return v, true
	}
	m.Rollback(mark)
	m.SetLastError(lastError)
	l.p.remark("(passed over line %d: %s)", l.text.LineAt(l.at), reason)
	return sexp.Nil(), false
}

func replacesBuiltIn(c sexp.Change) bool {
	return c.Field == sexp.FieldDef && interp.AsPrimitive(c.Before) != nil && c.After != c.Before
}
