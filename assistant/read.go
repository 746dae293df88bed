package assistant

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"lispx/assistant/internal/history"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An input is the expressions that make one event.
type input struct {
	words    []sexp.Value
	computed bool // a program made it, so it is carried out itself rather than a copy
	history.LineEnd
}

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
}

func (a *Assistant) typist(l *level, prompt string) *typist {
	m := a.m
	t := &typist{m: m, prompt: prompt}
	t.Reader = sexp.NewReader(&m.Heap, m.Dialect.Syntax, t)
	if m.Dialect.FoldsTyping {
		t.FoldCase, t.Fold = m.Dialect.FoldCase, a.folder(l)
	}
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
	if t.m.Terminal.Pending() == "" && !t.fetch() || t.atLineEnd() {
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
		a.typing = nil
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
		if n := a.inputLength(l, in.words[0]); n > 0 {
			in = a.keep(in, n)
		}
	}
	return in, ok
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

// folder returns what decides whether a typed word takes the dialect's case. It
// does, unless only its own spelling means something.
func (a *Assistant) folder(l *level) func(spelt, folded string) bool {
	var inCode map[sexp.Value]bool
	known := func(name string) bool {
		atom, ok := a.m.Lookup(name)
		if !ok || atom.IsNil() {
			return ok
		}
		if inCode == nil && l.Code != nil {
			inCode = atomsOf(a.m, l.Code())
		}
		return a.hasValue(atom) || a.isFunction(atom) || inCode[atom]
	}
	return func(spelt, folded string) bool { return !known(spelt) || known(folded) }
}

func (a *Assistant) hasValue(atom sexp.Value) bool {
	if atom.Symbol() == nil {
		return false
	}
	_, ok := atom.Symbol().Value()
	return ok
}

func (a *Assistant) isFunction(atom sexp.Value) bool {
	return atom.Symbol() != nil && !a.m.Dialect.Definition(a.m, atom.Symbol()).IsNil()
}

// elementsOf yields the elements of a list at every depth, and atoms after dots.
// The list may be circular.
func elementsOf(m *interp.Machine, list sexp.Value) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		seen := map[*sexp.Cell]bool{}
		for todo := []sexp.Value{list}; len(todo) > 0; {
			rest := todo[len(todo)-1]
			for todo = todo[:len(todo)-1]; rest.IsCell() && !seen[rest.Cell()]; rest = rest.Cdr() {
				m.Poll()
				if seen[rest.Cell()] = true; !yield(rest.Car()) {
					return
				}
				if rest.Car().IsCell() {
					todo = append(todo, rest.Car())
				}
			}
			if !rest.IsNil() && !rest.IsCell() && !yield(rest) {
				return
			}
		}
	}
}

// atomsOf returns the symbols in a list, at every depth.
func atomsOf(m *interp.Machine, list sexp.Value) map[sexp.Value]bool {
	atoms := map[sexp.Value]bool{}
	for v := range elementsOf(m, list) {
		if v.Symbol() != nil {
			atoms[v] = true
		}
	}
	return atoms
}
