package source

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/textfile"
)

// An Error says why a text is not source, or cannot be rewritten.
type Error struct {
	Line, Column int
	Cause        string
	Open         bool // the text ends inside a form
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// Located returns an error about a file with NAME:LINE:COLUMN: before it, or only
// the name if the error has no place.
func Located(name string, err error) error {
	if bad, ok := errors.AsType[*Error](err); ok {
		return fmt.Errorf("%s:%d:%d: %s", name, bad.Line, bad.Column, bad.Cause)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// A Span is a stretch of a text, in bytes.
type Span struct{ Start, End int }

// An Input is what LOAD evaluates at one go: a form, or in some dialects a pair.
type Input struct {
	Span
	Forms []sexp.Value // none for a control card
	spans []Span       // of each form
}

// A Scanner reads the inputs of a text, one at a time and in the syntax that the
// machine has at that time.
type Scanner struct {
	m    *interp.Machine
	text textfile.Text
	cursor

	// A file whose forms begin in the other case than the dialect's is folded. The
	// first form that tells settles it.
	folded, settled bool
	started         bool

	onElement func(c *sexp.Cell, start, end int)
	onComment func(start, end int)
}

// NewScanner returns a scanner at the start of text.
func NewScanner(m *interp.Machine, text textfile.Text) *Scanner {
	return &Scanner{m: m, text: text, cursor: cursor{content: text.Content, lineEnd: text.LineEnd()}}
}

// OnProgress has tell told now and then how far s has come in a long text.
func (s *Scanner) OnProgress(tell func(offset int)) { s.tell, s.milestone = tell, stride }

// Skip goes on from another offset.
func (s *Scanner) Skip(to int) { s.at = min(max(to, 0), len(s.content)) }

// Fold returns how the words of the text are to be read: see sexp.Reader.
func (s *Scanner) Fold() func(spelt, folded string) bool {
	if !s.folded {
		return nil
	}
	return func(string, string) bool { return true }
}

func isInterlisp(m *interp.Machine) bool { return m.Dialect.Name == "interlisp" }

// Next returns the next input. The error is io.EOF at the end of the text or at
// its STOP, where s then stands, or else an *Error.
func (s *Scanner) Next() (Input, error) {
	s.skipGap()
	in := Input{Span: Span{s.at, s.at}}
	if s.atCard() {
		s.at += lineLength(s.content[s.at:])
		in.End = s.at
		return in, nil
	}
	for len(in.Forms) < s.m.Dialect.InputLength() {
		e, err := s.topLevel()
		if errors.Is(err, io.EOF) && in.Forms != nil {
			err = s.errorAt(in.Start, "%s has no list of arguments after it", s.m.Brief(in.Forms[0], 1, 3))
		}
		if err != nil {
			return in, err
		}
		in.Forms, in.spans, in.End = append(in.Forms, e.value), append(in.spans, e.Span), e.End
	}
	return in, nil
}

func (s *Scanner) errorAt(offset int, format string, args ...any) *Error {
	line, column := s.text.Place(offset)
	return &Error{Line: line, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// atCard reports whether s is at a control card, in a dialect that has them.
func (s *Scanner) atCard() bool {
	return s.m.Dialect.Card != nil && strings.HasPrefix(s.content[s.at:], ":") &&
		(s.at == 0 || lineLength(s.content[s.at-1:]) == 0)
}

func lineLength(text string) int {
	if i := strings.IndexAny(text, "\r\n"); i >= 0 {
		return i
	}
	return len(text)
}

func (s *Scanner) classAt(offset int) sexp.Class {
	return s.m.Dialect.Syntax.ClassOf(rune(s.content[offset]))
}

func (s *Scanner) skipBlanks(at int) int {
	for ; at < len(s.content); at++ {
		if class := s.classAt(at); class == sexp.FontChange {
			_, size := utf8.DecodeRuneInString(s.content[at+1:])
			at += size
		} else if class != sexp.Space {
			break
		}
	}
	return at
}

// skipGap passes over what lies between two inputs: blanks, line comments, and
// closing characters that close nothing.
func (s *Scanner) skipGap() {
	for s.at = s.skipBlanks(s.at); s.at < len(s.content); s.at = s.skipBlanks(s.at) {
		switch start := s.at; s.classAt(start) {
		case sexp.Close, sexp.CloseBracket:
			s.at++
		case sexp.Comment:
			if s.at += lineLength(s.content[start:]); s.onComment != nil {
				s.onComment(start, s.at)
			}
		default:
			return
		}
	}
}

// head returns the first word of the form at s, which it does not read, and where
// the word ends.
func (s *Scanner) head() (word string, end int) {
	start := s.at
	if start < len(s.content) && isOpener(s.classAt(start)) {
		start = s.skipBlanks(start + 1)
	}
	for end = start; end < len(s.content) && !endsWord(s.classAt(end)); {
		end++
	}
	return s.content[start:end], end
}

func isOpener(c sexp.Class) bool { return c == sexp.Open || c == sexp.OpenBracket }

func endsWord(c sexp.Class) bool { return c != sexp.Letter && c != sexp.Quote && c != sexp.Escape }

// settleCase looks at the head of the next form, unless the case is settled.
func (s *Scanner) settleCase() {
	if s.settled {
		return
	}
	word, _ := s.head()
	clisp := []string{"if", "for", "while", "until", "bind"} // upper-case files have these in lower case
	if !strings.ContainsFunc(word, unicode.IsLetter) || isInterlisp(s.m) && slices.Contains(clisp, word) {
		return
	}
	folded := strings.Map(s.m.Dialect.FoldCase, word)
	uniform := word == strings.ToLower(word) || word == strings.ToUpper(word)
	s.settled = true
	s.folded = folded != word && !s.isFunction(word) && (uniform || s.isFunction(folded))
}

func (s *Scanner) isFunction(name string) bool { return !s.definition(name).IsNil() }

func (s *Scanner) definition(name string) sexp.Value {
	if atom, _ := s.m.Lookup(name); atom.Symbol() != nil {
		return s.m.Dialect.Definition(s.m, atom.Symbol())
	}
	return sexp.Nil()
}

// An expression is one that was read, or else a closing character.
type expression struct {
	Span
	value  sexp.Value
	closer bool // it is a closing character
	closes bool // it is one, or ends in a bracket that also closes the list around it
}

// topLevel reads an expression that is in no list.
func (s *Scanner) topLevel() (expression, error) {
	for {
		s.skipGap()
		s.settleCase()
		start := s.at
		if err := s.vet(); err != nil {
			return expression{}, err
		}
		switch e, err := s.expression(); {
		case err != nil:
			return e, s.explain(start, err)
		case e.closer: // after a macro character that gave nothing
		case isInterlisp(s.m) && (e.value.IsNil() || e.value.Is("STOP") || e.value.Is("stop")):
			s.at = start
			return e, io.EOF
		default:
			return e, nil
		}
	}
}

func (s *Scanner) expression() (expression, error) {
	base := s.at
	r := sexp.NewReader(&s.m.Heap, s.m.Dialect.Syntax, &s.cursor)
	r.Fold, r.FoldCase = s.Fold(), s.m.Dialect.FoldCase
	if s.onElement != nil {
		r.OnElement = func(c *sexp.Cell, start, end int) { s.onElement(c, base+start, base+end) }
	}
	if s.onComment != nil {
		r.OnComment = func(start, end int) { s.onComment(base+start, base+end) }
	}
	v, closer, err := r.ReadOrClose()
	if bad, ok := errors.AsType[*sexp.ReadError](err); ok {
		failure := s.errorAt(base+bad.Offset, "%s", bad.Cause)
		failure.Open, err = bad.Open, failure
	}
	return expression{Span{base + r.Start().Offset, s.at}, v, closer != 0, closer != 0 || r.Overclosed()}, err
}

// enterDefinitions moves into a DEFINEQ, if s is at one, and returns its head.
func (s *Scanner) enterDefinitions() (word string, ok bool) {
	s.settleCase()
	word, end := s.head()
	if !isInterlisp(s.m) || word != "DEFINEQ" && (!s.folded || !strings.EqualFold(word, "DEFINEQ")) || !isOpener(s.classAt(s.at)) {
		return "", false
	}
	s.at, s.started = end, true
	return word, true
}

// explain adds to the error for an unclosed DEFINEQ which of its functions is to
// blame: the last one read, since it has swallowed the rest.
func (s *Scanner) explain(start int, err error) error {
	bad, ok := errors.AsType[*Error](err)
	again := s.sibling(s.text, start)
	if !ok || !strings.HasPrefix(bad.Cause, "the list") {
		return err
	}
	if _, ok := again.enterDefinitions(); !ok {
		return err
	}
	suspect, name := -1, ""
	for {
		if again.at = again.skipBlanks(again.at); again.at < len(again.content) && isOpener(again.classAt(again.at)) {
			suspect = again.at
			name, _ = again.head()
		}
		if e, err := again.expression(); err != nil || e.closes {
			break
		}
	}
	if suspect >= 0 && name != "" {
		bad.Cause += fmt.Sprintf("; look at %s, which starts on line %d", name, s.text.LineAt(suspect))
	}
	return bad
}

// sibling returns a scanner that reads another text as s reads its own.
func (s *Scanner) sibling(text textfile.Text, at int) *Scanner {
	other := NewScanner(s.m, text)
	other.at, other.folded, other.settled, other.started = at, s.folded, true, true
	return other
}

// A cursor gives a reader the characters of a text, with each of its usual line
// ends as one \n.
type cursor struct {
	content, lineEnd string
	at, before       int

	tell      func(offset int)
	milestone int
}

// stride is the bytes between two reports of progress.
const stride = 64 << 10

func (c *cursor) ReadRune() (r rune, size int, err error) {
	if c.at >= len(c.content) {
		return 0, 0, io.EOF
	}
	if c.tell != nil && c.at >= c.milestone {
		c.milestone = c.at + stride
		c.tell(c.at)
	}
	r, size = rune(c.content[c.at]), 1
	if r >= utf8.RuneSelf {
		r, size = utf8.DecodeRuneInString(c.content[c.at:])
	} else if r == '\r' && strings.HasPrefix(c.content[c.at:], c.lineEnd) {
		r, size = '\n', len(c.lineEnd)
	}
	c.before = c.at
	c.at += size
	return r, size, nil
}

func (c *cursor) UnreadRune() error {
	c.at = c.before
	return nil
}
