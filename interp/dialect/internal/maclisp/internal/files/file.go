package files

import (
	"os"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/data"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/dialect/internal/maclisp/internal/notation"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// Files does the input and output.
type Files struct {
	*lisp.Env
	Data      *data.Data
	Notation  *notation.Notation
	fileNames fileNames
	streams   *lib.Streams
	terminal  *file
}

func (fs *Files) fileTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "openi", Args: "NAME", Fn: fs.opener(lib.Reading), Help: "Opens a file for input; its file object."},
		{Name: "openo", Args: "NAME", Fn: fs.opener(lib.Writing),
			Help: "Opens a new version of a file for output; its file object."},
		{Name: "opena", Args: "NAME", Fn: fs.opener(lib.Updating),
			Help: "Opens a file for output at its end; its file object."},
		{Name: "close", Args: "FILE", Help: "Closes FILE, if it is open; t.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				fs.file(a[0]).close()
				return m.T
			}},
		{Name: "load", Reach: interp.Unrepeatable, Args: "NAME", Fn: fs.load,
			Help: "Reads and evaluates the forms in a file."},
		{Name: "%include", Reach: interp.Unrepeatable, Args: "NAME", Quoted: true, Template: "NIL", Fn: fs.load,
			Help: "Loads the file NAME, which is not evaluated."},
		{Name: "filepos", Args: "FILE [POSITION]", Unpadded: true, Fn: fs.filepos,
			Help: "How many bytes of FILE lie behind; POSITION moves an input file there."},

		{Name: "eoffn", Args: "FILE [FN]", Unpadded: true,
			Fn:   fs.functionOf(func(f *file) *sexp.Value { return &f.eoffn }),
			Help: "Gets or sets the function that is called at the end of FILE; for nil, the default."},
		{Name: "endpagefn", Args: "FILE [FN]", Unpadded: true,
			Fn:   fs.functionOf(func(f *file) *sexp.Value { return &f.endpagefn }),
			Help: "Gets or sets the function that is called at each new page of FILE."},
		{Name: "linel", Args: "FILE [N]", Unpadded: true,
			Help: "Gets or sets the length of the lines of FILE; 0 is no limit.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				fs.numberOf(func(f *file) *int { return &f.linel })(m, a)
				return sexp.Int(fs.linel(fs.file(a[0])))
			}},
		{Name: "pagel", Args: "FILE [N]", Unpadded: true, Fn: fs.numberOf(func(f *file) *int { return &f.pagel }),
			Help: "Gets or sets the lines on a page of FILE."},
		{Name: "linenum", Args: "FILE [N]", Unpadded: true, Fn: fs.numberOf(func(f *file) *int { return &f.linenum }),
			Help: "Gets or sets the line's number on its page, from 0."},
		{Name: "pagenum", Args: "FILE [N]", Unpadded: true, Fn: fs.numberOf(func(f *file) *int { return &f.pagenum }),
			Help: "Gets or sets the page's number, from 0."},
		{Name: "charpos", Args: "FILE [N]", Unpadded: true, Fn: fs.position(false),
			Help: "Gets or sets how far the line of FILE has come."},
		{Name: "chrct", Args: "FILE [N]", Unpadded: true, Fn: fs.position(true),
			Help: "Gets or sets how much room the line of FILE has left."},
	}
}

// file returns the file that v must be.
func (fs *Files) file(v sexp.Value) *file {
	if v.IsNil() {
		return fs.terminal
	}
	if asFile(v) == nil {
		lisp.WrongType(v, "a file object, or nil for the terminal,")
	}
	return asFile(v)
}

// openFor returns the file that v must be, which must be open for that access.
func (fs *Files) openFor(access lib.Access, v sexp.Value) *file {
	f := fs.file(v)
	if f.access&access == 0 {
		lisp.WrongType(v,
			map[lib.Access]string{lib.Reading: "an open input file", lib.Writing: "an open output file"}[access])
	}
	return f
}

func (fs *Files) opener(access lib.Access) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		return fs.open(fs.fileNames.path(a[0]), access).value
	}
}

func (fs *Files) open(path string, access lib.Access) *file {
	const linel, pagel = 80, 60
	f := &file{
		path: path, access: lib.Writing, eoffn: fs.terminal.eoffn, endpagefn: fs.terminal.endpagefn,
		linel: linel, pagel: pagel,
	}
	f.value = sexp.Wrap(f)
	if access == lib.Reading {
		// Each file object has a position of its own, so each reads its own copy.
		text := fs.contents(path)
		f.File, f.access, f.size = fs.streams.Source(path, text), access, int64(len(text))
		return f
	}
	if f.File = fs.streams.Open(fs.M.NewString(path), access); access == lib.Updating {
		f.SetOffset(-1)
	}
	return f
}

func (fs *Files) contents(name string) string {
	offender := fs.M.NewString(name)
	path, _ := lib.FindFile(name)
	if out := fs.streams.Find(offender, lib.Writing); out != nil {
		flush(out)
	}
	info, err := os.Stat(path)
	if err != nil {
		sexp.Fail(sexp.ErrFileNotFound, offender)
	}
	if !info.Mode().IsRegular() {
		sexp.Failf(sexp.ErrFileWontOpen, offender, "it is not an ordinary file")
	}
	fs.M.Reserve(int(info.Size()), 2)
	text, err := os.ReadFile(path)
	if err != nil {
		sexp.Failf(sexp.ErrFileWontOpen, offender, "%v", err)
	}
	return string(text)
}

// load leaves the work to the file package, which then knows where each function
// came from.
func (fs *Files) load(m *interp.Machine, a []sexp.Value) sexp.Value {
	defer fs.Notation.LeaveMacro()()
	path := fs.fileNames.path(a[0])
	m.Bind(m.Intern("^q").Symbol(), sexp.Nil())
	m.Call(m.BuiltIn("LOAD"), m.NewString(path))
	return m.T
}

func (fs *Files) filepos(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := fs.file(a[0])
	if f.IsTerminal() || f.access == 0 ||
		len(a) == 2 && (f.access != lib.Reading || lisp.Fixnum(a[1]) < 0 || lisp.Fixnum(a[1]) > f.size) {
		fs.FailAct("the file has no such position", m.Cons(m.Intern("filepos"), m.List(a...)), fs.Evaluating)
	}
	if len(a) == 2 {
		f.SetOffset(lisp.Fixnum(a[1]))
	}
	return sexp.Int(f.Offset())
}

func (fs *Files) functionOf(field func(*file) *sexp.Value) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		fn := field(fs.file(a[0]))
		if len(a) == 2 {
			*fn = a[1]
		}
		return *fn
	}
}

func (fs *Files) numberOf(field func(*file) *int) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		n := field(fs.file(a[0]))
		if len(a) == 2 {
			*n = lisp.Count(a[1])
		}
		return sexp.Int(*n)
	}
}

// linel returns the length of the lines of f. The terminal's is the console's
// until a program sets it.
func (fs *Files) linel(f *file) int {
	if f.linel < 0 {
		return fs.M.Terminal.Width
	}
	return f.linel
}

func (fs *Files) position(fromRight bool) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		f := fs.file(a[0])
		convert := func(n int) int {
			if fromRight {
				return fs.linel(f) - n
			}
			return n
		}
		if len(a) == 2 {
			f.skew = convert(lisp.Count(a[1])) - f.Column()
		}
		return sexp.Int(convert(f.Column() + f.skew))
	}
}
