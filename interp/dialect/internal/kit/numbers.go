package kit

import (
	"math"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// Fold returns the code of a function that combines any number of arguments,
// each taken through convert.
func Fold(start sexp.Value, op arith.Operation, convert func(sexp.Value) sexp.Value) Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		result := start
		for _, v := range a {
			result = op(&m.Heap, result, convert(v))
		}
		return result
	}
}

// Floor returns the largest integer that is not greater than the number v.
func Floor(v sexp.Value) sexp.Value {
	if f, ok := v.Float(); ok {
		v = sexp.Float(math.Floor(f))
	}
	return arith.Fix(v)
}
