package lib

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func cellTable() table {
	return slices.Concat(compositions(), table{
		{Name: "CAR", Args: "X", Op: interp.OpCxr, Fn: follow("A"),
			Help: "The first element of a list; the top-level value of an atom."},
		{Name: "CDR", Args: "X", Op: interp.OpCxr, Fn: follow("D"),
			Help: "The rest of a list; the property list of an atom."},
		{Name: "CONS", Args: "X Y", Op: interp.OpCons, Help: "A new cell that holds X and Y: X in front of the list Y.",
			Fn: func(m *machine, a []value) value { return m.Cons(a[0], a[1]) }},
		{Name: "RPLACA", Args: "X Y", Op: interp.OpRplaca, Fn: replaceCar, Help: "Makes Y the CAR of X; returns X."},
		{Name: "RPLACD", Args: "X Y", Op: interp.OpRplacd, Fn: replaceCdr, Help: "Makes Y the CDR of X; returns X."},
		{Name: "FRPLACA", Args: "X Y", Op: interp.OpRplaca, Fn: replaceCar, Help: "The same as RPLACA."},
		{Name: "FRPLACD", Args: "X Y", Op: interp.OpRplacd, Fn: replaceCdr, Help: "The same as RPLACD."},
	}, later(table{
		{Name: "RPLNODE", Args: "X A D", Help: "Makes A the CAR and D the CDR of X; returns X.",
			Fn: func(m *machine, a []value) value { return overwriteCell(m, a[0], a[1], a[2]) }},
		{Name: "RPLNODE2", Args: "X Y", Help: "Gives X the CAR and the CDR of Y; returns X.",
			Fn: func(m *machine, a []value) value { return overwriteCell(m, a[0], a[1].Car(), a[1].Cdr()) }},
	}))
}

// compositions returns CAAR to CDDDDR.
func compositions() (entries table) {
	for paths := []string{"A", "D"}; len(paths[0]) < 4; paths = paths[1:] {
		for _, path := range []string{paths[0] + "A", paths[0] + "D"} {
			paths = append(paths, path)
			help := strings.NewReplacer("A", "(CAR ", "D", "(CDR ").Replace(path) + "X" + strings.Repeat(")", len(path))
			entries = append(entries, interp.Primitive{
				Name: "C" + path + "R", Args: "X", Op: interp.OpCxr, Fn: follow(path), Help: help + ".",
			})
		}
	}
	return entries
}

// follow returns the function that path spells, from right to left.
func follow(path string) function {
	return func(m *machine, a []value) value {
		v := a[0]
		for i := len(path) - 1; i >= 0; i-- {
			if path[i] == 'A' {
				v = carOf(m, v)
			} else {
				v = cdrOf(m, v)
			}
		}
		return v
	}
}

// The manual leaves the halves of numbers, strings and arrays undefined. They
// are NIL, not an error, since old programs test (CAR X) before they know what X is.

func carOf(m *machine, v value) value {
	if s := v.Symbol(); s != nil {
		return m.TopValue(s)
	}
	if slot, ok := v.Object().(*stackSlot); ok {
		return slot.value(m)
	}
	return v.Car()
}

func cdrOf(m *machine, v value) value {
	if s := v.Symbol(); s != nil {
		return s.Plist()
	}
	if slot, ok := v.Object().(*stackSlot); ok {
		return slot.variable(m)
	}
	return v.Cdr()
}

func replaceCar(m *machine, a []value) value {
	x, y := a[0], a[1]
	switch slot, isSlot := x.Object().(*stackSlot); {
	case isSlot:
		slot.set(m, y)
	case x.IsNil():
		replaceInNil(y)
	case x == m.T:
		m.Assign(x, y)
	case x.Symbol() != nil:
		m.SetTopValue(x.Symbol(), y)
	default:
		m.SetCar(need.Cell(x), y)
	}
	return x
}

func replaceCdr(m *machine, a []value) value {
	x, y := a[0], a[1]
	switch slot, isSlot := x.Object().(*stackSlot); {
	case isSlot:
		slot.rename(m, y)
	case x.IsNil():
		replaceInNil(y)
	case x.Symbol() != nil:
		m.SetPlist(x.Symbol(), y)
	default:
		m.SetCdr(need.Cell(x), y)
	}
	return x
}

func replaceInNil(v value) {
	if !v.IsNil() {
		sexp.Fail(sexp.ErrRplacNil, v)
	}
}

func overwriteCell(m *machine, x, car, cdr value) value {
	m.SetCar(need.Cell(x), car)
	m.SetCdr(x.Cell(), cdr)
	return x
}
