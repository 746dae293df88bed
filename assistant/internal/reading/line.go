package reading

import (
	"errors"
	"io"
	"strings"

	"lispx/assistant/internal/levels"
	"lispx/assistant/internal/workspace"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
)

// A Line reads expressions from the terminal. It asks for a line only when it
// needs one, so what follows an input on its line is there for READ.
type Line struct {
	*sexp.Reader
	m       *interp.Machine
	prompt  string     // for the next line
	lines   []string   // that it has fetched
	begun   string     // the line on which the input starts
	own     sexp.Value // the user's LISPXREADFN, if any
	signs   []string   // are atoms when they stand alone, whatever the dialect's reader would make of them
	dropped bool       // the dialect took a line as a control card

	atStart   bool   // it is waiting for the line on which an input starts
	submitted *Input // came in place of that line
}

// NewLine returns a Line for a level. The prompt is for the first line that it asks for.
func NewLine(x workspace.Access, l *levels.Level, prompt string) *Line {
	m := x.M
	t := &Line{m: m, prompt: prompt}
	t.Reader = folding(x, l, sexp.NewReader(&m.Heap, m.Dialect.Syntax, t))
	if m.Dialect.Reading != interp.ReadsLines {
		t.signs = strings.Fields(`?? ... $ $BUFS $GO $STOP $Q TYPE-AHEAD @ @@ = -> \`)
		if l.Kind != levels.Top {
			t.signs = append(t.signs, "?", "?=")
		}
	}
	if fn := m.Var("LISPXREADFN"); !fn.Is("READ") && (fn.IsCell() || x.IsFunction(fn)) {
		t.own = fn
	}
	return t
}

// ReadRune makes a Line the source of its own Reader.
func (t *Line) ReadRune() (rune, int, error) {
	if t.m.Terminal.Pending() == "" && !t.fetch() {
		return 0, 0, io.EOF
	}
	return t.m.Terminal.ReadRune()
}

// UnreadRune is the terminal's.
func (t *Line) UnreadRune() error { return t.m.Terminal.UnreadRune() }

// Ahead lets the scanner see the rest of the line.
func (t *Line) Ahead() string { return t.m.Terminal.Pending() }

// fetch makes the next line pending, and reports false if it is a control card.
func (t *Line) fetch() bool {
	m := t.m
	if t.dropped {
		return false
	}
	if t.prompt != "" {
		m.Terminal.FreshLine()
	}
	m.ClearInterrupt()
	line := m.Terminal.Line(t.prompt)
	if t.atStart = false; t.submitted != nil {
		return false
	}
	t.prompt, t.lines = "", append(t.lines, line)
	if t.dropped = m.Dialect.Card != nil && m.Dialect.Card(m, line); !t.dropped {
		m.Terminal.SetPending(line + "\n" + m.Terminal.Pending())
	}
	return !t.dropped
}

// atLineEnd passes over blanks, and over the end of the line if it comes next.
func (t *Line) atLineEnd() bool {
	table, text := t.m.Dialect.Syntax.Table(), t.m.Terminal.Pending()
	start := strings.IndexFunc(text, func(c rune) bool { return c == '\n' || table.ClassOf(c) != syntax.Space })
	if start >= 0 && text[start] != '\n' && (!table.StartsComment(text[start:]) || t.sign(text[start:]) != "") {
		t.m.Terminal.SetPending(text[start:])
		return false
	}
	_, rest, _ := strings.Cut(text, "\n")
	t.m.Terminal.SetPending(rest)
	return true
}

// sign returns the one of the history commands' signs that text starts with, or "".
func (t *Line) sign(text string) string {
	for _, sign := range t.signs {
		if n := len(sign); len(text) > n && strings.EqualFold(text[:n], sign) && (text[n] == ' ' || text[n] == '\n') {
			return sign
		}
	}
	return ""
}

// next reads an expression, or else reports a closing character that closes nothing.
func (t *Line) next() (v sexp.Value, closer bool) {
	if !t.own.IsNil() {
		return t.m.Call(t.own, t.m.T), false
	}
	if text := t.m.Terminal.Pending(); t.sign(text) != "" {
		sign := t.sign(text)
		t.m.Terminal.SetPending(text[len(sign):])
		return t.m.Intern(t.m.Dialect.InCase(sign)), false
	}
	v, c, err := t.ReadOrClose()
	var faulty *sexp.ReadError
	if errors.As(err, &faulty) && !t.dropped {
		sexp.Fail(sexp.ErrUser, t.m.List(t.m.NewString("CANNOT READ: "+faulty.Cause)))
	}
	return v, c != 0 || err != nil
}

// First reads the first expression of an input, if the line has one.
func (t *Line) First() (sexp.Value, bool) {
	if t.atStart = t.m.Terminal.Pending() == ""; t.atStart && !t.fetch() || t.atLineEnd() {
		return sexp.Nil(), false
	}
	t.prompt = ""
	t.begun, _, _ = strings.Cut(t.m.Terminal.Pending(), "\n")
	v, closer := t.next()
	return v, !closer
}

// Rest reads to the end of the line, or to a closing character too many, which it reports.
func (t *Line) Rest() (words []sexp.Value, closed bool) {
	for !t.atLineEnd() {
		v, closer := t.next()
		if !closer {
			words = append(words, v)
		}
		if closer || t.Overclosed() {
			t.atLineEnd()
			return words, true
		}
	}
	return words, false
}

// wholeLine reads to the end of the line, past any closing characters.
func (t *Line) wholeLine() (words []sexp.Value) {
	for !t.atLineEnd() {
		if v, closer := t.next(); !closer {
			words = append(words, v)
		}
	}
	return words
}

// Arguments reads what follows an atom, by the rules of section 22.8: FOO(A B) is
// whole at its parenthesis, and FOO] has no arguments.
func (t *Line) Arguments() []sexp.Value {
	if text := t.m.Terminal.Pending(); text != "" {
		if class := t.m.Dialect.Syntax.ClassOf(rune(text[0])); class == sexp.Open || class == sexp.OpenBracket {
			return t.one()
		}
	}
	words, closed := t.Rest()
	if closed && words == nil {
		return []sexp.Value{sexp.Nil()}
	}
	return words
}

// one reads one more expression, from whichever line has it.
func (t *Line) one() []sexp.Value {
	v, _ := t.next()
	t.atLineEnd()
	return []sexp.Value{v}
}
