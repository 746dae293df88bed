package code

import (
	"iter"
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

// Add makes v a member.
func (s *Set) Add(v sexp.Value) {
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

	Suspects []sexp.Value // the forms that start with a form, where a parenthesis may be wrong
}

// Uses surveys a function or a form.
func (w Walker) Uses(code sexp.Value) *Uses { return w.UsesOf(Definition{Code: code}) }

// UsesOf surveys a definition.
func (w Walker) UsesOf(d Definition) *Uses {
	u := &Uses{}
	for _, record := range w.walk(d.Code, d.part(w.Machine), u.note).records {
		u.Records.Add(record)
	}
	for _, name := range u.Calls.All() {
		if IsMacro(w.Machine, name) {
			u.Macros.Add(name)
		}
	}
	return u
}

func (u *Uses) note(p *Place) bool {
	switch x := p.Expr; {
	case p.Role == Argument && x.IsCell() && p.Up != nil && p.Up.Role.Evaluated() &&
		!p.Up.Expanded && p.Up.Expr.Car() == x:
		u.Suspects = append(u.Suspects, p.Up.Expr)
	case x.Symbol() == nil || x == p.source.m.T || IsTemporary(x.Symbol().Name()):
	case p.Role == Function || p.Role == Macro:
		u.Calls.Add(x)
	case p.Role == Bound:
		u.Bound.Add(x)
	case p.IsVariable():
		if u.Used.Add(x); p.Role == Assigned {
			u.Assigned.Add(x)
		}
		if p.Scope.Find(x) == nil {
			u.Free.Add(x)
		}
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
	w.walk(d.Code, d.part(w.Machine), visit)
}

// Definitions yields all the code of a machine that is written in Lisp.
func Definitions(m *interp.Machine) iter.Seq[Definition] {
	return func(yield func(Definition) bool) {
		for _, s := range slices.Collect(m.Symbols()) { // a macro that is expanded may make more
			for _, d := range DefinitionsOf(m, s) {
				if !yield(d) {
					return
				}
			}
		}
	}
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
	var search func(property, v sexp.Value, depth int)
	search = func(property, v sexp.Value, depth int) {
		const deepest = 2
		if m.IsLambda(v) && v.Cdr().IsCell() || depth == 0 && isMacroProperty(property) && v.Cdr().IsCell() {
			all = append(all, Definition{s.Atom(), property, v})
			return
		}
		for c := range v.Laps() {
			if depth < deepest && c.Car().IsCell() {
				search(property, c.Car(), depth+1)
			}
		}
	}
	for c := range s.Plist().Props() {
		// an EXPR beside a function is an old one
		if v := c.Cdr().Car(); v.IsCell() && v != def && !c.Car().Is("EXPR") {
			search(c.Car(), v, 0)
		}
	}
	return all
}
