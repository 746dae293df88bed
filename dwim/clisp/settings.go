package clisp

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/iterate"
	"lispx/dwim/clisp/internal/scope"
	"lispx/interp"
	"lispx/interp/sexp"
)

// settings are the functions that change what CLISP's words mean.
func (t *Translator) settings() []interp.Primitive {
	return []interp.Primitive{
		{Name: "CLISPDEC", Args: "DECLARATIONS", Fn: t.declare,
			Help: "Puts declarations such as FLOATING, MIXED or FAST into effect everywhere."},
		{Name: "CLDISABLE", Args: "OP", Fn: t.disable,
			Help: "Makes a CLISP operator or word an ordinary character or atom."},
		{Name: "I.S.TYPE", Args: "NAME FORM INIT VAL", Fn: t.defineType,
			Help: "Defines an operator like COLLECT: FORM, with BODY, I.V. and $$VAL in it, runs each time. An atom " +
				"for FORM makes a synonym."},
		{Name: "I.S.OPR", Args: "NAME FORM OTHERS EVALFLG", Fn: t.defineOperator,
			Help: "As I.S.TYPE, where OTHERS are more operators and operands to add."},
		{Name: "LOWERCASE", Args: "FLG",
			Help: "Has CLISPIFY write its words in lower case, or not; the previous setting.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				previous := m.Var("LCASEFLG")
				m.SetVar("LCASEFLG", m.Bool(!a[0].IsNil()))
				return previous
			}},
	}
}

// markWord gives both spellings of a word the property by which programs know CLISP's words.
func (t *Translator) markWord(word, class string) {
	m := t.m
	lower := m.Intern(strings.ToLower(word))
	for _, atom := range []sexp.Value{m.Intern(word), lower} {
		m.PutProp(atom.Symbol(), m.Intern("CLISPWORD"), m.Cons(m.Intern(class), lower))
	}
}

func (t *Translator) markWords() {
	for _, word := range t.language.Loops.Words(t.scope()) {
		t.markWord(word, "FORWORD")
	}
	for _, statement := range t.language.Statements {
		for word := range strings.FieldsSeq(statement.Names) {
			t.markWord(word, strings.Fields(statement.Names)[0]+"WORD")
		}
	}
}

func (t *Translator) declare(m *interp.Machine, a []sexp.Value) sexp.Value {
	s, words := t.scope(), a[0]
	if s.Site.TypeIn = true; !words.IsCell() && !words.IsNil() {
		words = m.List(words)
	}
	words = m.List(m.Elements(words)...)
	for c := range m.Cells(words) {
		if !slices.Contains(scope.DeclarationWords(), s.Word(c.Car())) && !s.RespellName(c, scope.DeclarationWords()) {
			sexp.Failf(sexp.ErrIllegalArg, c.Car(),
				"a declaration is INTEGER, FLOATING, MIXED, STANDARD, FAST, UNDOABLE or a function that one of "+
					"them chooses")
		}
	}
	for c := range m.Cells(words) {
		s.Declare(s.Word(c.Car()))
	}
	return words
}

func (t *Translator) disable(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := t.scope()
	switch word := m.Intern(s.Word(a[0])).Symbol(); {
	case infix.Lookup(s, a[0]) != nil:
		m.RemProp(m.Intern(infix.Lookup(s, a[0]).Name).Symbol(), m.Intern("CLISPTYPE"))
	case t.language.IsWord(s, a[0]):
		m.PutProp(word, m.Intern(scope.Disabled), m.T)
	default:
		sexp.Failf(sexp.ErrIllegalArg, a[0], "it is not one of CLISP's operators or words")
	}
	return a[0]
}

func (t *Translator) defineType(m *interp.Machine, a []sexp.Value) sexp.Value {
	s, result := t.scope(), m.Intern("$$VAL")
	var others []sexp.Value
	if initial := a[2]; !initial.IsNil() {
		others = append(others, m.Intern("FIRST"), s.Form("SETQ", result, initial))
	}
	if value := a[3]; !value.IsNil() && value != result {
		others = append(others, m.Intern("FINALLY"), s.Form("RETURN", value))
	}
	return t.defineOperator(m, []sexp.Value{a[0], a[1], m.List(others...), sexp.Nil()})
}

func (t *Translator) defineOperator(m *interp.Machine, a []sexp.Value) sexp.Value {
	s, name, form, others := t.scope(), a[0], a[1], a[2]
	word := m.Intern(s.Word(name))
	if s.Word(name) == "" || word.IsNil() {
		sexp.Fail(sexp.ErrNotAtom, name)
	}
	if !a[3].IsNil() && !others.IsNil() {
		others = m.List(m.Intern("="), others)
	}
	definition := m.Cons(form, others)
	if form.Symbol() != nil && !infix.HasOperator(s, form) {
		if definition = form; !t.language.Loops.IsWord(s, form) {
			sexp.Failf(sexp.ErrIllegalArg, form, "it is not an operator of iterative statements")
		}
	}
	m.PutProp(word.Symbol(), m.Intern(iterate.Definition), definition)
	t.markWord(s.Word(name), "FORWORD")
	if known := m.Var("I.S.OPRLST"); m.Memb(word, known) == nil {
		m.SetVar("I.S.OPRLST", m.Cons(word, known))
	}
	return name
}
