package catalog

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A File is one that the catalog has noticed.
type File struct {
	Name     sexp.Value // as on FILELST
	FullName sexp.Value // as LOAD and MAKEFILE return it
	Path     string     // its real path
	Stem     string     // the name that fileFNS and its kin are made from
	Stored

	// Marked holds changed things of the types on PRETTYTYPELST.
	Marked []sexp.Value
	// Partial says that some of the text has not been loaded.
	Partial bool
	// Unevaluated says that the user wants none of it loaded.
	Unevaluated bool
	// Outline is nil until someone asks for it.
	Outline Outline

	c        *Catalog
	items    map[kinds.Key]*Item // what the text defines
	order    []kinds.Key
	members  members
	baseline *baseline // nil during a load
}

// An Outline is a file's row of top-level forms, which the user can change.
type Outline interface {
	// Differs reports whether that is more than the workspace can tell.
	Differs() bool
	// Units returns the row that the text is to have.
	Units() []source.Unit
	// Rebase is called when the file has another text.
	Rebase()
}

// Stored is a file's text as it was loaded or saved, and what is known of the disk since.
type Stored struct {
	Text   textfile.Text
	Exists bool // or did then
	// Replaces says that whatever the disk holds is to give way without a question.
	Replaces bool

	digest string // of Text, once it is needed
	// The file is read again only when its size or its time has changed.
	size     int64
	modified time.Time
	differs  bool
}

// SetText notes what the disk has.
func (s *Stored) SetText(text textfile.Text, exists bool) { *s = Stored{Text: text, Exists: exists} }

// Digest returns the digest of the text.
func (s *Stored) Digest() string {
	if s.digest == "" {
		s.digest = recovery.Digest(s.Text.Content)
	}
	return s.digest
}

// Stale reports whether the file on disk is not the one that was loaded or saved.
func (f *File) Stale() bool {
	info, err := os.Stat(f.Path)
	if err != nil {
		return f.Exists
	}
	if f.size != info.Size() || !f.modified.Equal(info.ModTime()) {
		f.size, f.modified, f.differs = info.Size(), info.ModTime(), f.Overwritten()
	}
	return f.differs
}

// Overwritten reports whether the disk holds a text that saving would destroy.
func (f *File) Overwritten() bool {
	data, err := os.ReadFile(f.Path)
	known, _ := f.Text.Encode() // it came from bytes
	return err == nil && !bytes.Equal(data, known)
}

// Label returns the name by which messages call the file.
func (f *File) Label() string { return f.Name.Symbol().Name() }

// IsCompiled reports whether the file is one that the compiler wrote.
func (f *File) IsCompiled() bool { return strings.EqualFold(filepath.Ext(f.Path), ".COM") }

// IsActive reports whether there is a file, and it is on FILELST.
func (f *File) IsActive() bool {
	if f != nil {
		for c := range f.c.Var("FILELST").Laps() {
			if c.Car() == f.Name {
				return true
			}
		}
	}
	return false
}

// Item returns what the text says of a thing, or nil.
func (f *File) Item(key kinds.Key) *Item {
	if f == nil {
		return nil
	}
	return f.items[key]
}

// Mirrors reports whether what the file says of a thing, if it says anything, is just what
// the workspace was given. Then a change to the one can be made to the other.
func (f *File) Mirrors(key kinds.Key) bool {
	it := f.items[key]
	if f.Unevaluated || it == nil {
		return !f.Unevaluated
	}
	byForm := f.baseline != nil && f.baseline.onlyByForm(key) && !f.baseline.formed[key]
	return it.holds && !it.unloaded && !it.isHidden() && !byForm && (it.layers == nil || key.Kind.IsCode())
}

// Has reports whether a thing belongs in the file.
func (f *File) Has(key kinds.Key) bool {
	return f.members.has(key) || !f.Commands().IsNil() && f.Roster().Has(key)
}

func (f *File) rebase() {
	if f.Outline != nil {
		f.Outline.Rebase()
	}
}

// Defined returns the things that the text defines, in order.
func (f *File) Defined() []kinds.Key { return f.order }

// HasFunctions reports whether the text defines any.
func (f *File) HasFunctions() bool {
	return slices.ContainsFunc(f.order, func(key kinds.Key) bool { return key.Kind == kinds.Function })
}

// SetProperty keeps (fileFNS fileVARS changed...) where the manual has it.
func (f *File) SetProperty(changed []sexp.Value) {
	if m := f.c.M; f.c.HasCommands() && f.IsActive() {
		v := m.Prepend([]sexp.Value{m.Intern(f.Stem + "FNS"), m.Intern(f.Stem + "VARS")}, m.List(changed...))
		m.Unlogged(func() { m.PutProp(f.Name.Symbol(), m.Intern("FILE"), v) })
	}
}
