package load

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// A job is one load under way.
type job struct {
	Options
	l    *Loader
	path string
	text textfile.Text
	at   int           // where the input being evaluated starts, or -1
	file *catalog.File // nil if the text is not one that can be saved

	skipped bool // a form was passed over
}

// Load loads the file at a path.
func (l *Loader) Load(path string, how Options) {
	j := &job{Options: how, l: l, path: path, text: l.Read(path), at: -1}
	s, size := source.NewScanner(l.M, j.text), len(j.text.Content)
	s.Record()
	s.OnProgress(func(done int) { l.Progress(filepath.Base(path), done, size) })
	defer l.Progress(filepath.Base(path), size, size)
	in, err := s.Next()
	l.CheckSource(path, j.text, err) // before anything is changed

	// A form may read what follows it.
	stream := l.Streams.Source(path, j.text.Content)
	defer stream.Close()
	defer l.Streams.SetInput(l.Streams.SetInput(stream))
	if l.HasCommands() {
		defer l.Reset("DFNFLG", how.Flag)()
		defer l.Reset("LDFLG", how.Flag)()
	}
	defer j.begin()()
	for ; err == nil; in, err = s.Next() {
		stream.Fold = s.Fold()
		stream.SetOffset(int64(in.End))
		j.at = in.Start
		j.input(in)
		j.at = -1
		s.Skip(int(stream.Offset()))
	}
	l.CheckSource(path, j.text, err)
	j.at = size
}

// begin notices the file, and returns what is to be done when the load ends,
// whether or not it has come to the end of the text.
func (j *job) begin() (end func()) {
	l, m := j.l, j.l.M
	lastError, endEffects := m.LastError(), l.Ledger.BeginLoad()
	newest := regexp.MustCompile(`\.~\d+~$`).ReplaceAllString(j.path, "")
	isOld := newest != j.path && host.IsRegular(newest) // an old version is a change to the newest
	endFile := func(bool) {}
	if !isOld && host.IsRegular(j.path) {
		j.file = l.Notice(j.path)
		endFile = j.file.BeginLoad(j.text)
	}
	l.jobs = append(l.jobs, j)
	return func() {
		finished, advice := j.at == len(j.text.Content), ""
		if !finished {
			advice = l.Advice(m.LastError())
		}
		l.jobs = l.jobs[:len(l.jobs)-1]
		if effects := endEffects(); !isOld {
			l.Absorb(effects, j.file)
		} else if !l.At(newest).IsActive() {
			l.Open(newest, true)
		}
		endFile(finished && j.only == nil && !j.skipped)
		mode, _ := m.Policy()
		if !finished && j.at >= 0 && m.LastError() != lastError && mode != interp.Quiet && m.Hooks.Break != nil {
			l.Remark("%s: the load stopped at this form%s", j.place(), advice)
		}
	}
}

// place names that of the input being evaluated.
func (j *job) place() string {
	line, column := j.text.Place(j.at)
	return host.Place(j.path, line, column)
}

func (j *job) input(in source.Input) {
	m := j.l.M
	if in.Forms == nil {
		m.Dialect.Card(m, j.text.Content[in.Start:in.End])
		return
	}
	defined := source.Definitions(m, in.Forms)
	if j.only != nil {
		defined = slices.DeleteFunc(defined, func(d source.Definition) bool {
			return d.Kind != kinds.Function || !j.only(d.Name)
		})
	}
	var items []*catalog.Item
	author := interp.ByFile
	if j.file != nil && !j.file.IsCompiled() {
		j.file.NoteStem(in.Forms)
		for _, d := range defined {
			items = append(items, j.file.NewItem(d))
		}
		if len(defined) > 0 && !source.IsGroup(m, in.Forms[0]) {
			author = interp.ByProgram // since the items will tell what it has done
		}
	}
	defer m.ActAs(author)()
	switch {
	case j.only != nil, j.reload != nil && m.Dialect.Has(interp.GroupedDefinitions) && in.Forms[0].Car().Is("DEFINEQ"):
		j.define(defined, in)
	case j.Quiet && j.isAnnouncement(in.Forms[0]):
	default:
		v, done := j.evaluate(m.InputForm(in.Forms))
		if !done {
			j.skipped = true
			return
		} else if j.Show {
			m.ShowValue(v)
		}
	}
	for _, d := range defined {
		d.Adopt(m)
	}
	for _, it := range items {
		if j.reload != nil && it.Kind == kinds.Function {
			j.reload.function(it)
		} else {
			j.file.Loaded(it)
		}
	}
}

// define carries out only the given definitions of an input.
func (j *job) define(defined []source.Definition, in source.Input) {
	m := j.l.M
	for _, d := range defined {
		switch grouped := m.Dialect.Has(interp.GroupedDefinitions); {
		case d.Holds() && grouped && (j.reload == nil || j.reload.roots[d.Key].IsNil()):
			lib.Define(m, d.Name, d.Get(m))
		case d.Holds() && (grouped || len(source.Definitions(m, in.Forms)) > 1):
			d.Put(m, d.Get(m)) // which leaves its breaks and advice on
		default:
			m.Eval(m.InputForm(in.Forms))
		}
	}
}

// isAnnouncement recognizes the forms by which PRETTYDEF has a file say what is in it.
func (j *job) isAnnouncement(form sexp.Value) bool {
	what := catalog.Announced(form)
	if _, ok := catalog.ListStem(what); ok || !what.IsCell() {
		return ok
	}
	return !slices.ContainsFunc(j.l.M.Elements(what), func(name sexp.Value) bool {
		return j.file.Item(kinds.Key{Name: name.Symbol()}) == nil
	})
}

// evaluate carries out a form of the file, and reports whether it did.
//
// Under PROP a file is loaded to be looked at, and its functions stay undefined.
// Its other forms may need them, or a PDP-10, or may put them in place of
// built-in ones, or may empty FILELST. Such a form is taken back and passed over.
func (j *job) evaluate(form sexp.Value) (v sexp.Value, done bool) {
	m := j.l.M
	at := m.List(form).Cell()
	if !j.Flag.Is("PROP") && !j.Flag.Is("ALLPROP") {
		return m.EvalRoot(at), true
	}
	mark, lastError := m.Mark(), m.LastError()
	defer m.Commit(mark)
	reason := "it would replace a built-in function"
	loaded := m.Elements(m.Var("FILELST"))
	forgotten := func(name sexp.Value) bool { return m.Memb(name, m.Var("FILELST")) == nil }
	err := m.Catch(interp.Quiet, func() { v = m.EvalRoot(at) })
	if failure, ok := errors.AsType[*sexp.Error](err); ok {
		reason = "it fails: " + m.Message(failure)
	} else if err != nil {
		reason = "it gave up"
	} else if slices.ContainsFunc(loaded, forgotten) {
		reason = "it would take files off FILELST"
	} else if !slices.ContainsFunc(m.Since(mark).List, replacesBuiltIn) {
		return v, true
	}
	m.Rollback(mark)
	m.SetLastError(lastError)
	j.l.Remark("%s: passed over, since %s", j.place(), reason)
	return sexp.Nil(), false
}

func replacesBuiltIn(c sexp.Change) bool {
	return c.Field == sexp.FieldDef && interp.AsPrimitive(c.Before) != nil && c.After != c.Before
}
