package kit

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Compositions returns CAR, CDR and their compositions of up to depth steps, in
// upper case. A step from anything but a cell is left to ofAtom, which is told
// whether the step is CAR.
func Compositions(depth int, ofAtom func(m *interp.Machine, x sexp.Value, car bool) sexp.Value) []interp.Primitive {
	var table []interp.Primitive
	for paths := []string{"A", "D"}; len(paths) > 0; paths = paths[1:] {
		path := paths[0]
		table = append(table, Composition(path, ofAtom))
		if len(path) < depth {
			paths = append(paths, "A"+path, "D"+path)
		}
	}
	return table
}

// Composition returns one of those entries, for a path such as ADD.
func Composition(path string, ofAtom func(m *interp.Machine, x sexp.Value, car bool) sexp.Value) interp.Primitive {
	help := "The " + strings.NewReplacer("A", "car of the ", "D", "cdr of the ").Replace(path) + "list X."
	return interp.Primitive{Name: "C" + path + "R", Args: "X", Op: interp.OpCxr, Help: help,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			x := a[0]
			for i := len(path) - 1; i >= 0; i-- {
				switch car := path[i] == 'A'; {
				case !x.IsCell():
					x = ofAtom(m, x, car)
				case car:
					x = x.Car()
				default:
					x = x.Cdr()
				}
			}
			return x
		}}
}
