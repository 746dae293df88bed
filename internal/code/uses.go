package code

import (
	"slices"

	"lispx/internal/template"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Set keeps its members in the order in which they came. A nil one is empty.
type Set struct {
	members []sexp.Value
	index   map[sexp.Value]bool // only for a large one
}

// All returns the members.
func (s *Set) All() []sexp.Value {
	if s == nil {
		return nil
	}
	return s.members
}

// Has reports whether v is a member.
func (s *Set) Has(v sexp.Value) bool {
	if s != nil && s.index != nil {
		return s.index[v]
	}
	return slices.Contains(s.All(), v)
}

// Add makes each value a member.
func (s *Set) Add(values ...sexp.Value) {
	for _, v := range values {
		s.add(v)
	}
}

func (s *Set) add(v sexp.Value) {
	const large = 32
	if s.Has(v) {
		return
	}
	if s.members = append(s.members, v); len(s.members) == large {
		s.index = map[sexp.Value]bool{}
		for _, member := range s.members {
			s.index[member] = true
		}
	} else if s.index != nil {
		s.index[v] = true
	}
}

// Uses is what some code does with names, its macros' expansions included.
type Uses struct {
	Calls   Set // functions, special forms and macros
	Macros  Set // those of the Calls that are the user's macros
	Records Set // whose declarations its CLISP needs

	Bound, Assigned Set
	Used            Set // the variables that it reads or sets
	Free            Set // those of them that it has not bound there

	Facts []Fact // about variables and quoted names, each once or a few times
	Clisp bool   // it has CLISP in it

	Suspects []sexp.Value // the forms that start with a form, where a parenthesis may be wrong
}

// Uses surveys a function or a form.
func (w Walker) Uses(code sexp.Value) *Uses { return w.UsesOf(Definition{Code: code}) }

// UsesOf surveys a definition.
func (w Walker) UsesOf(d Definition) *Uses {
	u := &Uses{}
	done := w.walk(d.Code, d.part(w.Machine), true, u.note)
	for _, record := range done.records {
		u.Records.Add(record)
	}
	u.Clisp = len(done.clisp) > 0
	for _, name := range u.Calls.All() {
		if IsMacro(w.Machine, name) {
			u.Macros.Add(name)
		}
	}
	return u
}

func (u *Uses) note(p *Place) bool {
	if x := p.Expr; p.Role == Argument && x.IsCell() && p.Up != nil && p.Up.Role.Evaluated() &&
		!p.Up.Expanded && p.Up.Expr.Car() == x {
		u.Suspects = append(u.Suspects, p.Up.Expr)
	}
	f := p.Fact()
	switch {
	case f.Is == 0:
		return true
	case f.Is&Called != 0:
		u.Calls.Add(f.Name)
		return true
	case f.Is&(Parameter|Local) != 0:
		u.Bound.Add(f.Name)
	case f.Is&Used != 0:
		if u.Used.Add(f.Name); f.Is&Changed != 0 {
			u.Assigned.Add(f.Name)
		}
		if f.Is&Free != 0 {
			u.Free.Add(f.Name)
		}
	}
	const lately = 32 // a longer memory would make large definitions slow
	if !slices.Contains(u.Facts[max(0, len(u.Facts)-lately):], f) {
		u.Facts = append(u.Facts, f)
	}
	return true
}

// A Definition is code that is kept under a name.
type Definition struct {
	Name     sexp.Value
	Property sexp.Value // that holds it, or NIL for the function of that name
	Code     sexp.Value
}

func isMacroProperty(name sexp.Value) bool {
	return name.Is("MACRO") || name.Is("DMACRO") || name.Is("BYTEMACRO")
}

// part knows that an INTERLISP macro is its variables and a body, with no word before them.
func (d Definition) part(m *interp.Machine) Part {
	if isMacroProperty(d.Property) && !m.IsLambda(d.Code) {
		return Part{Role: Group, List: template.Must("BIND .. EFFECT")}
	}
	return Whole(m, d.Code)
}

// WalkDefinition is Walk for a definition of any kind.
func (w Walker) WalkDefinition(d Definition, visit func(*Place) bool) {
	w.walk(d.Code, d.part(w.Machine), false, visit)
}

// DefinitionsOf returns the code that a name has: its function, its macro, and each
// LAMBDA expression on its property list, alone or in a table such as an association list.
func DefinitionsOf(m *interp.Machine, s *sexp.Symbol) (all []Definition) {
	def := m.Dialect.Definition(m, s)
	if def.IsNil() {
		def = savedDefinition(s)
	}
	if def.IsCell() {
		all = append(all, Definition{Name: s.Atom(), Code: def})
	}
	for c := range s.Plist().Props() {
		// an EXPR beside a function is an old one
		switch property, v := c.Car(), c.Cdr().Car(); {
		case !v.IsCell() || v == def || property.Is("EXPR"):
		case isMacroProperty(property) && v.Cdr().IsCell():
			all = append(all, Definition{s.Atom(), property, v})
		default:
			for _, fn := range Lambdas(m, v) {
				all = append(all, Definition{s.Atom(), property, fn})
			}
		}
	}
	return all
}

// Lambdas returns v if it is a LAMBDA expression, and otherwise those that it holds as a table would.
func Lambdas(m *interp.Machine, v sexp.Value) []sexp.Value { return lambdas(m, v, 2, nil) }

func lambdas(m *interp.Machine, v sexp.Value, depth int, found []sexp.Value) []sexp.Value {
	if m.IsLambda(v) && v.Cdr().IsCell() {
		return append(found, v)
	}
	if depth > 0 {
		for c := range v.Laps() {
			if c.Car().IsCell() {
				found = lambdas(m, c.Car(), depth-1, found)
			}
		}
	}
	return found
}
