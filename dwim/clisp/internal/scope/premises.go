package scope

import "lispx/interp/sexp"

// Keep has a form evaluate as what translate returns, until the form changes, or
// anything that translate relied on.
func (s Scope) Keep(form sexp.Value, translate func(Scope) sexp.Value) sexp.Value {
	var premises []*sexp.Cell
	s.premises = &premises
	s.RelyOn(s.Local)
	expansion := translate(s)
	s.Translate(form.Cell(), expansion, premises...)
	return expansion
}

// Override has a list evaluate as its replacement, until the cells that they do not
// share change, or the function's declarations.
func (s Scope) Override(list, replacement sexp.Value) {
	var premises []*sexp.Cell
	s.premises = &premises
	s.RelyOn(s.Local)
	s.Machine.Override(list.Cell(), replacement, premises...)
}

// RelyOn makes all the cells of x premises of the translation that is being made.
func (s Scope) RelyOn(x sexp.Value) {
	if s.premises == nil {
		return
	}
	for c := range s.Cells(x) {
		*s.premises = append(*s.premises, c)
		s.Inner().RelyOn(c.Car())
	}
}

// Premise is Property, and relies on the atom's keeping that value.
func (s Scope) Premise(atom sexp.Value, name string) sexp.Value {
	if atom.Symbol() == nil {
		return sexp.Nil()
	}
	holder := s.FindProp(atom.Symbol().Plist(), s.Intern(name)).Value().Cdr()
	if holder.IsCell() && s.premises != nil {
		*s.premises = append(*s.premises, holder.Cell())
	}
	return holder.Car()
}
