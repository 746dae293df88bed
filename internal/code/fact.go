package code

import "lispx/interp/sexp"

// A Fact is what one place does with a name.
type Fact struct {
	Name sexp.Value
	By   sexp.Value // for Changed and First, the head of the form around the name
	Is   Usage      // 0 if the place does nothing with a name
}

// A Usage is a set of the things that are true of a name at a place.
type Usage uint16

// The usages.
const (
	Called    Usage = 1 << iota // as a function or a macro
	Parameter                   // bound by the definition's own list of arguments
	Local                       // bound further in
	Used                        // read or set
	Changed                     // set
	Free                        // used where the definition has not bound it
	Tested                      // read by a conditional, or in an AND or an OR
	First                       // the first argument of By
	Quoted                      // not a variable there but its name, as in (SET 'X 1)
)

// Fact returns what the place does with a name.
func (p *Place) Fact() Fact {
	m, f := p.source.m, Fact{Name: p.Expr}
	isQuoted := p.Role.Evaluated() && p.Expr.Car().Is(m.Dialect.Syntax.QuoteName)
	if isQuoted {
		f.Name = p.Expr.Nth(1)
	}
	if s := f.Name.Symbol(); s == nil || f.Name == m.T || IsTemporary(s.Name()) {
		return f
	}
	form := p.Up
	switch {
	case p.Role == Function || p.Role == Macro:
		f.Is = Called
	case p.Role == Bound:
		if f.Is = Local; p.bindsArgument() {
			f.Is = Parameter
		}
	case p.Role == Assigned:
		for form.Role == Group && form.Up != nil {
			form = form.Up
		}
		f.Is, f.By = Used|Changed, form.Expr.Car()
	case isQuoted:
		if p.isFirstArgument() {
			f.Is, f.By = Quoted|First, form.Expr.Car()
		}
	case p.Role.Evaluated():
		if f.Is = Used; p.isFirstArgument() {
			f.Is, f.By = Used|First, form.Expr.Car()
		}
		if p.Role == Test || form != nil && form.Role.Evaluated() && isConnective(form.Expr.Car()) {
			f.Is |= Tested
		}
	}
	if f.Is&Used != 0 && p.Scope.Find(f.Name) == nil {
		f.Is |= Free
	}
	return f
}

func isConnective(head sexp.Value) bool {
	return head.Is("AND") || head.Is("OR") || head.Is("and") || head.Is("or")
}

func (p *Place) isFirstArgument() bool {
	form := p.Up
	return form != nil && form.Role.Evaluated() && !form.Expanded && form.Expr.Nth(1) == p.Expr &&
		(!form.Written || form.Expr.Cdr().Cell() == p.At)
}

// bindsArgument reports whether no form stands between a bound variable and the whole definition.
func (p *Place) bindsArgument() bool {
	for up := p.Up; up != nil; up = up.Up {
		if up.Role.Evaluated() {
			return false
		}
	}
	return true
}
