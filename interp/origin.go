package interp

import "lispx/interp/sexp"

// An Origin is the stretch of a statement, such as X GT 1, that a form of its
// translation was made from. The stepper shows that in the form's place.
type Origin struct {
	At    *sexp.Cell // the place of its first element
	Words sexp.Value // a list of its elements, or the only one
}

// NoteOrigin records where a form of a translation comes from.
func (m *Machine) NoteOrigin(form *sexp.Cell, origin Origin) {
	m.origins = store(m.origins, form, origin)
}

// Origin returns what NoteOrigin was told of a form.
func (m *Machine) Origin(form sexp.Value) (Origin, bool) {
	origin, ok := m.origins[form.Cell()]
	return origin, ok
}
