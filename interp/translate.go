package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// A translation is what is evaluated in place of a macro call or a CLISP form. It
// is kept beside the source, for as long as the source stays as it was.
type translation struct {
	at      *sexp.Cell // holds the form to evaluate
	source  []cellState
	version uint64     // at which the source was last seen unchanged
	macro   *Primitive // that made it, if one did
}

type cellState struct {
	cell     *sexp.Cell
	car, cdr sexp.Value
}

// maxTranslations bounds the table, since a program may make forms without end.
const maxTranslations = 50_000

// Translate has a form whose head is no function evaluate as expansion, until a
// cell of the form changes, or one of the premises: the other cells that it was
// made from, such as those of a declaration. The form itself is left as it is.
func (m *Machine) Translate(form *sexp.Cell, expansion sexp.Value, premises ...*sexp.Cell) {
	m.translate(form, expansion, nil)
	t := m.translations[form]
	for _, c := range premises {
		m.DependOnCell(c)
		t.source = append(t.source, cellState{c, c.Car(), c.Cdr()})
	}
}

// Translation returns what a form evaluates as, if it has been translated.
func (m *Machine) Translation(form *sexp.Cell) (sexp.Value, bool) {
	if at := m.translation(form); at != nil {
		return at.Car(), true
	}
	return sexp.Nil(), false
}

func (m *Machine) translate(form *sexp.Cell, expansion sexp.Value, macro *Primitive) *sexp.Cell {
	t := &translation{at: m.Cons(expansion, sexp.Nil()).Cell(), version: m.version, macro: macro}
	seen := map[*sexp.Cell]bool{}
	for todo := []*sexp.Cell{form}; len(todo) > 0; {
		c := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if c == nil || seen[c] {
			continue
		}
		seen[c] = true
		m.DependOnCell(c)
		t.source = append(t.source, cellState{c, c.Car(), c.Cdr()})
		if c.Car().Is(m.Dialect.Syntax.QuoteName) && c.Next() != nil && c.Cdr().Cdr().IsNil() {
			// Quoted data is shared with the expansion, and may change freely.
			m.DependOnCell(c.Next())
			t.source = append(t.source, cellState{c.Next(), c.Next().Car(), sexp.Nil()})
			continue
		}
		todo = append(todo, c.Next(), c.Car().Cell())
	}
	if m.translations == nil || len(m.translations) >= maxTranslations {
		m.translations = map[*sexp.Cell]*translation{}
	}
	m.translations[form] = t
	return t.at
}

// translation returns the place of a form's translation, or nil.
func (m *Machine) translation(form *sexp.Cell) *sexp.Cell {
	t := m.translations[form]
	if t == nil {
		return nil
	}
	if t.version != m.version {
		for _, s := range t.source {
			if s.cell.Car() != s.car || s.cell.Cdr() != s.cdr {
				delete(m.translations, form)
				return nil
			}
			m.DependOnCell(s.cell)
		}
		t.version = m.version
	}
	if p := m.function(form.Car()).Primitive; p != t.macro {
		return nil
	}
	return t.at
}

func (m *Machine) walkMacro(at *sexp.Cell, p *Primitive) sexp.Value {
	form := at.Car()
	t := m.translation(form.Cell())
	if t == nil {
		v := m.hook(at, func() sexp.Value {
			t = m.translate(form.Cell(), p.Expand(m, form), p)
			return sexp.Nil()
		})
		if t == nil {
			return v
		}
	}
	return m.walk(t)
}

// carryBack is told that a hook has replaced old at a place. If a macro made that
// place, the same change is made where old stands in the macro's call.
func (m *Machine) carryBack(at *sexp.Cell, old sexp.Value) {
	var originals []*sexp.Cell
	for _, t := range m.translations {
		if t.macro == nil || slices.ContainsFunc(t.source, func(s cellState) bool { return s.cell == at }) {
			continue
		}
		var made map[*sexp.Cell]bool
		for _, s := range t.source {
			if s.cell.Car() != old {
				continue
			}
			if made == nil {
				made = cellsIn(t.at)
			}
			if made[at] && !made[s.cell] {
				originals = append(originals, s.cell)
			}
		}
	}
	for _, c := range originals {
		m.SetCar(c, at.Car())
		m.carryBack(c, old)
	}
}

func cellsIn(root *sexp.Cell) map[*sexp.Cell]bool {
	seen := map[*sexp.Cell]bool{}
	for todo := []*sexp.Cell{root}; len(todo) > 0; {
		c := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; c != nil && !seen[c] {
			seen[c], todo = true, append(todo, c.Next(), c.Car().Cell())
		}
	}
	return seen
}
