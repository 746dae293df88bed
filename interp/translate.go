package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// A translator keeps the translations of one machine, each under its form.
type translator struct {
	translations map[*sexp.Cell]*translation
	overrides    map[*sexp.Cell]*translation
	origins      map[*sexp.Cell]Origin

	heap    *sexp.Heap
	flow    *flow // for the version of the code
	dialect *Dialect
}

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
func (tr *translator) Translate(form *sexp.Cell, expansion sexp.Value, premises ...*sexp.Cell) {
	tr.translations = store(tr.translations, form, tr.newTranslation(form, expansion, nil, premises))
}

// Override is Translate for any form or LAMBDA expression, whatever its head. It
// is for CLISP among the elements of a list that is otherwise Lisp, so the
// replacement shares most of the form's cells, and those may change freely. Code
// that has been analysed sees it after an Invalidate.
func (tr *translator) Override(form *sexp.Cell, replacement sexp.Value, premises ...*sexp.Cell) {
	tr.overrides = store(tr.overrides, form,
		tr.newTranslation(form, replacement, cellsIn(replacement.Cell()), premises))
}

// Overridden returns the replacement that Override was given for a form, if it still holds.
func (tr *translator) Overridden(form sexp.Value) (sexp.Value, bool) {
	at := tr.override(form.Cell())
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
func (tr *translator) newTranslation(
	form *sexp.Cell, expansion sexp.Value, passBy map[*sexp.Cell]bool, premises []*sexp.Cell,
) *translation {
	t := &translation{at: tr.heap.Cons(expansion, sexp.Nil()).Cell(), version: tr.flow.version}
	dependOn := func(c *sexp.Cell) {
		tr.heap.DependOnCell(c)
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
		if c.Car().Is(tr.dialect.Syntax.QuoteName) && c.Next() != nil && c.Cdr().Cdr().IsNil() {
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
func (tr *translator) holds(t *translation) bool {
	if t != nil && t.version != tr.flow.version {
		t.version, t.changed = tr.flow.version, false
		for _, s := range t.source {
			tr.heap.DependOnCell(s.cell)
			t.changed = t.changed || s.cell.Car() != s.car || s.cell.Cdr() != s.cdr
		}
	}
	return t != nil && !t.changed
}

// override returns the place of a form's replacement, or nil.
func (tr *translator) override(form *sexp.Cell) *sexp.Cell {
	if t := tr.overrides[form]; tr.holds(t) {
		return t.at
	}
	return nil
}

// replaced returns the place of what is evaluated for the form at a place, after
// all its overrides. A replacement may have one of its own.
func (tr *translator) replaced(at *sexp.Cell) *sexp.Cell {
	for len(tr.overrides) > 0 {
		next := tr.override(at.Car().Cell())
		if next == nil {
			break
		}
		at = next
	}
	return at
}

// leadsTo reports whether a place is the goal, or has it among its replacements.
func (tr *translator) leadsTo(at, goal *sexp.Cell) bool {
	for at != nil && at != goal {
		at = tr.override(at.Car().Cell())
	}
	return at != nil
}

// copiedFrom returns the cells that hold x in the source of the translation that
// made a place, but for those that the translation shares.
func (tr *translator) copiedFrom(at *sexp.Cell, x sexp.Value) (originals []*sexp.Cell) {
	for _, table := range []map[*sexp.Cell]*translation{tr.translations, tr.overrides} {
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

// An Origin is the stretch of a statement, such as X GT 1, that a form of its
// translation was made from. The stepper shows that in the form's place.
type Origin struct {
	At    *sexp.Cell // the place of its first element
	Words sexp.Value // a list of its elements, or the only one
}

// NoteOrigin records where a form of a translation comes from.
func (tr *translator) NoteOrigin(form *sexp.Cell, origin Origin) {
	tr.origins = store(tr.origins, form, origin)
}

// Origin returns what NoteOrigin was told of a form.
func (tr *translator) Origin(form sexp.Value) (Origin, bool) {
	origin, ok := tr.origins[form.Cell()]
	return origin, ok
}

// Length returns how many elements of the statement the origin takes in.
func (o Origin) Length() (n int) {
	if o.Words == o.At.Car() {
		return 1
	}
	for range o.Words.Laps() {
		n++
	}
	return n
}
