package files

import (
	"iter"
	"slices"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// A gift is a definition or value that needs no saving, though it is in no file.
type gift struct {
	value  sexp.Value
	copy   sexp.Value // of a function, so that an edit is noticed
	system bool       // a variable of lispx's own, whatever its value
}

// Ready says that all else is installed: what is defined from now on is the user's.
func (p *Package) Ready() {
	p.baseline = p.newBaseline()
	for key, v := range p.defined() {
		p.give(key, v)
		if key.Kind == source.Variable {
			p.given[key] = gift{system: true}
		}
	}
}

func isRecord(key source.Key) bool {
	return key.Property != nil && key.Property.Name() == coms.RecordProperty
}

// defined yields every function that is a list, every variable that has a value, and
// every record.
func (p *Package) defined() iter.Seq2[source.Key, sexp.Value] {
	return func(yield func(source.Key, sexp.Value) bool) {
		record := p.m.Intern(coms.RecordProperty).Symbol()
		for s := range p.m.Symbols() {
			if def := p.m.Dialect.Definition(p.m, s); def.IsCell() && !yield(source.Key{Name: s}, def) {
				return
			}
			for _, key := range [...]source.Key{{Kind: source.Variable, Name: s}, {Kind: source.Property, Name: s, Property: record}} {
				if v, ok := key.Live(p.m); ok && !yield(key, v) {
					return
				}
			}
		}
	}
}

func (p *Package) give(key source.Key, v sexp.Value) {
	g := gift{value: v, system: p.given[key].system}
	if key.Kind == source.Function {
		if snapshot, finite := source.Snapshot(p.m, v); finite {
			g.copy = snapshot
		}
	}
	p.given[key] = g
}

// giveAll has things that were taken out of a file on purpose not offered another.
func (p *Package) giveAll(keys []source.Key) {
	for _, key := range keys {
		if v, ok := key.Live(p.m); ok {
			p.give(key, v)
		}
	}
}

func (p *Package) isGiven(key source.Key, v sexp.Value) bool {
	g, ok := p.given[key]
	if g.copy.IsCell() {
		return source.Same(p.m, g.copy, v)
	}
	return ok && (g.system || g.value == v)
}

// A survey is the workspace as it was before a load.
type survey struct {
	values map[source.Key]sexp.Value
	clean  []*item // variables and properties that were saved
}

func (p *Package) survey() survey {
	s := survey{values: map[source.Key]sexp.Value{}}
	for key, v := range p.defined() {
		s.values[key] = v
	}
	for _, f := range p.files {
		for _, it := range f.items {
			if it.Kind != source.Function && !it.dormant && !p.isEdited(it) {
				s.clean = append(s.clean, it)
			}
		}
	}
	return s
}

// absorb makes what a load has done on the side count as no work of the user's.
func (p *Package) absorb(before survey) {
	if before.values == nil {
		return
	}
	for key, v := range p.defined() {
		inFile := slices.ContainsFunc(p.files, func(f *file) bool { return f.items[key] != nil && f.items[key].holds })
		if old, was := before.values[key]; !inFile && (!was || old != v) {
			p.give(key, v)
		}
	}
	for _, it := range before.clean {
		if p.isEdited(it) {
			p.accept(it)
		}
	}
}

// loose returns the user's functions, variables and records that no file would save.
func (p *Package) loose(all []*changes) (keys []source.Key) {
	filed := map[sexp.Value]bool{} // MOVD gives one definition two names
	var candidates []source.Key
	for key, v := range p.defined() {
		if slices.ContainsFunc(all, func(c *changes) bool { return c.keeps(key, v) }) {
			filed[v] = key.Kind == source.Function
		} else if !p.isGiven(key, v) {
			candidates = append(candidates, key)
		}
	}
	return slices.DeleteFunc(candidates, func(key source.Key) bool {
		g, ok := p.given[key]
		v, _ := key.Live(p.m)
		return ok && key.Kind == source.Function && g.value == v && filed[v]
	})
}

func (p *Package) looseFunctions(all []*changes) []sexp.Value {
	return namesOfKind(p.loose(all), source.Function)
}

func namesOfKind(keys []source.Key, kind source.Kind) (names []sexp.Value) {
	for _, key := range keys {
		if key.Kind == kind {
			names = append(names, key.Name.Atom())
		}
	}
	return names
}
