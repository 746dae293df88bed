package files

import (
	"io"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

func (fs *Files) inputTable() []interp.Primitive {
	const args = "[FILE] [EOFVAL]"
	return []interp.Primitive{
		{Name: "read", Args: args, Unpadded: true, Fn: fs.input(fs.Notation.ReadForm),
			Help: "The next expression; EOFVAL at the end of the file."},
		{Name: "readch", Args: args, Unpadded: true, Fn: fs.input(readOne(fs.Data.Character)),
			Help: "The next character, as a character object."},
		{Name: "tyi", Args: args, Unpadded: true, Fn: fs.input(readOne(sexp.Int[rune])),
			Help: "The code of the next character."},
		{Name: "readline", Args: args, Unpadded: true, Fn: fs.input(fs.readLine),
			Help: "The rest of the line, as a string."},
		{Name: "tyipeek", Args: "[UNTIL]", Fn: fs.tyipeek,
			Help: "The code of the next character, which stays unread. UNTIL skips to a code, or for t to an " +
				"expression."},
		{Name: "inpush", Args: "FILE", Fn: fs.inpush,
			Help: "Makes FILE infile and stacks the old one; -1 takes one back, and 0 only tells."},
		{Name: "listen", Help: "How many typed characters are waiting to be read.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value { return sexp.Int(len(m.Terminal.Pending())) }},
		{Name: "clear-input", Args: "FILE", Help: "Drops typed input that has not been read.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if fs.file(a[0]).IsTerminal() {
					m.Terminal.SetPending("")
				}
				return m.T
			}},
	}
}

// A taker reads one thing, and reports false if the source has ended.
type taker func(io.RuneScanner) (sexp.Value, bool)

func readOne(as func(rune) sexp.Value) taker {
	return func(source io.RuneScanner) (sexp.Value, bool) {
		c, _, err := source.ReadRune()
		return as(c), err == nil
	}
}

func (fs *Files) readLine(source io.RuneScanner) (sexp.Value, bool) {
	var b strings.Builder
	for {
		c, _, err := source.ReadRune()
		if err != nil || c == '\n' {
			return fs.M.NewString(strings.TrimSuffix(b.String(), "\r")), err == nil || b.Len() > 0
		}
		b.WriteRune(c)
	}
}

// defaultSource returns where input comes from if no file is named: the text that
// a macro character is in, or infile if ^q is on, or the file being loaded, or
// the terminal. It also returns the file object, if there is one.
func (fs *Files) defaultSource() (io.RuneScanner, *file) {
	m := fs.M
	switch infile := m.Var("infile"); {
	case fs.Notation.MacroSource() != nil:
		return fs.Notation.MacroSource(), nil
	case !fs.IsOn("^q") || infile.IsNil():
		return fs.streams.Input(sexp.Nil()), nil
	case asFile(infile) == nil || asFile(infile).access != lib.Reading:
		m.SetVar("^q", sexp.Nil())
		fs.FailAct("this is no open input file", m.List(m.Intern("infile"), infile), fs.switchingOn("^q"))
	}
	f := asFile(m.Var("infile"))
	return f, f
}

// input returns an input function, which treats the end of a file as section
// 13.2.4 says. Its two arguments may come in either order.
func (fs *Files) input(take taker) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		var named *file
		var eofval []sexp.Value // it may be absent
		for i, v := range a {
			// nil is the terminal, unless the other argument is a file.
			if asFile(v) != nil || v.IsNil() && named == nil && asFile(a[len(a)-1-i]) == nil {
				named = fs.openFor(lib.Reading, v)
			} else {
				eofval = []sexp.Value{v}
			}
		}
		for ; ; named = nil {
			m.Poll()
			var source io.RuneScanner = named
			f := named
			if named == nil {
				source, f = fs.defaultSource()
			}
			if v, ok := take(source); ok {
				return v
			}
			if v, ok := fs.endOfFile(f, eofval); ok {
				return v
			}
		}
	}
}

// endOfFile returns the value of the input function, or false if that is to go on
// with the default source.
func (fs *Files) endOfFile(f *file, eofval []sexp.Value) (sexp.Value, bool) {
	m := fs.M
	v := lisp.Optional(eofval, 0)
	switch {
	case f != nil && !f.eoffn.IsNil() && v != m.T:
		if v = m.Call(f.eoffn, f.value, v); !v.IsNil() {
			return v, v != m.T
		}
	case eofval != nil:
		return v, true
	case f == nil:
		m.Complain("the text ends where more was to be read", sexp.Nil())
	}
	if f.close(); m.Var("infile") == f.value {
		fs.inpush(m, []sexp.Value{sexp.Int(-1)})
	}
	return sexp.Nil(), false
}

func (fs *Files) tyipeek(m *interp.Machine, a []sexp.Value) sexp.Value {
	const endOfText, syntaxShift = 3, 9
	source, _ := fs.defaultSource()
	until := a[0]
	for {
		c, _, err := source.ReadRune()
		if err != nil {
			return sexp.Int(endOfText)
		}
		bits, found := fs.Notation.Bits(c), true
		switch {
		case until.IsNil():
		case until == m.T:
			found = fs.Notation.StartsExpression(source, c)
		case lisp.Fixnum(until) >= 1<<syntaxShift:
			found = int64(bits)&(lisp.Fixnum(until)>>syntaxShift) != 0
		default:
			found = int64(c) == lisp.Fixnum(until)
		}
		if found {
			_ = source.UnreadRune() // it has just been read
			return sexp.Int(c)
		}
	}
}

func (fs *Files) inpush(m *interp.Machine, a []sexp.Value) sexp.Value {
	infile, stack := m.Var("infile"), m.Var("instack")
	if a[0].IsNumber() {
		for n := lisp.Fixnum(a[0]); n < 0 && (stack.IsCell() || !infile.IsNil()); n++ {
			m.Poll()
			infile, stack = stack.Car(), stack.Cdr()
		}
		for range lisp.Fixnum(a[0]) {
			m.Poll()
			stack = m.Cons(infile, stack)
		}
	} else {
		infile, stack = fs.openFor(lib.Reading, a[0]).value, m.Cons(infile, stack)
	}
	m.SetVar("infile", infile)
	if m.SetVar("instack", stack); infile.IsNil() {
		m.SetVar("^q", infile)
	}
	return infile
}

func (fs *Files) switchingOn(name string) func(sexp.Value) interp.Resume {
	return func(answer sexp.Value) interp.Resume {
		fs.M.SetVar(name, fs.M.T)
		return fs.Again(answer)
	}
}
