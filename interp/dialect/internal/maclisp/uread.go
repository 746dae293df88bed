package maclisp

import (
	"os"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// ureadTable holds the older functions on files (section 13.5), which name one by
// (name1 name2 device folder).
func (l *lisp) ureadTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "uread", Args: "NAME1 NAME2 DEVICE FOLDER...", Quoted: true, Fn: l.uread, Help: "Makes the file NAME1.NAME2 infile, to be read once ^q is on."},
		{Name: "uwrite", Args: "DEVICE FOLDER...", Quoted: true, Fn: l.uwrite, Help: "Adds a file to outfiles, to be written once ^r is on and named by ufile."},
		{Name: "ufile", Args: "NAME1 NAME2...", Quoted: true, Fn: l.ufile, Help: "Closes the file of uwrite as NAME1.NAME2."},
		{Name: "ukill", Args: "NAME1 NAME2 DEVICE FOLDER...", Quoted: true, Help: "Deletes the file NAME1.NAME2.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return l.deletef(m, []sexp.Value{m.NewString(l.oldPath(0, a[0]))})
			}},
		{Name: "crunit", Args: "DEVICE FOLDER...", Quoted: true, Fn: l.crunit, Help: "Gets or sets the device and folder of uread and uwrite."},
	}
}

// oldName returns the default name, after replacing its parts from index i on by
// the ones given.
func (l *lisp) oldName(i int, given sexp.Value) []sexp.Value {
	m := l.m
	name := m.Elements(l.get("crfile"))
	if name == nil {
		name = []sexp.Value{m.Intern("lisp"), m.Intern("output"), m.Intern("dsk"), m.Intern(".")}
	}
	for _, v := range m.Elements(given) {
		if l.component(v); i < len(name) {
			name[i] = v
		}
		i++
	}
	l.set("crfile", m.List(name...))
	return name
}

func (l *lisp) oldPath(i int, given sexp.Value) string {
	name := l.oldName(i, given)
	return disk.Join(l.component(name[3]), l.component(name[0])+"."+l.component(name[1]))
}

func (l *lisp) crunit(m *interp.Machine, a []sexp.Value) sexp.Value {
	return m.List(l.oldName(2, a[0])[2:]...)
}

func (l *lisp) uread(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := l.open(l.oldPath(0, a[0]), lib.Reading)
	l.inpush(m, []sexp.Value{f.value})
	m.SetVar("uread", f.value)
	return l.set("uread", l.get("crfile")).Cdr().Cdr()
}

func (l *lisp) uwrite(m *interp.Machine, a []sexp.Value) sexp.Value {
	unit := l.crunit(m, a)
	f := l.open(disk.Join(l.component(unit.Nth(1)), "!lisp.uwrite"), lib.Writing)
	m.SetVar("uwrite", f.value)
	m.SetVar("outfiles", m.Cons(f.value, m.Var("outfiles")))
	return unit
}

// ufile saves rather than renames, so that the file it replaces keeps its versions, links and owner.
func (l *lisp) ufile(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := asFile(m.Var("uwrite"))
	if f == nil {
		return m.Complain("ufile needs a uwrite before it", sexp.Nil())
	}
	path := l.oldPath(0, a[0])
	f.close()
	l.outcome(path, l.streams.Save(path, []byte(l.contents(f.path))))
	l.outcome(f.path, os.Remove(f.path))
	m.SetVar("outfiles", deleter(eq)(m, []sexp.Value{f.value, m.Var("outfiles")}))
	m.SetVar("uwrite", sexp.Nil())
	m.SetVar("^r", sexp.Nil())
	return l.crunit(m, []sexp.Value{sexp.Nil()})
}
