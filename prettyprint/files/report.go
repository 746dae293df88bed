package files

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/save"
)

// A reporter answers a program's questions about the files.
type reporter struct{ save.Saver }

func (r reporter) primitives() []interp.Primitive {
	all := []interp.Primitive{
		{Name: "FILES?", Fn: r.report, Help: "Says which files are unsaved, and what is in no file."},
		{Name: "FILEDIFF", Args: "[FILE]", Fn: r.printDiff,
			Help: "Shows what saving would change in FILE, or in every file."},
		{Name: "WHEREIS", Args: "NAME", Fn: r.whereIs, Help: "Prints the files that define or set NAME."},
		{Name: "FILEFNSLST", Args: "FILE", Fn: r.functionsOf, Help: "The functions that belong in FILE."},
	}
	if !r.HasCommands() {
		return all
	}
	return append(all, []interp.Primitive{
		{Name: "UPDATEFILES", Help: "Brings each file's property FILE, and CHANGEDFNSLST, up to date.",
			Fn: func(*interp.Machine, []sexp.Value) sexp.Value { r.Update(); return sexp.Nil() }},
		{Name: "NEWFILE2", Args: "NAME COMS TYPE",
			Help: "Whether the commands COMS hold NAME as a TYPE; with T, any name; with NIL, the list of all.",
			Fn:   func(_ *interp.Machine, a []sexp.Value) sexp.Value { return r.search(a[0], a[1], a[2]) }},
		{Name: "INFILECOMS?", Args: "NAME TYPE COMS", Help: "As NEWFILE2, with its arguments in another order.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return r.search(a[0], a[2], a[1]) }},
		{Name: "FILECOMSLST", Args: "FILE TYPE",
			Help: "The names of that TYPE, such as FNS or VARS, that the fileCOMS of FILE hold.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return r.search(sexp.Nil(), m.Call(m.BuiltIn("GETTOPVAL"), m.Call(m.BuiltIn("FILECOMS"), a[0])), a[1])
			}},
	}...)
}

func (r reporter) report(*interp.Machine, []sexp.Value) sexp.Value {
	survey := r.Update()
	for _, c := range survey.Files {
		if names := c.Names(); len(names) > 0 {
			r.Remark("%s ...to be dumped: %s", c.Label(), r.Series(names))
		} else if c.Count() > 0 {
			r.Remark("%s ...to be dumped.", c.Label())
		} else if r.NeedsCompiling(c.File) {
			r.Remark("%s ...to be compiled.", c.Label())
		}
		if c.Stale() {
			r.Remark("%s ...has changed on disk.", c.Label())
		}
	}
	survey.Loose = append(survey.Loose, survey.Scratch...)
	r.ReportLoose(survey)
	return sexp.Nil()
}

func (r reporter) printDiff(m *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range r.Chosen(a[0]) {
		m.Terminal.FreshLine()
		m.Terminal.Write(interp.StyleOutput, r.Diff(f.Changes()))
	}
	return sexp.Nil()
}

func (r reporter) whereIs(m *interp.Machine, a []sexp.Value) sexp.Value {
	var keys []kinds.Key
	for _, kind := range kinds.InLoadOrder(m) {
		if name := a[0].Symbol(); name != nil && kind != kinds.Property {
			keys = append(keys, kind.Named(m, name)...)
		}
	}
	r.Ledger.Settle()
	for _, f := range r.Active() {
		if slices.ContainsFunc(keys, f.Roster().Has) {
			r.Remark("%s", f.Label())
		}
	}
	for _, system := range m.Elements(m.Var("SYSFILES")) {
		if r.Find(system) == nil && slices.ContainsFunc(keys, r.rosterOf(system).Has) {
			r.Remark("%s", m.Text(system, false))
		}
	}
	return sexp.Nil()
}

// rosterOf returns what belongs in a file, which need not be loaded or exist.
func (r reporter) rosterOf(name sexp.Value) *catalog.Roster {
	r.Ledger.Settle()
	f := r.Find(name)
	if f == nil {
		path, _ := r.Streams.Path(name)
		f = r.Unnoticed(path)
	}
	return f.Roster()
}

func (r reporter) functionsOf(m *interp.Machine, a []sexp.Value) sexp.Value {
	var names sexp.Builder
	for _, e := range r.rosterOf(a[0]).Entries {
		if e.Role == coms.Thing && e.Kind == kinds.Function {
			names.Add(&m.Heap, e.Name.Atom())
		}
	}
	return names.List()
}

func (r reporter) search(name, commands, kind sexp.Value) sexp.Value {
	m := r.M
	if s := commands.Symbol(); s != nil {
		commands = m.TopValue(s)
	}
	switch all := r.ElementsOf(commands, kind); name {
	case sexp.Nil():
		return m.List(all...)
	case m.T:
		return m.Bool(len(all) > 0)
	default:
		return m.Bool(slices.ContainsFunc(all, func(v sexp.Value) bool { return m.Equal(v, name) }))
	}
}
