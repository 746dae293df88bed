package files

import (
	"os"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// ureadTable holds the older functions on files (section 13.5), which name one by
// (name1 name2 device folder).
func (fs *Files) ureadTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "uread", Args: "NAME1 NAME2 DEVICE FOLDER...", Quoted: true, Template: "NIL", Fn: fs.uread,
			Help: "Makes the file NAME1.NAME2 infile, to be read once ^q is on."},
		{Name: "uwrite", Args: "DEVICE FOLDER...", Quoted: true, Template: "NIL", Fn: fs.uwrite,
			Help: "Adds a file to outfiles, to be written once ^r is on and named by ufile."},
		{Name: "ufile", Args: "NAME1 NAME2...", Quoted: true, Template: "NIL", Fn: fs.ufile,
			Help: "Closes the file of uwrite as NAME1.NAME2."},
		{Name: "ukill", Args: "NAME1 NAME2 DEVICE FOLDER...", Quoted: true, Template: "NIL",
			Help: "Deletes the file NAME1.NAME2.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return fs.fileNames.deletef(m, []sexp.Value{m.NewString(fs.fileNames.oldPath(0, a[0]))})
			}},
		{Name: "crunit", Args: "DEVICE FOLDER...", Quoted: true, Template: "NIL", Fn: fs.crunit,
			Help: "Gets or sets the device and folder of uread and uwrite."},
	}
}

func (fs *Files) crunit(m *interp.Machine, a []sexp.Value) sexp.Value {
	return m.List(fs.fileNames.oldName(2, a[0])[2:]...)
}

func (fs *Files) uread(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := fs.open(fs.fileNames.oldPath(0, a[0]), lib.Reading)
	fs.inpush(m, []sexp.Value{f.value})
	m.SetVar("uread", f.value)
	return fs.Set("uread", fs.Get("crfile")).Cdr().Cdr()
}

func (fs *Files) uwrite(m *interp.Machine, a []sexp.Value) sexp.Value {
	unit := fs.crunit(m, a)
	f := fs.open(disk.Join(component(fs.M, unit.Nth(1)), "!lisp.uwrite"), lib.Writing)
	m.SetVar("uwrite", f.value)
	m.SetVar("outfiles", m.Cons(f.value, m.Var("outfiles")))
	return unit
}

// ufile saves rather than renames, so that the file it replaces keeps its versions, links and owner.
func (fs *Files) ufile(m *interp.Machine, a []sexp.Value) sexp.Value {
	f := asFile(m.Var("uwrite"))
	if f == nil {
		return m.Complain("ufile needs a uwrite before it", sexp.Nil())
	}
	path := fs.fileNames.oldPath(0, a[0])
	f.close()
	fs.fileNames.outcome(path, fs.streams.Save(path, []byte(fs.contents(f.path))))
	fs.fileNames.outcome(f.path, os.Remove(f.path))
	m.SetVar("outfiles", m.Call(m.BuiltIn("delq"), f.value, m.Var("outfiles")))
	m.SetVar("uwrite", sexp.Nil())
	m.SetVar("^r", sexp.Nil())
	return fs.crunit(m, []sexp.Value{sexp.Nil()})
}

// UreadName returns the two names that uread takes when it is given none.
func (fs *Files) UreadName() sexp.Value { return fs.M.List(fs.fileNames.oldName(0, sexp.Nil())[:2]...) }
