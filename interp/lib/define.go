package lib

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// Define does for one function what DEFINE does. If DFNFLG is PROP or ALLPROP it
// only stores def as the property EXPR. If it is NIL and the function had another
// definition, it says so and saves that one for UNSAVEDEF.
func Define(m *interp.Machine, name *sexp.Symbol, def sexp.Value) {
	flag, old := m.Var("DFNFLG"), m.Dialect.Definition(m, name)
	switch {
	case flag.Is("PROP") || flag.Is("ALLPROP"):
		m.PutProp(name, m.Intern("EXPR"), def)
		return
	case flag.IsNil() && !old.IsNil() && (m.Circular(old) || !m.Equal(old, def)):
		m.Terminal.Say(interp.StyleRemark, m.Text(m.List(name.Atom(), m.Intern("REDEFINED")), true))
		saveDefinition(m, name)
	}
	m.Dialect.SetDefinition(m, name, def)
}

// SetTop does what RPAQQ does: it sets the top-level value of a variable, or if
// DFNFLG is ALLPROP and the variable has one, its property VALUE.
func SetTop(m *interp.Machine, name, value sexp.Value) {
	s := name.Symbol()
	switch {
	case !name.IsLitAtom():
		sexp.Fail(sexp.ErrNotAtom, name)
	case s == nil || name == m.T:
		m.Assign(name, value)
	case m.Var("DFNFLG").Is("ALLPROP") && !m.TopValue(s).Is("NOBIND"):
		m.PutProp(s, m.Intern("VALUE"), value)
	default:
		m.SetTopValue(s, value)
	}
}

// saveDefinition returns the property that it saved the definition under.
func saveDefinition(m *interp.Machine, name *sexp.Symbol) sexp.Value {
	def, property := m.Dialect.Definition(m, name), "LIST"
	switch {
	case def.IsNil():
		return def
	case interp.AsPrimitive(def) != nil:
		property = "SUBR"
	case def.Car().Is("LAMBDA") || def.Car().Is("NLAMBDA") || def.Car().Is("FUNARG"):
		property = "EXPR"
	}
	m.PutProp(name, m.Intern(property), def)
	return m.Intern(property)
}
