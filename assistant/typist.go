package assistant

import (
	"errors"
	"io"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A typist reads expressions from the terminal. It asks for a line only when it
// needs one, so what follows an input on its line is there for READ.
type typist struct {
	*sexp.Reader
	m       *interp.Machine
	prompt  string     // for the next line
	lines   []string   // that it has fetched
	begun   string     // the line on which the input starts
	own     sexp.Value // the user's LISPXREADFN, if any
	signs   []string   // are atoms when they stand alone, whatever the dialect's reader would make of them
	dropped bool       // the dialect took a line as a control card

	atStart   bool         // it is waiting for the line on which an input starts
	submitted []sexp.Value // came in place of that line
}

func (a *Assistant) typist(l *level, prompt string) *typist {
	m := a.m
	t := &typist{m: m, prompt: prompt}
	t.Reader = a.folding(l, sexp.NewReader(&m.Heap, m.Dialect.Syntax, t))
	if !a.interlisp() {
		t.signs = strings.Fields(`?? ... $ $BUFS $GO $STOP $Q TYPE-AHEAD @ @@ = -> \`)
		if l.kind != TopLevel {
			t.signs = append(t.signs, "?", "?=")
		}
	}
	if fn := m.Var("LISPXREADFN"); !fn.Is("READ") && (fn.IsCell() || a.isFunction(fn)) {
		t.own = fn
	}
	return t
}

// ReadRune makes a typist the source of its own Reader.
func (t *typist) ReadRune() (rune, int, error) {
	if t.m.Terminal.Pending() == "" && !t.fetch() {
		return 0, 0, io.EOF
	}
	return t.m.Terminal.ReadRune()
}

func (t *typist) UnreadRune() error { return t.m.Terminal.UnreadRune() }

// fetch makes the next line pending, and reports false if it is a control card.
func (t *typist) fetch() bool {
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
func (t *typist) atLineEnd() bool {
	syntax, text := t.m.Dialect.Syntax, t.m.Terminal.Pending()
	start := strings.IndexFunc(text, func(c rune) bool { return c == '\n' || syntax.ClassOf(c) != sexp.Space })
	if start >= 0 && text[start] != '\n' && (syntax.ClassOf(rune(text[start])) != sexp.Comment || t.sign(text[start:]) != "") {
		t.m.Terminal.SetPending(text[start:])
		return false
	}
	_, rest, _ := strings.Cut(text, "\n")
	t.m.Terminal.SetPending(rest)
	return true
}

// sign returns the one of the history commands' signs that text starts with, or "".
func (t *typist) sign(text string) string {
	for _, sign := range t.signs {
		if n := len(sign); len(text) > n && strings.EqualFold(text[:n], sign) && (text[n] == ' ' || text[n] == '\n') {
			return sign
		}
	}
	return ""
}

// next reads an expression, or else reports a closing character that closes nothing.
func (t *typist) next() (v sexp.Value, closer bool) {
	if !t.own.IsNil() {
		return t.m.Call(t.own, t.m.T), false
	}
	if text := t.m.Terminal.Pending(); t.sign(text) != "" {
		sign := t.sign(text)
		t.m.Terminal.SetPending(text[len(sign):])
		return t.m.Intern(strings.Map(t.m.Dialect.FoldCase, sign)), false
	}
	v, c, err := t.ReadOrClose()
	var faulty *sexp.ReadError
	if errors.As(err, &faulty) && !t.dropped {
		sexp.Fail(sexp.ErrUser, t.m.List(t.m.NewString("CANNOT READ: "+faulty.Cause)))
	}
	return v, c != 0 || err != nil
}

// first reads the first expression of an input, if the line has one.
func (t *typist) first() (sexp.Value, bool) {
	if t.atStart = t.m.Terminal.Pending() == ""; t.atStart && !t.fetch() || t.atLineEnd() {
		return sexp.Nil(), false
	}
	t.prompt = ""
	t.begun, _, _ = strings.Cut(t.m.Terminal.Pending(), "\n")
	v, closer := t.next()
	return v, !closer
}

// rest reads to the end of the line, or to a closing character too many, which it reports.
func (t *typist) rest() (words []sexp.Value, closed bool) {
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
func (t *typist) wholeLine() (words []sexp.Value) {
	for !t.atLineEnd() {
		if v, closer := t.next(); !closer {
			words = append(words, v)
		}
	}
	return words
}

// arguments reads what follows an atom, by the rules of section 22.8: FOO(A B) is
// whole at its parenthesis, and FOO] has no arguments.
func (t *typist) arguments() []sexp.Value {
	if text := t.m.Terminal.Pending(); text != "" {
		if class := t.m.Dialect.Syntax.ClassOf(rune(text[0])); class == sexp.Open || class == sexp.OpenBracket {
			return t.one()
		}
	}
	words, closed := t.rest()
	if closed && words == nil {
		return []sexp.Value{sexp.Nil()}
	}
	return words
}

// one reads one more expression, from whichever line has it.
func (t *typist) one() []sexp.Value {
	v, _ := t.next()
	t.atLineEnd()
	return []sexp.Value{v}
}
