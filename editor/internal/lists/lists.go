// Package lists reads and copies the lists that the editor is given, which may be
// dotted, shared or circular.
package lists

import (
	"errors"
	"fmt"

	"lispx/editor/internal/atoms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Cells returns the cells of a list, each once even if it is circular.
func Cells(list sexp.Value) []*sexp.Cell {
	var cells []*sexp.Cell
	for c := range list.Laps() {
		cells = append(cells, c)
	}
	if len(cells) == 0 || cells[len(cells)-1].Next() == nil {
		return cells
	}
	seen := map[*sexp.Cell]bool{}
	for i, c := range cells {
		if seen[c] {
			return cells[:i]
		}
		seen[c] = true
	}
	return cells
}

// Elements returns the cars of Cells.
func Elements(list sexp.Value) []sexp.Value {
	var elements []sexp.Value
	for _, cell := range Cells(list) {
		elements = append(elements, cell.Car())
	}
	return elements
}

// Member returns the first cell of a list that holds x itself, or nil.
func Member(x, list sexp.Value) *sexp.Cell {
	for cell := range list.Laps() {
		if cell.Car() == x {
			return cell
		}
	}
	return nil
}

// Ending returns the atom after a list's dot, or NIL if it has none.
func Ending(list sexp.Value) sexp.Value {
	for cell := range list.Laps() {
		list = cell.Cdr()
	}
	if list.IsCell() {
		return sexp.Nil()
	}
	return list
}

// Of returns x if it is a list or NIL, and otherwise a list of x.
func Of(m *interp.Machine, x sexp.Value) sexp.Value {
	if x.IsCell() || x.IsNil() {
		return x
	}
	return m.List(x)
}

// Numbered returns the cell of a list's nth element, counted from the end if n is
// negative.
func Numbered(m *interp.Machine, list, number sexp.Value) (*sexp.Cell, error) {
	cells := Cells(list)
	n, fits := number.Int64()
	switch length := int64(len(cells)); {
	case length == 0:
		return nil, fmt.Errorf("%s is not a list", atoms.Show(m, list))
	case fits && n == 0:
		return nil, errors.New("elements are counted from 1")
	case !fits || n > length || n < -length:
		return nil, fmt.Errorf("only %s", atoms.Plural(len(cells), "element"))
	case n < 0:
		return cells[length+n], nil
	}
	return cells[n-1], nil
}

// Last returns the last cell of a list, or why it has none.
func Last(m *interp.Machine, list sexp.Value) (*sexp.Cell, error) {
	last, err := Numbered(m, list, sexp.Int(-1))
	if err == nil && last.Next() != nil {
		return nil, errors.New("the list is circular, and has no end")
	}
	return last, err
}

// Copy returns x with new cells, and with its comments and marks. If x is circular, or so
// often shared that a plain copy would be vast, the copy shares its parts as x does.
func Copy(m *interp.Machine, x sexp.Value) sexp.Value {
	const vast = 1 << 20
	cells := 0
	for todo := []sexp.Value{x}; len(todo) > 0; {
		list := todo[len(todo)-1]
		for todo = todo[:len(todo)-1]; list.IsCell(); list = list.Cdr() {
			if cells++; cells > vast {
				return copyShared(m, x, map[*sexp.Cell]sexp.Value{}, 0)
			}
			if list.Car().IsCell() {
				todo = append(todo, list.Car())
			}
		}
	}
	return m.CopyAsWritten(x)
}

// copyShared makes all the cells of a list before it fills any, so that it recurs
// only through cars, and a way back to the list finds its copy.
func copyShared(m *interp.Machine, x sexp.Value, copies map[*sexp.Cell]sexp.Value, depth int) sexp.Value {
	var fresh []*sexp.Cell
	for cell := x.Cell(); cell != nil && copies[cell].IsNil(); cell = cell.Next() {
		copies[cell], fresh = m.List(sexp.Nil()), append(fresh, cell)
	}
	for _, cell := range fresh {
		m.Descend(depth)
		m.SetCar(copies[cell].Cell(), copyShared(m, cell.Car(), copies, depth+1))
		m.SetCdr(copies[cell].Cell(), copyShared(m, cell.Cdr(), copies, depth+1))
	}
	if x.IsCell() {
		return copies[x.Cell()]
	}
	return x
}

// MapAtoms returns a copy of x with each atom but a list's final NIL put through change.
func MapAtoms(m *interp.Machine, x sexp.Value, change func(sexp.Value) sexp.Value) sexp.Value {
	return m.CopyNotes(x, mapAtoms(m, x, change, 0))
}

func mapAtoms(m *interp.Machine, x sexp.Value, change func(sexp.Value) sexp.Value, depth int) sexp.Value {
	if !x.IsCell() {
		return change(x)
	}
	m.Descend(depth)
	var list sexp.Builder
	for cell := range m.Cells(x) {
		list.Add(&m.Heap, mapAtoms(m, cell.Car(), change, depth+1))
		x = cell.Cdr()
	}
	if !x.IsNil() {
		x = change(x)
	}
	return list.End(&m.Heap, x)
}
