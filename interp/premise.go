package interp

import "lispx/interp/sexp"

// TranslateGiven is Translate for an expansion that was also made from other
// cells, such as those of a declaration. A change to one of them, by UNDO too,
// drops the translation.
func (m *Machine) TranslateGiven(form *sexp.Cell, expansion sexp.Value, premises []*sexp.Cell) {
	m.translate(form, expansion, nil)
	t := m.translations[form]
	for _, c := range premises {
		m.DependOnCell(c)
		t.source = append(t.source, cellState{c, c.Car(), c.Cdr()})
	}
}
