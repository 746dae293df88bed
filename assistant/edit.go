package assistant

import (
	"cmp"
	"errors"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/editor"
	"lispx/interp/sexp"
)

// converseWithEditor is the editor's * loop.
func (a *Assistant) converseWithEditor(s *editor.Session) {
	a.count(statEditors)
	l := &level{kind: EditLevel, session: s, host: a.UnderWay()}
	l.Break = Break{Prompt: "*", Done: func() bool { return l.ended }, Code: func() sexp.Value { return s.Chain().Top() }}
	a.converse(l)
}

// edit carries out a line of edit commands, each as an event of the editor's history.
func (a *Assistant) edit(l *level, in input) {
	m := a.m
	rest := m.List(in.words...)
	if !in.computed {
		rest = m.Copy(rest)
	}
	in.computed = true
	for rest.IsCell() && !l.ended {
		if a.historyInEditor(l, in, rest) {
			l.session.CatchUp()
			return
		}
		rest = a.editStep(l, in, rest)
	}
	if rest.IsCell() {
		a.unread([][]sexp.Value{m.Elements(rest)}, in.LineEnd)
	}
}

// historyInEditor carries out the first of some inputs if it is a history command,
// or one of the user's that is on HISTORYCOMS.
func (a *Assistant) historyInEditor(l *level, in input, inputs sexp.Value) bool {
	m, first, word := a.m, inputs.Car(), history.Operator(inputs)
	isUndo := history.IsWord(word, "UNDO")
	switch {
	case word.Symbol() == nil:
		return false
	case isUndo && (first.IsCell() && first.Cdr().IsNil() || !first.IsCell() && !a.specifiesEvents(inputs.Cdr())):
		return false
	case !isUndo && a.editor.IsCommand(first):
		return false
	}
	if !a.isHistoryWord(l, word) {
		at := inputs.Cell()
		if first.IsCell() {
			at = first.Cell()
		}
		return a.respellInEditor(l, at) && a.historyInEditor(l, in, inputs)
	}
	macro, line, isMacro := a.macro(l, inputs)
	isMacro = isMacro && m.Memb(word, m.Var("HISTORYCOMS")) != nil
	if in.words = m.Elements(inputs); first.IsCell() {
		in = a.keep(in, 1)
	}
	if isMacro {
		a.asEvent(l, in, func(r *Running) {
			a.runMacro(macro, line)
			r.complete()
		})
	}
	return isMacro || a.runCommand(l, in)
}

// isHistoryWord reports whether the editor leaves a word to the assistant.
func (a *Assistant) isHistoryWord(l *level, word sexp.Value) bool {
	_, _, isMacro := a.macro(l, a.m.List(word))
	return a.commandNamed(l, word) != nil || isMacro && a.m.Memb(word, a.m.Var("HISTORYCOMS")) != nil
}

// specifiesEvents reports whether what follows an UNDO says which events, rather
// than being more commands, as in UNDO P.
func (a *Assistant) specifiesEvents(rest sexp.Value) bool {
	return rest.IsCell() && !history.IsWord(rest.Car(), "P", "?", "PP", "OK", "^", "↑", "STOP", "SAVE")
}

// editStep carries out the first command of some inputs, and returns the others.
func (a *Assistant) editStep(l *level, in input, inputs sexp.Value) sexp.Value {
	a.count(statEdits)
	var rest sexp.Value
	var outcome editor.Outcome
	step := func() {
		// A run of numbers is one move.
		for rest, outcome = l.session.Step(inputs); inputs.Car().IsNumber() && rest.Car().IsNumber(); {
			rest, outcome = l.session.Step(rest)
		}
		l.ended = outcome.Ended
	}
	if in.words = []sexp.Value{inputs.Car()}; history.IsWord(inputs.Car(), "OK", "STOP", "SAVE", "P", "?", "PP", "E") && !in.Group.Exists() {
		step()
	} else {
		a.asEvent(l, in, func(r *Running) {
			defer func() { r.keepEdit(inputs, cmp.Or(rest, afterFailed(inputs))) }()
			step()
			// Any other failure is a slip, which the user may want to see and mend.
			if r.moves = outcome.Failure == nil || !inputs.Car().IsCell() && a.editor.IsCommand(inputs.Car()); outcome.Failure == nil {
				r.complete()
			} else if offender, err := sexp.ReadAll(&a.m.Heap, a.m.Dialect.Syntax, outcome.Failure.Command); err == nil && len(offender) == 1 {
				r.noteOffender(offender[0], outcome.Failure.Command+" ?")
			}
		})
	}
	if outcome.Failure != nil {
		a.dropWaiting(l)
		if lost := afterFailed(inputs); lost.IsCell() && !in.Group.Exists() {
			a.saveBuffer(l, wordsText(a.m.Elements(lost), func(v sexp.Value) string { return a.m.Text(v, true) })+"\n")
		}
	}
	return rest
}

// afterFailed returns the inputs that were no part of the first, which failed. A
// word may have meant to take the whole line.
func afterFailed(inputs sexp.Value) sexp.Value {
	switch first := inputs.Car(); {
	case first.IsCell():
		return inputs.Cdr()
	case !first.IsNumber():
		return sexp.Nil()
	}
	for inputs.Car().IsNumber() {
		inputs = inputs.Cdr()
	}
	return inputs
}

// keepEdit records the inputs that a command turned out to take, as they were corrected.
func (r *Running) keepEdit(inputs, rest sexp.Value) {
	m := r.a.m
	var taken sexp.Builder
	for c := inputs.Cell(); c != nil && c != rest.Cell(); c = c.Next() {
		if taken.Add(&m.Heap, c.Car()); inputs.Car().IsCell() {
			break
		}
	}
	input := taken.List()
	// The editor takes 0P for 0 P, of which only the number is an event.
	if count, ok := strings.CutSuffix(strings.ToUpper(m.Brief(inputs.Car(), 1, 1)), "P"); ok {
		if n, isNumber := sexp.ParseInteger(count, 10); isNumber {
			input = m.List(n)
		}
	}
	if !r.in.Group.Exists() {
		r.event.SetInput(input)
	}
}

func (a *Assistant) refuseEdit(err error) {
	var failure *editor.Failure
	if errors.As(err, &failure) {
		a.refuse(failure.Command + " ?")
	}
	a.refuse(err.Error())
}

// lispFromEditor carries out inputs that were typed to the editor for Lisp. What a
// history command among them unreads is Lisp too, so the editor must not get it.
func (a *Assistant) lispFromEditor(words []sexp.Value) {
	if len(words) == 0 {
		return
	}
	l, held := a.lispLevel(), a.m.Var("READBUF")
	a.setQuietly("READBUF", sexp.Nil())
	defer a.setQuietly("READBUF", held)
	for in, ok := (input{words: words}), true; ok; in, ok = a.rereadFor(l) {
		a.carryOut(l, in)
	}
}
