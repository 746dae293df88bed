package files

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// setFileProperty keeps (fileFNS fileVARS changed...) where the manual has it.
func (p *Package) setFileProperty(f *file, changed []sexp.Value) {
	if m := p.m; p.interlisp() && p.isActive(f) {
		v := m.Prepend([]sexp.Value{m.Intern(f.stem + "FNS"), m.Intern(f.stem + "VARS")}, m.List(changed...))
		m.Unlogged(func() { m.PutProp(f.name.Symbol(), m.Intern("FILE"), v) })
	}
}

// update brings the Lisp data that describe the files up to date, and returns the
// changes.
func (p *Package) update() []*changes {
	m, all := p.m, p.allChanges()
	if !p.interlisp() {
		return all
	}
	for _, entry := range m.Elements(m.Var("PRETTYTYPELST")) {
		list, kind := entry.Car().Symbol(), entry.Nth(1)
		if list == nil || kind.Is("FNS") || kind.Is("VARS") {
			continue
		}
		for _, c := range all {
			for _, name := range p.elementsOf(p.commandsFor(p.lists(c.file)), kind) {
				if m.Memb(name, m.Var(list.Name())) != nil {
					c.marked = append(c.marked, name)
					p.enrol(list.Name(), name, false)
				}
			}
		}
	}
	for _, c := range all {
		p.setFileProperty(c.file, c.names())
	}
	loose := m.List(p.looseFunctions(all)...)
	m.Unlogged(func() { m.SetVar("CHANGEDFNSLST", loose) })
	return all
}

// names returns the names of all that is unsaved in a file.
func (c *changes) names() (names []sexp.Value) {
	seen := map[*sexp.Symbol]bool{}
	for _, key := range c.keys() {
		if !seen[key.Name] {
			names, seen[key.Name] = append(names, key.Name.Atom()), true
		}
	}
	return append(names, c.marked...)
}

func (p *Package) series(names []sexp.Value) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = p.m.Text(name, false)
	}
	return strings.Join(texts, ", ")
}

func (p *Package) report(_ *interp.Machine, _ []sexp.Value) sexp.Value {
	all := p.update()
	for _, c := range all {
		if names := c.names(); len(names) > 0 {
			p.remark("%s ...to be dumped: %s", c.label(), p.series(names))
		} else if c.count() > 0 {
			p.remark("%s ...to be dumped.", c.label())
		} else if p.needsCompiling(c.file) {
			p.remark("%s ...to be compiled.", c.label())
		}
		if c.stale() {
			p.remark("%s ...has changed on disk.", c.label())
		}
	}
	p.reportLoose(all)
	return sexp.Nil()
}

// reportLoose names what no file would save.
func (p *Package) reportLoose(all []*changes) {
	m, loose := p.m, p.loose(all)
	tell := func(kind string, names []sexp.Value) {
		if len(names) > 0 {
			p.remark("The %s not in any file: %s", kind, p.series(names))
		}
	}
	tell("functions", namesOfKind(loose, source.Function))
	tell("records", namesOfKind(loose, source.Property))
	for _, entry := range m.Elements(m.Var("PRETTYTYPELST")) {
		if list := entry.Car().Symbol(); list != nil && !entry.Nth(1).Is("FNS") && !entry.Nth(2).IsNil() {
			tell(m.Text(entry.Nth(2), false), m.Elements(m.Var(list.Name())))
		}
	}
}

// diff returns what a save would change, as a unified diff.
func (p *Package) diff(c *changes) string {
	text, err := source.Rewrite(p.m, c.text, p.plan(c).Edits)
	p.check(c.label(), err)
	return udiff.Unified(c.label(), c.label()+" (unsaved)", c.text.Plain(), text.Plain())
}

func (p *Package) printDiff(m *interp.Machine, a []sexp.Value) sexp.Value {
	for _, f := range p.chosen(a[0]) {
		m.Terminal.FreshLine()
		m.Terminal.Write(interp.StyleOutput, p.diff(p.changesTo(f)))
	}
	return sexp.Nil()
}

func (p *Package) whereIs(m *interp.Machine, a []sexp.Value) sexp.Value {
	name := a[0].Symbol()
	holds := func(r *roster) bool {
		return r.has(source.Key{Name: name}) || r.has(source.Key{Kind: source.Variable, Name: name})
	}
	for _, f := range p.active() {
		if holds(p.roster(f)) {
			p.remark("%s", f.label())
		}
	}
	for _, system := range m.Elements(m.Var("SYSFILES")) {
		if p.find(system) == nil && holds(p.rosterOf(system)) {
			p.remark("%s", m.Text(system, false))
		}
	}
	return sexp.Nil()
}

// rosterOf returns what belongs in a file, which need not be loaded or exist.
func (p *Package) rosterOf(name sexp.Value) *roster {
	f := p.find(name)
	if f == nil {
		path, _ := p.streams.Path(name)
		f = &file{stem: p.stemOf(path), unlisted: p.m.NewSymbol("CONTENTS")}
	}
	return p.roster(f)
}

func (p *Package) functionsOf(m *interp.Machine, a []sexp.Value) sexp.Value {
	var names sexp.Builder
	for _, e := range p.rosterOf(a[0]).Entries {
		if e.Role == coms.Thing && e.Kind == source.Function {
			names.Add(&m.Heap, e.Name.Atom())
		}
	}
	return names.List()
}

// elementsOf returns what the commands of one type name. A macro with a property
// PRETTYTYPE answers for itself.
func (p *Package) elementsOf(commands, kind sexp.Value) (names []sexp.Value) {
	m, word := p.m, coms.TypeOf(p.m, kind)
	contents := coms.Search(m, p.streams, commands, func(com sexp.Value) bool {
		fn := m.Prop(com.Car(), m.Intern("PRETTYTYPE"))
		if !fn.IsNil() {
			names = append(names, m.Elements(m.Call(fn, com, kind))...)
		}
		return !fn.IsNil()
	})
	for _, list := range contents.Lists {
		for _, v := range m.Elements(list.Get(m)) {
			switch {
			case word == "VARS" && list.Type == word && v.IsCell():
				names = append(names, v.Car())
			case list.Type == word || list.Type+"S" == word, word == "VARS" && list.Type == "COMS" && !v.IsCell():
				names = append(names, v)
			}
		}
	}
	return names
}

func (p *Package) searchCommands(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, commands := a[0], a[1]
	if s := commands.Symbol(); s != nil {
		commands = m.TopValue(s)
	}
	switch all := p.elementsOf(commands, a[2]); name {
	case sexp.Nil():
		return m.List(all...)
	case m.T:
		return m.Bool(len(all) > 0)
	default:
		return m.Bool(slices.ContainsFunc(all, func(v sexp.Value) bool { return m.Equal(v, name) }))
	}
}
