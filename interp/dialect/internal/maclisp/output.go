package maclisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

const tabSize = 8

func (l *lisp) outputTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "print", Args: "X [FILE]", Unpadded: true, Fn: l.output("\n", true, " "), Help: "Starts a line, and prints X so that it reads back and then a space; X."},
		{Name: "prin1", Args: "X [FILE]", Unpadded: true, Fn: l.output("", true, ""), Help: "Prints X so that it reads back; X."},
		{Name: "princ", Args: "X [FILE]", Unpadded: true, Fn: l.output("", false, ""), Help: "Prints X without slashes and quotes; X."},
		{Name: "tyo", Args: "CODE [FILE]", Unpadded: true, Help: "Prints the character with that code; CODE.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				l.writeAll(a[1:], string(code(a[0])))
				return a[0]
			}},
		{Name: "terpri", Args: "[FILE]", Unpadded: true, Help: "Ends the line.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				l.writeAll(a, "\n")
				return sexp.Nil()
			}},
		{Name: "force-output", Args: "FILE", Help: "Sends what has been printed to FILE on its way.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				flush(l.openFor(lib.Writing, a[0]).File)
				return m.T
			}},
		{Name: "cursorpos", Args: "[LINE] [COLUMN]", Help: "nil, the answer of a terminal whose cursor a program cannot move.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }},
	}
}

// destinations returns the file that was named, if one was, or else those that the
// switches ^r and ^w select.
func (l *lisp) destinations(named []sexp.Value) (files []*file) {
	m := l.m
	if len(named) > 0 {
		return []*file{l.openFor(lib.Writing, named[0])}
	}
	if l.isOn("^r") {
		for _, v := range m.Elements(m.Var("outfiles")) {
			if !v.IsNil() && (asFile(v) == nil || asFile(v).access != lib.Writing) {
				m.SetVar("^r", sexp.Nil())
				l.failAct("this is no open output file", m.List(m.Intern("outfile"), v), l.switchingOn("^r"))
			}
			files = append(files, l.file(v))
		}
	}
	if !l.isOn("^w") {
		files = append(files, l.terminal)
	}
	return files
}

func (l *lisp) writeAll(named []sexp.Value, text string) {
	for _, f := range l.destinations(named) {
		l.write(f, text)
	}
}

func (l *lisp) output(before string, readable bool, after string) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		for _, f := range l.destinations(a[1:]) {
			l.write(f, before)
			l.print(a[0], l.printerFor(f, readable), func(text string) { l.write(f, text) })
			l.write(f, after)
		}
		return a[0]
	}
}

func (l *lisp) printerFor(f *file, readable bool) *sexp.Printer {
	p := l.printer(readable, abbreviateFiles)
	if f.IsTerminal() {
		p = l.printer(readable, abbreviateAlways)
	}
	if p.Column = f.Column() + f.skew; !l.readtable().isOn(switchTerpri) {
		p.Width = l.linel(f)
	}
	return p
}

// write keeps count of columns, lines and pages.
func (l *lisp) write(f *file, text string) {
	for text != "" {
		i := strings.IndexAny(text, "\n\f\t\b")
		if i < 0 {
			f.Write(text)
			return
		}
		f.Write(text[:i])
		l.move(f, text[i:i+1])
		text = text[i+1:]
	}
}

// move writes a character that moves the carriage or the paper.
func (l *lisp) move(f *file, c string) {
	column, next := f.Column()+f.skew, 0
	switch f.Write(c); c {
	case "\t":
		next = column + tabSize - column%tabSize
	case "\b":
		next = max(column-1, 0)
	case "\n":
		f.linenum++
	}
	if f.skew = next - f.Column(); c == "\f" || c == "\n" && f.pagel > 0 && f.linenum >= f.pagel {
		if f.linenum, f.pagenum = 0, f.pagenum+1; !f.endpagefn.IsNil() {
			l.m.Call(f.endpagefn, f.value)
		}
	}
}
