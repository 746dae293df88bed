package lisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// IsFunctional reports whether a property's indicator is that of a function.
func IsFunctional(indicator sexp.Value) bool {
	return IsInterpreted(indicator) || isCompiled(indicator) || indicator.Is("array") || indicator.Is("autoload")
}

// IsInterpreted reports whether it is that of one written in Lisp.
func IsInterpreted(indicator sexp.Value) bool {
	return indicator.Is("expr") || indicator.Is("fexpr") || indicator.Is("macro")
}

func isCompiled(indicator sexp.Value) bool {
	return indicator.Is("subr") || indicator.Is("lsubr") || indicator.Is("fsubr")
}

// FunctionalProperty returns the tail of the property list of s that starts with
// its first functional property, or nil. It tells seen each cell on the way.
func FunctionalProperty(s *sexp.Symbol, seen func(*sexp.Cell)) sexp.Value {
	var ring sexp.Ring
	for c := s.Plist().Cell(); c != nil && c.Next() != nil && !ring.Closed(c); c = c.Next().Next() {
		if seen != nil {
			seen(c)
			seen(c.Next())
		}
		if IsFunctional(c.Car()) {
			return c.Value()
		}
	}
	return sexp.Nil()
}

// Definition returns the function that s has, unless that is still to be loaded.
func Definition(_ *interp.Machine, s *sexp.Symbol) sexp.Value {
	if property := FunctionalProperty(s, nil); !property.Car().Is("autoload") {
		return property.Nth(1)
	}
	return sexp.Nil()
}

// SetDefinition keeps the type of an interpreted function, which its lambda
// expression does not tell.
func SetDefinition(m *interp.Machine, s *sexp.Symbol, def sexp.Value) {
	indicator := FunctionalProperty(s, nil).Car()
	switch p := interp.AsPrimitive(def); {
	case def.IsNil():
		m.RemProp(s, indicator)
		return
	case p != nil:
		indicator = m.Intern(SubrType(p))
	case def.Array() != nil:
		indicator = m.Intern("array")
	case !IsInterpreted(indicator):
		indicator = m.Intern("expr")
	}
	PutFunction(m, s, indicator, def)
}

// PutFunction makes a property the one that counts. A built-in function stays
// behind it, so that remprop brings it back.
func PutFunction(m *interp.Machine, s *sexp.Symbol, indicator, def sexp.Value) {
	if property := FunctionalProperty(s, nil); property.Car() == indicator {
		m.SetCar(property.Cdr().Cell(), def)
		return
	}
	for _, old := range []sexp.Value{m.Intern("expr"), m.Intern("fexpr"), m.Intern("macro"), indicator} {
		m.RemProp(s, old)
	}
	m.SetPlist(s, m.Cons(indicator, m.Cons(def, s.Plist())))
}

// SubrType returns the indicator under which a built-in function is kept.
func SubrType(p *interp.Primitive) string {
	switch {
	case p.Op == interp.OpProgn:
	case p.Quoted || p.Expand != nil:
		return "fsubr"
	case p.Spread() && !strings.Contains(p.Args, "["):
		return "subr"
	}
	return "lsubr"
}

// TakesList reports whether fn names a fexpr or an fsubr, or is a funarg of one.
// It tells seen each cell of a property list that it reads.
func TakesList(fn sexp.Value, seen func(*sexp.Cell)) bool {
	if fn.Car().Is("funarg") {
		fn = fn.Nth(1)
	}
	if fn.Symbol() == nil {
		return false
	}
	indicator := FunctionalProperty(fn.Symbol(), seen).Car()
	return indicator.Is("fexpr") || indicator.Is("fsubr")
}

// mostArguments is what args answers for "any number".
const mostArguments = 0o776

// ArgumentCounts returns what the function args says of a built-in function.
func ArgumentCounts(m *interp.Machine, p *interp.Primitive) sexp.Value {
	if p == nil || SubrType(p) == "fsubr" {
		return sexp.Nil()
	}
	most := len(strings.Fields(p.Args))
	least := most - strings.Count(p.Args, "[")
	switch {
	case !p.Spread():
		least, most = most-1, mostArguments
	case least == most:
		return m.Cons(sexp.Nil(), sexp.Int(most))
	}
	return m.Cons(sexp.Int(least), sexp.Int(most))
}
