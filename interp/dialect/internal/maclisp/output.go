package maclisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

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

// write counts the lines and pages that it writes.
func (l *lisp) write(f *file, text string) {
	for line := range strings.Lines(text) {
		if f.Write(line); !strings.HasSuffix(line, "\n") {
			continue
		}
		if f.skew, f.linenum = 0, f.linenum+1; f.pagel > 0 && f.linenum >= f.pagel {
			if f.linenum, f.pagenum = 0, f.pagenum+1; !f.endpagefn.IsNil() {
				l.m.Call(f.endpagefn, f.value)
			}
		}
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
	if p.Column = f.Column() + f.skew; l.get("terpri").IsNil() {
		p.Width = l.linel(f)
	}
	return p
}
