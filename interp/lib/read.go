package lib

import (
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"lispx/internal/disk"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A FILE that is left out is the primary input.
func inputTable(t *readState) table {
	return slices.Concat(table{
		{Name: "READ", Args: "FILE RDTBL", Help: "Reads one expression.",
			Fn: func(_ *machine, a []value) value { return t.readForm(a[0], t.tableArg(a[1]), false) }},
		{Name: "UREAD", Args: "FILE FLG", Help: "As READ, with the characters of SETBRK and SETSEPR.",
			Fn: func(_ *machine, a []value) value { return t.readForm(a[0], t.primary, true) }},
		{Name: "SKREAD", Args: "FILE REREAD", Fn: t.skipForm,
			Help: "Skips an expression that starts with REREAD; returns a ) or ] that closes more than it."},
		{Name: "RATOM", Args: "FILE RDTBL", Help: "Reads one atom or break character, after any separators.",
			Fn: func(m *machine, a []value) value { return t.readAtom(m, t.Input(a[0]), t.tableArg(a[1])) }},
		{Name: "RATOMS", Args: "END FILE RDTBL", Fn: t.readAtoms,
			Help: "A list of what RATOM reads before the atom END."},
		{Name: "RSTRING", Args: "FILE RDTBL",
			Help: "Reads a string of the characters up to the next break or separator.",
			Fn: func(m *machine, a []value) value {
				word, _ := t.readWord(t.Input(a[0]), t.tableArg(a[1]))
				return m.NewString(word)
			}},
		{Name: "READC", Args: "FILE", Help: "Reads one character.",
			Fn: t.readCharacter},
		{Name: "PEEKC", Args: "FILE FLG", Fn: t.peekCharacter, Help: "The next character, which is left to be read."},
		{Name: "LASTC", Args: "FILE", Help: "The latest character that was read.",
			Fn: func(m *machine, a []value) value {
				c := t.Input(a[0]).now.last
				return only(c != 0, characterAtom(m, c))
			}},
		{Name: "READP", Args: "FILE", Fn: t.hasInput, Help: "T if there is something to read without waiting."},
		{Name: "RATEST", Args: "X", Fn: t.testAtom,
			Help: "Of the latest atom read: T, did a separator precede it; NIL, was it a break; 1, had it a %."},
		{Name: "SETBRK", Args: "CHARS FLG RDTBL",
			Help: "Sets RATOM's break characters; FLG 1 adds them, 0 removes them; CHARS T resets.",
			Fn:   func(_ *machine, a []value) value { return t.tableArg(a[2]).setAll(breakClass, a[0], a[1]) }},
		{Name: "SETSEPR", Args: "CHARS FLG RDTBL",
			Help: "Sets RATOM's separators; FLG 1 adds them, 0 removes them; CHARS T resets.",
			Fn:   func(_ *machine, a []value) value { return t.tableArg(a[2]).setAll(separatorClass, a[0], a[1]) }},
		{Name: "GETBRK", Args: "RDTBL", Help: "The codes of the break characters.",
			Fn: func(m *machine, a []value) value {
				return listCharacters(m, t.tableArg(a[0]).all(breakClass), characterCode)
			}},
		{Name: "GETSEPR", Args: "RDTBL", Help: "The codes of the separators.",
			Fn: func(m *machine, a []value) value {
				return listCharacters(m, t.tableArg(a[0]).all(separatorClass), characterCode)
			}},
		{Name: "ESCAPE", Args: "FLG RDTBL",
			Help: "With NIL, the reading functions take % as a letter; returns the old setting.",
			Fn:   func(m *machine, a []value) value { return m.Bool(t.tableArg(a[1]).setEscape(!a[0].IsNil())) }},
		{Name: "PRIN3", Args: "X FILE", Help: "Prints X so that UREAD reads it back; returns X.",
			Fn: func(_ *machine, a []value) value {
				t.Output(a[1]).printInLine(a[0], true, t.primary.syntax(true))
				return a[0]
			}},
	}, later(table{
		{Name: "READCCODE", Args: "FILE", Help: "As READC, but returns the character's code.",
			Fn: func(m *machine, a []value) value { return firstCode(m, []value{m.Call(m.BuiltIn("READC"), a[0])}) }},
		{Name: "PEEKCCODE", Args: "FILE", Help: "As PEEKC, but returns the character's code.",
			Fn: func(m *machine, a []value) value { return firstCode(m, []value{m.Call(m.BuiltIn("PEEKC"), a[0])}) }},
	}))
}

// readForm heeds breaks and separators only if it is asked to, or in a table of the
// program's own: in 1973 they were not for READ.
func (t *readState) readForm(file value, characters readTable, delimiters bool) value {
	f, syntax := t.Input(file), characters.syntax(delimiters || characters != t.system)
	syntax.ReadMacro = func(_ *sexp.Reader, c rune) []value { return characters.expand(c, f) }
	r := f.reader(syntax)
	form, closer, err := r.ReadOrClose()
	for closer != 0 && !f.IsTerminal() {
		form, closer, err = r.ReadOrClose()
	}
	if !f.gotForm(err) {
		f.endOfFile()
	}
	t.hadEscape = r.Escaped()
	t.wasBreak = form.Symbol() != nil && !t.hadEscape && characters.is(f.now.last, breakClass)
	f.dropLineEnd()
	return form
}

// dropLineEnd takes the Enter that sent a form, which on the teletype needed none.
func (f *File) dropLineEnd() {
	if terminal := f.streams.m.Terminal; f.IsTerminal() && terminal.Pending() == "\n" {
		terminal.SetPending("")
	}
}

// rereading reads a text, and then a file.
type rereading struct {
	text   *strings.Reader
	source io.RuneScanner
	file   *File
}

func (r *rereading) ReadRune() (c rune, size int, err error) {
	if r.source = r.file; r.text.Len() > 0 {
		r.source = r.text
	}
	return r.source.ReadRune()
}

func (r *rereading) UnreadRune() error { return r.source.UnreadRune() }

func (t *readState) skipForm(m *machine, a []value) value {
	f, text := t.Input(a[0]), ""
	if !a[1].IsNil() {
		text = printName(m, a[1], false)
	}
	r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, &rereading{text: strings.NewReader(text), file: f})
	_, closer, err := r.ReadOrClose()
	if !f.gotForm(err) {
		f.endOfFile()
	}
	if r.Overclosed() && closer == 0 {
		closer = ']'
	}
	return only(closer != 0, characterAtom(m, closer))
}

func (f *File) endOfFile() {
	f.Close()
	sexp.Fail(sexp.ErrEndOfFile, f.name)
}

// next is ReadRune with its failures as Lisp errors.
func (f *File) next() (c rune, ok bool) {
	c, _, err := f.ReadRune()
	if err != nil && !errors.Is(err, io.EOF) {
		sexp.Failf(sexp.ErrIllegalArg, f.name, "%v", disk.Cause(err))
	}
	return c, err == nil
}

// back gives back the character that next or character just took.
func (f *File) back() { _ = f.UnreadRune() } // it cannot fail after a read

// character returns the next one. A line feed after a carriage return is none.
func (f *File) character() rune {
	afterReturn := f.now.last == '\r'
	c, ok := f.next()
	if ok && c == '\n' && afterReturn {
		c, ok = f.next()
	}
	if !ok {
		f.endOfFile()
	}
	return c
}

// readCharacter drops the Enter after a line's last character if the terminal is
// unbuffered, since the program then expects keys to arrive without one.
func (t *readState) readCharacter(m *machine, a []value) value {
	f := t.Input(a[0])
	c := f.character()
	if f.unbuffered {
		f.dropLineEnd()
	}
	return characterAtom(m, c)
}

func (t *readState) peekCharacter(m *machine, a []value) value {
	f := t.Input(a[0])
	defer f.back()
	return characterAtom(m, f.character())
}

// readWord reads up to a delimiter, and returns the word as spelt and as raised.
func (t *readState) readWord(f *File, characters readTable) (spelt, raised string) {
	var word, upper strings.Builder
	t.hadEscape = false
	for c, ok := f.character(), true; ok; c, ok = f.next() {
		if characters.is(c, escapeClass) {
			c, t.hadEscape = f.character(), true
			upper.WriteRune(c)
		} else if characters.is(c, breakClass) || characters.is(c, separatorClass) {
			f.back()
			break
		} else {
			upper.WriteRune(t.m.Dialect.FoldCase(c))
		}
		if word.WriteRune(c); word.Len()%(1<<20) < utf8.RuneLen(c) {
			t.m.Reserve(word.Len(), 8)
		}
	}
	return word.String(), upper.String()
}

func (t *readState) readAtom(m *machine, f *File, characters readTable) value {
	c := f.character()
	for t.afterSeparator = false; characters.is(c, separatorClass); c = f.character() {
		t.afterSeparator = true
	}
	if t.wasBreak = characters.is(c, breakClass); t.wasBreak {
		t.hadEscape = false
		return characterAtom(m, c)
	}
	f.back()
	word, raised := t.readWord(f, characters)
	if f.Fold != nil && word != raised && f.Fold(word, raised) {
		word = raised
	}
	if t.hadEscape {
		return m.Intern(word)
	}
	return makeAtom(m, word)
}

func (t *readState) readAtoms(m *machine, a []value) value {
	var b sexp.Builder
	f, characters := t.Input(a[1]), t.tableArg(a[2])
	for atom := t.readAtom(m, f, characters); !isEqual(m, a[0], atom); atom = t.readAtom(m, f, characters) {
		b.Add(&m.Heap, atom)
	}
	return b.List()
}

func (t *readState) testAtom(m *machine, a []value) value {
	switch {
	case a[0].IsNil():
		return m.Bool(t.wasBreak)
	case a[0] == m.T:
		return m.Bool(t.afterSeparator)
	case arith.Int(a[0]) != 1:
		sexp.Failf(sexp.ErrIllegalArg, a[0], "give T, NIL or 1")
	}
	return m.Bool(t.hadEscape)
}

func (t *readState) hasInput(m *machine, a []value) value {
	f := t.Input(a[0])
	if f.IsTerminal() {
		return m.Bool(strings.TrimSuffix(m.Terminal.Pending(), "\n") != "")
	}
	_, ok := f.next()
	if ok {
		f.back()
	}
	return m.Bool(ok)
}
