package loop

import (
	"cmp"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/reading"
	"lispx/assistant/internal/stats"
	"lispx/assistant/internal/underway"
	"lispx/assistant/internal/workspace"
	"lispx/editor"
	"lispx/interp/sexp"
)

// edit carries out a line of edit commands, each as an event of the editor's history.
func (lp *Loop) edit(l *levels.Level, in reading.Input) {
	m := lp.M
	rest := m.List(in.Words...)
	if !in.Computed {
		rest = m.CopyAsWritten(rest)
	}
	in.Computed = true
	for rest.IsCell() && !l.Ended {
		if lp.historyInEditor(l, in, rest) {
			l.Session.CatchUp()
			return
		}
		rest = lp.editStep(l, in, rest)
	}
	if rest.IsCell() {
		lp.Reader.Unread([][]sexp.Value{m.Elements(rest)}, in.LineEnd)
	}
}

// historyInEditor carries out the first of some inputs if it is a history command,
// or one of the user's that is on HISTORYCOMS.
func (lp *Loop) historyInEditor(l *levels.Level, in reading.Input, inputs sexp.Value) bool {
	m, first, word := lp.M, inputs.Car(), history.Operator(inputs)
	isUndo := history.IsWord(word, "UNDO")
	switch {
	case word.Symbol() == nil:
		return false
	case isUndo && (first.IsCell() && first.Cdr().IsNil() || !first.IsCell() && !lp.specifiesEvents(inputs.Cdr())):
		return false
	case !isUndo && lp.Editor.IsCommand(first):
		return false
	}
	if !lp.Commands.IsHistoryWord(l, word) {
		at := inputs.Cell()
		if first.IsCell() {
			at = first.Cell()
		}
		return lp.Commands.RespellInEditor(l, at) && lp.historyInEditor(l, in, inputs)
	}
	macro, line, isMacro := lp.Levels.Macro(l, inputs)
	isMacro = isMacro && m.Memb(word, m.Var("HISTORYCOMS")) != nil
	if in.Words = m.Elements(inputs); first.IsCell() {
		in = lp.Reader.Keep(in, 1)
	}
	if isMacro {
		lp.Events.Run(l, in, func(r *underway.Event) {
			lp.Levels.RunMacro(macro, line)
			r.Complete()
		})
	}
	return isMacro || lp.Commands.Run(l, in)
}

// specifiesEvents reports whether what follows an UNDO says which events, rather
// than being more commands, as in UNDO P.
func (lp *Loop) specifiesEvents(rest sexp.Value) bool {
	return rest.IsCell() && !history.IsWord(rest.Car(), "P", "?", "PP", "OK", "^", "↑", "STOP", "SAVE")
}

// editStep carries out the first command of some inputs, and returns the others.
func (lp *Loop) editStep(l *levels.Level, in reading.Input, inputs sexp.Value) sexp.Value {
	stats.Count(lp.M, stats.Edits)
	var rest sexp.Value
	var outcome editor.Outcome
	step := func() {
		// A run of numbers is one move.
		for rest, outcome = l.Session.Step(inputs); inputs.Car().IsNumber() && rest.Car().IsNumber(); {
			rest, outcome = l.Session.Step(rest)
		}
		l.Ended = outcome.Ended
	}
	first := inputs.Car()
	in.Words = []sexp.Value{first}
	if history.IsWord(first, "OK", "STOP", "SAVE", "P", "?", "PP", "E") && !in.Group.Exists() {
		step()
	} else {
		lp.Events.Run(l, in, func(r *underway.Event) {
			defer func() { lp.keepEdit(r, inputs, cmp.Or(rest, afterFailed(inputs))) }()
			step()
			// A move that had nowhere to go is still one. Any other failure is a slip, which
			// the user may want to see and mend.
			failure := outcome.Failure
			if r.Moves = failure == nil || !first.IsCell() && lp.Editor.IsCommand(first); failure == nil {
				r.Complete()
			} else {
				r.NoteOffender(failure.Culprit, failure.Command+" ?")
			}
		})
	}
	if outcome.Failure != nil {
		lp.Reader.DropWaiting(l)
		if lost := afterFailed(inputs); lost.IsCell() && !in.Group.Exists() {
			lp.Reader.SaveBuffer(l, workspace.WordsText(lp.M.Elements(lost), lp.Text)+"\n")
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
func (lp *Loop) keepEdit(r *underway.Event, inputs, rest sexp.Value) {
	m := lp.M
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
	if !r.In.Group.Exists() {
		r.Event.SetInput(input)
	}
}
