package files

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/disk"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A file is one that the package has noticed.
type file struct {
	name     sexp.Value // as on FILELST
	fullName sexp.Value // as LOAD and MAKEFILE return it
	path     string     // see realPath

	text    textfile.Text // as it was loaded or saved
	exists  bool          // or did then
	sighted sighting
	hash    string // of text, once it is needed
	// replaces says that whatever the disk holds is to give way without a question.
	replaces bool

	items map[source.Key]*item // what the text defines
	order []source.Key

	stem     string       // the name that fileFNS and its kin are made from
	unlisted *sexp.Symbol // its value is the commands for what those do not name
	baseline *roster      // what belonged in the file when it was loaded or saved; nil during a load
	marked   []sexp.Value // changed things of the types on PRETTYTYPELST
}

// An item is one thing that a file's text defines.
type item struct {
	source.Key
	// saved holds copies of the values that count as saved: the text's own, if it
	// has one, and then any that loading went on to make of it.
	saved  []sexp.Value
	holds  bool       // the text has the very value
	manner sexp.Value // see source.Key.Manner
	listed bool       // a variable that an RPAQQ sets, as it would a list of contents

	// An assignment in a file is the program's start, and what the program assigns
	// as it runs is no edit. So for an assigned item, origin stands for the value in
	// the file, and follows the live value only when the user changes that.
	assigned     bool
	origin, seen sexp.Value
	origins      map[sexp.Value]sexp.Value // by live value, for UNDO to go back to

	// An item that was not loaded is dormant until its thing has another value than stranger.
	dormant  bool
	stranger sexp.Value
	hiddenBy *file // was loaded later, and defines it otherwise
}

func (p *Package) newItem(d source.Definition) *item {
	it := &item{Key: d.Key, holds: d.Holds(), assigned: d.Assigned, listed: d.Kind == source.Variable && !d.Assigned}
	if it.holds {
		it.saved = []sexp.Value{source.Copy(p.m, d.Get(p.m))}
	}
	return it
}

func (f *file) put(it *item) {
	if f.items[it.Key] == nil {
		f.order = append(f.order, it.Key)
	}
	f.items[it.Key] = it
}

func (p *Package) isSaved(it *item, v sexp.Value) bool {
	return slices.ContainsFunc(it.saved, func(saved sexp.Value) bool { return source.Same(p.m, saved, v) })
}

// accept makes the live value of an item count as saved.
func (p *Package) accept(it *item) {
	v, ok := it.Live(p.m)
	it.origin, it.seen, it.dormant, it.manner = v, v, false, it.Manner(p.m)
	if !ok || !it.holds && it.Kind != source.Function || p.isSaved(it, v) {
		return
	}
	if snapshot, finite := source.Snapshot(p.m, v); finite {
		it.saved = append(it.saved, snapshot)
	} else {
		it.dormant, it.stranger = true, v
	}
}

// ignore makes an item that was not loaded dormant, if its thing is something else.
func (p *Package) ignore(it *item) {
	v, ok := it.Live(p.m)
	it.origin, it.seen, it.manner = v, v, it.Manner(p.m)
	it.dormant, it.stranger = ok && !p.isSaved(it, v), v
}

// index finds the items of a file's text without loading it. It keeps those of the
// known ones that the text still agrees with, and gives the others to fresh.
func (p *Package) index(f *file, known map[source.Key]*item, fresh func(*item)) {
	f.items, f.order = map[source.Key]*item{}, nil
	s := source.NewScanner(p.m, f.text)
	for in, err := s.Next(); err == nil; in, err = s.Next() {
		p.noteStem(f, in.Forms)
		for _, d := range source.Definitions(p.m, in.Forms) {
			f.put(p.newItem(d))
		}
	}
	for key, it := range f.items {
		if old := known[key]; old != nil && p.agree(old, it) {
			f.items[key] = old
		} else {
			fresh(it)
		}
	}
}

// agree reports whether two texts say the same of a thing.
func (p *Package) agree(a, b *item) bool {
	return a.holds == b.holds && (!a.holds || source.Same(p.m, a.saved[0], b.saved[0]))
}

// notice returns the record of the file at a path, and puts the file on FILELST.
func (p *Package) notice(path string) *file {
	m := p.m
	f := p.at(path)
	if f == nil {
		f = &file{name: m.Intern(filepath.Base(path)), fullName: m.Intern(path), path: realPath(path), unlisted: m.NewSymbol("CONTENTS")}
		// The names must be symbols, which NIL is not.
		if f.name.IsNil() || slices.ContainsFunc(p.files, func(other *file) bool { return other.name == f.name }) {
			f.name = m.Intern(f.path)
		}
		f.fullName = cmp.Or(f.fullName, f.name)
		f.stem = p.stemOf(path)
		p.files = append(p.files, f)
	}
	if !p.interlisp() || !m.Var("FILEPKGFLG").IsNil() {
		p.enrol("FILELST", f.name, true)
		p.setFileProperty(f, nil)
	}
	return f
}

func (f *file) setText(text textfile.Text, exists bool) {
	f.text, f.exists, f.sighted, f.hash = text, exists, sighting{}, ""
}

func (f *file) digest() string {
	if f.hash == "" {
		f.hash = recovery.Digest(f.text.Content)
	}
	return f.hash
}

func (p *Package) stemOf(path string) string {
	base := filepath.Base(path)
	base = base[strings.LastIndexAny(base, ">}")+1:]
	stem, _, _ := strings.Cut(base, ".")
	stem, _, _ = strings.Cut(stem, ";")
	return p.inCase(stem)
}

// adopt notices a file without loading it. There need be none on disk yet.
func (p *Package) adopt(path string, fresh func(*item)) *file {
	var text textfile.Text
	exists := isRegular(path)
	if exists {
		text = p.read(path)
		_, err := source.NewScanner(p.m, text).Next()
		p.checkSource(path, text, err)
	}
	f := p.notice(path)
	f.setText(text, exists)
	p.index(f, f.items, fresh)
	p.takeStock(f, false)
	return f
}

// at returns the record of the file at a path, or nil.
func (p *Package) at(path string) *file {
	if i := slices.IndexFunc(p.files, func(f *file) bool { return disk.Same(f.path, path) }); i >= 0 {
		return p.files[i]
	}
	return nil
}

func (p *Package) isActive(f *file) bool {
	return f != nil && p.m.Memb(f.name, p.m.Var(p.inCase("FILELST"))) != nil
}

// active returns the files on FILELST, oldest first. A name that got there by
// another way than LOAD, such as SYSIN, is looked up on disk.
func (p *Package) active() (all []*file) {
	for _, name := range slices.Backward(p.m.Elements(p.m.Var(p.inCase("FILELST")))) {
		f := p.named(name)
		if f == nil && name.Symbol() != nil {
			path, _ := p.streams.Path(name)
			_ = sexp.Try(func() { // one that cannot be read is no file of ours
				p.enrol("FILELST", name, false)
				f = p.adopt(path, func(it *item) { p.ignore(it); it.dormant = false })
			})
		}
		if f != nil && !slices.Contains(all, f) {
			all = append(all, f)
		}
	}
	return all
}

// named returns the record that a program's name for a file stands for, or nil.
func (p *Package) named(name sexp.Value) *file {
	if i := slices.IndexFunc(p.files, func(f *file) bool { return f.name == name }); i >= 0 {
		return p.files[i]
	}
	if name.IsNil() || name.IsCell() {
		return nil
	}
	path, found := p.streams.Path(name)
	if f := p.at(path); f != nil {
		return f
	}
	text := p.m.Text(name, false)
	for _, f := range slices.Backward(p.files) {
		if strings.EqualFold(f.label(), text) || !found && strings.EqualFold(f.fullName.Symbol().Name(), text) {
			return f
		}
	}
	return nil
}

// find is named for a file that is on FILELST.
func (p *Package) find(name sexp.Value) *file {
	p.active()
	if f := p.named(name); p.isActive(f) {
		return f
	}
	return nil
}

// need is find, with an error for a file that is not loaded.
func (p *Package) need(name sexp.Value) *file {
	f := p.find(name)
	if f == nil {
		f = p.respell(name)
	}
	if f == nil {
		sexp.Failf(sexp.ErrFileNotFound, name, "no file of that name is loaded")
	}
	return f
}

// respell returns the file on FILELST that a misspelt name means, or nil.
func (p *Package) respell(name sexp.Value) *file {
	var labels []string
	for _, f := range p.active() {
		labels = append(labels, f.label())
	}
	if name.Symbol() == nil || !spell.Enabled(p.m) {
		return nil
	}
	if right, ok := spell.Command(p.m, spell.Site{TypeIn: true}, name.Symbol().Name(), labels); ok {
		return p.named(p.m.Intern(right))
	}
	return nil
}

func (f *file) label() string { return f.name.Symbol().Name() }

func (f *file) isCompiled() bool { return strings.EqualFold(filepath.Ext(f.path), ".COM") }
