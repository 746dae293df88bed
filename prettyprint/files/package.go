// Package files loads and saves source files, and is the file package of the
// manual's section 14.8.
//
// A loaded file keeps its text, and a copy of each definition and value that the
// text gave (file.go). Nothing tells the package of a change: a thing is unsaved
// whenever it differs from that copy (changes.go). So every route to a change
// counts, and UNDO clears the mark. What belongs in a file is said by PRETTYDEF's
// commands: the user's own in fileFNS, fileVARS and fileCOMS, and a hidden list for
// all else that the text defines (contents.go).
//
// A save patches the old text where the workspace differs from it (save.go). Only
// a new file is printed as a whole (prettydef.go).
package files

import (
	"fmt"
	"strings"
	"sync/atomic"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/image"
	"lispx/prettyprint/files/internal/source"
)

// A Package knows which definitions belong to which files. Its methods raise Lisp
// errors, so they are called inside Machine.Catch.
type Package struct {
	// OnProgress, if set, is told now and then how many bytes of a long file have
	// been loaded, and at last that all have.
	OnProgress func(name string, done, size int)
	// Hurried, if set, says that more input is on its way, so that the recovery
	// record can wait for that.
	Hurried func() bool

	m       *interp.Machine
	streams *lib.Streams
	files   []*file   // all that were ever noticed; those on FILELST count
	loads   []*loader // under way, outermost first
	// given holds what is in no file and yet is not the user's work: the system's
	// own, and what loading has computed.
	given    map[source.Key]gift
	baseline *image.Baseline // what SYSOUT leaves out

	guardian atomic.Pointer[guardian] // nil unless the work is protected
}

// Install defines LOAD, PRETTYDEF and their kin in m.
func Install(m *interp.Machine, streams *lib.Streams) *Package {
	p := &Package{m: m, streams: streams, given: map[source.Key]gift{}}
	m.Plug(interp.Hooks{Filed: p.isFiled})
	table := append(p.primitives(), p.imagePrimitives()...)
	for name := range strings.FieldsSeq("FILELST PRETTYMACROS") {
		m.SetVar(p.inCase(name), sexp.Nil())
	}
	if p.interlisp() {
		table = append(table, p.interlispPrimitives()...)
		table = append(table, p.directives()...)
		p.installVariables()
	}
	if m.Define(table...); m.Dialect.Name == "maclisp" {
		m.Define(p.grindPrimitives()...)
	}
	return p
}

func (p *Package) primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "LOAD", Args: "FILE [LDFLG] [PRINTFLG]", Fn: p.loadFile,
			Help: "Evaluates the forms in FILE, with DFNFLG set to LDFLG; with PRINTFLG it prints their values."},
		{Name: "LOADFNS", Args: "FNS FILE [LDFLG]", Fn: p.loadFunctions,
			Help: "Loads only the functions FNS from FILE, or with T all of them."},
		{Name: "RELOADFILE", Args: "FILE", Fn: p.reloadFile,
			Help: "Loads FILE as it now is on disk, and keeps what was unsaved in it."},
		{Name: "PRETTYDEF", Args: "FNS [FILE] [COMS]", Fn: p.prettydef,
			Help: "Writes the functions FNS on FILE, and then what the commands COMS ask for."},
		{Name: "MAKEFILE", Args: "FILE [OPTIONS]", Fn: p.makeFile,
			Help: "Saves what has changed in FILE, or makes it from fileFNS and fileVARS."},
		{Name: "MAKEFILES", Args: "[OPTIONS] [FILES]", Fn: p.makeFiles, Help: "Saves each file that has changed; returns their names."},
		{Name: "CLEANUP", Args: "FILE...", Quoted: true, Template: "NIL", Fn: p.cleanup,
			Help: "Saves the FILEs, or all, that have changed, and brings their compiled files up to date."},
		{Name: "FILES?", Fn: p.report, Help: "Says which files are unsaved, and which functions are in no file."},
		{Name: "FILEDIFF", Args: "[FILE]", Fn: p.printDiff, Help: "Shows what saving would change in FILE, or in every file."},
		{Name: "WHEREIS", Args: "NAME", Fn: p.whereIs, Help: "Prints the files that define or set NAME."},
		{Name: "FILEFNSLST", Args: "FILE", Fn: p.functionsOf, Help: "The functions that belong in FILE."},
		{Name: "ADDTOFILE", Args: "NAMES FILE [TYPE]", Fn: p.addToFile,
			Help: "Makes functions or variables belong in FILE, which may be new. TYPE is FNS or VARS."},
		{Name: "MOVETOFILE", Args: "NAMES FILE [TYPE]", Fn: p.moveToFile, Help: "As ADDTOFILE, and takes them out of every other file."},
		{Name: "DELFROMFILE", Args: "NAMES [FILE] [TYPE]", Fn: p.deleteFromFile,
			Help: "Takes functions or variables out of FILE, or of every file. They stay defined."},
	}
}

func (p *Package) interlispPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "PRINTFNS", Args: "FNS", Fn: p.printFunctions, Help: "Prettyprints a DEFINEQ of the functions FNS on the primary output."},
		{Name: "PRINTDATE", Args: "FILE CHANGES", Fn: p.printDate, Help: "Prints a FILECREATED with the present date on the primary output."},
		{Name: "ENDFILE", Args: "FILE", Fn: p.endFile, Help: "Prints STOP on FILE and closes it."},
		{Name: "UPDATEFILES", Help: "Brings each file's property FILE, and CHANGEDFNSLST, up to date.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { p.update(); return sexp.Nil() }},
		{Name: "NEWFILE2", Args: "NAME COMS TYPE", Fn: p.searchCommands,
			Help: "Whether the commands COMS hold NAME as a TYPE; with T, any name; with NIL, the list of all."},
		{Name: "LISTFILES", Args: "FILE...", Quoted: true, Template: "NIL", Fn: p.listFiles,
			Help: "Prints the text of the FILEs, or of those on NOTLISTEDFILES."},
		{Name: "COMPILEFILES", Args: "FILE...", Quoted: true, Template: "NIL", Fn: p.compileFiles,
			Help: "Recompiles the FILEs, or those on NOTCOMPILEDFILES."},
	}
}

func (p *Package) installVariables() {
	m := p.m
	for name := range strings.FieldsSeq("NOTLISTEDFILES NOTCOMPILEDFILES CHANGEDFNSLST CHANGEDVARSLST SYSFILES") {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("FILEPKGFLG", m.T)
	m.SetVar("PRETTYCOMSPLST", m.Words(strings.Join(coms.Names(), " ")))
	m.SetVar("PRETTYTYPELST", m.List(
		m.List(m.Intern("CHANGEDFNSLST"), m.Intern("FNS"), m.NewString("functions")), m.Words("CHANGEDVARSLST VARS")))
	m.SetVar("SYSPROPS", m.Words(
		"EXPR CODE SUBR VALUE ALIAS BROKEN BROKEN-IN BRKINFO ADVISED ADVICE READVICE NAMESCHANGED EDIT-SAVE CLISPRECORD FILE FILEDATE"))
}

func (p *Package) interlisp() bool { return p.m.Dialect.Name == "interlisp" }

func (p *Package) inCase(word string) string { return coms.InCase(p.m, word) }

// oneOrMore returns the elements of a list, or else the one thing that was given.
func (p *Package) oneOrMore(v sexp.Value) []sexp.Value {
	if v.IsCell() || v.IsNil() {
		return p.m.Elements(v)
	}
	return []sexp.Value{v}
}

// reset does what RESETVAR does, and returns the function that ends it.
func (p *Package) reset(name string, v sexp.Value) (restore func()) {
	s := p.m.Intern(p.inCase(name)).Symbol()
	old := p.m.TopValue(s)
	p.m.SetTopValue(s, v)
	return func() { p.m.SetTopValue(s, old) }
}

// enrol puts an atom on one of the package's lists, or takes it off.
func (p *Package) enrol(list string, atom sexp.Value, on bool) {
	m, list := p.m, p.inCase(list)
	if was := m.Memb(atom, m.Var(list)) != nil; on && !was {
		m.SetVar(list, m.Cons(atom, m.Var(list)))
	} else if was && !on {
		var rest sexp.Builder
		for c := range m.Cells(m.Var(list)) {
			if c.Car() != atom {
				rest.Add(&m.Heap, c.Car())
			}
		}
		m.SetVar(list, rest.List())
	}
}

func (p *Package) remark(format string, args ...any) {
	p.m.Terminal.Say(interp.StyleRemark, fmt.Sprintf(format, args...))
}
