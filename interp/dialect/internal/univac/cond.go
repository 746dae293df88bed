package univac

import (
	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// innerCond returns the COND that a clause ends in, or NIL.
func innerCond(m *interp.Machine, clause sexp.Value) sexp.Value {
	if last := m.Last(clause.Cdr()); last != nil && last.Car().Car().Is("COND") {
		return last.Car()
	}
	return sexp.Nil()
}

// fallsThrough reports whether some clause of a COND ends in a COND that may be
// left unsatisfied. If none does, the evaluator's own COND will do.
func fallsThrough(m *interp.Machine, form sexp.Value, depth int) bool {
	m.Descend(depth)
	for c := range m.Cells(form.Cdr()) {
		if inner := innerCond(m, c.Car()); inner.IsCell() &&
			(m.Last(inner).Car().Car() != m.T || fallsThrough(m, inner, depth+1)) {
			return true
		}
	}
	return false
}

// satisfy runs the clauses of a COND, and those of the CONDs that they end in.
func satisfy(m *interp.Machine, a []sexp.Value) sexp.Value {
	for untried := []sexp.Value{a[0]}; len(untried) > 0; { // the clauses left in each, outermost first
		m.Descend(len(untried))
		last := len(untried) - 1
		if !untried[last].IsCell() {
			untried = untried[:last]
			continue
		}
		clause := need.Cell(untried[last].Car())
		untried[last] = untried[last].Cdr()
		v := m.EvalAt(clause)
		if v.IsNil() {
			continue
		}
		inner := innerCond(m, clause.Value())
		for at := clause.Next(); at != nil && (inner.IsNil() || at.Next() != nil); at = at.Next() {
			v = m.EvalAt(at)
		}
		if inner.IsNil() {
			return v
		}
		untried = append(untried, inner.Cdr())
	}
	return sexp.Nil()
}
