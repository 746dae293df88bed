package rewrite

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp/sexp"
)

// A Put puts expressions somewhere near the current one.
type Put func(r *Rewriter, at *chain.Chain, items []sexp.Value) (*chain.Chain, error)

// NothingToPut is the error for a change that needs expressions and has none.
func NothingToPut() error { return errors.New("there is nothing to put in") }

// NoElement is the error for a change that needs an element, at the atom after a dot.
func (r *Rewriter) NoElement(ending sexp.Value) error {
	return fmt.Errorf("%s ends its list, and is not an element", atoms.Show(r.m, ending))
}

// AtEnd is N.
func (r *Rewriter) AtEnd(at *chain.Chain, items []sexp.Value) (*chain.Chain, error) {
	last, err := lists.Last(r.m, at.Expr())
	switch {
	case err != nil:
		return nil, err
	case len(items) == 0:
		return nil, NothingToPut()
	}
	// The tail of (A . ,B) is the two elements \, and B.
	if cells := lists.Cells(at.Whole().Expr()); len(cells) > 2 && last != at.Expr().Cell() &&
		strings.HasPrefix(atoms.Word(cells[len(cells)-2].Car()), `\,`) {
		r.InsertBefore(cells[len(cells)-2], items)
	} else {
		r.InsertAfter(last, items)
	}
	return at, nil
}

// Before is B.
func (r *Rewriter) Before(at *chain.Chain, items []sexp.Value) (*chain.Chain, error) {
	return r.onTail(at, items, r.InsertBefore)
}

// After is A.
func (r *Rewriter) After(at *chain.Chain, items []sexp.Value) (*chain.Chain, error) {
	return r.onTail(at, items, r.InsertAfter)
}

// Instead is the command :.
func (r *Rewriter) Instead(at *chain.Chain, items []sexp.Value) (*chain.Chain, error) {
	switch {
	case len(items) == 0:
		return r.Delete(at)
	case len(items) == 1 && at.IsEnding():
		return r.setEnding(at, items[0])
	}
	return r.onTail(at, items, func(cell *sexp.Cell, items []sexp.Value) { r.Overwrite(cell, items, cell.Cdr()) })
}

// onTail does UP, and then changes the first cell of the result.
func (r *Rewriter) onTail(
	at *chain.Chain, items []sexp.Value, do func(*sexp.Cell, []sexp.Value),
) (*chain.Chain, error) {
	tail, err := at.Ascend()
	switch {
	case err != nil:
		return nil, err
	case len(items) == 0:
		return nil, NothingToPut()
	case !tail.Expr().IsCell():
		return nil, r.NoElement(tail.Expr())
	}
	do(tail.Expr().Cell(), items)
	return tail, nil
}

// setEnding replaces the atom that ends a list, which is the current expression.
func (r *Rewriter) setEnding(at *chain.Chain, x sexp.Value) (*chain.Chain, error) {
	if _, err := at.Placed(); err != nil {
		return nil, err
	}
	list := at.Up()
	last, err := lists.Last(r.m, list.Expr())
	if err != nil {
		return nil, err
	}
	r.m.SetCdr(last, x)
	if r.Note(); x.IsNil() {
		return list.Tail(last.Value()), nil
	}
	return list.Tail(x), nil
}

// Replace puts x itself in place of the current expression, and goes to it. The whole
// expression can only be replaced by a list, which is copied into its first cell.
func (r *Rewriter) Replace(at *chain.Chain, x sexp.Value) (*chain.Chain, error) {
	if top := at.Expr().Cell(); at.Up() == nil && top != nil && x.IsCell() {
		r.Overwrite(top, []sexp.Value{x.Car()}, x.Cdr())
		return at, nil
	}
	return toFirst(r.Instead(at, []sexp.Value{x}))
}

func toFirst(tail *chain.Chain, err error) (*chain.Chain, error) {
	if err != nil {
		return nil, err
	}
	return tail.First(), nil
}

// Delete removes the current expression by whichever way works: from its tail,
// from the tail before that, or by putting what ends its list in place of the list.
func (r *Rewriter) Delete(c *chain.Chain) (*chain.Chain, error) {
	at, err := c.Placed()
	switch {
	case err != nil:
		return nil, err
	case at.Cell == nil:
		return r.setEnding(c, sexp.Nil())
	case at.Cell.Next() != nil:
		tail, _ := c.Ascend()
		return tail, r.Remove(tail.Expr(), at.Cell)
	}
	if previous, err := c.Previous(); err == nil {
		tail, _ := previous.Ascend()
		return tail, r.Remove(tail.Expr(), at.Cell)
	}
	if c.Up().Up() == nil {
		return nil, errors.New("the whole expression cannot become empty")
	}
	return r.Instead(c.Up(), []sexp.Value{at.Cell.Cdr()})
}

// Extract is XTR: it puts x, which was found inside the current expression, in its place.
func (r *Rewriter) Extract(at *chain.Chain, x sexp.Value) (*chain.Chain, error) {
	items := r.Meaning(x)
	if !x.IsCell() || items[0] != x {
		return r.Instead(at, items)
	}
	return toFirst(r.Instead(at, items))
}

// Embed is MBD: a copy of the current expression goes in for each * of a template,
// or else at its end.
func (r *Rewriter) Embed(at *chain.Chain, template sexp.Value) (*chain.Chain, error) {
	if !template.IsCell() {
		return nil, NothingToPut()
	}
	m, inner, used := r.m, r.Meaning(at.Form().Expr()), false
	copies := func() []sexp.Value {
		used = true
		copies := slices.Clone(inner)
		for i, x := range copies {
			copies[i] = lists.Copy(m, x)
		}
		return copies
	}
	var fill func(template sexp.Value, depth int) sexp.Value
	fill = func(template sexp.Value, depth int) sexp.Value {
		m.Descend(depth)
		var elements []sexp.Value
		written := template
		for cell := range m.Cells(template) {
			if template = cell.Cdr(); cell.Car().Is("*") {
				elements = append(elements, copies()...)
			} else {
				elements = append(elements, fill(cell.Car(), depth+1))
			}
		}
		if template.Is("*") { // after a dot, there is room for all of them only as a list
			if all := copies(); len(all) == 1 {
				template = all[0]
			} else {
				template = m.List(all...)
			}
		}
		list := m.Prepend(elements, template)
		if len(inner) == 1 { // or else the elements no longer correspond
			m.CopyNotes(written, list)
		}
		return list
	}
	filled := fill(template, 0)
	if ending := lists.Ending(filled); !ending.IsNil() {
		return nil, r.errNoPlaceFor(ending)
	}
	items := lists.Elements(filled)
	if !used {
		items = []sexp.Value{m.List(slices.Concat(items, copies())...)}
	}
	return toFirst(r.Instead(at, items))
}

// Vacate deletes an element that has been put elsewhere, which is no change of its own.
func (r *Rewriter) Vacate(list *chain.Chain, cell *sexp.Cell) (*chain.Chain, error) {
	count, next := r.Work.Count, cell.Next()
	left, err := r.Delete(list.Element(cell))
	r.Work.Count = count
	// The deletion has moved the next element, which may be the new one, into this cell.
	for i, place := range r.Work.Places {
		if place == next {
			r.Work.Places[i] = cell
		}
	}
	return left, err
}
