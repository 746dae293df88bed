package index

import (
	"iter"

	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp/sexp"
)

// A Program is all the definitions of a machine at one moment. The slices that its methods
// return are not to be changed.
type Program struct {
	ix      *Index
	code    []*Entry
	callers map[sexp.Value][]sexp.Value // made when it is first needed
}

// A Relation is a way in which code can stand to a name.
type Relation func(code.Fact) bool

// Calls is the relation to a function or a macro that is called, or named for calling.
func Calls(f code.Fact) bool { return f.Is&code.Called != 0 }

// Binds is the relation to a variable that is bound.
func Binds(f code.Fact) bool { return f.Is&(code.Parameter|code.Local) != 0 }

// Sets is the relation to a variable that is set.
func Sets(f code.Fact) bool { return f.Is&code.Changed != 0 }

// Uses is the relation to a variable that is read or set.
func Uses(f code.Fact) bool { return f.Is&code.Used != 0 }

// UsesFreely is Uses where the definition has not bound the variable.
func UsesFreely(f code.Fact) bool { return f.Is&code.Free != 0 }

// Related yields the names to which the code stands in a relation, some more than once.
func (e *Entry) Related(r Relation) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		if r(code.Fact{Is: code.Called}) {
			for _, name := range e.Uses().Calls.All() {
				if !yield(name) {
					return
				}
			}
		}
		for _, f := range e.Uses().Facts {
			if r(f) && !yield(f.Name) {
				return
			}
		}
	}
}

// Places returns where the code stands in a relation to any of some names.
func (e *Entry) Places(r Relation, among func(name sexp.Value) bool) (places []Place) {
	seen := map[*sexp.Cell]bool{} // an expansion may use one written place twice
	e.Walk(func(p *code.Place) bool {
		if f := p.Fact(); f.Is != 0 && among(f.Name) && r(f) && !seen[p.At] {
			seen[p.At], places = true, append(places, e.Place(p.At))
		}
		return true
	})
	return places
}

// Code returns all the code, in the order in which its names were first read.
func (p *Program) Code() []*Entry { return p.code }

// Named returns the code that a name has, its function first.
func (p *Program) Named(name sexp.Value) []*Entry {
	if n := p.ix.names[name.Symbol()]; n != nil {
		return n.entries
	}
	return nil
}

// Who returns the code that stands in a relation to a name.
func (p *Program) Who(name sexp.Value, r Relation) []*Entry {
	return p.WhoOf(r, func(other sexp.Value) bool { return other == name })
}

// WhoOf returns the code that stands in a relation to any of some names.
func (p *Program) WhoOf(r Relation, among func(name sexp.Value) bool) (found []*Entry) {
	p.ix.Each(len(p.code), func(i int) {
		for name := range p.code[i].Related(r) {
			if among(name) {
				found = append(found, p.code[i])
				break
			}
		}
	})
	return found
}

// Places returns everywhere that code stands in a relation to a name.
func (p *Program) Places(name sexp.Value, r Relation) (places []Place) {
	entries := p.Who(name, r)
	p.ix.Each(len(entries), func(i int) {
		places = append(places, entries[i].Places(r, func(other sexp.Value) bool { return other == name })...)
	})
	return places
}

// Callees returns what the code of a name calls.
func (p *Program) Callees(name sexp.Value) []sexp.Value {
	entries := p.Named(name)
	if len(entries) == 1 {
		return entries[0].Uses().Calls.All()
	}
	var called code.Set
	for _, e := range entries {
		called.Add(e.Uses().Calls.All()...)
	}
	return called.All()
}

// Callers returns the names whose code calls a function.
func (p *Program) Callers(fn sexp.Value) []sexp.Value {
	if p.callers == nil {
		callers := map[sexp.Value][]sexp.Value{}
		p.ix.Each(len(p.code), func(i int) {
			e := p.code[i]
			for _, callee := range e.Uses().Calls.All() {
				if others := callers[callee]; len(others) == 0 || others[len(others)-1] != e.Name {
					callers[callee] = append(others, e.Name)
				}
			}
		})
		p.callers = callers
	}
	return p.callers[fn]
}

// Below returns all that the names call, at any distance. It has one of them only if that is called too.
func (p *Program) Below(names ...sexp.Value) *code.Set { return Closure(names, p.Callees) }

// Above returns all that call the names, at any distance.
func (p *Program) Above(names ...sexp.Value) *code.Set { return Closure(names, p.Callers) }

// Closure returns what can be reached from some names in one step or more, nearest first.
func Closure(names []sexp.Value, step func(sexp.Value) []sexp.Value) *code.Set {
	reached := &code.Set{}
	for _, name := range names {
		reached.Add(step(name)...)
	}
	for i := 0; i < len(reached.All()); i++ {
		reached.Add(step(reached.All()[i])...)
	}
	return reached
}

// Things returns the whole of each definition of any kind: code first, and then the variables and
// properties that the user or a file has given.
func (p *Program) Things() (things []Place) {
	m, seen := p.ix.m, map[kinds.Key]bool{}
	add := func(key kinds.Key) {
		if root, defined := key.Root(m); defined && !seen[key] {
			seen[key], things = true, append(things, Place{Key: key, Root: root})
		}
	}
	for _, e := range p.code {
		add(e.Key)
	}
	for _, key := range p.ix.Files.Things() {
		add(key)
	}
	return things
}
