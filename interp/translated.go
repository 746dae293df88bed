package interp

import (
	"cmp"

	"lispx/interp/sexp"
)

// Translation returns what a form evaluates as, if it has been translated or overridden.
func (m *Machine) Translation(form *sexp.Cell) (sexp.Value, bool) {
	at := cmp.Or(m.override(form), m.translation(form))
	return at.Value().Car(), at != nil
}

// translation returns the place of a form's translation, or nil.
func (m *Machine) translation(form *sexp.Cell) *sexp.Cell {
	if t := m.translations[form]; m.holds(t) && m.function(form.Car()).Primitive == t.macro {
		return t.at
	}
	return nil
}

func walkMacro(m *Machine, at *sexp.Cell, p *Primitive) sexp.Value {
	form := at.Car()
	t := m.translation(form.Cell())
	if t == nil {
		v := runHook(m, at, func() sexp.Value {
			defer m.Clock.Stop()()
			made := m.newTranslation(form.Cell(), p.Expand(m, form), nil, nil)
			made.macro, t = p, made.at
			m.translations = store(m.translations, form.Cell(), made)
			return sexp.Nil()
		})
		if t == nil {
			return v
		}
	}
	return walk(m, t)
}

// Amend puts one or more elements in place of the one at a place. If a translation
// made that place, the same is done where the element was written. It is the user's edit.
func (m *Machine) Amend(at *sexp.Cell, elements ...sexp.Value) {
	m.amend(at, at.Car(), elements)
}

func (m *Machine) amend(at *sexp.Cell, old sexp.Value, elements []sexp.Value) {
	defer m.ActAsUser()()
	originals := m.copiedFrom(at, old)
	if m.SetCar(at, elements[0]); len(elements) > 1 {
		m.SetCdr(at, m.Prepend(elements[1:], at.Cdr()))
	}
	for _, c := range originals {
		m.amend(c, old, elements)
	}
}
