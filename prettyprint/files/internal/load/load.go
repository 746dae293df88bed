// Package load evaluates source files, and tells the catalog what each input defines.
package load

import (
	"path/filepath"
	"regexp"
	"slices"

	"lispx/internal/disk"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/source"
)

// A Loader loads the files of one machine.
type Loader struct {
	*catalog.Catalog
	// Progress is told now and then how many bytes of a long file have been loaded,
	// and at last that all have.
	Progress func(name string, done, size int)

	jobs []*job // under way, outermost first
}

// Options say how a file is to be loaded.
type Options struct {
	Flag  sexp.Value // for DFNFLG
	Show  bool       // print each value
	Quiet bool       // leave out the file's word about itself

	// only, if set, chooses the functions to be loaded. Nothing else is.
	only   func(name *sexp.Symbol) bool
	reload *reload
}

// Primitives returns LOAD and its kin.
func (l *Loader) Primitives() []interp.Primitive {
	all := []interp.Primitive{
		{Name: "LOAD", Args: "FILE [LDFLG] [PRINTFLG]",
			Help: "Evaluates the forms in FILE, with DFNFLG set to LDFLG; with PRINTFLG it prints their values.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return l.loadNamed(a[0], Options{Flag: a[1], Show: !a[2].IsNil()})
			}},
		{Name: "LOADFNS", Args: "FNS FILE [LDFLG]", Fn: l.loadFunctions,
			Help: "Loads only the functions FNS from FILE, or with T all of them."},
		{Name: "RELOADFILE", Args: "FILE", Fn: l.reloadFile,
			Help: "Loads FILE as it now is on disk, and keeps all that was unsaved."},
	}
	if l.HasCommands() {
		all = append(all, l.directives()...)
	}
	return all
}

// Begin loads a file that is to be worked on. If there is none, it starts a new one.
func (l *Loader) Begin(path string) {
	path, found := lib.FindFile(path)
	if _, hasFolder := lib.FindFile(filepath.Dir(path)); found || !hasFolder {
		l.Load(path, Options{Quiet: true})
		return
	}
	l.Remark("%s is a new file.", l.Open(path, false).Label())
}

// IsBusy reports whether a file is being loaded.
func (l *Loader) IsBusy() bool { return len(l.jobs) > 0 }

// Place returns the file, line and column of the form being loaded, if one is. Otherwise
// it returns where the innermost running function that came from a file is defined.
func (l *Loader) Place() (path string, line, column int, ok bool) {
	for _, j := range slices.Backward(l.jobs) {
		if j.at >= 0 {
			line, column = j.text.Place(j.at)
			return j.path, line, column, true
		}
	}
	for i := l.M.Frames() - 1; i >= 0; i-- {
		key := kinds.Key{Name: l.M.Frame(i).Name.Symbol()}
		if f := l.Home(key); f != nil && l.M.Named(i) {
			line, column = f.Text.Place(source.OffsetOf(l.M, f.Text, key))
			return host.ShortPath(f.Path), line, column, true
		}
	}
	return "", 0, 0, false
}

// Advice returns what to add to the message of an error, if it shows that the file
// being loaded is in another dialect.
func (l *Loader) Advice(e *sexp.Error) string {
	if !l.IsBusy() || e == nil || e.Number != sexp.ErrUndefined && e.Number != sexp.ErrUnbound {
		return ""
	}
	if advice := dialect.Advice(l.M.Dialect.Name, l.current().text.Content); advice != "" {
		return "; " + advice
	}
	return ""
}

func (l *Loader) current() *job { return l.jobs[len(l.jobs)-1] }

func (l *Loader) isQuiet() bool { return l.IsBusy() && l.current().Quiet }

// sourcePath returns the path of a file to be loaded. One that is named in another
// is looked for beside that too. Programs ask for their compiled files, in folders
// of a machine that is gone, so failing all else the source of that name will do.
func (l *Loader) sourcePath(name sexp.Value) (path string, found bool) {
	if path, found = l.Streams.Path(name); found {
		return path, true
	}
	folders := []string{"."}
	if l.IsBusy() {
		folders = append(folders, filepath.Dir(l.current().path))
	}
	for c := range l.M.Cells(l.Var("DIRECTORIES")) {
		folders = append(folders, l.M.Text(c.Car(), false))
	}
	written := l.M.Text(name, false)
	plain := regexp.MustCompile(`(?i)^[{<].*[>}]|\.[DL]?COM$`).ReplaceAllString(written, "")
	for _, candidate := range []string{written, plain} {
		for _, folder := range folders {
			other, ok := lib.FindFile(disk.Join(folder, candidate))
			if ok && host.IsRegular(other) && !filepath.IsAbs(candidate) {
				return other, true
			}
		}
	}
	if f := l.Named(name); f != nil && f.Exists {
		return host.ShortPath(f.Path), true
	}
	return path, false
}

func (l *Loader) loadNamed(name sexp.Value, how Options) sexp.Value {
	path, found := l.sourcePath(name)
	if !found {
		f := l.Respell(name)
		if f == nil {
			sexp.Fail(sexp.ErrFileNotFound, name)
		}
		path = host.ShortPath(f.Path)
	}
	how.Quiet = how.Quiet || l.isQuiet()
	l.Load(path, how)
	return l.M.Intern(path)
}

func (l *Loader) loadFunctions(m *interp.Machine, a []sexp.Value) sexp.Value {
	all, wanted := a[0] == m.T, l.OneOrMore(a[0])
	var loaded []sexp.Value
	found := map[sexp.Value]bool{}
	l.loadNamed(a[1], Options{Flag: a[2], only: func(name *sexp.Symbol) bool {
		chosen := all || slices.Contains(wanted, name.Atom())
		if chosen && !found[name.Atom()] {
			loaded, found[name.Atom()] = append(loaded, name.Atom()), true
		}
		return chosen
	}})
	missing := slices.DeleteFunc(wanted, func(name sexp.Value) bool { return all || found[name] })
	if len(missing) > 0 {
		loaded = append(loaded, m.Cons(l.Word("NOTFOUND:"), m.List(missing...)))
	}
	return m.List(loaded...)
}
