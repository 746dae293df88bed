package b6700

import (
	"strings"
	"unicode"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// files gives the system's file functions their files. LINE is the terminal, and so
// is CARD unless a program that has more in it is being loaded. Any other is opened
// when it is first used, under its name or the TITLE that FILE gave it.
type files struct {
	m       *interp.Machine
	streams *lib.Streams
	levels  map[sexp.Value]int // PRINTLEVEL of the files that have been given one
}

func (f files) title(name sexp.Value) sexp.Value {
	if title := f.m.Prop(name, f.m.Intern("TITLE")); !title.IsNil() {
		return title
	}
	return name
}

func isStandard(name sexp.Value) bool { return name.IsNil() || name.Is("CARD") || name.Is("LINE") }

// hasMore reports whether anything but blanks is left in a file.
func hasMore(file *lib.File) bool {
	defer file.SetOffset(file.Offset())
	for {
		if c, _, err := file.ReadRune(); err != nil || !unicode.IsSpace(c) {
			return err == nil
		}
	}
}

func (f files) open(name sexp.Value, access lib.Access) *lib.File {
	if isStandard(name) {
		if deck := f.streams.Input(sexp.Nil()); access == lib.Reading && !deck.IsTerminal() && hasMore(deck) {
			return deck
		}
		return f.streams.Terminal()
	}
	if file := f.streams.Find(f.title(name), access); file != nil {
		return file
	}
	f.close(name)
	return f.streams.Open(f.title(name), access)
}

func (f files) close(name sexp.Value) {
	for _, access := range []lib.Access{lib.Reading, lib.Writing} {
		if file := f.streams.Find(f.title(need.Symbol(name).Atom()), access); file != nil {
			file.Close()
		}
	}
}

func (f files) read(name sexp.Value) sexp.Value {
	form, ok := f.open(name, lib.Reading).Read()
	if !ok {
		sexp.Fail(sexp.ErrEndOfFile, name)
	}
	return form
}

func (f files) readChar(name sexp.Value) rune {
	c, _, err := f.open(name, lib.Reading).ReadRune()
	if err != nil {
		sexp.Fail(sexp.ErrEndOfFile, name)
	}
	return c
}

// printer returns the code of a function of a value and a file.
func (f files) printer(readable bool, end string) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		file := f.open(a[1], lib.Writing)
		if level, ok := f.levels[a[1]]; ok {
			p := sexp.Printer{
				Syntax: m.Dialect.Syntax, Readable: readable, Level: level, Width: file.Width(),
				Column: file.Column(), Flush: file.Write,
			}
			file.Write(p.Print(&m.Heap, a[0]))
		} else {
			file.Print(a[0], readable)
		}
		file.Write(end)
		return a[0]
	}
}

// action returns the code of a function whose value is NIL.
func action(do func(a []sexp.Value)) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		do(a)
		return sexp.Nil()
	}
}

func inputOutput(m *interp.Machine, streams *lib.Streams) []interp.Primitive {
	f := files{m, streams, map[sexp.Value]int{}}
	closeFile := action(func(a []sexp.Value) { f.close(a[0]) })
	return append(f.tools(), []interp.Primitive{
		{Name: "PRINT", Args: "X FILE", Fn: f.printer(false, "\n"), Help: "Prints X and ends the line; X."},
		{Name: "PRINT1", Args: "X FILE", Fn: f.printer(false, ""), Help: "Prints X and stays on the line; X."},
		{Name: "PRINT2", Args: "X FILE", Fn: f.printer(true, "\n"),
			Help: "PRINT, with special atoms written so that they read back."},
		{Name: "PRINT3", Args: "X FILE", Fn: f.printer(true, ""),
			Help: "PRINT1, with special atoms written so that they read back."},
		{Name: "PRINTCH", Args: "X FILE", Help: "Prints the first character of X.", Fn: action(func(a []sexp.Value) {
			name := []rune(m.Text(a[0], false))
			f.open(a[1], lib.Writing).Write(string(name[:min(1, len(name))]))
		})},
		{Name: "TERPRI", Args: "FILE",
			Help: "Ends the line.", Fn: action(func(a []sexp.Value) { f.open(a[0], lib.Writing).Write("\n") })},
		{Name: "PAGE", Args: "FILE",
			Help: "Starts a new page.", Fn: action(func(a []sexp.Value) { f.open(a[0], lib.Writing).Write("\f") })},
		{Name: "SPACE", Args: "FILE N", Fn: action(f.space),
			Help: "Passes over N lines of a file being read, or writes N empty ones."},
		{Name: "PRINTLEVEL", Args: "N FILE", Fn: f.setLevel,
			Help: "Makes lists below depth N print as & on FILE; the previous depth."},
		{Name: "READ", Args: "FILE", Help: "The next expression of the input.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return f.read(a[0]) }},
		{Name: "READCH", Args: "FILE", Help: "The next character of the input, as an atom.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				c := f.readChar(a[0])
				for c == '\n' || c == '\r' {
					c = f.readChar(a[0])
				}
				return m.Intern(string(c))
			}},
		{Name: "TEREAD", Args: "FILE", Fn: action(func(a []sexp.Value) { f.endRecord(a[0]) }),
			Help: "Passes over the rest of the line being read."},
		{Name: "WRITE", Args: "X FILE DEFINITIONS", Fn: f.write,
			Help: "Writes X to FILE; with DEFINITIONS, the functions named in X, as LOAD takes them."},
		{Name: "LOAD", Reach: interp.Unrepeatable, Args: "FILE DEFINE",
			Help: "The next expression of FILE; with DEFINE, it is given to DEFINE.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if a[1].IsNil() {
					return f.read(a[0])
				}
				return define(m, f.read(a[0]))
			}},
		{Name: "FILE", Args: "NAME ATTRIBUTES",
			Help: "Declares a file. Of its attributes only (TITLE PATH) means anything here.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.PutProp(need.Symbol(a[0]), m.Intern("TITLE"), m.Assoc(m.Intern("TITLE"), a[1]).Nth(1))
				return a[0]
			}},
		{Name: "LOCK", Args: "FILE", Fn: closeFile, Help: "Closes FILE."},
		{Name: "REWIND", Args: "FILE", Fn: closeFile, Help: "Makes the next use of FILE begin at its start."},
	}...)
}

// tools returns the entries that call on lispx's own functions, if it has them.
func (f files) tools() (table []interp.Primitive) {
	if load := interp.AsPrimitive(f.m.BuiltIn("LOAD")); load != nil {
		table = append(table, kit.Narrowed(*load, "FILE",
			"Carries out the pairs in FILE, which MAKEFILE can then save."))
		table[0].Name = "LOADFILE"
	}
	if prettyprint := f.m.BuiltIn("PRETTYPRINT"); !prettyprint.IsNil() {
		table = append(table, interp.Primitive{Name: "PRETTYPRINT", Args: "NAMES FILE",
			Help: "Prettyprints the definition of a name, or of each in a list.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				names := a[0]
				if names.Symbol() != nil {
					names = m.List(names)
				}
				defer f.streams.SetOutput(f.streams.SetOutput(f.open(a[1], lib.Writing)))
				return m.Call(prettyprint, names)
			}})
	}
	return table
}

func (f files) setLevel(m *interp.Machine, a []sexp.Value) sexp.Value {
	const unlimited = 1000
	previous, known := f.levels[a[1]]
	switch {
	case isStandard(a[1]):
		previous = m.Terminal.Level
	case !known:
		previous = unlimited
	}
	switch {
	case a[0].IsNil():
	case isStandard(a[1]):
		m.Terminal.Level = max(0, arith.Int(a[0]))
	default:
		f.levels[a[1]] = max(1, arith.Int(a[0]))
	}
	return sexp.Int(previous)
}

// endRecord does nothing at the start of a line.
func (f files) endRecord(name sexp.Value) {
	if file := f.open(name, lib.Reading); file.IsTerminal() && f.m.Terminal.Pending() != "" ||
		!file.IsTerminal() && file.Column() > 0 {
		f.skipLine(name)
	}
}

func (f files) skipLine(name sexp.Value) {
	for f.readChar(name) != '\n' {
		f.m.Poll()
	}
}

func (f files) space(a []sexp.Value) {
	n := max(0, arith.Int(a[1]))
	if a[0].Is("CARD") || a[0].Symbol() != nil && f.streams.Find(f.title(a[0]), lib.Reading) != nil {
		for range n {
			f.skipLine(a[0])
		}
		return
	}
	f.m.Reserve(n, 1)
	f.open(a[0], lib.Writing).Write(strings.Repeat("\n", n))
}

func (f files) write(m *interp.Machine, a []sexp.Value) sexp.Value {
	x := a[0]
	if !a[2].IsNil() {
		var entries sexp.Builder
		for _, name := range m.Elements(x) {
			entries.Add(&m.Heap, m.List(name, written(m, need.Symbol(name))))
		}
		x = entries.List()
	}
	f.printer(true, "\n")(m, []sexp.Value{x, a[1]})
	return a[0]
}
