package interp

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"lispx/interp/sexp"
)

// A Style says what kind of text is written, so that a console can tell them apart.
type Style uint8

// The kinds of text.
const (
	StyleOutput Style = iota // what a program prints
	StyleValue               // the value of an input
	StyleError
	StyleRemark // what DWIM and the other tools say
	StyleTrace
)

// A Console is the user's end of a machine: a pipe, a line mode or a screen.
// Its methods are called on the machine's goroutine.
type Console interface {
	// ReadLine returns the next line of input, without its end. If the line
	// leaves a form open, the caller asks for more, with an empty prompt. The
	// error is io.EOF at the end of input, ErrReset to leave for the top level,
	// or ErrAborted if the user interrupted the reading.
	ReadLine(prompt string) (string, error)
	// Write shows text. It need not end a line.
	Write(style Style, text string)
	// Ask waits for a yes or a no to the question that was just written. It
	// does not show the answer.
	Ask() bool
}

// A Terminal is Lisp's file T: a console with a buffer of input not yet read,
// and the settings for printing. Everything that a machine shows goes through it.
type Terminal struct {
	Console Console
	Width   int // LINELENGTH
	Level   int // PRINTLEVEL; negative to break the line between lists
	Length  int // elements of a list past it are not shown; 0 means no limit
	Radix   int
	Column  int
	// OnWrite, if set, is told all that is shown.
	OnWrite func(style Style, text string)

	m        *Machine
	input    string
	position int // in input
	lastSize int
}

// silence is the console of a machine that has no user.
type silence struct{}

func (silence) ReadLine(string) (string, error) { return "", io.EOF }
func (silence) Write(Style, string)             {}
func (silence) Ask() bool                       { return false }

func newTerminal(m *Machine, console Console) *Terminal {
	if console == nil {
		console = silence{}
	}
	return &Terminal{Console: console, Width: 72, Level: 1000, Radix: 10, m: m}
}

// Write shows text as it is.
func (t *Terminal) Write(style Style, text string) {
	if text == "" {
		return
	}
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		t.Column = utf8.RuneCountInString(text[i+1:])
	} else {
		t.Column += utf8.RuneCountInString(text)
	}
	if t.OnWrite != nil {
		t.OnWrite(style, text)
	}
	t.Console.Write(style, text)
}

// Listen has listener told all that is shown, after those who listen already.
func (t *Terminal) Listen(listener func(style Style, text string)) {
	others := t.OnWrite
	t.OnWrite = func(style Style, text string) {
		if others != nil {
			others(style, text)
		}
		listener(style, text)
	}
}

// FreshLine ends the line, if anything stands on it.
func (t *Terminal) FreshLine() {
	if t.Column > 0 {
		t.Write(StyleOutput, "\n")
	}
}

// Say shows text as a line of its own.
func (t *Terminal) Say(style Style, text string) {
	t.FreshLine()
	t.Write(style, text+"\n")
}

// Print shows v under the terminal's settings, and does not end the line.
func (t *Terminal) Print(style Style, v sexp.Value, readable bool) {
	if t.Level == 0 && v.IsCell() {
		t.Write(style, "&")
		return
	}
	p := sexp.Printer{
		Syntax: t.m.Dialect.Syntax, Readable: readable, Radix: t.Radix, Width: t.Width, Column: t.Column,
		Level: max(t.Level, -t.Level), Length: t.Length, BreakList: t.Level < 0,
		Flush: func(text string) { t.Write(style, text) },
	}
	t.Write(style, p.Print(&t.m.Heap, v))
}

// Ask puts a question, waits, and shows the answer.
func (t *Terminal) Ask(question string) bool {
	t.FreshLine()
	t.Write(StyleRemark, question+" ")
	yes := t.Console.Ask()
	if yes {
		t.Write(StyleRemark, "YES\n")
	} else {
		t.Write(StyleRemark, "NO\n")
	}
	return yes
}

// Line returns the next line of input, from the buffer or else from the console.
// At the end of input it quits Lisp.
func (t *Terminal) Line(prompt string) string {
	if t.Pending() == "" {
		t.fill(prompt)
	}
	line, rest, _ := strings.Cut(t.Pending(), "\n")
	t.SetPending(rest)
	return line
}

func (t *Terminal) fill(prompt string) {
	line, err := t.Console.ReadLine(prompt)
	switch {
	case err == nil:
		t.SetPending(line + "\n")
	case errors.Is(err, ErrReset):
		t.m.Reset()
	case errors.Is(err, ErrAborted):
		t.m.AbortToPrompt()
	default:
		t.m.Quit()
	}
}

// Pending returns the input that has arrived and has not been read.
func (t *Terminal) Pending() string { return t.input[t.position:] }

// SetPending replaces that input.
func (t *Terminal) SetPending(text string) { t.input, t.position, t.lastSize = text, 0, 0 }

// ReadRune returns the next character of input, and waits for a line if there
// is none. At the end of input it quits Lisp.
func (t *Terminal) ReadRune() (r rune, size int, err error) {
	if t.Pending() == "" {
		t.fill("")
	}
	r, t.lastSize = utf8.DecodeRuneInString(t.Pending())
	t.position += t.lastSize
	return r, t.lastSize, nil
}

// UnreadRune gives back the character that ReadRune just returned.
func (t *Terminal) UnreadRune() error {
	if t.lastSize == 0 {
		return io.ErrNoProgress
	}
	t.position -= t.lastSize
	t.lastSize = 0
	return nil
}

// Text returns v in the dialect's syntax, whole and on one line. It is v's
// print name if readable is not set.
func (m *Machine) Text(v sexp.Value, readable bool) string {
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: readable, Radix: m.Terminal.Radix}
	if !v.IsCell() {
		return p.Atom(v)
	}
	return p.Print(&m.Heap, v)
}

// Brief returns v in the dialect's syntax, with lists cut off at the given depth
// and length.
func (m *Machine) Brief(v sexp.Value, depth, length int) string {
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: true, Radix: m.Terminal.Radix, Level: depth, Length: length}
	return p.Print(&m.Heap, v)
}
