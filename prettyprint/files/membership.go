package files

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

func commandFor(kind source.Kind) string { return []string{"FNS", "VARS", "PROP"}[kind] }

// keys returns the things that a program names. Without a type, a name is that of
// a function unless only a variable has it.
func (p *Package) keys(names, kind sexp.Value) (keys []source.Key) {
	for _, name := range p.oneOrMore(names) {
		if name.Symbol() == nil {
			sexp.Fail(sexp.ErrNotAtom, name)
		}
		function, variable := source.Key{Name: name.Symbol()}, source.Key{Kind: source.Variable, Name: name.Symbol()}
		_, isFunction := function.Live(p.m)
		_, isVariable := variable.Live(p.m)
		switch word := coms.TypeOf(p.m, kind); {
		case word == "VARS", kind.IsNil() && isVariable && !isFunction:
			keys = append(keys, variable)
		case word == "FNS", kind.IsNil():
			keys = append(keys, function)
		default:
			sexp.Failf(sexp.ErrIllegalArg, kind, "the type is FNS or VARS")
		}
	}
	return keys
}

func (p *Package) addToFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	return p.add(p.keys(a[0], a[2]), a[1]).name
}

func (p *Package) add(keys []source.Key, name sexp.Value) *file {
	for _, key := range keys {
		if _, ok := key.Live(p.m); !ok {
			sexp.Failf(sexp.ErrIllegalArg, key.Name.Atom(), "it has no definition or value to save")
		}
	}
	f := p.find(name)
	if f == nil {
		path, _ := p.streams.Target(name)
		f = p.adopt(path, p.ignore)
	}
	for _, key := range keys {
		p.enlist(f, key)
	}
	return f
}

func (p *Package) moveToFile(_ *interp.Machine, a []sexp.Value) sexp.Value {
	keys := p.keys(a[0], a[2])
	to := p.add(keys, a[1])
	for _, f := range p.active() {
		for _, key := range keys {
			if f != to {
				p.delist(f, key)
			}
		}
	}
	return to.name
}

func (p *Package) deleteFromFile(m *interp.Machine, a []sexp.Value) sexp.Value {
	var from []sexp.Value
	keys := p.keys(a[0], a[2])
	for _, key := range keys {
		for _, f := range p.chosen(a[1]) {
			if p.delist(f, key) && !slices.Contains(from, f.name) {
				from = append(from, f.name)
			}
		}
	}
	p.giveAll(keys)
	return m.List(from...)
}

// enlist makes a function or a variable belong in f. It goes on the file's own
// lists, if that has any.
func (p *Package) enlist(f *file, key source.Key) {
	m, name, command := p.m, key.Name.Atom(), commandFor(key.Kind)
	if it := f.items[key]; it != nil {
		it.dormant, it.hiddenBy = false, nil
		if it.origin, _ = key.Live(m); !it.holds && key.Kind == source.Variable {
			it.holds, it.saved = true, []sexp.Value{m.NewSymbol("computed").Atom()} // which no value is
		}
	}
	if p.roster(f).things[key] {
		return
	}
	functions, commands := p.lists(f)
	own := m.TopValue(f.unlisted)
	if p.hasLists(f) {
		own = p.commandsFor(functions, commands)
	}
	for _, list := range coms.Expand(m, p.streams, own, coms.Asking).Lists {
		if list.Type == command && list.Open() {
			if list.Append(m, name); p.roster(f).things[key] {
				return
			}
		}
	}
	if commands.IsNil() {
		commands = m.Intern(f.stem + p.inCase("VARS"))
		m.SetTopValue(commands.Symbol(), sexp.Nil())
	}
	fresh := m.List(m.Intern(p.inCase(command)), name)
	m.SetTopValue(commands.Symbol(), m.Prepend(m.Elements(m.TopValue(commands.Symbol())), m.List(fresh)))
}

// delist takes a function or a variable off the lists of f, and reports whether it
// was on one.
func (p *Package) delist(f *file, key source.Key) bool {
	before := p.roster(f)
	if !before.has(key) {
		return false
	}
	name := key.Name.Atom()
	for _, list := range before.Lists {
		if list.Type == commandFor(key.Kind) || key.Kind == source.Variable && (list.Type == "COMS" || list.Type == "ARRAY") {
			list.Delete(p.m, func(v sexp.Value) bool { return v == name || list.Type == "VARS" && v.Car() == name })
		}
	}
	if p.roster(f).has(key) {
		sexp.Failf(sexp.ErrIllegalArg, name, "a form or a macro puts it in %s; edit that file's commands", f.label())
	}
	return true
}
