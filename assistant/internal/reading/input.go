// Package reading gets the expressions of an input: from what has been unread on READBUF,
// or else from the terminal.
package reading

import (
	"slices"

	"lispx/assistant/internal/history"
	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp/sexp"
)

// A Reader reads the inputs of every level.
type Reader struct {
	workspace.Access
	Levels *levels.Stack
	// Length says how many expressions an input has that starts with first, or 0 if it runs
	// to the end of the line. That depends on which words are commands.
	Length func(l *levels.Level, first sexp.Value) int

	// Unfinished is the first line of the input that was being read when Lisp quit.
	Unfinished string
	// LastRead is the end of the line that LISPXREAD last took from.
	LastRead history.LineEnd

	typing *Line // is in the middle of an input
}

// An Input is the expressions that make one event.
type Input struct {
	Words     []sexp.Value
	Computed  bool   // a program made it, so it is carried out itself rather than a copy
	IsCommand bool   // of the history's
	Looks     bool   // see assistant.Break
	Quietly   func() // stands in for the words; see assistant.SubmitQuietly
	history.LineEnd
}

// Typing reports whether the terminal is being read for an input, and not by a program.
func (rd *Reader) Typing() bool { return rd.typing != nil }

// Read returns the next input, and false if a line brought none.
func (rd *Reader) Read(l *levels.Level) (Input, bool) {
	if in, ok := rd.RereadFor(l); ok {
		return in, true
	}
	rd.SetQuietly("REREADFLG", sexp.Nil())
	t := NewLine(rd.Access, l, rd.Levels.Numbered(rd.Levels.Prompt(l), rd.Levels.HistoryOf(l)))
	rd.typing = t
	first, ok := t.First()
	if !ok {
		if rd.typing = nil; t.submitted != nil && t.submitted.Quietly != nil {
			return *t.submitted, true
		} else if t.submitted != nil {
			return rd.firstInput(l, *t.submitted), true
		}
		return Input{}, false
	}
	words := []sexp.Value{first}
	switch n := rd.Length(l, first); {
	case l.Kind == levels.Edit:
		words = append(words, t.wholeLine()...)
	case n == 0:
		words = append(words, t.Arguments()...)
	case n == 1:
		t.atLineEnd()
	default:
		words = append(words, t.one()...)
	}
	rd.typing = nil
	return Input{Words: words}, !t.dropped
}

// RereadFor takes as much of the next unread line as is one input at a level.
func (rd *Reader) RereadFor(l *levels.Level) (Input, bool) {
	in, ok := rd.Reread()
	if ok {
		in = rd.firstInput(l, in)
	}
	return in, ok
}

// firstInput returns as much of a line as is one input at a level, and unreads the rest.
func (rd *Reader) firstInput(l *levels.Level, line Input) Input {
	if n := rd.Length(l, line.Words[0]); n > 0 {
		return rd.Keep(line, n)
	}
	return line
}

// Submit is described with assistant.Assistant.
func (rd *Reader) Submit(in Input) bool {
	if rd.typing == nil || !rd.typing.atStart || len(in.Words) == 0 && in.Quietly == nil {
		return false
	}
	rd.typing.submitted = &in
	return true
}

// Quitting notes what was being typed, as Lisp quits.
func (rd *Reader) Quitting() {
	if rd.typing != nil {
		rd.Unfinished = rd.typing.begun
	}
}

// Unread puts lines at the front of READBUF, each closed by end.
func (rd *Reader) Unread(lines [][]sexp.Value, end history.LineEnd) {
	buffer, mark := rd.M.Var("READBUF"), sexp.Wrap(&end)
	for _, line := range slices.Backward(lines) {
		buffer = rd.M.Prepend(line, rd.M.Cons(mark, buffer))
	}
	rd.SetQuietly("READBUF", buffer)
}

// Reread takes the next line from READBUF, if there is one.
func (rd *Reader) Reread() (Input, bool) {
	in, buffer := Input{Computed: true}, rd.M.Var("READBUF")
	if buffer.IsNil() {
		return in, false
	}
	rd.SetQuietly("REREADFLG", buffer)
	rd.SetQuietly("READBUF", sexp.Nil()) // so that a circular one fails only once
	for c := range rd.M.Cells(buffer) {
		if end := history.AsLineEnd(c.Car()); end == nil {
			in.Words = append(in.Words, c.Car())
		} else if in.Words != nil {
			in.LineEnd, in.Computed = *end, end.Computed
			rd.SetQuietly("READBUF", c.Cdr())
			break
		}
	}
	return in, in.Words != nil
}

// Keep returns the first n expressions of an input, and unreads the others.
func (rd *Reader) Keep(in Input, n int) Input {
	if n < len(in.Words) {
		rd.Unread([][]sexp.Value{in.Words[n:]}, in.LineEnd)
		in.Words = in.Words[:n:n]
	}
	return in
}
