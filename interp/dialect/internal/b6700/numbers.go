package b6700

import (
	"math"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

const (
	smallLimit = 1 << 20 // numbers of this size, and all fractions, are "large"
	wordBits   = 39      // of an integer
)

// narrowed makes an integer of a whole real, as the system does with any result
// that it is not told to keep large.
func narrowed(v sexp.Value) sexp.Value {
	if f, ok := v.Float(); ok && f == math.Trunc(f) && math.Abs(f) < 1<<wordBits {
		return sexp.Int(int64(f))
	}
	return v
}

func large(v sexp.Value) sexp.Value { return sexp.Float(arith.Float(v)) }

// then passes the result of fn through finish.
func then(fn kit.Fn, finish func(sexp.Value) sexp.Value) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return finish(fn(m, a)) }
}

func numbers() []interp.Primitive {
	number, fix := arith.Family(arith.Number), arith.Family(arith.Fix)
	sum, product := number.Fold(arith.Add, 0), number.Fold(arith.Mul, 1)
	quotient, remainder := then(number.Binary(arith.Quo), arith.Fix), then(number.Binary(arith.Rem), narrowed)
	step := func(by int) kit.Fn { return then(number.With(arith.Add, by), narrowed) }
	return []interp.Primitive{
		{Name: "PLUS", Args: "N...", Op: interp.OpPlus, Fn: then(sum, narrowed), Help: "The sum of the numbers."},
		{Name: "TIMES", Args: "N...", Op: interp.OpTimes, Fn: then(product, narrowed),
			Help: "The product of the numbers."},
		{Name: "DIFFERENCE", Args: "X Y", Op: interp.OpDifference,
			Fn: then(number.Binary(arith.Sub), narrowed), Help: "X less Y."},
		{Name: "QUOTIENT", Args: "X Y", Op: interp.OpQuotient, Fn: quotient, Help: "The whole part of X divided by Y."},
		{Name: "REMAINDER", Args: "X Y", Op: interp.OpRemainder, Fn: remainder,
			Help: "What is left of X after dividing by Y."},
		{Name: "DIVIDE", Args: "X Y", Help: "A list of the QUOTIENT and the REMAINDER.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.List(quotient(m, a), remainder(m, a)) }},
		{Name: "INCR", Args: "X", Op: interp.OpAdd1, Fn: step(1), Help: "X plus one."},
		{Name: "DECR", Args: "X", Op: interp.OpSub1, Fn: step(-1), Help: "X less one."},
		{Name: "MINUS", Args: "X", Fn: then(number.Unary(arith.Neg), narrowed), Help: "X negated."},
		{Name: "ABS", Args: "X", Fn: then(number.Unary(arith.Abs), narrowed), Help: "The magnitude of X."},
		{Name: "EXPT", Args: "X N", Fn: then(number.Binary(arith.Expt), narrowed), Help: "X to the power N."},
		{Name: "SQRT", Args: "X", Help: "The square root of the magnitude of X.",
			Fn: then(number.Same(), func(v sexp.Value) sexp.Value {
				return narrowed(sexp.Float(math.Sqrt(math.Abs(arith.Float(v)))))
			})},
		{Name: "ENTIER", Args: "X", Fn: then(number.Same(), kit.Floor),
			Help: "The largest integer that is not greater than X."},
		{Name: "MAX", Args: "X N...", Fn: number.Extreme(1), Help: "The greatest of the numbers."},
		{Name: "MIN", Args: "X N...", Fn: number.Extreme(-1), Help: "The least of the numbers."},
		{Name: "FLOAT", Args: "X", Fn: then(number.Same(), large), Help: "X as a large number."},
		{Name: "FPLUS", Args: "N...", Fn: then(sum, large), Help: "The sum, as a large number."},
		{Name: "FTIMES", Args: "N...", Fn: then(product, large), Help: "The product, as a large number."},
		{Name: "FMINUS", Args: "X", Fn: then(number.Unary(arith.Neg), large), Help: "X negated, as a large number."},
		{Name: "FQUOTIENT", Args: "X Y", Help: "X divided by Y, with its fraction.",
			Fn: number.Binary(func(h *sexp.Heap, x, y sexp.Value) sexp.Value { return arith.Quo(h, large(x), y) })},
		{Name: "GREATERP", Args: "X Y", Op: interp.OpGreaterp, Fn: number.Ordered(1),
			Help: "T if X is greater than Y."},
		{Name: "LESSP", Args: "X Y", Op: interp.OpLessp, Fn: number.Ordered(-1), Help: "T if X is less than Y."},
		{Name: "ZEROP", Args: "X", Op: interp.OpZerop, Help: "T if X is zero.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return v.IsNumber() && arith.Sign(v) == 0 })},
		{Name: "MINUSP", Args: "X", Fn: kit.Predicate(func(v sexp.Value) bool { return arith.Sign(v) < 0 }),
			Help: "T if X is negative."},
		{Name: "NUMBERP", Args: "X", Fn: kit.Predicate(sexp.Value.IsNumber), Help: "T if X is a number."},
		{Name: "FIXP", Args: "X", Fn: kit.Predicate(func(v sexp.Value) bool { return narrowed(v).IsInteger() }),
			Help: "T if X is a whole number."},
		{Name: "FLOATP", Args: "X", Help: "T if X is a large number: a real, or an integer of more than 20 bits.",
			Fn: kit.Predicate(func(v sexp.Value) bool {
				return v.IsNumber() && (!v.IsSmall() || max(v.Small(), -v.Small()) >= smallLimit)
			})},
		{Name: "LOGAND", Args: "N...", Fn: fix.Fold(arith.And, -1), Help: "The bits that are in all of the numbers."},
		{Name: "LOGOR", Args: "N...", Fn: fix.Fold(arith.Or, 0), Help: "The bits that are in any of the numbers."},
		{Name: "LOGXOR", Args: "N...", Fn: fix.Fold(arith.Xor, 0),
			Help: "The bits that are in an odd number of the numbers."},
		{Name: "LEFTSHIFT", Args: "X N", Fn: shift(1), Help: "The whole part of X shifted left N bits, up to 39."},
		{Name: "RIGHTSHIFT", Args: "X N", Fn: shift(-1), Help: "The whole part of X shifted right N bits, up to 39."},
	}
}

// shift moves the magnitude, since the machine keeps the sign apart.
func shift(direction int) kit.Fn {
	return arith.Family(arith.Number).Binary(func(h *sexp.Heap, x, n sexp.Value) sexp.Value {
		count := arith.Int(n)
		if count < 0 || count > wordBits {
			return sexp.Failf(sexp.ErrIllegalArg, n, "a shift is from 0 to %d bits", wordBits)
		}
		magnitude := arith.Unsigned(h, arith.Shift(h, arith.Abs(h, arith.Fix(x)), direction*count), wordBits)
		return arith.Mul(h, magnitude, sexp.Int(arith.Sign(x)))
	})
}
