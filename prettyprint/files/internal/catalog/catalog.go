// Package catalog knows which things belong to which files, and what is unsaved.
//
// A File keeps its text as it was loaded or saved, and an Item for each thing that the
// text defines. An item is unsaved whenever the user's version of its thing, which the
// ledger has, is not what loading the text would give (item.go). So every route to a
// change counts, and UNDO clears the mark.
//
// A file's Roster is what belongs in it: what its lists of contents name, if it has
// any, and its other members (roster.go, members.go). Changes compares that with the
// roster of the last load or save. A Survey has the changes of all files, and the
// things that are in none (survey.go).
package catalog

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/disk"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A Catalog has the files of one machine.
type Catalog struct {
	host.Host
	Ledger *ledger.Ledger

	files  []*File // all that were ever noticed; those on FILELST count
	spared map[kinds.Key]*exemption
	named  namedVariables
	glance glance
}

// New returns an empty catalog.
func New(h host.Host) *Catalog {
	return &Catalog{Host: h, Ledger: ledger.New(h.M), spared: map[kinds.Key]*exemption{}}
}

// Ready says that all else is installed: what is defined from now on is the user's.
func (c *Catalog) Ready() {
	c.Ledger.Ready()
	for key := range c.Ledger.All() {
		c.Spare(key)
	}
}

// Noticed returns all files, oldest first, whether or not they are still on FILELST.
func (c *Catalog) Noticed() []*File { return c.files }

// Notice returns the record of the file at a path, and puts the file on FILELST.
func (c *Catalog) Notice(path string) *File {
	m, f := c.M, c.At(path)
	if f == nil {
		f = c.Unnoticed(path)
		f.Name, f.FullName = m.Intern(filepath.Base(path)), m.Intern(path)
		// The names must be symbols, which NIL is not.
		if f.Name.IsNil() || slices.ContainsFunc(c.files, func(other *File) bool { return other.Name == f.Name }) {
			f.Name = m.Intern(f.Path)
		}
		f.FullName = cmp.Or(f.FullName, f.Name)
		c.files = append(c.files, f)
	}
	if !c.HasCommands() || !m.Var("FILEPKGFLG").IsNil() {
		c.Enrol("FILELST", f.Name, true)
		f.SetProperty(nil)
	}
	return f
}

// Unnoticed returns a record for a path that the catalog does not keep. It can tell
// what the lists of contents for that name hold.
func (c *Catalog) Unnoticed(path string) *File {
	return &File{c: c, Path: disk.RealPath(path), Stem: c.StemOf(path)}
}

// StemOf returns the name that the lists of contents of a file are made from.
func (c *Catalog) StemOf(path string) string {
	base := filepath.Base(path)
	base = base[strings.LastIndexAny(base, ">}")+1:]
	stem, _, _ := strings.Cut(base, ".")
	stem, _, _ = strings.Cut(stem, ";")
	return c.M.Dialect.InCase(stem)
}

// Open notices a file without loading it. There need be none on disk yet. With
// compare, whatever the workspace has otherwise than the file is an edit of it.
func (c *Catalog) Open(path string, compare bool) *File {
	var text textfile.Text
	exists := host.IsRegular(path)
	if exists {
		text = c.Read(path)
		_, err := source.NewScanner(c.M, text).Next()
		c.CheckSource(path, text, err)
	}
	c.Ledger.Settle()
	f := c.Notice(path)
	f.SetText(text, exists)
	f.index(f.items, func(it *Item) {
		if !compare {
			it.ignore()
		} else if c.Ledger.Own(it.Key) == nil {
			c.Ledger.Adopt(it.Key)
		}
	})
	f.takeStock(false)
	f.rebase()
	return f
}

// At returns the record of the file at a path, or nil.
func (c *Catalog) At(path string) *File {
	if i := slices.IndexFunc(c.files, func(f *File) bool { return disk.Same(f.Path, path) }); i >= 0 {
		return c.files[i]
	}
	return nil
}

// Active returns the files on FILELST, oldest first. A name that got there by
// another way than LOAD, such as SYSIN, is looked up on disk.
func (c *Catalog) Active() (all []*File) {
	for _, name := range slices.Backward(c.M.Elements(c.Var("FILELST"))) {
		f := c.Named(name)
		if f == nil && name.Symbol() != nil {
			path, _ := c.Streams.Path(name)
			_ = sexp.Try(func() { // one that cannot be read is no file of ours
				c.Enrol("FILELST", name, false)
				f = c.Open(path, true)
			})
		}
		if f != nil && !slices.Contains(all, f) {
			all = append(all, f)
		}
	}
	return all
}

// Named returns the record that a program's name for a file stands for, or nil.
func (c *Catalog) Named(name sexp.Value) *File {
	if i := slices.IndexFunc(c.files, func(f *File) bool { return f.Name == name }); i >= 0 {
		return c.files[i]
	}
	if name.IsNil() || name.IsCell() {
		return nil
	}
	path, found := c.Streams.Path(name)
	if f := c.At(path); f != nil {
		return f
	}
	text := c.M.Text(name, false)
	for _, f := range slices.Backward(c.files) {
		if strings.EqualFold(f.Label(), text) || !found && strings.EqualFold(f.FullName.Symbol().Name(), text) {
			return f
		}
	}
	return nil
}

// Find is Named for a file that is on FILELST.
func (c *Catalog) Find(name sexp.Value) *File {
	c.Active()
	if f := c.Named(name); f.IsActive() {
		return f
	}
	return nil
}

// Need is Find, with an error for a file that is not loaded.
func (c *Catalog) Need(name sexp.Value) *File {
	f := c.Find(name)
	if f == nil {
		f = c.Respell(name)
	}
	if f == nil {
		sexp.Failf(sexp.ErrFileNotFound, name, "no file of that name is loaded")
	}
	return f
}

// Chosen returns the files that are named, or all if none is.
func (c *Catalog) Chosen(names sexp.Value) (files []*File) {
	if names.IsNil() {
		return c.Active()
	}
	for _, name := range c.OneOrMore(names) {
		files = append(files, c.Need(name))
	}
	return files
}

// Respell returns the file on FILELST that a misspelt name means, or nil.
func (c *Catalog) Respell(name sexp.Value) *File {
	var labels []string
	for _, f := range c.Active() {
		labels = append(labels, f.Label())
	}
	if name.Symbol() == nil || !spell.Enabled(c.M) {
		return nil
	}
	if right, ok := spell.Command(c.M, spell.Site{TypeIn: true}, name.Symbol().Name(), labels); ok {
		return c.Named(c.M.Intern(right))
	}
	return nil
}

// Home returns the latest file on FILELST whose text has the last word on a thing, or nil.
func (c *Catalog) Home(key kinds.Key) *File {
	for _, f := range slices.Backward(c.files) {
		if it := f.items[key]; it != nil && !it.isHidden() && f.IsActive() {
			return f
		}
	}
	return nil
}

// IsFiled reports whether a file on FILELST defines a thing, or has been given it. It runs no Lisp.
func (c *Catalog) IsFiled(key kinds.Key) bool {
	return slices.ContainsFunc(c.files, func(f *File) bool {
		return (f.items[key] != nil || f.members.has(key)) && f.IsActive()
	})
}

// A flag is a truth value that UNDO takes back. At first it is not set.
type flag struct{ holder *sexp.Symbol }

func (f *flag) set(m *interp.Machine, on bool) {
	if f.holder == nil {
		f.holder = m.NewSymbol(ledger.FlagName)
	}
	m.SetTopValue(f.holder, m.Bool(on))
}

// or returns the flag's value, or otherwise if it is not set.
func (f *flag) or(otherwise bool) bool {
	if f.holder != nil {
		if v, set := f.holder.Value(); set {
			return !v.IsNil()
		}
	}
	return otherwise
}
