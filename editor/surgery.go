package editor

import (
	"slices"

	"lispx/interp/sexp"
)

// overwrite makes a cell the start of items followed by tail. The cell is
// overwritten rather than unlinked, because whoever points at it must see the change.
func (s *Session) overwrite(cell *sexp.Cell, items []sexp.Value, tail sexp.Value) {
	s.m.SetCar(cell, items[0])
	s.m.SetCdr(cell, s.m.Prepend(items[1:], tail))
	s.noteRun(cell, len(items))
}

// noteRun counts one operation, which left n new elements from a cell on.
func (s *Session) noteRun(cell *sexp.Cell, n int) {
	s.note()
	for ; n > 0; n, cell = n-1, cell.Next() {
		s.work.places = append(s.work.places, cell)
	}
}

func (s *Session) insertBefore(cell *sexp.Cell, items []sexp.Value) {
	s.overwrite(cell, items, s.m.Cons(cell.Car(), cell.Cdr()))
}

func (s *Session) insertAfter(cell *sexp.Cell, items []sexp.Value) {
	if next := cell.Next(); next != nil {
		s.insertBefore(next, items)
		return
	}
	s.attach(cell, items, cell.Cdr())
}

func (s *Session) attach(last *sexp.Cell, items []sexp.Value, tail sexp.Value) {
	s.m.SetCdr(last, s.m.Prepend(items, tail))
	s.noteRun(last.Next(), len(items))
}

// remove takes a cell's element out of a list. The first cell cannot be unlinked,
// so it takes over the contents of the second.
func (s *Session) remove(list sexp.Value, cell *sexp.Cell) error {
	cells := cellsOf(list)
	switch i := slices.Index(cells, cell); {
	case i > 0:
		s.m.SetCdr(cells[i-1], cell.Cdr())
	case len(cells) == 1:
		return failf("a list cannot lose its only element; DELETE can")
	default:
		s.m.SetCar(cell, cells[1].Car())
		s.m.SetCdr(cell, cells[1].Cdr())
	}
	s.note()
	return nil
}

// lastCell returns the last cell of a list, or why it has none.
func (s *Session) lastCell(list sexp.Value) (*sexp.Cell, error) {
	last, err := s.numbered(list, sexp.Int(-1))
	if err == nil && last.Next() != nil {
		return nil, failf("the list is circular, and has no end")
	}
	return last, err
}

// elementsOf returns the elements of a list, each once even if it is circular.
func elementsOf(list sexp.Value) []sexp.Value {
	var elements []sexp.Value
	for _, cell := range cellsOf(list) {
		elements = append(elements, cell.Car())
	}
	return elements
}

// copy returns x with new cells. If x is circular, or so often shared that a plain
// copy would be vast, the copy shares its parts as x does.
func (s *Session) copy(x sexp.Value) sexp.Value {
	const vast = 1 << 20
	cells := 0
	for todo := []sexp.Value{x}; len(todo) > 0; {
		list := todo[len(todo)-1]
		for todo = todo[:len(todo)-1]; list.IsCell(); list = list.Cdr() {
			if cells++; cells > vast {
				return s.copyShared(x, map[*sexp.Cell]sexp.Value{}, 0)
			}
			if list.Car().IsCell() {
				todo = append(todo, list.Car())
			}
		}
	}
	return s.m.Copy(x)
}

func (s *Session) copyShared(x sexp.Value, copies map[*sexp.Cell]sexp.Value, depth int) sexp.Value {
	var fresh []*sexp.Cell
	for cell := x.Cell(); cell != nil && copies[cell].IsNil(); cell = cell.Next() {
		copies[cell], fresh = s.m.List(sexp.Nil()), append(fresh, cell)
	}
	for _, cell := range fresh {
		s.m.Descend(depth)
		s.m.SetCar(copies[cell].Cell(), s.copyShared(cell.Car(), copies, depth+1))
		s.m.SetCdr(copies[cell].Cell(), s.copyShared(cell.Cdr(), copies, depth+1))
	}
	if x.IsCell() {
		return copies[x.Cell()]
	}
	return x
}

// supplied returns the expressions that a command is to put in. They are copied,
// since the same command may be run again. If glances is set, (## ...) stands for a
// copy of the expression that it leads to. Neither holds for a verbatim command.
func (s *Session) supplied(list sexp.Value, glances bool) ([]sexp.Value, error) {
	items := s.m.Elements(list)
	if s.verbatim {
		return items, nil
	}
	for i, x := range items {
		if glances && x.Car().Is("##") {
			var err error
			if x, err = s.glance(x.Cdr()); err != nil {
				return nil, err
			}
		}
		items[i] = s.copy(x)
	}
	return items, nil
}
