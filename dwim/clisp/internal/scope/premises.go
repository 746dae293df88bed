package scope

import "lispx/interp/sexp"

// A Survey takes the translations of code that is only being looked at, in place of
// the machine. They may rest on guesses, so the code must never run by them.
type Survey struct {
	Forms   map[*sexp.Cell]sexp.Value
	Records []sexp.Value // the names of those that were used
}

// Translate is the machine's, or the Survey's.
func (s Scope) Translate(form *sexp.Cell, expansion sexp.Value, premises ...*sexp.Cell) {
	if s.Survey != nil {
		s.Survey.Forms[form] = expansion
	} else {
		s.Machine.Translate(form, expansion, premises...)
	}
}

// Translation is the machine's, or the Survey's.
func (s Scope) Translation(form *sexp.Cell) (sexp.Value, bool) {
	if expansion, ok := s.Overridden(form.Value()); ok {
		return expansion, true
	}
	return s.Machine.Translation(form)
}

// Overridden is the machine's, or the Survey's.
func (s Scope) Overridden(form sexp.Value) (sexp.Value, bool) {
	if s.Survey == nil {
		return s.Machine.Overridden(form)
	}
	expansion, ok := s.Survey.Forms[form.Cell()]
	return expansion, ok
}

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
	if s.Survey != nil {
		s.Survey.Forms[list.Cell()] = replacement
		return
	}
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
