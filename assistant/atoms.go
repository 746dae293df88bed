package assistant

import (
	"iter"

	"lispx/interp"
	"lispx/interp/sexp"
)

func (a *Assistant) hasValue(atom sexp.Value) bool {
	if atom.Symbol() == nil {
		return false
	}
	_, ok := atom.Symbol().Value()
	return ok
}

func (a *Assistant) isFunction(atom sexp.Value) bool {
	return atom.Symbol() != nil && !a.m.Dialect.Definition(a.m, atom.Symbol()).IsNil()
}

// elementsOf yields the elements of a list at every depth, and atoms after dots.
// The list may be circular.
func elementsOf(m *interp.Machine, list sexp.Value) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		seen := map[*sexp.Cell]bool{}
		for todo := []sexp.Value{list}; len(todo) > 0; {
			rest := todo[len(todo)-1]
			for todo = todo[:len(todo)-1]; rest.IsCell() && !seen[rest.Cell()]; rest = rest.Cdr() {
				m.Poll()
				if seen[rest.Cell()] = true; !yield(rest.Car()) {
					return
				}
				if rest.Car().IsCell() {
					todo = append(todo, rest.Car())
				}
			}
			if !rest.IsNil() && !rest.IsCell() && !yield(rest) {
				return
			}
		}
	}
}

// atomsOf returns the symbols in a list, at every depth.
func atomsOf(m *interp.Machine, list sexp.Value) map[sexp.Value]bool {
	atoms := map[sexp.Value]bool{}
	for v := range elementsOf(m, list) {
		if v.Symbol() != nil {
			atoms[v] = true
		}
	}
	return atoms
}

// mapAtoms returns a copy of v in which change has replaced all that is not a list.
func mapAtoms(m *interp.Machine, v sexp.Value, depth int, change func(sexp.Value) sexp.Value) sexp.Value {
	m.Descend(depth)
	var b sexp.Builder
	for c := range m.Cells(v) {
		b.Add(&m.Heap, mapAtoms(m, c.Car(), depth+1, change))
		v = c.Cdr()
	}
	if v.IsNil() {
		return b.List()
	}
	return b.End(&m.Heap, change(v))
}
