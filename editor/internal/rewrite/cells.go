// Package rewrite changes list structure in place, so that whoever holds an expression,
// even a running function, sees the change. It knows nothing of commands: it is given
// cells or chains, and returns the chain that a change leaves the attention at.
//
// Nothing here drops the atom after a dot unless it is asked to delete that.
package rewrite

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Work is what a command did, as its user would put it.
type Work struct {
	Count  int          // of operations
	Places []*sexp.Cell // that hold new elements
}

// A Rewriter makes changes, and keeps count of them.
type Rewriter struct {
	Work    Work
	Segment *Segment // that the command under way works on; nil if it cannot have one

	m *interp.Machine
}

// New returns a rewriter.
func New(m *interp.Machine) Rewriter { return Rewriter{m: m} }

// Note counts one operation, which left new elements at the given places.
func (r *Rewriter) Note(places ...*sexp.Cell) {
	r.Work.Count++
	r.Work.Places = append(r.Work.Places, places...)
}

// noteRun counts one operation, which left n new elements from a cell on.
func (r *Rewriter) noteRun(cell *sexp.Cell, n int) {
	for r.Note(); n > 0; n, cell = n-1, cell.Next() {
		r.Work.Places = append(r.Work.Places, cell)
	}
}

// Overwrite makes a cell the start of items followed by tail. The cell is
// overwritten rather than unlinked, because whoever points at it must see the change.
func (r *Rewriter) Overwrite(cell *sexp.Cell, items []sexp.Value, tail sexp.Value) {
	r.m.SetCar(cell, items[0])
	r.m.SetCdr(cell, r.m.Prepend(items[1:], tail))
	r.noteRun(cell, len(items))
}

// InsertBefore puts items before the element of a cell, which moves to a new one.
func (r *Rewriter) InsertBefore(cell *sexp.Cell, items []sexp.Value) {
	r.Overwrite(cell, items, r.m.Cons(cell.Car(), cell.Cdr()))
}

// InsertAfter puts items after the element of a cell.
func (r *Rewriter) InsertAfter(cell *sexp.Cell, items []sexp.Value) {
	if next := cell.Next(); next != nil {
		r.InsertBefore(next, items)
		return
	}
	r.m.SetCdr(cell, r.m.Prepend(items, cell.Cdr()))
	r.noteRun(cell.Next(), len(items))
}

// SetTail makes x what follows a cell.
func (r *Rewriter) SetTail(cell *sexp.Cell, x sexp.Value) {
	r.m.SetCdr(cell, x)
	r.Note(lists.Cells(x)...)
}

// Remove takes a cell's element out of a list. The first cell cannot be unlinked,
// so it takes over the contents of the second.
func (r *Rewriter) Remove(list sexp.Value, cell *sexp.Cell) error {
	cells := lists.Cells(list)
	switch i := slices.Index(cells, cell); {
	case i > 0:
		r.m.SetCdr(cells[i-1], cell.Cdr())
	case len(cells) == 1:
		return errors.New("a list cannot lose its only element; DELETE can")
	default:
		r.m.SetCar(cell, cells[1].Car())
		r.m.SetCdr(cell, cells[1].Cdr())
	}
	r.Note()
	return nil
}

// Extend puts the cells of more at the end of a list, before the atom after its dot.
func (r *Rewriter) Extend(list, more sexp.Value) error {
	last, err := lists.Last(r.m, list)
	if err != nil || more.IsNil() {
		return err
	}
	if ending := last.Cdr(); !ending.IsNil() {
		end, err := lists.Last(r.m, more)
		if err != nil || !end.Cdr().IsNil() {
			return r.errNoPlaceFor(ending)
		}
		r.m.SetCdr(end, ending)
	}
	r.m.SetCdr(last, more)
	return nil
}

func (r *Rewriter) errNoPlaceFor(ending sexp.Value) error {
	return fmt.Errorf("the %s after the dot would have no place", atoms.Show(r.m, ending))
}

// Swap exchanges the elements of two cells.
func (r *Rewriter) Swap(first, second *sexp.Cell) {
	x := first.Car()
	r.m.SetCar(first, second.Car())
	r.m.SetCar(second, x)
	r.Note(first, second)
}

// Enclose is BI: it makes the elements from one cell to another into a list, in the first.
func (r *Rewriter) Enclose(first, last *sexp.Cell) {
	rest := last.Cdr()
	r.m.SetCdr(last, sexp.Nil())
	r.Overwrite(first, []sexp.Value{r.m.Cons(first.Car(), first.Cdr())}, rest)
}

// Unwrap is BO: it puts the elements of a cell's list in its place. They get new
// cells, since the list may be shared.
func (r *Rewriter) Unwrap(cell *sexp.Cell) error {
	tail := lists.Ending(cell.Car())
	if tail.IsNil() {
		tail = cell.Cdr()
	} else if !cell.Cdr().IsNil() {
		return r.errNoPlaceFor(tail)
	}
	r.Overwrite(cell, lists.Elements(cell.Car()), tail)
	return nil
}

// UnwrapAndCut is LO, which also deletes all that follows the list.
func (r *Rewriter) UnwrapAndCut(cell *sexp.Cell) error {
	r.m.SetCdr(cell, sexp.Nil())
	return r.Unwrap(cell)
}

// Narrow is RI: it ends a cell's list at one of its own cells, and the rest comes out.
func (r *Rewriter) Narrow(cell, last *sexp.Cell) {
	list := cell.Car()
	out := lists.Elements(list)[slices.Index(lists.Cells(list), last)+1:]
	if len(out) > 0 {
		r.m.SetCdr(last, lists.Ending(list))
		r.m.SetCdr(cell, r.m.Prepend(out, cell.Cdr()))
	}
	r.noteRun(cell, 1+len(out))
}

// Widen is RO: it moves all that follows a cell's list into it.
func (r *Rewriter) Widen(cell *sexp.Cell) error {
	if err := r.Extend(cell.Car(), cell.Cdr()); err != nil {
		return err
	}
	r.m.SetCdr(cell, sexp.Nil())
	r.Note(cell)
	return nil
}
