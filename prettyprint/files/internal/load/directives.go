package load

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

// directives are the functions that stand in files which PRETTYDEF has made.
func (l *Loader) directives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "FILECREATED", Args: "DATE FILE...", Quoted: true, Template: "NIL", Fn: l.fileCreated,
			Help: "Says when the file being loaded was made, and keeps that as its property FILEDATE."},
		{Name: "DEFINE-FILE-INFO", Args: "OPTION...", Quoted: true, Template: "NIL",
			Help: "NIL. It starts a file of Medley's, and names its syntax.",
			Fn:   func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }},
		{Name: "PRETTYCOMPRINT", Args: "NAME", Quoted: true, Template: "NIL",
			Help: "Prints the name of a file's list of contents.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !l.isQuiet() {
					l.Remark("%s", m.Text(a[0], true))
				}
				return a[0]
			}},
		{Name: "DECLARE:", Args: "TAG-OR-FORM...", Quoted: true, Template: ".. (IF LISTP EVAL NIL)", Fn: declare,
			Help: "Evaluates the forms, but for those after DONTEVAL@LOAD."},
		{Name: "FILEMAP", Args: "MAP...", Quoted: true, Template: "NIL",
			Help: "NIL. The map of a file is kept true, and never used.",
			Fn:   func(*interp.Machine, []sexp.Value) sexp.Value { return sexp.Nil() }},
		{Name: "ADDTOVAR", Args: "VAR X...", Quoted: true, Template: "SET", Fn: addToVariable,
			Help: "Adds to the top-level value of VAR each X that it lacks."},
		{Name: "FILESLOAD", Args: "FILE...", Quoted: true, Template: "NIL", Fn: l.loadOthers,
			Help: "Loads those of the FILEs that are not loaded yet."},
		{Name: "LOADFROM", Args: "FILE", Help: "Loads FILE to be edited: as LOAD with PROP.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return l.loadNamed(a[0], Options{Flag: m.Intern("PROP")})
			}},
		{Name: "LOADDEF", Args: "FN TYPE FILE", Help: "Loads only the function FN from FILE.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return l.loadFunctions(m, []sexp.Value{a[0], a[2], sexp.Nil()}).Car()
			}},
	}
}

func (l *Loader) fileCreated(m *interp.Machine, a []sexp.Value) sexp.Value {
	date := a[0].Car()
	if l.IsBusy() && l.current().file != nil {
		m.PutProp(l.current().file.Name.Symbol(), m.Intern("FILEDATE"), m.List(date))
	}
	if !l.isQuiet() && !date.IsNil() {
		l.Remark("FILE CREATED %s", m.Text(date, false))
	}
	return a[0].Nth(1)
}

func declare(m *interp.Machine, a []sexp.Value) sexp.Value {
	for c := range source.LoadedForms(m, a[0],
		func(condition *sexp.Cell) bool { return !m.EvalAt(condition).IsNil() }) {
		m.EvalAt(c)
	}
	return sexp.Nil()
}

func addToVariable(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := a[0].Car()
	if name.Symbol() == nil || name == m.T {
		sexp.Fail(sexp.ErrNotAtom, name)
	}
	old := m.TopValue(name.Symbol())
	if !old.IsCell() {
		old = sexp.Nil()
	}
	present := m.Elements(old)
	added := slices.DeleteFunc(m.Elements(a[0].Cdr()), func(x sexp.Value) bool {
		return slices.ContainsFunc(present, func(y sexp.Value) bool { return m.Equal(x, y) })
	})
	m.SetTopValue(name.Symbol(), m.Prepend(added, old))
	return name
}

// loadOthers passes over the lists among its arguments, which say where a later
// Interlisp was to look, and heeds only NOERROR in them.
func (l *Loader) loadOthers(m *interp.Machine, a []sexp.Value) sexp.Value {
	optional := false
	var loaded []sexp.Value
	for _, name := range m.Elements(a[0]) {
		if name.IsCell() {
			optional = optional || m.Memb(m.Intern("NOERROR"), name) != nil
			continue
		}
		if path, found := l.sourcePath(name); !l.At(path).IsActive() && (found || !optional) {
			loaded = append(loaded, l.loadNamed(name, Options{Flag: m.Var("DFNFLG")}))
		}
	}
	return m.List(loaded...)
}
