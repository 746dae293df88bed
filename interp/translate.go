package interp

import (
	"cmp"
	"slices"

	"lispx/interp/sexp"
)

// A translation is what is evaluated in place of a macro call or a CLISP form. It
// is kept beside the source, and holds for as long as the source stays as it was.
type translation struct {
	at      *sexp.Cell // holds the form to evaluate
	source  []cellState
	version uint64     // at which the source was last looked at
	changed bool       // and whether it had changed then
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
	m.translations = store(m.translations, form, m.newTranslation(form, expansion, nil, premises))
}

// Override is Translate for any form or LAMBDA expression, whatever its head. It
// is for CLISP among the elements of a list that is otherwise Lisp, so the
// replacement shares most of the form's cells, and those may change freely. Code
// that has been analysed sees it after an Invalidate.
func (m *Machine) Override(form *sexp.Cell, replacement sexp.Value, premises ...*sexp.Cell) {
	m.overrides = store(m.overrides, form, m.newTranslation(form, replacement, cellsIn(replacement.Cell()), premises))
}

// Translation returns what a form evaluates as, if it has been translated or overridden.
func (m *Machine) Translation(form *sexp.Cell) (sexp.Value, bool) {
	at := cmp.Or(m.override(form), m.translation(form))
	return at.Value().Car(), at != nil
}

// Overridden returns the replacement that Override was given for a form, if it still holds.
func (m *Machine) Overridden(form sexp.Value) (sexp.Value, bool) {
	at := m.override(form.Cell())
	return at.Value().Car(), at != nil
}

// store adds an entry to a table that is kept by form, and returns the table.
func store[T any](table map[*sexp.Cell]T, form *sexp.Cell, entry T) map[*sexp.Cell]T {
	if table == nil || len(table) >= maxTranslations {
		table = map[*sexp.Cell]T{}
	}
	table[form] = entry
	return table
}

// newTranslation returns one that depends on the premises, and on all the cells of
// form but those of the lists to pass by. A list that it does depend on counts to its
// end, since an operator that is added there could take in what comes before.
func (m *Machine) newTranslation(
	form *sexp.Cell, expansion sexp.Value, passBy map[*sexp.Cell]bool, premises []*sexp.Cell,
) *translation {
	t := &translation{at: m.Cons(expansion, sexp.Nil()).Cell(), version: m.version}
	dependOn := func(c *sexp.Cell) {
		m.DependOnCell(c)
		t.source = append(t.source, cellState{c, c.Car(), c.Cdr()})
	}
	seen := map[*sexp.Cell]bool{}
	for todo := []*sexp.Cell{form}; len(todo) > 0; {
		c := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if c == nil || seen[c] {
			continue
		}
		seen[c] = true
		dependOn(c)
		if c.Car().Is(m.Dialect.Syntax.QuoteName) && c.Next() != nil && c.Cdr().Cdr().IsNil() {
			dependOn(c.Next()) // quoted data is shared with the expansion, and may change freely
			continue
		}
		if todo = append(todo, c.Next()); !passBy[c.Car().Cell()] {
			todo = append(todo, c.Car().Cell())
		}
	}
	for _, c := range premises {
		dependOn(c)
	}
	return t
}

// holds reports whether there is a translation, and its source is as it was. One
// that does not hold is not thrown away, since a call may still be running it.
func (m *Machine) holds(t *translation) bool {
	if t != nil && t.version != m.version {
		t.version, t.changed = m.version, false
		for _, s := range t.source {
			m.DependOnCell(s.cell)
			t.changed = t.changed || s.cell.Car() != s.car || s.cell.Cdr() != s.cdr
		}
	}
	return t != nil && !t.changed
}

// translation returns the place of a form's translation, or nil.
func (m *Machine) translation(form *sexp.Cell) *sexp.Cell {
	if t := m.translations[form]; m.holds(t) && m.function(form.Car()).Primitive == t.macro {
		return t.at
	}
	return nil
}

// override returns the place of a form's replacement, or nil.
func (m *Machine) override(form *sexp.Cell) *sexp.Cell {
	if t := m.overrides[form]; m.holds(t) {
		return t.at
	}
	return nil
}

// replaced returns the place of what is evaluated for the form at a place, after
// all its overrides. A replacement may have one of its own.
func (m *Machine) replaced(at *sexp.Cell) *sexp.Cell {
	for len(m.overrides) > 0 {
		next := m.override(at.Car().Cell())
		if next == nil {
			break
		}
		at = next
	}
	return at
}

// leadsTo reports whether a place is the goal, or has it among its replacements.
func (m *Machine) leadsTo(at, goal *sexp.Cell) bool {
	for at != nil && at != goal {
		at = m.override(at.Car().Cell())
	}
	return at != nil
}

func walkMacro(m *Machine, at *sexp.Cell, p *Primitive) sexp.Value {
	form := at.Car()
	t := m.translation(form.Cell())
	if t == nil {
		v := runHook(m, at, func() sexp.Value {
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

// carryBack is told that a hook has replaced old at a place, and makes it an Amend.
func (m *Machine) carryBack(at *sexp.Cell, old sexp.Value) { m.amend(at, old, []sexp.Value{at.Car()}) }

// copiedFrom returns the cells that hold x in the source of the translation that
// made a place, but for those that the translation shares.
func (m *Machine) copiedFrom(at *sexp.Cell, x sexp.Value) (originals []*sexp.Cell) {
	for _, table := range []map[*sexp.Cell]*translation{m.translations, m.overrides} {
		for _, t := range table {
			if slices.ContainsFunc(t.source, func(s cellState) bool { return s.cell == at }) {
				continue
			}
			var made map[*sexp.Cell]bool
			for _, s := range t.source {
				if s.cell.Car() != x {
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
	}
	return originals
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
