package refactor

import (
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// units returns the code of every kind for which wanted is true. It is given the entry
// of the index too, if there is one.
func (j *job) units(wanted func(unit, *index.Entry) bool) (all []unit) {
	add := func(u unit, e *index.Entry) {
		if u.text.IsCell() && !j.Circular(u.text) && wanted(u, e) {
			all = append(all, u)
		}
	}
	entries := j.program.Code()
	index.Of(j.Machine).Each(len(entries), func(i int) {
		e := entries[i]
		root, _ := e.Key.Root(j.Machine)
		add(unit{e.Key, root, e.Code, e.Definition}, e)
	})
	for c := range j.Var("BROKENFNS").Laps() {
		for _, u := range j.conditions(c.Car()) {
			add(u, nil)
		}
	}
	for _, at := range index.Of(j.Machine).Files.Statements() {
		// A place must be in something, so the form is made the value of a nameless variable.
		key := kinds.Key{Kind: kinds.Variable, Name: j.NewSymbol("top level")}
		j.Unlogged(func() { j.SetTopValue(key.Name, at.Car()) })
		if form := at.Car(); !isAmong(form.Car(), "FILEMAP FILECREATED") && !isAmong(form.Nth(2).Car(), "FILEMAP") {
			add(unit{key, form, form, code.Definition{Code: form}}, nil)
		}
	}
	for key := range kinds.Record.All(j.Machine) {
		root, _ := key.Root(j.Machine)
		add(unit{key, root, root, code.Definition{Code: j.usesOfRecord(key.Name.Atom())}}, nil)
	}
	return all
}

// conditions returns the tests of a function's breaks.
func (j *job) conditions(fn value) (all []unit) {
	property := j.Intern("BRKINFO")
	entries := j.Prop(fn, property)
	for c := range entries.Laps() {
		test := c.Car().Nth(1)
		all = append(all, unit{kinds.PropertyOf(j.Machine, fn.Symbol(), property.Symbol()), entries, test,
			code.Definition{Code: test}})
	}
	return all
}

// usesOfRecord returns a form whose translation has all the code of a record's declaration in it.
func (j *job) usesOfRecord(name value) value {
	form := func(head string, args ...value) value { return j.Cons(j.Intern(head), j.List(args...)) }
	none, of := sexp.Int(0), j.Intern("of")
	forms := []value{form("create", name), form("type?", name, none)}
	for _, field := range j.fieldsOf(name) {
		path := j.List(name, field)
		forms = append(forms, form("fetch", path, of, none), form("replace", path, of, none, j.Intern("with"), none))
	}
	return form("PROGN", forms...)
}

func (j *job) fieldsOf(record value) (fields []value) {
	defer j.SetLastError(j.LastError())
	_ = j.Catch(interp.Quiet, func() { fields = j.Elements(j.Call(j.BuiltIn("RECORDFIELDNAMES"), record)) })
	return fields
}

// mentioning returns the units in which a name is written, or whose expansions call or use it.
func (j *job) mentioning(name value) []unit {
	return j.units(func(u unit, e *index.Entry) bool {
		return occurrences(j.Machine, u.text, name) != nil ||
			e != nil && (e.Uses().Calls.Has(name) || e.Uses().Used.Has(name))
	})
}

// isMacro reports whether a unit is code that makes code.
func (j *job) isMacro(u unit) bool {
	return u.key.Kind == kinds.Macro || u.key.Kind == kinds.Function && code.IsMacro(j.Machine, u.key.Name.Atom())
}

// leaveData lists where the values of variables and properties still have a name, outside some units.
func (j *job) leaveData(name value, units []unit) {
	inCode := map[*sexp.Cell]bool{}
	for _, u := range units {
		eachAtom(j.Machine, u.text, func(at *sexp.Cell, _ value) { inCode[at] = true })
	}
	for _, p := range j.program.Things() {
		if p.Key.Kind == kinds.Function || j.Circular(p.Root) {
			continue
		}
		if p.Root == name {
			j.leave(p, "it is data, which may name this")
		}
		eachAtom(j.Machine, p.Root, func(at *sexp.Cell, atom value) {
			if p.At = at; atom == name && !inCode[at] {
				j.leave(p, "it is data, which may name this")
			}
		})
	}
}
