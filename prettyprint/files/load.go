package files

import (
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"slices"

	"lispx/internal/disk"
	"lispx/interp"
	"lispx/interp/dialect"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// loading says how a file is to be loaded.
type loading struct {
	flag  sexp.Value // for DFNFLG
	show  bool       // print each value
	quiet bool       // leave out the file's word about itself
	// only, if set, chooses the functions to be loaded. Nothing else is.
	only func(name *sexp.Symbol) bool
}

// A loader is one load under way.
type loader struct {
	loading
	p     *Package
	path  string
	text  textfile.Text
	at    int   // where the input being evaluated starts, or -1
	file  *file // nil if the text is not one that can be saved
	items map[source.Key]*item
}

// Load loads a file without printing.
func (p *Package) Load(path string) {
	path, _ = lib.FindFile(path)
	p.load(path, loading{flag: p.m.T, quiet: true})
}

// Open loads a file that is to be worked on. If there is none, it starts a new one.
func (p *Package) Open(path string) {
	path, found := lib.FindFile(path)
	if _, hasFolder := lib.FindFile(filepath.Dir(path)); found || !hasFolder {
		p.load(path, loading{quiet: true})
		return
	}
	p.remark("%s is a new file.", p.adopt(path, p.ignore).label())
}

// Loading returns the file and line of the form being loaded, if one is. Otherwise
// it returns where the innermost running function that came from a file is defined.
func (p *Package) Loading() (path string, line int, ok bool) {
	for _, l := range slices.Backward(p.loads) {
		if l.at >= 0 {
			return l.path, l.text.LineAt(l.at), true
		}
	}
	for i := p.m.Frames() - 1; i >= 0; i-- {
		key := source.Key{Name: p.m.Frame(i).Name.Symbol()}
		for _, f := range slices.Backward(p.files) {
			if it := f.items[key]; it != nil && it.hiddenBy == nil && p.m.Named(i) {
				return shortPath(f.path), source.LineOf(p.m, f.text, key), true
			}
		}
	}
	return "", 0, false
}

// Advice returns what to add to the message of an error, if it shows that the file
// being loaded is in another dialect.
func (p *Package) Advice(e *sexp.Error) string {
	if len(p.loads) == 0 || e == nil || e.Number != sexp.ErrUndefined && e.Number != sexp.ErrUnbound {
		return ""
	}
	if advice := dialect.Advice(p.m.Dialect.Name, p.loads[len(p.loads)-1].text.Content); advice != "" {
		return "; " + advice
	}
	return ""
}

func (p *Package) isQuiet() bool { return len(p.loads) > 0 && p.loads[len(p.loads)-1].quiet }

// sourcePath returns the path of a file to be loaded. One that is named in another
// is looked for beside that too. Programs ask for their compiled files, in folders
// of a machine that is gone, so failing all else the source of that name will do.
func (p *Package) sourcePath(name sexp.Value) (path string, found bool) {
	if path, found = p.streams.Path(name); found {
		return path, true
	}
	folders := []string{"."}
	if len(p.loads) > 0 {
		folders = append(folders, filepath.Dir(p.loads[len(p.loads)-1].path))
	}
	for c := range p.m.Cells(p.m.Var(p.inCase("DIRECTORIES"))) {
		folders = append(folders, p.m.Text(c.Car(), false))
	}
	written := p.m.Text(name, false)
	plain := regexp.MustCompile(`(?i)^[{<].*[>}]|\.[DL]?COM$`).ReplaceAllString(written, "")
	for _, candidate := range []string{written, plain} {
		for _, folder := range folders {
			if other, ok := lib.FindFile(disk.Join(folder, candidate)); ok && isRegular(other) && !filepath.IsAbs(candidate) {
				return other, true
			}
		}
	}
	if f := p.named(name); f != nil && f.exists {
		return shortPath(f.path), true
	}
	return path, false
}

func (p *Package) loadNamed(name sexp.Value, how loading) sexp.Value {
	path, found := p.sourcePath(name)
	if !found {
		f := p.respell(name)
		if f == nil {
			sexp.Fail(sexp.ErrFileNotFound, name)
		}
		path = shortPath(f.path)
	}
	how.quiet = how.quiet || p.isQuiet()
	p.load(path, how)
	return p.m.Intern(path)
}

func (p *Package) loadFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	return p.loadNamed(a[0], loading{flag: a[1], show: !a[2].IsNil()})
}

func (p *Package) loadFunctions(m *interp.Machine, a []sexp.Value) sexp.Value {
	all, wanted := a[0] == m.T, p.oneOrMore(a[0])
	var loaded []sexp.Value
	found := map[sexp.Value]bool{}
	p.loadNamed(a[1], loading{flag: a[2], only: func(name *sexp.Symbol) bool {
		chosen := all || slices.Contains(wanted, name.Atom())
		if chosen && !found[name.Atom()] {
			loaded, found[name.Atom()] = append(loaded, name.Atom()), true
		}
		return chosen
	}})
	missing := slices.DeleteFunc(wanted, func(name sexp.Value) bool { return all || found[name] })
	if len(missing) > 0 {
		loaded = append(loaded, m.Cons(m.Intern(p.inCase("NOTFOUND:")), m.List(missing...)))
	}
	return m.List(loaded...)
}

func (p *Package) checkSource(path string, text textfile.Text, err error) {
	if !errors.Is(err, io.EOF) {
		p.check(path, advised(p.m, text, err))
	}
}

func (p *Package) load(path string, how loading) {
	m := p.m
	l := &loader{loading: how, p: p, path: path, text: p.read(path), at: -1, items: map[source.Key]*item{}}
	s := source.NewScanner(m, l.text)
	if size := len(l.text.Content); p.OnProgress != nil {
		s.OnProgress(func(done int) { p.OnProgress(filepath.Base(path), done, size) })
		defer p.OnProgress(filepath.Base(path), size, size)
	}
	in, err := s.Next()
	p.checkSource(path, l.text, err) // before anything is changed

	// A form may read what follows it.
	stream := p.streams.Source(path, l.text.Content)
	defer stream.Close()
	defer p.streams.SetInput(p.streams.SetInput(stream))
	if p.interlisp() {
		defer p.reset("DFNFLG", how.flag)()
		defer p.reset("LDFLG", how.flag)()
	}
	defer l.begin()()
	for ; err == nil; in, err = s.Next() {
		stream.Fold = s.Fold()
		stream.SetOffset(int64(in.End))
		l.at = in.Start
		l.input(in)
		l.at = -1
		s.Skip(int(stream.Offset()))
	}
	p.checkSource(path, l.text, err)
	l.at = len(l.text.Content)
}

// begin notices the file, and returns what is to be done when the load ends,
// whether or not it has come to the end of the text.
func (l *loader) begin() (end func()) {
	p, m := l.p, l.p.m
	before, lastError := p.survey(), m.LastError()
	newest := regexp.MustCompile(`\.~\d+~$`).ReplaceAllString(l.path, "")
	var known map[source.Key]*item
	switch {
	case newest != l.path && isRegular(newest):
		// An old version is a change to the newest.
		if !p.isActive(p.at(newest)) {
			p.adopt(newest, func(*item) {})
		}
		before.values = nil
	case isRegular(l.path):
		l.file = p.notice(l.path)
		known = l.file.items
		l.file.setText(l.text, true)
		l.file.items, l.file.order, l.file.baseline = map[source.Key]*item{}, nil, nil
	}
	p.loads = append(p.loads, l)
	return func() {
		finished, advice := l.at == len(l.text.Content), ""
		if !finished {
			advice = p.Advice(m.LastError())
		}
		p.loads = p.loads[:len(p.loads)-1]
		if l.file != nil {
			l.settle(known, finished)
		}
		p.absorb(before)
		if mode, _ := m.Policy(); !finished && l.at >= 0 && m.LastError() != lastError && mode != interp.Quiet && m.Hooks.Break != nil {
			p.remark("(in %s, line %d%s)", l.path, l.text.LineAt(l.at), advice)
		}
	}
}

// settle makes the values that the load has left count as saved.
func (l *loader) settle(known map[source.Key]*item, finished bool) {
	p, f := l.p, l.file
	if !finished || l.only != nil {
		for key, it := range known {
			if l.items[key] == nil {
				f.items[key] = it
			}
		}
		p.index(f, f.items, p.ignore)
	}
	for key, it := range l.items {
		if key.Kind != source.Function && f.items[key] == it {
			p.accept(it)
		}
	}
	p.takeStock(f, true)
	p.setFileProperty(f, nil)
}

func (l *loader) input(in source.Input) {
	p, m := l.p, l.p.m
	if in.Forms == nil {
		m.Dialect.Card(m, l.text.Content[in.Start:in.End])
		return
	}
	if l.file != nil {
		p.noteStem(l.file, in.Forms)
	}
	var items []*item
	defined := source.Definitions(m, in.Forms)
	if l.only != nil {
		defined = slices.DeleteFunc(defined, func(d source.Definition) bool { return d.Kind != source.Function || !l.only(d.Name) })
	}
	for _, d := range defined {
		items = append(items, p.newItem(d))
	}
	switch {
	case l.only != nil:
		l.define(defined, in)
	case !l.quiet || !l.isAnnouncement(in.Forms[0]):
		if v, done := l.evaluate(m.InputForm(in.Forms)); !done {
			return
		} else if l.show {
			m.ShowValue(v)
		}
	}
	for _, it := range items {
		l.add(it)
	}
}

// define carries out only the given definitions of an input.
func (l *loader) define(defined []source.Definition, in source.Input) {
	m := l.p.m
	for _, d := range defined {
		if l.p.interlisp() && d.Holds() {
			lib.Define(m, d.Name, d.Get(m))
		} else if d.Holds() && len(source.Definitions(m, in.Forms)) > 1 {
			m.Dialect.SetDefinition(m, d.Name, d.Get(m))
		} else {
			m.Eval(m.InputForm(in.Forms))
		}
	}
}

func (l *loader) add(it *item) {
	p, f := l.p, l.file
	if f == nil || f.isCompiled() {
		return
	}
	p.accept(it)
	f.put(it)
	l.items[it.Key] = it
	for _, other := range p.files {
		if rival := other.items[it.Key]; other != f && rival != nil && (!it.holds || !p.agree(rival, it)) {
			rival.hiddenBy = f
		}
	}
}

// isAnnouncement recognizes the forms by which PRETTYDEF has a file say what is in it.
func (l *loader) isAnnouncement(form sexp.Value) bool {
	what := announced(form)
	if _, ok := listStem(what); ok || !what.IsCell() {
		return ok
	}
	return !slices.ContainsFunc(l.p.m.Elements(what), func(name sexp.Value) bool { return l.items[source.Key{Name: name.Symbol()}] == nil })
}
