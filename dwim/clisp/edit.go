package clisp

import (
	"slices"

	"lispx/dwim/clisp/internal/clispify"
	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/editor"
	"lispx/internal/code"
	"lispx/interp/sexp"
)

func (t *Translator) editCommands(e *editor.Editor) []editor.Command {
	return []editor.Command{
		{Name: "DW", Evaluates: true, Run: t.editDwimify,
			Help: "Translates the CLISP in the current expression, and corrects its spelling."},
		{Name: "CL", Run: t.editClispify, Help: "Rewrites the current expression in CLISP."},
		{Name: "PPT", Evaluates: true, Help: "Prettyprints the current expression with translations in place of CLISP.",
			Run: func(session *editor.Session, _ sexp.Value) error {
				t.prettyprint(session.Chain().Current())
				return nil
			}},
		{Name: "CLISP:", Evaluates: true, Help: "Edits the translation of the current expression.",
			Run: func(session *editor.Session, _ sexp.Value) error {
				if form := session.Chain().Current(); form.IsCell() {
					if expansion, ok := t.m.Translation(form.Cell()); ok && expansion.IsCell() {
						e.EditAt(sexp.Nil(), expansion, nil)
						return nil
					}
				}
				return &editor.Failure{Reason: "the current expression has no translation; DW makes one"}
			}},
	}
}

func (t *Translator) scopeOf(session *editor.Session) scope.Scope {
	var lists []sexp.Value
	for c := session.Chain(); c != nil; c = c.Higher() {
		lists = append(lists, c.Current())
	}
	return t.scopeAt(session.Name(), lists)
}

// selection returns the list that the current expression is in, and the indexes between
// which that stands there. What is not code by the look of it is taken for a row of forms.
func (t *Translator) selection(s scope.Scope, chain *editor.Chain) (l shape.List, from, to int) {
	var path []*sexp.Cell
	for _, step := range chain.Path() {
		path = append(path, step.Cell)
	}
	list, part := chain.Top(), code.Whole(t.m, chain.Top())
	if n := len(path); n > 1 {
		list, part = path[n-2].Car(), code.Along(t.m, list, path)[n-2]
	}
	if l = shape.Read(s, list, part); len(path) > 0 {
		from = slices.Index(l.Cells, path[len(path)-1])
	}
	if len(path) > 0 && from >= 0 && l.Parts[from].Role != code.Data {
		if chain.IsTail() {
			return l, from, len(l.Cells)
		}
		return l, from, from + 1
	}
	forms := chain.Current()
	if !chain.IsTail() {
		forms = s.List(forms)
	}
	l = shape.Read(s, s.Cons(s.Intern("PROGN"), forms), code.Part{Role: code.Argument})
	return l, 1, len(l.Cells)
}

func (t *Translator) editDwimify(session *editor.Session, _ sexp.Value) error {
	defer t.m.UnbindTo(t.m.Bindings())
	t.keepNotices()
	s, chain := t.scopeOf(session), session.Chain()
	var err error
	t.translate(s, chain.Top(), func(p *dwimify.Pass, s scope.Scope) {
		l, from, to := t.selection(s, session.Chain())
		err = put(s, session, p.Elements(s, l, from, to))
	})
	return err
}

func (t *Translator) editClispify(session *editor.Session, _ sexp.Value) error {
	s, chain := t.scopeOf(session), session.Chain()
	l, from, to := t.selection(s, chain)
	if !chain.IsTail() && l.Parts[from].Role.Evaluated() {
		return session.Replace(t.inCLISP(s, chain.Current()))
	}
	return put(s, session, clispify.Elements(s, t.language, l, from, to))
}

// put has elements take the place of the current expression.
func put(s scope.Scope, session *editor.Session, elements []sexp.Value) error {
	switch chain := session.Chain(); {
	case len(elements) == 0:
	case chain.IsTail():
		dwimify.Overwrite(s, chain.Current(), elements)
	case elements[0] != chain.Current():
		return session.Replace(elements[0])
	}
	return nil
}
