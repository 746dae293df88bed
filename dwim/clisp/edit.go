package clisp

import (
	"lispx/dwim/clisp/internal/clispify"
	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/editor"
	"lispx/interp/sexp"
)

func (t *Translator) editCommands(e *editor.Editor) []editor.Command {
	return []editor.Command{
		{Name: "DW", Evaluates: true, Run: t.editDwimify, Help: "Translates the CLISP in the current expression, and corrects its spelling."},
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

// asForm returns a form that has the current expression in the role that it has in
// the code, and the index of the element of that form where it starts, or 0 if
// it is the form. A tail is shared; an element is in a list of its own.
func (t *Translator) asForm(s scope.Scope, chain *editor.Chain) (form sexp.Value, index int) {
	x := chain.Current()
	if chain.Higher() == nil {
		return x, 0
	}
	whole := chain.Higher()
	for whole.IsTail() {
		whole = whole.Higher()
	}
	parent, forms := whole.Current(), s.List(x)
	if chain.IsTail() {
		forms = x
	}
	switch special := shape.Special(parent); {
	case special == "COND":
		return s.Cons(parent.Car(), forms), 1
	case special == "SELECTQ" && chain.Place() != parent.Cdr().Cell() && (chain.IsTail() || chain.Place().Next() != nil):
		if !chain.IsTail() {
			forms = s.List(x, sexp.Nil())
		}
		return s.Prepend([]sexp.Value{parent.Car(), sexp.Nil()}, forms), 2
	case special == "PROG" && chain.Place() == parent.Cdr().Cell():
		return s.Cons(parent.Car(), forms), 1
	case special == "PROG":
		return s.Prepend([]sexp.Value{parent.Car(), sexp.Nil()}, forms), 2
	}
	return s.Cons(s.Intern("PROGN"), forms), 1
}

func (t *Translator) editDwimify(session *editor.Session, _ sexp.Value) error {
	defer t.m.UnbindTo(t.m.Bindings())
	t.keepNotices()
	s, chain := t.scopeOf(session), session.Chain()
	form, index := t.asForm(s, chain)
	t.translate(s, chain.Top(), func(p *dwimify.Pass, s scope.Scope) { p.Form(s, form) })
	if !chain.IsTail() && index > 0 && form.Nth(index) != chain.Current() {
		return session.Replace(form.Nth(index))
	}
	return nil
}

func (t *Translator) editClispify(session *editor.Session, _ sexp.Value) error {
	s, chain := t.scopeOf(session), session.Chain()
	form, index := t.asForm(s, chain)
	if index == 0 {
		return session.Replace(t.inCLISP(s, form))
	}
	if form.Car().Is("PROGN") && !chain.IsTail() {
		return session.Replace(t.inCLISP(s, chain.Current()))
	}
	parts := s.Elements(clispify.Parts(s, t.language, form))[index:]
	if !chain.IsTail() {
		return session.Replace(parts[0])
	}
	dwimify.Overwrite(s, chain.Current(), parts)
	return nil
}
