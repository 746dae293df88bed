package univac

import (
	"errors"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A deck is the input as READ and its kin see it: what is left of the file that is
// being loaded, and then the terminal, without the control cards typed there.
type deck struct {
	*system
	prompt string // for the next typed line
	file   *lib.File
}

func (u *system) deck(prompt string) *deck {
	return &deck{system: u, prompt: prompt, file: u.streams.Input(sexp.Nil())}
}

// ReadRune makes a deck the source of a reader.
func (d *deck) ReadRune() (c rune, size int, err error) {
	if !d.file.IsTerminal() {
		if c, size, err = d.file.ReadRune(); err == nil {
			return c, size, nil
		}
		d.file = d.streams.Terminal()
	}
	for t := d.m.Terminal; t.Pending() == ""; {
		switch line := t.Line(d.prompt); {
		case !d.card(d.m, line):
			t.SetPending(line + "\n")
			d.prompt = ""
		case cardName(line) == oops:
			return 0, 0, errors.New(oops)
		}
	}
	return d.file.ReadRune()
}

// UnreadRune gives back the latest character.
func (d *deck) UnreadRune() error { return d.file.UnreadRune() }

// character returns the next one, with the end of a line as a space.
func (d *deck) character() rune {
	for {
		switch c, _, err := d.ReadRune(); {
		case err != nil: // there is no object to start again
		case c == '\n' || c == '\r':
			return ' '
		default:
			return d.m.Dialect.FoldCase(c)
		}
	}
}

func (d *deck) read() sexp.Value {
	for {
		r := sexp.NewReader(&d.m.Heap, d.m.Dialect.Syntax, d)
		r.Fold = func(spelt, folded string) bool { return d.file.Fold != nil && d.file.Fold(spelt, folded) }
		form, err := r.Read()
		if err == nil {
			return form
		}
		if faulty, ok := errors.AsType[*sexp.ReadError](err); !ok || faulty.Cause != oops {
			d.m.Complain(err.Error(), sexp.Nil())
		}
	}
}

func (u *system) read(prompt string) sexp.Value {
	if strings.TrimSpace(u.m.Terminal.Pending()) == "" {
		u.m.Terminal.SetPending("")
	}
	return u.deck(prompt).read()
}

func (u *system) token(m *interp.Machine, _ []sexp.Value) sexp.Value {
	for d := u.deck(""); ; {
		switch c := d.character(); m.Dialect.Syntax.ClassOf(c) {
		case sexp.Letter, sexp.Escape:
			_ = d.UnreadRune() // it was just read
			return d.read()
		default:
			if c != ' ' && c != '\t' {
				return m.Intern(string(c))
			}
		}
	}
}

// clearBuffer makes reading go on at the start of a line, unless it stands at one.
func (u *system) clearBuffer() {
	f := u.streams.Input(sexp.Nil())
	if f.IsTerminal() {
		clearTyped(u.m)
		return
	}
	for f.Column() > 0 {
		if _, _, err := f.ReadRune(); err != nil {
			return
		}
	}
}

func clearTyped(m *interp.Machine) {
	_, rest, _ := strings.Cut(m.Terminal.Pending(), "\n")
	m.Terminal.SetPending(rest)
}
