package assistant

import (
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// unread puts lines at the front of READBUF, each closed by end.
func (a *Assistant) unread(lines [][]sexp.Value, end history.LineEnd) {
	buffer, mark := a.m.Var("READBUF"), sexp.Wrap(&end)
	for _, line := range slices.Backward(lines) {
		buffer = a.m.Prepend(line, a.m.Cons(mark, buffer))
	}
	a.setQuietly("READBUF", buffer)
}

// reread takes the next line from READBUF, if there is one.
func (a *Assistant) reread() (input, bool) {
	in, buffer := input{computed: true}, a.m.Var("READBUF")
	if buffer.IsNil() {
		return in, false
	}
	a.setQuietly("REREADFLG", buffer)
	a.setQuietly("READBUF", sexp.Nil()) // so that a circular one fails only once
	for c := range a.m.Cells(buffer) {
		if end := history.AsLineEnd(c.Car()); end == nil {
			in.words = append(in.words, c.Car())
		} else if in.words != nil {
			in.LineEnd, in.computed = *end, end.Computed
			a.setQuietly("READBUF", c.Cdr())
			break
		}
	}
	return in, in.words != nil
}

// keep returns the first n expressions of an input, and unreads the others.
func (a *Assistant) keep(in input, n int) input {
	if n < len(in.words) {
		a.unread([][]sexp.Value{in.words[n:]}, in.LineEnd)
		in.words = in.words[:n:n]
	}
	return in
}

// waiting is input that has arrived and has not been read.
type waiting struct {
	unread sexp.Value
	typed  string // the rest of a line
}

// takeWaiting removes the waiting input, which an error has made pointless.
func (a *Assistant) takeWaiting() waiting {
	w := waiting{unread: a.m.Var("READBUF")}
	a.setQuietly("READBUF", sexp.Nil())
	text := a.m.Terminal.Pending()
	end := strings.IndexByte(text, '\n') + 1
	w.typed = text[:end]
	a.m.Terminal.SetPending(text[end:])
	return w
}

func (a *Assistant) putBack(w waiting) {
	if !w.unread.IsNil() {
		a.setQuietly("READBUF", a.m.Prepend(a.m.Elements(a.m.Var("READBUF")), w.unread))
	}
	a.m.Terminal.SetPending(a.m.Terminal.Pending() + w.typed)
}

// dropWaiting throws away the input that was waiting or half typed when an error
// or an interrupt came. $BUFS can bring the typed part back.
func (a *Assistant) dropWaiting(l *level) {
	typed := a.takeWaiting().typed
	if t := a.typing; t != nil && len(t.lines) > 0 {
		typed = strings.Join(t.lines, "\n") + "\n"
	}
	if a.typing = nil; strings.TrimSpace(typed) != "" {
		a.saveBuffer(l, typed)
	}
}

func (a *Assistant) saveBuffer(l *level, typed string) {
	a.setQuietly(bufferOf(l), a.m.List(a.m.NewString(typed)))
}

// The variables that hold (text) for $BUFS: the top level has its own.
const topBuffer, localBuffer = "TOPLISPXBUFS", "LISPXBUFS"

func bufferOf(l *level) string {
	if l.kind == TopLevel {
		return topBuffer
	}
	return localBuffer
}

func (q *request) recoverInput() {
	t := q.m.Terminal
	for _, buffer := range []string{bufferOf(q.level), topBuffer, localBuffer} {
		if text := stringText(q.m.Var(buffer).Car()); text != "" {
			q.setQuietly(buffer, sexp.Nil())
			t.Say(interp.StyleRemark, strings.TrimSpace(text))
			t.SetPending(text + t.Pending())
			return
		}
	}
	q.refuse("NOTHING SAVED")
}
