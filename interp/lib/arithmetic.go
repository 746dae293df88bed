package lib

import (
	"math"
	"slices"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func toFloat(v value) value {
	if v.Kind() == sexp.KindFloat {
		return v
	}
	return arith.Real(arith.Float(v))
}

func integerTable() table {
	fix := arith.Family(arith.Fix)
	return slices.Concat(table{
		{Name: "IPLUS", Args: "N...", Op: interp.OpPlus, Fn: fix.Fold(arith.Add, 0), Help: "The sum, as integers."},
		{Name: "IDIFFERENCE", Args: "X Y", Op: interp.OpDifference, Fn: fix.Binary(arith.Sub),
			Help: "X - Y, as integers."},
		{Name: "IMINUS", Args: "X", Fn: fix.Unary(arith.Neg), Help: "-X, as an integer."},
		{Name: "ADD1", Args: "X", Op: interp.OpAdd1, Fn: fix.With(arith.Add, 1), Help: "X + 1, as an integer."},
		{Name: "SUB1", Args: "X", Op: interp.OpSub1, Fn: fix.With(arith.Add, -1), Help: "X - 1, as an integer."},
		{Name: "ITIMES", Args: "N...", Op: interp.OpTimes, Fn: fix.Fold(arith.Mul, 1),
			Help: "The product, as integers."},
		{Name: "IQUOTIENT", Args: "X Y", Op: interp.OpQuotient, Fn: fix.Binary(arith.Quo),
			Help: "X / Y as integers, truncated toward zero."},
		{Name: "IREMAINDER", Args: "X Y", Op: interp.OpRemainder, Fn: fix.Binary(arith.Rem),
			Help: "The remainder of X / Y as integers, with the sign of X."},
		{Name: "IGREATERP", Args: "X Y", Op: interp.OpGreaterp, Fn: fix.Ordered(1),
			Help: "T if X > Y, as integers."},
		{Name: "ILESSP", Args: "X Y", Op: interp.OpLessp, Fn: fix.Ordered(-1), Help: "T if X < Y, as integers."},
		{Name: "ZEROP", Args: "X", Op: interp.OpZerop, Help: "T if X is the integer 0.",
			Fn: truth(func(v value) bool { return v == sexp.Int(0) })},
		{Name: "SMALLP", Args: "X", Fn: truth(value.IsSmall), Help: "T if X is an integer that is EQ to its equals."},
		{Name: "FIXP", Args: "X", Fn: itself(value.IsInteger), Help: "X if it is an integer."},
		{Name: "FIX", Args: "X", Fn: fix.Same(), Help: "X without its fraction."},
	}, later(table{
		{Name: "IEQP", Args: "X Y", Op: interp.OpSame, Fn: fix.Ordered(0), Help: "T if X = Y, as integers."},
		{Name: "IGEQ", Args: "X Y", Fn: excluding(fix, -1), Help: "T if X >= Y, as integers."},
		{Name: "ILEQ", Args: "X Y", Fn: excluding(fix, 1), Help: "T if X <= Y, as integers."},
		{Name: "IMAX", Args: "X Y...", Fn: fix.Extreme(1), Help: "The greatest, as integers."},
		{Name: "IMIN", Args: "X Y...", Fn: fix.Extreme(-1), Help: "The least, as integers."},
		{Name: "IMOD", Args: "X Y", Fn: fix.Binary(modulo),
			Help: "The remainder of X / Y as integers, with the sign of Y."},
		{Name: "GCD", Args: "X Y", Fn: fix.Binary(arith.Gcd), Help: "The greatest common divisor."},
		{Name: "EVENP", Args: "X Y", Fn: dividing(true), Help: "T if X is a multiple of Y, or of 2."},
		{Name: "ODDP", Args: "X Y", Fn: dividing(false), Help: "T if X is not a multiple of Y, or of 2."},
		{Name: "FIXR", Args: "X", Help: "The integer nearest to X.",
			Fn: arith.Family(func(v value) value {
				if f, ok := v.Float(); ok {
					v = sexp.Float(math.RoundToEven(f))
				}
				return fix(v)
			}).Same()},
	}))
}

func floatTable() table {
	float := arith.Family(toFloat)
	return slices.Concat(table{
		{Name: "FPLUS", Args: "X...", Fn: float.Fold(arith.Add, 0), Help: "The sum, in floating point."},
		{Name: "FDIFFERENCE", Args: "X Y", Fn: float.Binary(arith.Sub), Help: "X - Y, in floating point."},
		{Name: "FMINUS", Args: "X", Fn: float.Unary(arith.Neg), Help: "-X, in floating point."},
		{Name: "FTIMES", Args: "X...", Fn: float.Fold(arith.Mul, 1), Help: "The product, in floating point."},
		{Name: "FQUOTIENT", Args: "X Y", Fn: float.Binary(arith.Quo), Help: "X / Y, in floating point."},
		{Name: "FREMAINDER", Args: "X Y", Fn: float.Binary(arith.Rem),
			Help: "What is left of X after taking Y from it a whole number of times."},
		{Name: "FGTP", Args: "X Y", Fn: float.Ordered(1), Help: "T if X > Y, in floating point."},
		{Name: "FLOATP", Args: "X", Help: "X if it is a floating point number.",
			Fn: itself(func(v value) bool { return v.Kind() == sexp.KindFloat })},
		{Name: "FLOAT", Args: "X", Fn: float.Same(), Help: "X as a floating point number."},
	}, later(table{
		{Name: "FEQP", Args: "X Y", Fn: float.Ordered(0), Help: "T if X = Y, in floating point."},
		{Name: "FLESSP", Args: "X Y", Fn: float.Ordered(-1), Help: "T if X < Y, in floating point."},
		{Name: "FMAX", Args: "X Y...", Fn: float.Extreme(1), Help: "The greatest, in floating point."},
		{Name: "FMIN", Args: "X Y...", Fn: float.Extreme(-1), Help: "The least, in floating point."},
	}))
}

func mixedTable() table {
	number := arith.Family(arith.Number)
	return slices.Concat(table{
		{Name: "PLUS", Args: "X...", Op: interp.OpPlus, Fn: number.Fold(arith.Add, 0),
			Help: "The sum: in floating point if any argument is."},
		{Name: "DIFFERENCE", Args: "X Y", Op: interp.OpDifference, Fn: number.Binary(arith.Sub), Help: "X - Y."},
		{Name: "MINUS", Args: "X", Fn: number.Unary(arith.Neg), Help: "-X."},
		{Name: "TIMES", Args: "X...", Op: interp.OpTimes, Fn: number.Fold(arith.Mul, 1),
			Help: "The product: in floating point if any argument is."},
		{Name: "QUOTIENT", Args: "X Y", Op: interp.OpQuotient, Fn: number.Binary(arith.Quo),
			Help: "X / Y, truncated if both are integers."},
		{Name: "REMAINDER", Args: "X Y", Op: interp.OpRemainder, Fn: number.Binary(arith.Rem),
			Help: "The remainder of X / Y, with the sign of X."},
		{Name: "GREATERP", Args: "X Y", Op: interp.OpGreaterp, Fn: number.Ordered(1), Help: "T if X > Y."},
		{Name: "LESSP", Args: "X Y", Op: interp.OpLessp, Fn: number.Ordered(-1), Help: "T if X < Y."},
		{Name: "MINUSP", Args: "X", Help: "T if X is negative.",
			Fn: truth(func(v value) bool { return arith.Sign(v) < 0 })},
		{Name: "ABS", Args: "X", Fn: number.Unary(arith.Abs), Help: "The magnitude of X."},
		{Name: "EXPT", Args: "X N", Fn: number.Binary(arith.Expt),
			Help: "X to the power N: an integer if both are and N is not negative."},
	}, later(table{
		{Name: "GEQ", Args: "X Y", Fn: excluding(number, -1), Help: "T if X >= Y."},
		{Name: "LEQ", Args: "X Y", Fn: excluding(number, 1), Help: "T if X <= Y."},
		{Name: "MAX", Args: "X Y...", Fn: number.Extreme(1), Help: "The greatest of the numbers."},
		{Name: "MIN", Args: "X Y...", Fn: number.Extreme(-1), Help: "The least of the numbers."},
	}))
}

func excluding(convert arith.Family, sign int) function {
	return func(m *machine, a []value) value { return m.Bool(arith.Compare(convert(a[0]), convert(a[1])) != sign) }
}

func modulo(h *sexp.Heap, x, y value) value {
	r := arith.Rem(h, x, y)
	if arith.Sign(r)*arith.Sign(y) < 0 {
		return arith.Add(h, r, y)
	}
	return r
}

func dividing(evenly bool) function {
	return func(m *machine, a []value) value {
		r := arith.Rem(&m.Heap, arith.Fix(a[0]), arith.Fix(orElse(a[1], sexp.Int(2))))
		return m.Bool(arith.Sign(r) == 0 == evenly)
	}
}
