package files

import (
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// TabSize is the distance between tab stops.
const TabSize = 8

func (fs *Files) outputTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "print", Args: "X [FILE]", Unpadded: true, Fn: fs.output("\n", true, " "),
			Help: "Starts a line, and prints X so that it reads back and then a space; X."},
		{Name: "prin1", Args: "X [FILE]", Unpadded: true, Fn: fs.output("", true, ""),
			Help: "Prints X so that it reads back; X."},
		{Name: "princ", Args: "X [FILE]", Unpadded: true, Fn: fs.output("", false, ""),
			Help: "Prints X without slashes and quotes; X."},
		{Name: "tyo", Args: "CODE [FILE]", Unpadded: true, Help: "Prints the character with that code; CODE.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				fs.writeAll(a[1:], string(lisp.Code(a[0])))
				return a[0]
			}},
		{Name: "terpri", Args: "[FILE]", Unpadded: true, Help: "Ends the line.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				fs.writeAll(a, "\n")
				return sexp.Nil()
			}},
		{Name: "force-output", Args: "FILE", Help: "Sends what has been printed to FILE on its way.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				flush(fs.openFor(lib.Writing, a[0]).File)
				return m.T
			}},
		{Name: "cursorpos", Args: "[LINE] [COLUMN]",
			Help: "nil, the answer of a terminal whose cursor a program cannot move.",
			Fn:   func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }},
	}
}

// destinations returns the file that was named, if one was, or else those that the
// switches ^r and ^w select.
func (fs *Files) destinations(named []sexp.Value) (files []*file) {
	m := fs.M
	if len(named) > 0 {
		return []*file{fs.openFor(lib.Writing, named[0])}
	}
	if fs.IsOn("^r") {
		for _, v := range m.Elements(m.Var("outfiles")) {
			if !v.IsNil() && (asFile(v) == nil || asFile(v).access != lib.Writing) {
				m.SetVar("^r", sexp.Nil())
				fs.FailAct("this is no open output file", m.List(m.Intern("outfile"), v), fs.switchingOn("^r"))
			}
			files = append(files, fs.file(v))
		}
	}
	if !fs.IsOn("^w") {
		files = append(files, fs.terminal)
	}
	return files
}

func (fs *Files) writeAll(named []sexp.Value, text string) {
	for _, f := range fs.destinations(named) {
		fs.write(f, text)
	}
}

func (fs *Files) output(before string, readable bool, after string) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		for _, f := range fs.destinations(a[1:]) {
			fs.write(f, before)
			fs.Notation.Print(a[0], fs.printerFor(f, readable), func(text string) { fs.write(f, text) })
			fs.write(f, after)
		}
		return a[0]
	}
}

func (fs *Files) printerFor(f *file, readable bool) *sexp.Printer {
	p := fs.Notation.LinePrinter(readable, f.IsTerminal(), fs.linel(f))
	p.Column = f.Column() + f.skew
	return p
}

// write keeps count of columns, lines and pages.
func (fs *Files) write(f *file, text string) {
	for text != "" {
		i := strings.IndexAny(text, "\n\f\t\b")
		if i < 0 {
			f.Write(text)
			return
		}
		f.Write(text[:i])
		fs.move(f, text[i:i+1])
		text = text[i+1:]
	}
}

// move writes a character that moves the carriage or the paper.
func (fs *Files) move(f *file, c string) {
	column, next := f.Column()+f.skew, 0
	switch f.Write(c); c {
	case "\t":
		next = column + TabSize - column%TabSize
	case "\b":
		next = max(column-1, 0)
	case "\n":
		f.linenum++
	}
	if f.skew = next - f.Column(); c == "\f" || c == "\n" && f.pagel > 0 && f.linenum >= f.pagel {
		if f.linenum, f.pagenum = 0, f.pagenum+1; !f.endpagefn.IsNil() {
			fs.M.Call(f.endpagefn, f.value)
		}
	}
}
