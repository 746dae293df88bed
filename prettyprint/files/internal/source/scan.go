package source

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/interp/syntax"
	"lispx/prettyprint/files/internal/textfile"
)

// An Error says why a text is not source, or cannot be rewritten.
type Error struct {
	Line, Column int
	Cause        string
	Open         bool // the text ends inside a form
}

func (e *Error) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Cause) }

// Located returns an error about a file with NAME:LINE:COLUMN: before it, or only
// the name if the error has no place.
func Located(name string, err error) error {
	if bad, ok := errors.AsType[*Error](err); ok {
		return located{name, bad}
	}
	return fmt.Errorf("%s: %w", name, err)
}

type located struct {
	name string
	err  *Error
}

func (e located) Error() string { return e.name + ":" + e.err.Error() }

// HasPlace tells a command that nothing is to be printed before the error.
func (located) HasPlace() {}

// ErrorAt returns the error for a place in a text.
func ErrorAt(text textfile.Text, offset int, cause string) *Error {
	line, column := text.Place(offset)
	return &Error{Line: line, Column: column, Cause: cause}
}

// A Span is a stretch of a text, in bytes.
type Span struct{ Start, End int }

// An Input is what LOAD evaluates at one go: a form, or in some dialects a pair.
type Input struct {
	Span
	Forms []sexp.Value // none for a control card
	spans []Span       // of each form
	gap   int          // where the input before it ends
	radix int
}

// A Scanner reads the inputs of a text, one at a time and in the syntax that the
// machine has at that time.
type Scanner struct {
	m       *interp.Machine
	text    textfile.Text
	content string
	at      int
	cursor  syntax.Cursor
	keep    sexp.Keep

	// A file whose forms begin in the other case than the dialect's is folded. The
	// first form that tells settles it.
	folded, settled bool
	started         bool

	recording bool // see radix.go
	radix     int
	latest    string // the text of the latest input

	onElement func(c *sexp.Cell, start, end int)
	onComment func(start, end int)
}

// NewScanner returns a scanner at the start of text.
func NewScanner(m *interp.Machine, text textfile.Text) *Scanner {
	cursor := syntax.Cursor{Text: text.Content, LineEnd: text.LineEnd()}
	return &Scanner{m: m, text: text, content: text.Content, cursor: cursor, keep: sexp.KeepProse | sexp.KeepNotes}
}

// OnProgress has tell told now and then how far s has come in a long text.
func (s *Scanner) OnProgress(tell func(offset int)) { s.cursor.Progress = tell }

// Skip goes on from another offset.
func (s *Scanner) Skip(to int) { s.at = min(max(to, 0), len(s.content)) }

// Fold returns how the words of the text are to be read: see sexp.Reader.
func (s *Scanner) Fold() func(spelt, folded string) bool {
	if !s.folded {
		return nil
	}
	return func(string, string) bool { return true }
}

// Next returns the next input. The error is io.EOF at the end of the text or at
// its STOP, where s then stands, or else an *Error.
func (s *Scanner) Next() (Input, error) {
	s.followRadix()
	gap := s.at
	s.skipGap()
	in := Input{Span: Span{s.at, s.at}, gap: gap, radix: s.radix}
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
	if s.latest = s.content[in.Start:in.End]; s.keep&sexp.KeepNotes != 0 {
		s.noteHeader(in)
	}
	return in, nil
}

func (s *Scanner) errorAt(offset int, format string, args ...any) *Error {
	return ErrorAt(s.text, offset, fmt.Sprintf(format, args...))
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

// tokensFrom returns a scanner of the tokens from an offset on.
func (s *Scanner) tokensFrom(offset int) *syntax.Scanner {
	return &syntax.Scanner{Table: s.m.Dialect.Syntax.Table(), Cursor: &syntax.Cursor{Text: s.content, At: offset}}
}

// skipGap passes over what lies between two inputs: separators, line comments, and
// closing characters that close nothing.
func (s *Scanner) skipGap() {
	if s.at < len(s.content) && isOpener(s.classAt(s.at)) {
		return
	}
	tokens := s.tokensFrom(s.at)
	t := tokens.Scan()
	for t.Kind == syntax.Comment || t.Kind == syntax.Filler || t.Kind == syntax.Stray {
		t = tokens.Scan()
	}
	s.at = t.Start
}

// head returns the first word of the form at s, which it does not read, and where
// the word ends.
func (s *Scanner) head() (word string, end int) {
	tokens := s.tokensFrom(s.at)
	t := tokens.Scan()
	if t.Kind == syntax.Open {
		t = tokens.Scan()
	}
	if t.Kind != syntax.Word {
		return "", t.Start
	}
	return s.content[t.Start:t.End], t.End
}

func isOpener(c sexp.Class) bool { return c == sexp.Open || c == sexp.OpenBracket }

// settleCase looks at the head of the next form, unless the case is settled.
func (s *Scanner) settleCase() {
	if s.settled {
		return
	}
	word, _ := s.head()
	clisp := []string{"if", "for", "while", "until", "bind"} // upper-case files have these in lower case
	if !strings.ContainsFunc(word, unicode.IsLetter) || s.m.Dialect.Has(interp.Clisp) && slices.Contains(clisp, word) {
		return
	}
	folded := s.m.Dialect.InCase(word)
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
		case s.m.Dialect.Has(interp.FileCommands) && (e.value.IsNil() || e.value.Is("STOP") || e.value.Is("stop")):
			s.at = start
			return e, io.EOF
		default:
			return e, nil
		}
	}
}

func (s *Scanner) expression() (expression, error) {
	defer s.bindRadix()()
	s.cursor.At = s.at
	r := sexp.NewReader(&s.m.Heap, s.m.Dialect.Syntax, &s.cursor)
	r.Fold, r.FoldCase, r.Keep = s.Fold(), s.m.Dialect.FoldCase, s.keep
	r.OnElement, r.OnComment = s.onElement, s.onComment
	v, closer, err := r.ReadOrClose()
	if bad, ok := errors.AsType[*sexp.ReadError](err); ok {
		failure := s.errorAt(bad.Offset, "%s", bad.Cause)
		failure.Open, err = bad.Open, failure
	}
	s.at = s.cursor.At
	return expression{Span{r.Start().Offset, s.at}, v, closer != 0}, err
}

// atDefinitions reports whether s is at a DEFINEQ.
func (s *Scanner) atDefinitions() bool {
	if !s.m.Dialect.Has(interp.GroupedDefinitions) || s.at == len(s.content) || !isOpener(s.classAt(s.at)) {
		return false
	}
	s.settleCase()
	word, _ := s.head()
	return word == "DEFINEQ" || s.folded && strings.EqualFold(word, "DEFINEQ")
}

// An entry is the place of a function in a DEFINEQ, and of its name.
type entry struct {
	Span
	name Span
}

// skimDefinitions passes over the DEFINEQ that s is at, and returns where its functions
// are. That is several times faster than reading it.
func (s *Scanner) skimDefinitions() (entries []entry) {
	tokens := s.tokensFrom(s.at)
	for t := tokens.Scan(); t.Kind != syntax.End && tokens.Depth() > 0; t = tokens.Scan() {
		switch last := len(entries) - 1; {
		case t.Kind == syntax.Open && tokens.Depth() == 2:
			entries = append(entries, entry{Span: Span{t.Start, t.End}})
		case t.Kind == syntax.Close && tokens.Depth() == 1:
			entries[last].End = t.End
		case t.Kind == syntax.Word && tokens.Depth() == 2 && entries[last].name.End == 0:
			entries[last].name = Span{t.Start, t.End}
		}
	}
	s.at, s.started = tokens.At, true
	return entries
}

// explain adds to the error for an unclosed DEFINEQ which of its functions is to
// blame: the last one read, since it has swallowed the rest.
func (s *Scanner) explain(start int, err error) error {
	bad, ok := errors.AsType[*Error](err)
	again := s.sibling(s.text, start)
	if !ok || !strings.HasPrefix(bad.Cause, "the list") || !again.atDefinitions() {
		return err
	}
	if entries := again.skimDefinitions(); entries != nil && entries[len(entries)-1].name.End > 0 {
		last := entries[len(entries)-1]
		name := s.content[last.name.Start:last.name.End]
		bad.Cause += fmt.Sprintf("; look at %s, which starts on line %d", name, s.text.LineAt(last.Start))
	}
	return bad
}

// sibling returns a scanner that reads another text as s reads its own.
func (s *Scanner) sibling(text textfile.Text, at int) *Scanner {
	other := NewScanner(s.m, text)
	other.keep, other.radix, other.latest = sexp.KeepProse, s.radix, "\n" // which is no input's text
	other.at, other.folded, other.settled, other.started = at, s.folded, true, true
	return other
}
