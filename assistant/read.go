package assistant

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An input is the expressions that make one event.
type input struct {
	words     []sexp.Value
	computed  bool // a program made it, so it is carried out itself rather than a copy
	isCommand bool // of the history's
	looks     bool // see Break.Looks
	history.LineEnd
}

// read returns the next input, and false if a line brought none.
func (a *Assistant) read(l *level) (input, bool) {
	if in, ok := a.rereadFor(l); ok {
		return in, true
	}
	a.setQuietly("REREADFLG", sexp.Nil())
	t := a.typist(l, a.numbered(a.prompt(l), a.historyOf(l)))
	a.typing = t
	first, ok := t.first()
	if !ok {
		if a.typing = nil; t.submitted != nil {
			return a.firstInput(l, input{words: t.submitted}), true
		}
		return input{}, false
	}
	words := []sexp.Value{first}
	switch n := a.inputLength(l, first); {
	case l.kind == EditLevel:
		words = append(words, t.wholeLine()...)
	case n == 0:
		words = append(words, t.arguments()...)
	case n == 1:
		t.atLineEnd()
	default:
		words = append(words, t.one()...)
	}
	a.typing = nil
	return input{words: words}, !t.dropped
}

// rereadFor takes as much of the next unread line as is one input at a level.
func (a *Assistant) rereadFor(l *level) (input, bool) {
	in, ok := a.reread()
	if ok {
		in = a.firstInput(l, in)
	}
	return in, ok
}

// firstInput returns as much of a line as is one input at a level, and unreads the rest.
func (a *Assistant) firstInput(l *level, line input) input {
	if n := a.inputLength(l, line.words[0]); n > 0 {
		return a.keep(line, n)
	}
	return line
}

// Submit gives the loop its next input as data, as if the expressions had been typed on
// one line. A console calls it from ReadLine, and then returns an empty line. It reports
// false, and does nothing, unless the loop itself is waiting for the start of an input.
func (a *Assistant) Submit(words ...sexp.Value) bool {
	if a.typing == nil || !a.typing.atStart || len(words) == 0 {
		return false
	}
	a.typing.submitted = words
	return true
}

// inputLength returns how many expressions an input has that starts with first, or
// 0 if it runs to the end of the line.
func (a *Assistant) inputLength(l *level, first sexp.Value) int {
	switch d := a.m.Dialect; {
	case l.kind == EditLevel || a.startsCommand(l, first):
		return 0
	case d.Reading != interp.ReadsLines:
		return d.InputLength()
	case isLambda(first):
		return 2
	case first.IsCell():
		return 1
	}
	return 0
}

// startsCommand reports whether a word takes the rest of its line, in any dialect.
func (a *Assistant) startsCommand(l *level, first sexp.Value) bool {
	if a.commandNamed(l, first) != nil {
		return !a.hasValue(first) && (a.m.Dialect.Reading != interp.ReadsPairs || !a.isFunction(first))
	}
	if slices.ContainsFunc(l.Commands, func(c Command) bool { return history.IsWord(first, c.Name) }) {
		return true
	}
	if first.IsCell() || a.m.Dialect.Reading == interp.ReadsLines {
		return false
	}
	_, _, isMacro := a.macro(l, a.m.List(first))
	_, misspelled := a.meantCommand(l, []sexp.Value{first})
	return isMacro || misspelled
}

func isLambda(v sexp.Value) bool { return v.Car().Is("LAMBDA") || v.Car().Is("NLAMBDA") }
