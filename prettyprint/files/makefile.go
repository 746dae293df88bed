package files

import (
	"os"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// options returns MAKEFILE's options, in upper case.
func (p *Package) options(given sexp.Value) (words []string) {
	known := []string{"FAST", "NEW", "CLISPIFY", "NOCLISP", "C", "RC", "F", "ST", "STF", "S", "LIST"}
	for _, option := range p.oneOrMore(given) {
		word := coms.TypeOf(p.m, option)
		if !slices.Contains(known, word) {
			sexp.Failf(sexp.ErrIllegalArg, option, "the options are %s", strings.Join(known, " "))
		}
		words = append(words, word)
	}
	return words
}

func (p *Package) makeFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	options := p.options(a[1])
	f := p.find(a[0])
	if f == nil {
		f = p.start(a[0])
	}
	if f.isCompiled() {
		p.remark("%s IS A COMPILED FILE AND CANNOT BE DUMPED.", f.label())
		return sexp.Nil()
	}
	p.make(f, options)
	return f.fullName
}

// start notices a file that is to be made from its lists of contents. What the
// disk holds under that name becomes an old version. A name that has no lists may
// be a misspelling.
func (p *Package) start(name sexp.Value) *file {
	path, found := p.streams.Target(name)
	if stem := p.stemOf(path); !p.hasLists(&file{stem: stem}) {
		if f := p.respell(name); f != nil {
			return f
		}
		sexp.Failf(sexp.ErrIllegalArg, name, "it is not loaded, and %s has no value; ADDTOFILE puts a function in a file", stem+p.inCase("FNS"))
	}
	f := p.notice(path)
	f.items, f.order, f.replaces = nil, nil, found
	f.setText(f.text.With(""), false)
	p.takeStock(f, false)
	return f
}

// isBlank reports whether nothing is in f or is meant for it yet.
func (c *changes) isBlank() bool { return !c.exists && len(c.now.Entries) == 0 }

func (p *Package) make(f *file, options []string) {
	m := p.m
	fileType := m.Prop(f.name, m.Intern("FILETYPE"))
	if slices.Contains(options, "FAST") {
		defer p.reset("PRETTYFLG", sexp.Nil())()
	}
	if slices.Contains(options, "NOCLISP") {
		p.translate(f)
		defer p.reset("PRETTYTRANFLG", m.T)()
	} else if slices.Contains(options, "CLISPIFY") || fileType.Is("CLISP") {
		defer p.reset("CLISPIFYPRETTYFLG", m.T)()
	}
	if p.changesTo(f).isBlank() {
		for _, name := range p.looseFunctions(p.allChanges()) {
			p.enlist(f, source.Key{Name: name.Symbol()})
		}
	}
	if slices.Contains(options, "NEW") && p.hasLists(f) {
		p.reprint(f)
	} else if !p.save(f) && f.stale() {
		p.remark("%s has changed on disk, and nothing here is unsaved. RELOADFILE loads it.", f.label())
	}
	if !p.interlisp() {
		return
	}
	p.enrol("NOTLISTEDFILES", f.name, true)
	if slices.ContainsFunc(f.order, func(key source.Key) bool { return key.Kind == source.Function }) && !fileType.Is("DON'TCOMPILE") {
		p.enrol("NOTCOMPILEDFILES", f.name, true)
		if slices.Contains(options, "C") || slices.Contains(options, "RC") {
			p.compile(f, options)
		}
	}
	if slices.Contains(options, "LIST") {
		p.list(f)
	}
}

// translate has all the CLISP in a file's functions translated, run or not.
func (p *Package) translate(f *file) {
	dwimify := p.m.BuiltIn("DWIMIFY")
	for _, e := range p.roster(f).Entries {
		if !dwimify.IsNil() && e.Role == coms.Thing && e.Kind == source.Function && e.Name.Def().IsCell() {
			p.m.Call(dwimify, e.Name.Atom())
		}
	}
}

func (p *Package) makeFiles(m *interp.Machine, a []sexp.Value) sexp.Value {
	return m.List(p.makeChanged(p.options(a[0]), a[1])...)
}

// chosen returns the files that are named, or all if none is.
func (p *Package) chosen(names sexp.Value) (files []*file) {
	if names.IsNil() {
		return p.active()
	}
	for _, name := range p.oneOrMore(names) {
		files = append(files, p.need(name))
	}
	return files
}

// makeChanged goes on after a file that cannot be saved. But then it saves none
// that loses something, since that may have been moved to the other.
func (p *Package) makeChanged(options []string, names sexp.Value) (made []sexp.Value) {
	chosen, all := p.chosen(names), p.update()
	hasLoose := len(p.looseFunctions(all)) > 0
	all = slices.DeleteFunc(all, func(c *changes) bool {
		return !slices.Contains(chosen, c.file) || c.count() == 0 && (!c.isBlank() || !hasLoose)
	})
	slices.SortStableFunc(all, func(a, b *changes) int { return min(len(a.removed), 1) - min(len(b.removed), 1) })
	failed := false
	for i, c := range all {
		switch save := func() { p.make(c.file, options) }; {
		case failed && len(c.removed) > 0:
			continue
		case i == len(all)-1:
			save()
		case p.m.Catch(interp.Internal, save) != nil:
			failed = true
			continue
		}
		made = append(made, c.fullName)
	}
	if failed {
		p.m.Abort()
	}
	if names.IsNil() {
		p.reportLoose(p.update())
	}
	return made
}

func (p *Package) cleanup(_ *interp.Machine, a []sexp.Value) sexp.Value {
	p.makeChanged(nil, a[0])
	for _, f := range p.chosen(a[0]) {
		if p.needsCompiling(f) {
			p.compile(f, nil)
		}
	}
	return sexp.Nil()
}

// needsCompiling is true only of a file that has been compiled before, since
// compiling makes nothing faster.
func (p *Package) needsCompiling(f *file) bool {
	compiled, err := os.Stat(p.stemOf(f.path) + ".COM")
	source, sourceErr := os.Stat(f.path)
	return err == nil && sourceErr == nil && source.ModTime().After(compiled.ModTime()) &&
		p.m.Memb(f.name, p.m.Var("NOTCOMPILEDFILES")) != nil
}

// compile waits until all the files of a FILEGROUP are saved, and compiles them as one.
func (p *Package) compile(f *file, options []string) {
	m := p.m
	group := []*file{f}
	if names := m.Prop(f.name, m.Intern("FILEGROUP")); names.IsCell() {
		group = p.chosen(names)
	}
	var names []sexp.Value
	for _, member := range group {
		if member != f && p.changesTo(member).count() > 0 {
			return
		}
		names = append(names, member.fullName)
	}
	if slices.Contains(options, "F") {
		defer p.reset("STRF", sexp.Nil())()
	}
	m.Call(m.BuiltIn("BCOMPL"), m.List(names...))
	for _, member := range group {
		p.enrol("NOTCOMPILEDFILES", member.name, false)
	}
}

// namedOr returns the files that are named, or else those on a list.
func (p *Package) namedOr(list string, names sexp.Value) []*file {
	if names.IsNil() {
		if names = p.m.Var(list); names.IsNil() {
			return nil
		}
	}
	return p.chosen(names)
}

func (p *Package) compileFiles(_ *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range p.namedOr("NOTCOMPILEDFILES", a[0]) {
		p.compile(f, nil)
	}
	return sexp.Nil()
}

func (p *Package) listFiles(_ *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range p.namedOr("NOTLISTEDFILES", a[0]) {
		p.list(f)
	}
	return sexp.Nil()
}

func (p *Package) list(f *file) {
	p.m.Terminal.FreshLine()
	p.m.Terminal.Write(interp.StyleOutput, f.text.Plain())
	p.enrol("NOTLISTEDFILES", f.name, false)
}
