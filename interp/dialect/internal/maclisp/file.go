package maclisp

import (
	"os"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A file is a file object, or the terminal, which Lisp calls nil.
type file struct {
	*lib.File
	value  sexp.Value // that wraps it
	path   string
	access lib.Access // 0 once it is closed
	size   int64      // of an input file

	// The terminal's are the defaults for new files.
	eoffn, endpagefn sexp.Value

	linel, pagel, linenum, pagenum int
	skew                           int // what charpos has added to the true column
}

// PrintName is how a file object prints.
func (f *file) PrintName() string { return "#" + f.path }

func (l *lisp) installFiles() {
	l.terminal = &file{File: l.streams.Terminal(), path: "tty", access: lib.Updating, linel: -1}
	l.define(sexp.Nil(), "infile instack outfiles ^q ^r ^w uread uwrite")
	l.define(sexp.Int(0), "tty")
}

func (l *lisp) fileTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "openi", Args: "NAME", Fn: l.opener(lib.Reading), Help: "Opens a file for input; its file object."},
		{Name: "openo", Args: "NAME", Fn: l.opener(lib.Writing), Help: "Opens a new version of a file for output; its file object."},
		{Name: "opena", Args: "NAME", Fn: l.opener(lib.Updating), Help: "Opens a file for output at its end; its file object."},
		{Name: "close", Args: "FILE", Help: "Closes FILE, if it is open; t.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				l.file(a[0]).close()
				return m.T
			}},
		{Name: "load", Args: "NAME", Fn: l.load, Help: "Reads and evaluates the forms in a file."},
		{Name: "%include", Args: "NAME", Quoted: true, Fn: l.load, Help: "Loads the file NAME, which is not evaluated."},
		{Name: "filepos", Args: "FILE [POSITION]", Unpadded: true, Fn: l.filepos, Help: "How many bytes of FILE lie behind; POSITION moves an input file there."},

		{Name: "eoffn", Args: "FILE [FN]", Unpadded: true, Fn: l.functionOf(func(f *file) *sexp.Value { return &f.eoffn }),
			Help: "Gets or sets the function that is called at the end of FILE; for nil, the default."},
		{Name: "endpagefn", Args: "FILE [FN]", Unpadded: true, Fn: l.functionOf(func(f *file) *sexp.Value { return &f.endpagefn }),
			Help: "Gets or sets the function that is called at each new page of FILE."},
		{Name: "linel", Args: "FILE [N]", Unpadded: true, Help: "Gets or sets the length of the lines of FILE; 0 is no limit.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				l.numberOf(func(f *file) *int { return &f.linel })(m, a)
				return sexp.Int(l.linel(l.file(a[0])))
			}},
		{Name: "pagel", Args: "FILE [N]", Unpadded: true, Fn: l.numberOf(func(f *file) *int { return &f.pagel }), Help: "Gets or sets the lines on a page of FILE."},
		{Name: "linenum", Args: "FILE [N]", Unpadded: true, Fn: l.numberOf(func(f *file) *int { return &f.linenum }), Help: "Gets or sets the line's number on its page, from 0."},
		{Name: "pagenum", Args: "FILE [N]", Unpadded: true, Fn: l.numberOf(func(f *file) *int { return &f.pagenum }), Help: "Gets or sets the page's number, from 0."},
		{Name: "charpos", Args: "FILE [N]", Unpadded: true, Fn: l.position(false), Help: "Gets or sets how far the line of FILE has come."},
		{Name: "chrct", Args: "FILE [N]", Unpadded: true, Fn: l.position(true), Help: "Gets or sets how much room the line of FILE has left."},
	}
}

func asFile(v sexp.Value) *file {
	f, _ := v.Object().(*file)
	return f
}

// file returns the file that v must be.
func (l *lisp) file(v sexp.Value) *file {
	if v.IsNil() {
		return l.terminal
	}
	if asFile(v) == nil {
		wrongType(v, "a file object, or nil for the terminal,")
	}
	return asFile(v)
}

// openFor returns the file that v must be, which must be open for that access.
func (l *lisp) openFor(access lib.Access, v sexp.Value) *file {
	f := l.file(v)
	if f.access&access == 0 {
		wrongType(v, map[lib.Access]string{lib.Reading: "an open input file", lib.Writing: "an open output file"}[access])
	}
	return f
}

func (f *file) close() {
	if !f.IsTerminal() {
		f.access = 0
		f.Close()
	}
}

func (l *lisp) opener(access lib.Access) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return l.open(l.path(a[0]), access).value }
}

func (l *lisp) open(path string, access lib.Access) *file {
	const linel, pagel = 80, 60
	f := &file{path: path, access: lib.Writing, eoffn: l.terminal.eoffn, endpagefn: l.terminal.endpagefn, linel: linel, pagel: pagel}
	f.value = sexp.Wrap(f)
	if access == lib.Reading {
		// Each file object has a position of its own, so each reads its own copy.
		text := l.contents(path)
		f.File, f.access, f.size = l.streams.Source(path, text), access, int64(len(text))
		return f
	}
	if f.File = l.streams.Open(l.m.NewString(path), access); access == lib.Updating {
		f.SetOffset(-1)
	}
	return f
}

func (l *lisp) contents(name string) string {
	offender := l.m.NewString(name)
	path, _ := lib.FindFile(name)
	if out := l.streams.Find(offender, lib.Writing); out != nil {
		flush(out)
	}
	info, err := os.Stat(path)
	if err != nil {
		sexp.Fail(sexp.ErrFileNotFound, offender)
	}
	if !info.Mode().IsRegular() {
		sexp.Failf(sexp.ErrFileWontOpen, offender, "it is not an ordinary file")
	}
	l.m.Reserve(int(info.Size()), 2)
	text, err := os.ReadFile(path)
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, offender, "%v", err)
	}
	return string(text)
}

// flush sends a file's buffered output on its way.
func flush(f *lib.File) {
	if !f.IsTerminal() {
		f.SetOffset(f.Offset())
	}
}

// load leaves the work to the file package, which then knows where each function
// came from.
func (l *lisp) load(m *interp.Machine, a []sexp.Value) sexp.Value {
	defer l.leaveMacro()()
	path := l.path(a[0])
	m.Bind(m.Intern("^q").Symbol(), sexp.Nil())
	m.Call(m.BuiltIn("LOAD"), m.NewString(path))
	return m.T
}

func (l *lisp) filepos(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := l.file(a[0])
	if f.IsTerminal() || f.access == 0 || len(a) == 2 && (f.access != lib.Reading || fixnum(a[1]) < 0 || fixnum(a[1]) > f.size) {
		l.failAct("the file has no such position", m.Cons(m.Intern("filepos"), m.List(a...)), l.evaluating)
	}
	if len(a) == 2 {
		f.SetOffset(fixnum(a[1]))
	}
	return sexp.Int(f.Offset())
}

func (l *lisp) functionOf(field func(*file) *sexp.Value) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		fn := field(l.file(a[0]))
		if len(a) == 2 {
			*fn = a[1]
		}
		return *fn
	}
}

func (l *lisp) numberOf(field func(*file) *int) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		n := field(l.file(a[0]))
		if len(a) == 2 {
			*n = count(a[1])
		}
		return sexp.Int(*n)
	}
}

// linel returns the length of the lines of f. The terminal's is the console's
// until a program sets it.
func (l *lisp) linel(f *file) int {
	if f.linel < 0 {
		return l.m.Terminal.Width
	}
	return f.linel
}

func (l *lisp) position(fromRight bool) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		f := l.file(a[0])
		convert := func(n int) int {
			if fromRight {
				return l.linel(f) - n
			}
			return n
		}
		if len(a) == 2 {
			f.skew = convert(count(a[1])) - f.Column()
		}
		return sexp.Int(convert(f.Column() + f.skew))
	}
}
