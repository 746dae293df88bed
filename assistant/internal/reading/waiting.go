package reading

import (
	"strings"

	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Hold removes the input that has arrived and has not been read, until putBack is called.
func (rd *Reader) Hold() (putBack func()) {
	m := rd.M
	unread, typed := rd.takeWaiting()
	return func() {
		if !unread.IsNil() {
			rd.SetQuietly("READBUF", m.Prepend(m.Elements(m.Var("READBUF")), unread))
		}
		m.Terminal.SetPending(m.Terminal.Pending() + typed)
	}
}

// takeWaiting removes what was unread, and the rest of the line that was typed.
func (rd *Reader) takeWaiting() (unread sexp.Value, typed string) {
	unread = rd.M.Var("READBUF")
	rd.SetQuietly("READBUF", sexp.Nil())
	text := rd.M.Terminal.Pending()
	end := strings.IndexByte(text, '\n') + 1
	rd.M.Terminal.SetPending(text[end:])
	return unread, text[:end]
}

// DropWaiting throws away the input that was waiting or half typed when an error
// or an interrupt came. $BUFS can bring the typed part back.
func (rd *Reader) DropWaiting(l *levels.Level) {
	_, typed := rd.takeWaiting()
	if t := rd.typing; t != nil && len(t.lines) > 0 {
		typed = strings.Join(t.lines, "\n") + "\n"
	}
	if rd.typing = nil; strings.TrimSpace(typed) != "" {
		rd.SaveBuffer(l, typed)
	}
}

// SaveBuffer keeps typed text for $BUFS.
func (rd *Reader) SaveBuffer(l *levels.Level, typed string) {
	rd.SetQuietly(bufferOf(l), rd.M.List(rd.M.NewString(typed)))
}

// The variables that hold (text) for $BUFS: the top level has its own.
const topBuffer, localBuffer = "TOPLISPXBUFS", "LISPXBUFS"

func bufferOf(l *levels.Level) string {
	if l.Kind == levels.Top {
		return topBuffer
	}
	return localBuffer
}

// Recover is $BUFS.
func (rd *Reader) Recover(l *levels.Level) {
	t := rd.M.Terminal
	for _, buffer := range []string{bufferOf(l), topBuffer, localBuffer} {
		if text := workspace.StringText(rd.M.Var(buffer).Car()); text != "" {
			rd.SetQuietly(buffer, sexp.Nil())
			t.Say(interp.StyleRemark, strings.TrimSpace(text))
			t.SetPending(text + t.Pending())
			return
		}
	}
	rd.Refuse("NOTHING SAVED")
}
