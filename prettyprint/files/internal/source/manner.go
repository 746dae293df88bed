package source

import (
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Manner returns what the input for a live function says besides its definition: that
// it is a macro, for one. It is NIL where the definition says all.
func Manner(m *interp.Machine, key Key) sexp.Value {
	if key.Kind != kinds.Function || m.Dialect.Has(interp.GroupedDefinitions) ||
		!m.Dialect.Definition(m, key.Name).IsCell() {
		return sexp.Nil()
	}
	// All of the input is new but the definition, which gives way to one that does nothing.
	input, def := m.Dialect.FunctionInput(m, key.Name), m.Dialect.Definition(m, key.Name)
	for _, d := range Definitions(m, input) {
		if d.Holds() && d.place.At != def.Cell() && d.Hold(m, m.List(d.Get(m).Car(), sexp.Nil(), sexp.Nil())) {
			return m.List(input...)
		}
	}
	return sexp.Nil()
}

// InManner returns the input that a Manner and a definition make together.
func InManner(m *interp.Machine, manner, def sexp.Value) []sexp.Value {
	input := m.Elements(Copy(m, manner))
	for _, d := range Definitions(m, input) {
		d.Hold(m, def)
	}
	return input
}
