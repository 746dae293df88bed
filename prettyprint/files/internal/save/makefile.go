package save

import (
	"os"
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/host"
)

// Primitives returns MAKEFILE and its kin.
func (s Saver) Primitives() []interp.Primitive {
	all := []interp.Primitive{
		{Name: "PRETTYDEF", Args: "FNS [FILE] [COMS]", Fn: s.prettydef,
			Help: "Writes the functions FNS on FILE, and then what the commands COMS ask for."},
		{Name: "MAKEFILE", Args: "FILE [OPTIONS]", Fn: s.makeFile,
			Help: "Saves what has changed in FILE, or makes it from fileFNS and fileVARS."},
		{Name: "MAKEFILES", Args: "[OPTIONS] [FILES]", Fn: s.makeFiles,
			Help: "Saves each file that has changed, with what it needs; returns their names."},
		{Name: "CLEANUP", Args: "FILE...", Quoted: true, Template: "NIL", Fn: s.cleanup,
			Help: "Saves the FILEs, or all, that have changed, and brings their compiled files up to date."},
	}
	if !s.HasCommands() {
		return all
	}
	return append(all, []interp.Primitive{
		{Name: "PRINTFNS", Args: "FNS", Fn: s.printFunctions,
			Help: "Prettyprints a DEFINEQ of the functions FNS on the primary output."},
		{Name: "PRINTDATE", Args: "FILE CHANGES", Fn: s.printDate,
			Help: "Prints a FILECREATED with the present date on the primary output."},
		{Name: "ENDFILE", Args: "FILE", Fn: s.endFile, Help: "Prints STOP on FILE and closes it."},
		{Name: "LISTFILES", Args: "FILE...", Quoted: true, Template: "NIL", Fn: s.listFiles,
			Help: "Prints the text of the FILEs, or of those on NOTLISTEDFILES."},
		{Name: "COMPILEFILES", Args: "FILE...", Quoted: true, Template: "NIL", Fn: s.compileFiles,
			Help: "Recompiles the FILEs, or those on NOTCOMPILEDFILES."},
	}...)
}

// options returns MAKEFILE's options, in upper case.
func (s Saver) options(given sexp.Value) (words []string) {
	known := []string{"FAST", "NEW", "CLISPIFY", "NOCLISP", "C", "RC", "F", "ST", "STF", "S", "LIST", "ONLY"}
	for _, option := range s.OneOrMore(given) {
		word := coms.TypeOf(s.M, option)
		if !slices.Contains(known, word) {
			sexp.Failf(sexp.ErrIllegalArg, option, "the options are %s", strings.Join(known, " "))
		}
		words = append(words, word)
	}
	return words
}

func (s Saver) makeFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	options := s.options(a[1])
	f := s.Find(a[0])
	if f == nil {
		f = s.start(a[0])
	}
	if f.IsCompiled() {
		s.Remark("%s IS A COMPILED FILE AND CANNOT BE DUMPED.", f.Label())
		return sexp.Nil()
	}
	// The manual's MAKEFILE writes what its lists name as it then is, and a program that
	// saves a file means its own changes.
	if s.M.Author() != interp.ByUser || !f.Commands().IsNil() {
		f.TakeState(false)
	}
	s.make(f, options)
	return f.FullName
}

// start notices a file that is to be made from its lists of contents. What the
// disk holds under that name becomes an old version. A name that has no lists may
// be a misspelling.
func (s Saver) start(name sexp.Value) *catalog.File {
	path, found := s.Streams.Target(name)
	if unknown := s.Unnoticed(path); unknown.Commands().IsNil() {
		if f := s.Respell(name); f != nil {
			return f
		}
		sexp.Failf(sexp.ErrIllegalArg, name,
			"it is not loaded, and %s has no value; ADDTOFILE puts a function in a file",
			unknown.Stem+s.M.Dialect.InCase("FNS"))
	}
	f := s.Notice(path)
	f.Clear()
	f.Replaces = found
	return f
}

// wanted returns the loose things that a save of a file takes. A new file takes all,
// and one with lists of contents only what the user puts on those.
func wanted(survey catalog.Survey, f *catalog.File, options []string) []kinds.Key {
	switch {
	case slices.Contains(options, "ONLY") || !f.Commands().IsNil() || f.Unevaluated:
		return nil
	case survey.Of(f).IsBlank():
		return survey.Loose
	}
	return survey.Needs(f)
}

func (s Saver) make(f *catalog.File, options []string) {
	m := s.M
	fileType := m.Prop(f.Name, m.Intern("FILETYPE"))
	if slices.Contains(options, "FAST") {
		defer s.Reset("PRETTYFLG", sexp.Nil())()
	}
	if slices.Contains(options, "NOCLISP") {
		s.translate(f)
		defer s.Reset("PRETTYTRANFLG", m.T)()
	} else if slices.Contains(options, "CLISPIFY") || fileType.Is("CLISP") {
		defer s.Reset("CLISPIFYPRETTYFLG", m.T)()
	}
	survey := s.Survey()
	taken, blank := wanted(survey, f, options), survey.Of(f).IsBlank()
	f.Take(taken)
	afresh := slices.Contains(options, "NEW") && !f.Commands().IsNil()
	if afresh {
		if reason := s.reprint(f); reason != "" {
			s.Remark("%s %s, so it is not printed afresh: only what has changed is saved.", f.Label(), reason)
			afresh = false
		}
	}
	if !afresh && !s.save(f) && f.Stale() {
		s.Remark("%s has changed on disk, and nothing here is unsaved. RELOADFILE loads it.", f.Label())
	}
	if len(taken) > 0 && !blank {
		s.Remark("%s needs %s, which it now has too.", f.Label(), host.Some(kinds.Names(taken)))
	}
	if !s.HasCommands() {
		return
	}
	s.Enrol("NOTLISTEDFILES", f.Name, true)
	if f.HasFunctions() && !fileType.Is("DON'TCOMPILE") {
		s.Enrol("NOTCOMPILEDFILES", f.Name, true)
		if slices.Contains(options, "C") || slices.Contains(options, "RC") {
			s.compile(f, options)
		}
	}
	if slices.Contains(options, "LIST") {
		s.list(f)
	}
}

// translate has all the CLISP in a file's functions translated, run or not.
func (s Saver) translate(f *catalog.File) {
	dwimify := s.M.BuiltIn("DWIMIFY")
	for _, e := range f.Roster().Entries {
		if !dwimify.IsNil() && e.Role == coms.Thing && e.Kind == kinds.Function && e.Name.Def().IsCell() {
			s.M.Call(dwimify, e.Name.Atom())
		}
	}
}

func (s Saver) makeFiles(m *interp.Machine, a []sexp.Value) sexp.Value {
	return m.List(s.makeChanged(s.options(a[0]), a[1])...)
}

// makeChanged goes on after a file that cannot be saved. But then it saves none
// that loses something, since that may have been moved to the other.
func (s Saver) makeChanged(options []string, names sexp.Value) (made []sexp.Value) {
	chosen := s.Chosen(names)
	if s.M.Author() != interp.ByUser {
		for _, f := range chosen {
			f.TakeState(false)
		}
	}
	survey := s.Update()
	all := slices.DeleteFunc(slices.Clone(survey.Files), func(c *catalog.Changes) bool {
		return !slices.Contains(chosen, c.File) || c.Count() == 0 && len(wanted(survey, c.File, options)) == 0
	})
	slices.SortStableFunc(all,
		func(a, b *catalog.Changes) int { return min(len(a.Removed), 1) - min(len(b.Removed), 1) })
	failed := false
	for i, c := range all {
		switch save := func() { s.make(c.File, options) }; {
		case failed && len(c.Removed) > 0:
			continue
		case i == len(all)-1:
			save()
		case s.M.Catch(interp.Internal, save) != nil:
			failed = true
			continue
		}
		made = append(made, c.FullName)
	}
	if failed {
		s.M.Abort()
	}
	if names.IsNil() {
		s.ReportLoose(s.Update())
	}
	return made
}

func (s Saver) cleanup(_ *interp.Machine, a []sexp.Value) sexp.Value {
	s.makeChanged(nil, a[0])
	for _, f := range s.Chosen(a[0]) {
		if s.NeedsCompiling(f) {
			s.compile(f, nil)
		}
	}
	return sexp.Nil()
}

// NeedsCompiling is true only of a file that has been compiled before, since
// compiling makes nothing faster.
func (s Saver) NeedsCompiling(f *catalog.File) bool {
	compiled, err := os.Stat(s.StemOf(f.Path) + ".COM")
	source, sourceErr := os.Stat(f.Path)
	return err == nil && sourceErr == nil && !source.ModTime().Before(compiled.ModTime()) &&
		s.M.Memb(f.Name, s.M.Var("NOTCOMPILEDFILES")) != nil
}

// compile waits until all the files of a FILEGROUP are saved, and compiles them as one.
func (s Saver) compile(f *catalog.File, options []string) {
	m := s.M
	group := []*catalog.File{f}
	if names := m.Prop(f.Name, m.Intern("FILEGROUP")); names.IsCell() {
		group = s.Chosen(names)
	}
	var names []sexp.Value
	for _, member := range group {
		if member != f && member.Changes().Count() > 0 {
			return
		}
		names = append(names, member.FullName)
	}
	if slices.Contains(options, "F") {
		defer s.Reset("STRF", sexp.Nil())()
	}
	m.Call(m.BuiltIn("BCOMPL"), m.List(names...))
	for _, member := range group {
		s.Enrol("NOTCOMPILEDFILES", member.Name, false)
	}
}

// namedOr returns the files that are named, or else those on a list.
func (s Saver) namedOr(list string, names sexp.Value) []*catalog.File {
	if names.IsNil() {
		if names = s.M.Var(list); names.IsNil() {
			return nil
		}
	}
	return s.Chosen(names)
}

func (s Saver) compileFiles(_ *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range s.namedOr("NOTCOMPILEDFILES", a[0]) {
		s.compile(f, nil)
	}
	return sexp.Nil()
}

func (s Saver) listFiles(_ *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range s.namedOr("NOTLISTEDFILES", a[0]) {
		s.list(f)
	}
	return sexp.Nil()
}

func (s Saver) list(f *catalog.File) {
	s.M.Terminal.FreshLine()
	s.M.Terminal.Write(interp.StyleOutput, f.Text.Plain())
	s.Enrol("NOTLISTEDFILES", f.Name, false)
}
