// Package levels describes the loops that are reading input: the top level, and the breaks
// and editors within it.
package levels

import (
	"cmp"
	"slices"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/workspace"
	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Kind says what a level is for.
type Kind uint8

// The kinds, in the order of the assistant's.
const (
	Top Kind = iota
	Break
	Edit
)

// A Command describes a word that a level takes as a command.
type Command struct{ Name, Args, Help string }

// A Level is one activation of the loop. Its zero value is a top level.
type Level struct {
	Kind Kind

	// These are described with assistant.Break.
	Prompt   string
	Commands []Command
	Claim    func(line []sexp.Value) (taken int, run func())
	Looks    func(command sexp.Value) bool
	Around   interp.Around
	Done     func() bool
	Code     func() sexp.Value

	Failed  bool             // its last turn ended in an error
	Session *editor.Session  // of an editor
	Host    *history.Effects // of the event that called that editor
	Ended   bool             // that editor has been left
	// These stand in for LISPXMACROS and LISPXUSERFN, unless they are NIL.
	Macros, UserFunction sexp.Value
}

// A Stack is the levels that are open.
type Stack struct {
	workspace.Access
	Open []*Level // outermost first
}

// Enter opens a level, until leave is called.
func (ls *Stack) Enter(l *Level) (leave func()) {
	ls.Open = append(ls.Open, l)
	return func() { ls.Open = slices.Delete(ls.Open, len(ls.Open)-1, len(ls.Open)) }
}

// Reading returns the innermost level.
func (ls *Stack) Reading() *Level {
	if n := len(ls.Open); n > 0 {
		return ls.Open[n-1]
	}
	return &Level{}
}

// ForLisp returns a level for Lisp that does not come from the loop itself: from
// the editor's E, or from a program.
func (ls *Stack) ForLisp() *Level { return &Level{Code: ls.Reading().Code} }

// HoldsEditor reports whether effects are those of an event whose editor is still open.
func (ls *Stack) HoldsEditor(effects *history.Effects) bool {
	return slices.ContainsFunc(ls.Open, func(l *Level) bool { return l.Host == effects })
}

// HistoryOf returns the list that a level's inputs go on.
func (ls *Stack) HistoryOf(l *Level) history.List {
	if l.Kind == Edit {
		return history.Of(ls.M, ls.M.Var("EDITHISTORY"))
	}
	return history.Of(ls.M, ls.M.Var("LISPXHISTORY"))
}

// Prompt returns a level's.
func (ls *Stack) Prompt(l *Level) string {
	switch {
	case l.Prompt != "":
		return l.Prompt
	case ls.M.Dialect.Prompt != "":
		return ls.M.Dialect.Prompt
	}
	return "←"
}

// Numbered puts the number of the next event before a prompt, if PROMPT#FLG asks for it.
func (ls *Stack) Numbered(prompt string, list history.List) string {
	if ls.M.Var("PROMPT#FLG").IsNil() || !list.On() {
		return prompt
	}
	return ls.NumberText(list.NextNumber()) + prompt
}

// MacrosOf returns a level's LISPXMACROS. A circular list must not be an error, or
// no input could put it right.
func (ls *Stack) MacrosOf(l *Level) (macros []sexp.Value) {
	for c := range cmp.Or(l.Macros, ls.M.Var("LISPXMACROS")).Laps() {
		macros = append(macros, c.Car())
	}
	return macros
}

// Macro returns the user's macro that an input starts with, and the rest of the input.
func (ls *Stack) Macro(l *Level, input sexp.Value) (macro, line sexp.Value, ok bool) {
	word, line := input.Car(), input.Cdr()
	if word.IsCell() {
		word, line = word.Car(), word.Cdr()
	}
	for _, macro := range ls.MacrosOf(l) {
		if macro.Car() == word && word.Symbol() != nil {
			return macro, line, true
		}
	}
	return sexp.Nil(), line, false
}

// RunMacro evaluates the forms of a macro, which see the rest of its input as LISPXLINE.
func (ls *Stack) RunMacro(macro, line sexp.Value) (v sexp.Value) {
	m := ls.M
	defer m.UnbindTo(m.Bindings())
	m.Bind(m.Intern("LISPXLINE").Symbol(), line)
	for c := range m.Cells(macro.Cdr()) {
		v = m.EvalRoot(c)
	}
	return v
}
