package source

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/listing"
)

// Live returns the definition or value that the thing has in the workspace, if it
// has one.
func (k Key) Live(m *interp.Machine) (sexp.Value, bool) {
	switch k.Kind {
	case Function:
		def := listing.Definition(m, k.Name)
		return def, def.IsCell()
	case Variable:
		v := m.TopValue(k.Name)
		return v, !v.Is("NOBIND")
	}
	for c := range k.Name.Plist().Props() {
		if c.Car() == k.Property.Atom() {
			return c.Cdr().Car(), true
		}
	}
	return sexp.Nil(), false
}

// Input returns an input that gives the thing a definition or value. Outside
// INTERLISP a function can be given only the one that it has.
func (k Key) Input(m *interp.Machine, v sexp.Value) []sexp.Value {
	word := func(name string) sexp.Value { return m.Intern(strings.Map(m.Dialect.FoldCase, name)) }
	quoted := func(v sexp.Value) sexp.Value { return m.List(word("QUOTE"), v) }
	switch name := k.Name.Atom(); {
	case k.Kind == Variable:
		return m.Dialect.ValueInput(m, k.Name, v)
	case k.Kind == Function && isInterlisp(m):
		return []sexp.Value{m.List(word("DEFINEQ"), m.List(name, v))}
	case k.Kind == Function:
		return m.Dialect.FunctionInput(m, k.Name)
	case isInterlisp(m):
		return []sexp.Value{m.List(word("DEFLIST"), quoted(m.List(m.List(name, v))), quoted(k.Property.Atom()))}
	default:
		return []sexp.Value{m.List(word("DEFPROP"), name, v, k.Property.Atom())}
	}
}

// Manner returns what the input for a function says besides its definition: that
// it is a macro, for one. It is NIL in INTERLISP, where the definition says all.
func (k Key) Manner(m *interp.Machine) sexp.Value {
	if _, defined := k.Live(m); isInterlisp(m) || k.Kind != Function || !defined {
		return sexp.Nil()
	}
	input, finite := Snapshot(m, m.List(m.Dialect.FunctionInput(m, k.Name)...))
	if !finite {
		return sexp.Nil()
	}
	for _, d := range Definitions(m, m.Elements(input)) {
		if d.Holds() && d.place.Spliced.IsNil() {
			m.SetCar(d.place.At, sexp.Nil())
		} else if d.Holds() {
			m.SetCdr(d.place.At, sexp.Nil())
		}
	}
	return input
}

// String returns the name of the thing as a message gives it.
func (k Key) String() string {
	if k.Kind == Property {
		return k.Name.Name() + ":" + k.Property.Name()
	}
	return k.Name.Name()
}
