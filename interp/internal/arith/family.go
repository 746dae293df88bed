package arith

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Family is the built-in functions that take their arguments alike, such as those on
// integers. It checks or converts one argument, and its methods make the functions' code.
type Family func(sexp.Value) sexp.Value

type fn = func(m *interp.Machine, a []sexp.Value) sexp.Value

// Same returns its argument, as the family takes it.
func (take Family) Same() fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return take(a[0]) }
}

// Unary applies op to its argument.
func (take Family) Unary(op func(*sexp.Heap, sexp.Value) sexp.Value) fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return op(&m.Heap, take(a[0])) }
}

// Binary applies op to its two arguments.
func (take Family) Binary(op Operation) fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return op(&m.Heap, take(a[0]), take(a[1])) }
}

// With applies op to its argument and a constant.
func (take Family) With(op Operation, n int) fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return op(&m.Heap, take(a[0]), sexp.Int(n)) }
}

// Fold combines any number of arguments from the left. For none it gives the identity.
func (take Family) Fold(op Operation, identity int) fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		if len(a) == 0 {
			return take(sexp.Int(identity))
		}
		result := take(a[0])
		for _, x := range a[1:] {
			m.Poll()
			result = op(&m.Heap, result, take(x))
		}
		return result
	}
}

// Ordered gives T if Compare has that sign for its two arguments.
func (take Family) Ordered(sign int) fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return m.Bool(Compare(take(a[0]), take(a[1])) == sign)
	}
}

// Extreme gives its greatest argument, or for -1 its least.
func (take Family) Extreme(sign int) fn {
	return take.Fold(func(_ *sexp.Heap, best, x sexp.Value) sexp.Value {
		if Compare(x, best) == sign {
			return x
		}
		return best
	}, 0)
}
