package commands

import (
	"slices"
	"strings"
	"unicode"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/workspace"
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Describe returns the commands of the editor, or those of the other levels.
func (t *Table) Describe(inEditor bool) (all []levels.Command) {
	for _, c := range t.all {
		if inEditor || !c.inEditorOnly {
			all = append(all, c.Command)
		}
	}
	return all
}

// commandNamed returns the command that an atom names at a level, or nil.
func (t *Table) commandNamed(l *levels.Level, word sexp.Value) *command {
	if word.Symbol() == nil {
		return nil
	}
	name := strings.ReplaceAll(word.Symbol().Name(), "\x1b", "$")
	for i, c := range t.all {
		if strings.EqualFold(c.Name, name) && (!c.inEditorOnly || l.Kind == levels.Edit) {
			return &t.all[i]
		}
	}
	return nil
}

// parseCommand returns the command that an input is, with its word and arguments.
// The user's own functions and variables come first, so (FIX 2.5) is a number.
func (t *Table) parseCommand(l *levels.Level, words []sexp.Value) (c *command, line []sexp.Value) {
	first := words[0]
	if first.IsCell() {
		if c = t.commandNamed(l, first.Car()); c == nil || t.IsFunction(first.Car()) && l.Kind != levels.Edit {
			return nil, nil
		}
		return c, t.M.Elements(first)
	}
	switch c = t.commandNamed(l, first); {
	case c == nil || l.Kind == levels.Edit:
	case len(words) == 1 && t.HasValue(first), t.IsFunction(first) && t.IsApply(t.M.List(words...)):
		return nil, nil
	case len(words) == 2 && words[1].IsNil():
		words = words[:1] // UNDO]
	}
	return c, words
}

// InputLength returns how many expressions an input has that starts with first, or
// 0 if it runs to the end of the line.
func (t *Table) InputLength(l *levels.Level, first sexp.Value) int {
	switch d := t.M.Dialect; {
	case l.Kind == levels.Edit || t.startsCommand(l, first):
		return 0
	case d.Reading != interp.ReadsLines:
		return d.InputLength()
	case workspace.IsLambda(first):
		return 2
	case first.IsCell():
		return 1
	}
	return 0
}

// startsCommand reports whether a word takes the rest of its line, in any dialect.
func (t *Table) startsCommand(l *levels.Level, first sexp.Value) bool {
	if t.commandNamed(l, first) != nil {
		return !t.HasValue(first) && (t.M.Dialect.Reading != interp.ReadsPairs || !t.IsFunction(first))
	}
	if slices.ContainsFunc(l.Commands, func(c levels.Command) bool { return history.IsWord(first, c.Name) }) {
		return true
	}
	if first.IsCell() || t.M.Dialect.Reading == interp.ReadsLines {
		return false
	}
	if rest := strings.TrimLeft(t.M.Terminal.Pending(), " \t"); t.MayStartSentence(first) && rest != "" &&
		unicode.IsLetter(rune(rest[0])) {
		return true
	}
	_, _, isMacro := t.Levels.Macro(l, t.M.List(first))
	_, misspelled := t.meantCommand(l, []sexp.Value{first})
	return isMacro || misspelled
}

// MayStartSentence reports whether a line that starts with a word may be a question in English.
func (t *Table) MayStartSentence(word sexp.Value) bool {
	return t.StartsSentence != nil && t.StartsSentence(word) && !t.M.Dialect.Definition(t.M, word.Symbol()).IsCell()
}

// IsHistoryWord reports whether the editor leaves a word to the assistant.
func (t *Table) IsHistoryWord(l *levels.Level, word sexp.Value) bool {
	_, _, isMacro := t.Levels.Macro(l, t.M.List(word))
	return t.commandNamed(l, word) != nil || isMacro && t.M.Memb(word, t.M.Var("HISTORYCOMS")) != nil
}

// commandWords returns the names of a level's commands, the user's macros among them.
func (t *Table) commandWords(l *levels.Level) []string {
	var names []string
	for _, c := range slices.Concat(t.Describe(l.Kind == levels.Edit), l.Commands) {
		names = append(names, t.M.Dialect.InCase(c.Name))
	}
	for _, macro := range t.Levels.MacrosOf(l) {
		if s := macro.Car().Symbol(); s != nil {
			names = append(names, s.Name())
		}
	}
	return names
}

// meantCommand returns the command that an input for Lisp starts with a misspelling of.
func (t *Table) meantCommand(l *levels.Level, words []sexp.Value) (string, bool) {
	m, input := t.M, t.M.List(words...)
	word, alone := history.Operator(input), len(words) == 1 && !words[0].IsCell()
	if word.Symbol() == nil || !spell.Enabled(m) || alone && t.HasValue(word) || t.IsFunction(word) {
		return "", false
	}
	wrong := word.Symbol().Name()
	right, ok := spell.Choose(wrong, t.commandWords(l))
	if _, _, isMacro := t.Levels.Macro(l, input); !ok || isMacro || strings.EqualFold(wrong, right) {
		return "", false
	}
	// To run a command where the user meant Lisp could do more harm than the error would.
	_, mayBeFunction := spell.GuessFunction(m, word, false)
	switch {
	case strings.ContainsAny(wrong, "←_+*/:'<>0123456789") || !m.Var("LISPXUSERFN").IsNil() || !l.UserFunction.IsNil():
		return "", false
	case words[0].IsCell() || t.IsApply(input) || alone && m.Dialect.Reading == interp.ReadsPairs:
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

// RespellCommand corrects an input that starts with a misspelled command or macro.
func (t *Table) RespellCommand(l *levels.Level, in reading.Input) (reading.Input, bool) {
	m, first := t.M, in.Words[0]
	right, ok := t.meantCommand(l, in.Words)
	if !ok || !spell.Approve(m, spell.Site{TypeIn: true}, m.Text(history.Operator(m.List(first)), false), right) {
		return in, false
	}
	in.Words = slices.Clone(in.Words)
	if in.Words[0] = m.Intern(right); first.IsCell() {
		in.Words[0] = m.Cons(in.Words[0], first.Cdr())
	}
	return in, true
}

// RespellInEditor corrects a word that is closer to a history command than to any of the editor's.
func (t *Table) RespellInEditor(l *levels.Level, at *sexp.Cell) bool {
	m, wrong := t.M, at.Car().Symbol().Name()
	var names []string
	for _, c := range t.Editor.Commands() {
		names = append(names, t.M.Dialect.InCase(c.Name))
	}
	right, ok := spell.Choose(wrong, append(names, t.commandWords(l)...))
	if !ok || right == wrong || strings.ContainsAny(wrong, "$\x1b") || !t.IsHistoryWord(l, m.Intern(right)) ||
		workspace.AtomsOf(m, l.Code())[at.Car()] {
		return false
	}
	if !spell.Approve(m, spell.Site{TypeIn: true}, wrong, right) {
		return false
	}
	m.Unlogged(func() { m.SetCar(at, m.Intern(right)) })
	return true
}
