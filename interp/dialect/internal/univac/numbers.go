package univac

import (
	"math"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// Reals that differ by less than this part of the first are equal.
const tolerance = 3.0e-6

func isNumber(v sexp.Value) bool { return v.IsNumber() || isOctal(v) }

func isReal(v sexp.Value) bool { return v.Kind() == sexp.KindFloat }

func compare(a, b sexp.Value) int {
	a, b = number(a), number(b)
	if isReal(a) || isReal(b) {
		if x := arith.Float(a); math.Abs(x-arith.Float(b)) < tolerance*math.Abs(x) {
			return 0
		}
	}
	return arith.Compare(a, b)
}

func (u *system) numbers() []interp.Primitive {
	family := arith.Family(number)
	ordered := func(sign int) kit.Fn {
		return func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(compare(a[0], a[1]) == sign) }
	}
	logical := func(start uint64, op func(x, y uint64) uint64) kit.Fn {
		return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
			result := start
			for _, v := range a {
				result = op(result, word(v))
			}
			return u.octal(result)
		}
	}
	return []interp.Primitive{
		{Name: "PLUS", Args: "N...", Op: interp.OpPlus, Fn: family.Fold(arith.Add, 0), Help: "The sum of the numbers."},
		{Name: "TIMES", Args: "N...", Op: interp.OpTimes, Fn: family.Fold(arith.Mul, 1),
			Help: "The product of the numbers."},
		{Name: "DIFFERENCE", Args: "X Y", Op: interp.OpDifference, Fn: family.Binary(arith.Sub), Help: "X less Y."},
		{Name: "QUOTIENT", Args: "X Y", Op: interp.OpQuotient, Fn: family.Binary(arith.Quo),
			Help: "X divided by Y: an integer unless either is real."},
		{Name: "REMAINDER", Args: "X Y", Op: interp.OpRemainder, Fn: family.Binary(arith.Rem),
			Help: "What is left of X after dividing by Y."},
		{Name: "ADD1", Args: "X", Op: interp.OpAdd1, Fn: family.With(arith.Add, 1), Help: "X plus one."},
		{Name: "SUB1", Args: "X", Op: interp.OpSub1, Fn: family.With(arith.Add, -1), Help: "X less one."},
		{Name: "MINUS", Args: "X", Help: "X negated.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return arith.Neg(&m.Heap, number(a[0])) }},
		{Name: "ENTIER", Args: "X", Help: "The largest integer that is not greater than X.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return kit.Floor(number(a[0])) }},
		{Name: "GREATERP", Args: "X Y", Op: interp.OpGreaterp, Fn: ordered(1),
			Help: "T if X is greater than Y, and not merely close to it."},
		{Name: "LESSP", Args: "X Y", Op: interp.OpLessp, Fn: ordered(-1),
			Help: "T if X is less than Y, and not merely close to it."},
		{Name: "ZEROP", Args: "X", Op: interp.OpZerop, Help: "T if X is exactly zero.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return arith.Sign(number(v)) == 0 })},
		{Name: "MINUSP", Args: "X", Help: "T if X is negative.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return arith.Sign(number(v)) < 0 })},
		{Name: "NUMBERP", Args: "X", Fn: kit.Predicate(isNumber), Help: "T if X is an integer, an octal or a real."},
		{Name: "FIXP", Args: "X", Fn: kit.Predicate(func(v sexp.Value) bool { return !isReal(number(v)) }),
			Help: "T if the number X is not real."},
		{Name: "FLOATP", Args: "X", Fn: kit.Predicate(isReal), Help: "T if X is real."},
		{Name: "LOGOR", Args: "N...", Fn: logical(0, func(x, y uint64) uint64 { return x | y }),
			Help: "The bits that are in any of the words."},
		{Name: "LOGAND", Args: "N...", Fn: logical(wordMask, func(x, y uint64) uint64 { return x & y }),
			Help: "The bits that are in all of the words."},
		{Name: "LOGXOR", Args: "N...", Fn: logical(0, func(x, y uint64) uint64 { return x ^ y }),
			Help: "The bits that are in an odd number of the words."},
		{Name: "LEFTSHIFT", Args: "X N", Help: "The word X shifted left N bits, or for a negative N rotated right.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				by := arith.Int(number(a[1]))
				if by < 0 {
					return u.octal(rotateLeft(word(a[0]), by))
				}
				return u.octal(word(a[0]) << by)
			}},
	}
}
