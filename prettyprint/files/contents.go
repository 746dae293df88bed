package files

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

func listSuffixes() []string { return []string{"FNS", "VARS", "COMS"} }

// announced returns what a form such as (PRINT (QUOTE FOOFNS) T) would print.
func announced(form sexp.Value) sexp.Value {
	if head := form.Car(); (head.Is("PRINT") || head.Is("LISPXPRINT")) && form.Nth(1).Car().Is("QUOTE") && form.Nth(2).Is("T") {
		return form.Nth(1).Nth(1)
	} else if head.Is("PRETTYCOMPRINT") {
		return form.Nth(1)
	}
	return sexp.Nil()
}

// listStem returns FOO for FOOFNS and its kin.
func listStem(name sexp.Value) (string, bool) {
	for _, suffix := range listSuffixes() {
		if s := name.Symbol(); s != nil && len(s.Name()) > len(suffix) && strings.HasSuffix(s.Name(), suffix) {
			return strings.TrimSuffix(s.Name(), suffix), true
		}
	}
	return "", false
}

// noteStem looks in an input for the name that a file was made under.
func (p *Package) noteStem(f *file, input []sexp.Value) {
	if len(input) == 0 || p.definesList(f) {
		return
	}
	if stem, ok := listStem(announced(input[0])); ok {
		f.stem = stem
	} else if name := input[0].Nth(2).Symbol(); name != nil && input[0].Car().Is("FILECREATED") {
		f.stem = p.stemOf(name.Name())
	}
}

func (p *Package) listKey(stem, suffix string) source.Key {
	name, _ := p.m.Lookup(stem + p.inCase(suffix))
	return source.Key{Kind: source.Variable, Name: name.Symbol()}
}

// definesList reports whether the text of f sets one of its lists of contents.
func (p *Package) definesList(f *file) bool {
	return slices.ContainsFunc(listSuffixes(), func(suffix string) bool {
		it := f.items[p.listKey(f.stem, suffix)]
		return it != nil && it.listed
	})
}

// lists returns the variables that say what belongs in f: fileFNS, fileVARS and
// fileCOMS, as far as they have values. A fileVARS that is named by another, or is
// alone in a file that PRETTYDEF did not make, is just a variable.
func (p *Package) lists(f *file) (functions, commands sexp.Value) {
	bound := func(suffix string) sexp.Value {
		key := p.listKey(f.stem, suffix)
		if key.Name == nil {
			return sexp.Nil()
		}
		if v, ok := key.Live(p.m); !ok || !v.IsCell() && !v.IsNil() || p.given[key].system {
			return sexp.Nil()
		}
		return key.Name.Atom()
	}
	if commands = bound("COMS"); !commands.IsNil() {
		return sexp.Nil(), commands
	}
	if functions = bound("FNS"); !functions.IsNil() || len(f.items) == 0 || p.definesList(f) {
		commands = bound("VARS")
	}
	return functions, commands
}

// commandsFor returns the one list of commands that PRETTYDEF's first and third
// arguments amount to.
func (p *Package) commandsFor(functions, commands sexp.Value) sexp.Value {
	m := p.m
	var all []sexp.Value
	word := func(name string) sexp.Value { return m.Intern(p.inCase(name)) }
	announce := func(v sexp.Value) {
		if p.interlisp() {
			all = append(all, m.List(word("P"), m.List(word("PRINT"), m.List(word("QUOTE"), v), m.T)))
		}
	}
	if functions.IsCell() {
		all = append(all, m.Cons(word("FNS"), functions))
		announce(functions)
	} else if !functions.IsNil() {
		all = append(all, m.List(word("FNS"), word("*"), functions))
		announce(functions)
		all = append(all, functions)
	}
	if commands.IsCell() {
		return m.Prepend(all, commands)
	} else if !commands.IsNil() {
		announce(commands)
		all = append(all, commands, m.List(word("COMS"), word("*"), commands))
	}
	return m.List(all...)
}

// A roster is what belongs in a file at one time.
type roster struct {
	coms.Contents
	things map[source.Key]bool
	byForm map[source.Key]bool // defined by a literal form, and so not by their values
}

func (p *Package) roster(f *file) *roster {
	commands := p.commandsFor(p.lists(f))
	if unlisted, ok := f.unlisted.Value(); ok {
		commands = p.m.Prepend(p.m.Elements(commands), unlisted)
	}
	r := &roster{Contents: coms.Expand(p.m, p.streams, commands, coms.Asking), things: map[source.Key]bool{}, byForm: map[source.Key]bool{}}
	for _, e := range r.Entries {
		switch e.Role {
		case coms.Thing:
			r.things[e.Key] = true
		case coms.Literal:
			for _, d := range source.Definitions(p.m, []sexp.Value{e.Form}) {
				r.byForm[d.Key] = true
			}
		}
	}
	return r
}

func (r *roster) has(key source.Key) bool { return r.things[key] || r.byForm[key] }

// takeStock notes what belongs in a file whose text has just been read, so that
// all that the text defines does. If the lists were loaded from that text, then
// what they name and it lacks was left out on purpose.
func (p *Package) takeStock(f *file, loaded bool) {
	m := p.m
	m.Unlogged(func() { m.SetTopValue(f.unlisted, sexp.Nil()) })
	listed := p.roster(f)
	var functions, variables, properties []sexp.Value
	for _, key := range f.order {
		switch name := key.Name.Atom(); {
		case listed.has(key):
		case key.Kind == source.Function:
			functions = append(functions, name)
		case key.Kind == source.Variable:
			variables = append(variables, name)
		default:
			properties = append(properties, m.List(m.Intern("PROP"), key.Property.Atom(), name))
		}
	}
	named := func(command string, names []sexp.Value) sexp.Value {
		return m.Cons(m.Intern(command), m.List(names...))
	}
	unlisted := m.Prepend([]sexp.Value{named("FNS", functions), named("VARS", variables)}, m.List(properties...))
	m.Unlogged(func() { m.SetTopValue(f.unlisted, unlisted) })
	p.setBaseline(f, func(key source.Key) bool {
		_, live := key.Live(m)
		return loaded && live
	})
}

// setBaseline makes what now belongs in f count as saved. A thing that the text
// lacks does so only if it is excused.
func (p *Package) setBaseline(f *file, excused func(source.Key) bool) {
	r := p.roster(f)
	for key := range r.things {
		if f.items[key] == nil && !excused(key) {
			delete(r.things, key)
		}
	}
	for i, e := range r.Entries {
		r.Entries[i].Form, _ = source.Snapshot(p.m, e.Form)
	}
	r.Entries = slices.DeleteFunc(r.Entries, func(e coms.Entry) bool { return e.Role == coms.Thing || p.m.Circular(e.Form) })
	f.baseline, f.marked = r, nil
}

// isFiled reports whether a function belongs to a file, or may be about to.
func (p *Package) isFiled(fn *sexp.Symbol) bool {
	key := source.Key{Name: fn}
	return len(p.loads) > 0 || slices.ContainsFunc(p.files, func(f *file) bool {
		return p.isActive(f) && f.items[key] != nil
	})
}
