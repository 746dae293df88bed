package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// commandWords returns the names of a level's commands, the user's macros among them.
func (a *Assistant) commandWords(l *level) []string {
	var names []string
	for _, c := range slices.Concat(describeCommands(a.commands, l.kind == EditLevel), l.Commands) {
		names = append(names, a.inCase(c.Name))
	}
	for macro := range a.macrosOf(l) {
		if s := macro.Car().Symbol(); s != nil {
			names = append(names, s.Name())
		}
	}
	return names
}

// meantCommand returns the command that an input for Lisp starts with a misspelling of.
func (a *Assistant) meantCommand(l *level, words []sexp.Value) (string, bool) {
	m, input := a.m, a.m.List(words...)
	word, alone := history.Operator(input), len(words) == 1 && !words[0].IsCell()
	if word.Symbol() == nil || !spell.Enabled(m) || alone && a.hasValue(word) || a.isFunction(word) {
		return "", false
	}
	wrong := word.Symbol().Name()
	right, ok := spell.Choose(wrong, a.commandWords(l))
	if _, _, isMacro := a.macro(l, input); !ok || isMacro || strings.EqualFold(wrong, right) {
		return "", false
	}
	// To run a command where the user meant Lisp could do more harm than the error would.
	_, mayBeFunction := spell.GuessFunction(m, word, false)
	switch {
	case strings.ContainsAny(wrong, "←_+*/:'<>0123456789") || !m.Var("LISPXUSERFN").IsNil() || !l.userFunction.IsNil():
		return "", false
	case words[0].IsCell() || a.isApply(input) || alone && m.Dialect.Reading == interp.ReadsPairs:
		return right, !mayBeFunction && letters(wrong) == letters(right)
	case alone:
		_, mayBeVariable := spell.GuessVariable(m, word)
		return right, !mayBeVariable
	}
	return right, true
}

// letters returns the distinct letters of a word, in order.
func letters(word string) string {
	return string(slices.Compact(slices.Sorted(slices.Values([]rune(strings.ToUpper(word))))))
}

// respellCommand corrects an input that starts with a misspelled command or macro.
func (a *Assistant) respellCommand(l *level, in input) (input, bool) {
	m, first := a.m, in.words[0]
	right, ok := a.meantCommand(l, in.words)
	if !ok || !spell.Approve(m, spell.Site{TypeIn: true}, m.Text(history.Operator(m.List(first)), false), right) {
		return in, false
	}
	in.words = slices.Clone(in.words)
	if in.words[0] = m.Intern(right); first.IsCell() {
		in.words[0] = m.Cons(in.words[0], first.Cdr())
	}
	return in, true
}

// respellInEditor corrects a word that is closer to a history command than to any of the editor's.
func (a *Assistant) respellInEditor(l *level, at *sexp.Cell) bool {
	m, wrong := a.m, at.Car().Symbol().Name()
	var names []string
	for _, c := range a.editor.Commands() {
		names = append(names, a.inCase(c.Name))
	}
	right, ok := spell.Choose(wrong, append(names, a.commandWords(l)...))
	if !ok || right == wrong || strings.ContainsAny(wrong, "$\x1b") || !a.isHistoryWord(l, m.Intern(right)) || atomsOf(m, l.Code())[at.Car()] {
		return false
	}
	if !spell.Approve(m, spell.Site{TypeIn: true}, wrong, right) {
		return false
	}
	m.Unlogged(func() { m.SetCar(at, m.Intern(right)) })
	return true
}
