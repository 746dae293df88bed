package index

import (
	"slices"

	"lispx/interp/sexp"
)

// cells is a note of what each cell of a structure held.
type cells []cellState

type cellState struct {
	cell     *sexp.Cell
	car, cdr sexp.Value
}

// cellsOf notes the cells of some values, which may be circular. It goes breadth first,
// so that the note is also its queue.
func cellsOf(roots ...sexp.Value) cells {
	const long = 10_000
	var seen map[*sexp.Cell]bool // only once there are many
	var buffer [128]cellState
	all := buffer[:0]
	add := func(v sexp.Value) {
		if c := v.Cell(); c != nil && !seen[c] {
			if all = append(all, cellState{c, c.Car(), c.Cdr()}); seen != nil {
				seen[c] = true
			} else if len(all) > long {
				seen = map[*sexp.Cell]bool{}
			}
		}
	}
	for _, root := range roots {
		add(root)
	}
	for i := 0; i < len(all); i++ {
		add(all[i].car)
		add(all[i].cdr)
	}
	return append(cells(nil), all...)
}

// hold reports whether all the cells are as they were.
func (cs cells) hold() bool {
	for _, c := range cs {
		if c.cell.Car() != c.car || c.cell.Cdr() != c.cdr {
			return false
		}
	}
	return true
}

// grounds are values that a conclusion was drawn from, as they were then.
type grounds struct {
	roots []sexp.Value
	cells cells
}

// renew reports whether roots are the grounds, unchanged. If not, it makes them the grounds.
func (g *grounds) renew(roots []sexp.Value) (held bool) {
	if held = slices.Equal(g.roots, roots) && g.cells.hold(); !held {
		*g = grounds{roots, cellsOf(roots...)}
	}
	return held
}
