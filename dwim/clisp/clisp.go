// Package clisp is CLISP (section 23): infix operators, IF, iterative statements,
// patterns and records, written among ordinary Lisp.
//
// The evaluator knows nothing of them. It meets an unbound atom or an undefined
// function, and DWIM passes that fault to [Translator.Repair]. Operators and IF
// are then rewritten in place. Any other statement stays, and the machine keeps its
// translation beside it until the statement, or a declaration that it used, changes.
// Either way a form is translated once, and what is well formed as Lisp never is.
//
// The parts are under internal: infix, iterate, match, record and later each
// translate one level of a form; dwimify walks code and calls them; clispify goes
// the other way; scope and shape know about variables and special forms.
package clisp

import (
	"slices"
	"strings"

	"lispx/dwim/clisp/internal/dwimify"
	"lispx/dwim/clisp/internal/infix"
	"lispx/dwim/clisp/internal/record"
	"lispx/dwim/clisp/internal/scope"
	"lispx/dwim/clisp/internal/shape"
	"lispx/dwim/spell"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Translator is a machine's CLISP.
type Translator struct {
	Hooks Hooks

	m        *interp.Machine
	language *dwimify.Language
}

// Hooks are what CLISP needs from DWIM, which sets them both.
type Hooks struct {
	// Site returns where a place in the running code is, and the definition or
	// the input that holds it.
	Site func(at *sexp.Cell) (site spell.Site, code sexp.Value)
	// Mend repairs the parentheses around the last place of a path through the
	// function fn, which is not running. It reports whether it changed anything.
	Mend func(fn sexp.Value, path []*sexp.Cell) bool
}

// Install defines CLISP's functions, declarations and edit commands in m.
func Install(m *interp.Machine, e *editor.Editor) *Translator {
	t := &Translator{m: m, language: dwimify.NewLanguage()}
	s := t.scope()
	for _, name := range []string{
		"NOFIXFNSLST", "NOFIXVARSLST", "FUNNYATOMLST", "CLISPIFTRANFLG", "TREATASCLISPFLG", "PATLISTPCHECK",
		"LCASEFLG", "I.S.OPRLST",
	} {
		m.SetVar(name, sexp.Nil())
	}
	for _, name := range []string{"CLISPFLG", "CL:FLG", "CLREMPARSFLG", "CLISPIFYPACKFLG"} {
		m.SetVar(name, m.T)
	}
	m.SetVar("PATVARDEFAULT", m.Intern("="))
	m.SetVar("CLISPARRAY", m.NewHashArray(0))
	infix.Install(s)
	record.Install(s)
	t.markWords()
	m.Define(t.conversions()...)
	m.Define(t.settings()...)
	m.Define(t.records()...)
	m.Define(t.extensions()...)
	resolveTranslated(m)
	m.Plug(interp.Hooks{Survey: t.survey})
	e.Define(t.editCommands(e)...)
	isOperator := func(name *sexp.Symbol) bool { return infix.Continues(s, name.Atom()) }
	m.Plug(interp.Hooks{Operator: isOperator, Infix: t.repairAhead})
	return t
}

// Expand returns a copy of a form or a LAMBDA expression in plain Lisp. It prints
// and asks nothing.
func (t *Translator) Expand(code sexp.Value) sexp.Value {
	if !code.IsCell() || t.m.Circular(code) {
		return code
	}
	s := t.scope()
	code = s.Copy(code)
	(&dwimify.Pass{Language: t.language, Mode: dwimify.Bold}).Form(s.With(dwimify.Assigned(s, code)...), code)
	return dwimify.Inline(s, code)
}

// survey is the hook by which the walk sees through CLISP.
func (t *Translator) survey(def, code sexp.Value, bound []sexp.Value, forms map[*sexp.Cell]sexp.Value) []sexp.Value {
	if t.m.Circular(code) || !t.language.MayOccurIn(t.scope(), code) {
		return nil
	}
	s := t.scopeIn(spell.Site{}, def).With(bound...)
	s.Survey = &scope.Survey{Forms: forms}
	pass := dwimify.Pass{Language: t.language, Mode: dwimify.Bold, Keeps: true}
	pass.Form(s.With(dwimify.Assigned(s, code)...), code)
	return s.Survey.Records
}

// Words describes the words that start statements. They are no functions, so
// the entries have no code.
func (t *Translator) Words() []interp.Primitive {
	words := t.language.Loops.Help()
	for _, statement := range t.language.Statements {
		for name := range strings.FieldsSeq(statement.Names) {
			words = append(words, interp.Primitive{
				Name: name, Args: statement.Args, Help: statement.Help, Quoted: true,
			})
		}
	}
	return slices.DeleteFunc(words, func(p interp.Primitive) bool { return !t.m.BuiltIn(p.Name).IsNil() })
}

func (t *Translator) scope() scope.Scope { return scope.Scope{Machine: t.m} }

// scopeIn returns the scope at the top of a definition or an input.
func (t *Translator) scopeIn(site spell.Site, code sexp.Value) scope.Scope {
	s := t.scope()
	if s.Site = site; shape.IsLambda(code) {
		_, s.Local = s.Declarations(code)
	}
	return s
}
