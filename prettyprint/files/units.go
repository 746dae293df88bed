package files

import (
	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/source"
)

// Names returns those of the files that have an Outline, in the order of their loading.
func (p *Package) Names() (names []sexp.Value) {
	for _, f := range p.catalog.Active() {
		if !f.IsCompiled() {
			names = append(names, f.Name)
		}
	}
	return names
}

// Defines returns the things that an element of an Outline defines, or would if it were loaded.
func (p *Package) Defines(element sexp.Value) (keys []kinds.Key) {
	m := p.catalog.M
	unit := source.Unit{Forms: []sexp.Value{element}, Entry: source.IsEntry(m, element)}
	switch {
	case unit.Entry:
		return []kinds.Key{unit.Key(m)}
	case !element.IsCell() || m.Circular(element):
		return nil
	case m.Dialect.InputLength() > 1:
		unit.Forms = m.Elements(element)
	}
	if len(unit.Forms) == m.Dialect.InputLength() {
		for _, d := range source.Definitions(m, unit.Forms) {
			keys = append(keys, d.Key)
		}
	}
	return keys
}
