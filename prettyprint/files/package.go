// Package files loads and saves source files, and is the file package of the
// manual's section 14.8.
//
// Its parts are internal packages, each of which uses only those before it:
//
//   - source reads a text, and patches it where a definition has changed.
//   - coms says what PRETTYDEF's commands stand for.
//   - ledger keeps the user's own version of each thing, apart from the program's state.
//   - catalog knows what belongs in which file, and so what is unsaved.
//   - outline gives a whole file as one list, to be edited.
//   - load and save carry text into the workspace and out of it.
//   - guard keeps what is unsaved for recovery.
package files

import (
	"strings"
	"sync/atomic"

	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/guard"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/load"
	"lispx/prettyprint/files/internal/save"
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

	catalog *catalog.Catalog
	loader  *load.Loader
	saver   save.Saver
	imager  *imager
	guard   atomic.Pointer[guard.Guard] // nil unless the work is protected

	listings map[*catalog.File]*listing
	serial   int
}

// Install defines LOAD, PRETTYDEF and their kin in m.
func Install(m *interp.Machine, streams *lib.Streams) *Package {
	c := catalog.New(host.Host{M: m, Streams: streams})
	p := &Package{
		catalog: c, loader: &load.Loader{Catalog: c}, saver: save.Saver{Catalog: c}, imager: &imager{Catalog: c},
	}
	p.loader.Progress = func(name string, done, size int) {
		if p.OnProgress != nil {
			p.OnProgress(name, done, size)
		}
	}
	m.Plug(interp.Hooks{
		Filed: func(fn *sexp.Symbol) bool { return p.loader.IsBusy() || c.IsFiled(kinds.Key{Name: fn}) },
		Typed: func() { c.Ledger.Tend(true) },
	})
	index.Of(m).Files = index.Files{
		IsUsers: c.Ledger.IsUsers, IsFiled: c.IsFiled, Things: c.Ledger.Keys, In: p.definedBy,
		Statements: p.Statements, Rename: p.Rename, FileBeside: p.FileBeside,
	}
	for _, table := range [][]interp.Primitive{
		p.loader.Primitives(), p.saver.Primitives(), reporter{p.saver}.primitives(), filer{c}.primitives(),
		p.imager.primitives(),
	} {
		m.Define(interp.Reaching(interp.Unrepeatable, table)...)
	}
	if m.Dialect.Has(interp.Grinder) {
		m.Define(interp.Reaching(interp.Unrepeatable, grinder{c.Host}.primitives())...)
	}
	installVariables(c.Host)
	return p
}

func installVariables(h host.Host) {
	m := h.M
	for name := range strings.FieldsSeq("FILELST PRETTYMACROS") {
		m.Set(h.Word(name).Symbol(), sexp.Nil())
	}
	if !h.HasCommands() {
		return
	}
	for name := range strings.FieldsSeq("NOTLISTEDFILES NOTCOMPILEDFILES CHANGEDFNSLST CHANGEDVARSLST SYSFILES") {
		m.SetVar(name, sexp.Nil())
	}
	m.SetVar("FILEPKGFLG", m.T)
	m.SetVar("PRETTYCOMSPLST", m.Words(strings.Join(coms.Names(), " ")))
	m.SetVar("PRETTYTYPELST", m.List(
		m.List(m.Intern("CHANGEDFNSLST"), m.Intern("FNS"), m.NewString("functions")), m.Words("CHANGEDVARSLST VARS")))
	m.SetVar("SYSPROPS", m.Words("EXPR CODE SUBR VALUE ALIAS BROKEN BROKEN-IN BRKINFO ADVISED ADVICE READVICE "+
		"NAMESCHANGED EDIT-SAVE CLISPRECORD FILE FILEDATE"))
}

// Ready says that all else is installed: what is defined from now on is the user's.
func (p *Package) Ready() {
	p.imager.ready()
	p.catalog.Ready()
}

// Load loads a file without printing.
func (p *Package) Load(path string) {
	path, _ = lib.FindFile(path)
	p.loader.Load(path, load.Options{Flag: p.catalog.M.T, Quiet: true})
}

// definedBy returns what a file defines, and loads it first if it is not loaded.
func (p *Package) definedBy(name sexp.Value) []kinds.Key {
	if p.catalog.Find(name) == nil {
		p.Load(p.catalog.M.Text(name, false))
	}
	return p.catalog.Need(name).Defined()
}

// Open loads a file that is to be worked on. If there is none, it starts a new one.
func (p *Package) Open(path string) { p.loader.Begin(path) }

// Loading returns the file and line of the form being loaded, if one is. Otherwise
// it returns where the innermost running function that came from a file is defined.
func (p *Package) Loading() (path string, line int, ok bool) {
	path, line, _, ok = p.loader.Place()
	return path, line, ok
}

// Place is Loading as FILE:LINE:COLUMN, or "".
func (p *Package) Place() string {
	if path, line, column, ok := p.loader.Place(); ok {
		return host.Place(path, line, column)
	}
	return ""
}

// Advice returns what to add to the message of an error, if it shows that the file
// being loaded is in another dialect.
func (p *Package) Advice(e *sexp.Error) string { return p.loader.Advice(e) }

// AfterEvent is to be called when an input has been dealt with.
func (p *Package) AfterEvent() {
	if p.catalog.Ledger.Tend(false); p.Hurried == nil || !p.Hurried() {
		p.guard.Load().Keep()
	}
}

// Protect has unsaved work kept under the folder state after every event, unless
// that is "", and has LOGOUT ask before it abandons any. First it offers the work
// that a process which died in the same working folder has left.
func (p *Package) Protect(state string) {
	m := p.catalog.M
	for _, name := range []string{"LOGOUT", "QUIT", "quit"} {
		if leave := interp.AsPrimitive(m.BuiltIn(name)); leave != nil && leave.Fn != nil {
			asking := *leave
			asking.Name = name
			asking.Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !p.MayQuit() {
					return sexp.Nil()
				}
				return leave.Fn(m, a)
			}
			m.Define(asking)
		}
	}
	g := guard.New(p.loader, state)
	p.guard.Store(g)
	g.Offer()
}

// SetDraft has a text that is not yet an edit kept for recovery, if the work is protected.
// It is the caller's to say in the text where that belongs. With "" there is none.
func (p *Package) SetDraft(text string) {
	if g := p.guard.Load(); g != nil && g.Draft != text {
		g.Draft = text
		g.Keep()
	}
}

// Draft returns what SetDraft was last given, in this process or in one whose work has been restored.
func (p *Package) Draft() string {
	if g := p.guard.Load(); g != nil {
		return g.Draft
	}
	return ""
}

// MayQuit asks whether to abandon unsaved work, if there is any, and calls Abandon
// if the answer is yes.
func (p *Package) MayQuit() bool {
	if risk := p.Status().AtRisk; risk != "" && !p.catalog.Dare("Unsaved: %s. Quit without saving?", risk) {
		return false
	}
	p.Abandon()
	return true
}

// Abandon says that the user is quitting on purpose, so that nothing is to be
// offered at the next start. It may be called from any goroutine.
func (p *Package) Abandon() { p.guard.Load().Abandon() }

// Close waits until the disk has what is kept for recovery. It may be called from
// any goroutine.
func (p *Package) Close() { p.guard.Load().Close() }
