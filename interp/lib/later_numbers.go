package lib

import (
	"math"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func laterNumberTable() table {
	fix, number := arith.Fix, arith.Number
	return table{
		{Name: "IEQP", Args: "X Y", Op: interp.OpSame, Fn: comparing(fix, 0), Help: "T if X = Y, as integers."},
		{Name: "IGEQ", Args: "X Y", Fn: excluding(fix, -1), Help: "T if X >= Y, as integers."},
		{Name: "ILEQ", Args: "X Y", Fn: excluding(fix, 1), Help: "T if X <= Y, as integers."},
		{Name: "GEQ", Args: "X Y", Fn: excluding(number, -1), Help: "T if X >= Y."},
		{Name: "LEQ", Args: "X Y", Fn: excluding(number, 1), Help: "T if X <= Y."},
		{Name: "FEQP", Args: "X Y", Fn: comparing(toFloat, 0), Help: "T if X = Y, in floating point."},
		{Name: "FLESSP", Args: "X Y", Fn: comparing(toFloat, -1), Help: "T if X < Y, in floating point."},
		{Name: "MAX", Args: "X Y...", Fn: extreme(number, 1), Help: "The greatest of the numbers."},
		{Name: "MIN", Args: "X Y...", Fn: extreme(number, -1), Help: "The least of the numbers."},
		{Name: "IMAX", Args: "X Y...", Fn: extreme(fix, 1), Help: "The greatest, as integers."},
		{Name: "IMIN", Args: "X Y...", Fn: extreme(fix, -1), Help: "The least, as integers."},
		{Name: "FMAX", Args: "X Y...", Fn: extreme(toFloat, 1), Help: "The greatest, in floating point."},
		{Name: "FMIN", Args: "X Y...", Fn: extreme(toFloat, -1), Help: "The least, in floating point."},
		{Name: "IMOD", Args: "X Y", Fn: binary(fix, modulo), Help: "The remainder of X / Y as integers, with the sign of Y."},
		{Name: "GCD", Args: "X Y", Fn: binary(fix, arith.Gcd), Help: "The greatest common divisor."},
		{Name: "EVENP", Args: "X Y", Fn: dividing(true), Help: "T if X is a multiple of Y, or of 2."},
		{Name: "ODDP", Args: "X Y", Fn: dividing(false), Help: "T if X is not a multiple of Y, or of 2."},
		{Name: "FIXR", Args: "X", Help: "The integer nearest to X.",
			Fn: converting(func(v value) value {
				if f, ok := v.Float(); ok {
					v = sexp.Float(math.RoundToEven(f))
				}
				return fix(v)
			})},
		{Name: "LOGNOT", Args: "N", Help: "N with each bit inverted.",
			Fn: func(m *machine, a []value) value { return arith.Xor(&m.Heap, fix(a[0]), sexp.Int(-1)) }},
		{Name: "BITTEST", Args: "N MASK", Help: "T if N has any of the bits of MASK.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(arith.Sign(arith.And(&m.Heap, fix(a[0]), fix(a[1]))) != 0)
			}},
		{Name: "BITCLEAR", Args: "N MASK", Help: "N without the bits of MASK.",
			Fn: binary(fix, func(h *sexp.Heap, n, mask value) value { return arith.Xor(h, n, arith.And(h, n, mask)) })},
		{Name: "BITSET", Args: "N MASK", Fn: binary(fix, arith.Or), Help: "N with the bits of MASK."},
		{Name: "MASK.1'S", Args: "POSITION SIZE", Fn: maskOfOnes, Help: "The integer that has SIZE one bits, with POSITION zero bits to their right."},
		{Name: "MASK.0'S", Args: "POSITION SIZE", Help: "MASK.1'S with each bit inverted.",
			Fn: func(m *machine, a []value) value { return arith.Xor(&m.Heap, maskOfOnes(m, a), sexp.Int(-1)) }},
		{Name: "LOADBYTE", Args: "N POSITION SIZE", Help: "The SIZE bits of N that have POSITION bits to their right.",
			Fn: func(m *machine, a []value) value {
				return arith.Shift(&m.Heap, arith.And(&m.Heap, fix(a[0]), maskOfOnes(m, a[1:])), -arith.Int(a[1]))
			}},
		{Name: "DEPOSITBYTE", Args: "N POSITION SIZE BYTE", Help: "N with BYTE in place of the bits that LOADBYTE takes.",
			Fn: func(m *machine, a []value) value {
				h, n := &m.Heap, fix(a[0])
				return arith.Xor(h, n, arith.And(h, maskOfOnes(m, a[1:]), arith.Xor(h, n, arith.Shift(h, fix(a[3]), arith.Int(a[1])))))
			}},
		{Name: "INTEGERLENGTH", Args: "N", Help: "How many bits the magnitude of N takes.",
			Fn: func(_ *machine, a []value) value { return sexp.Int(fix(a[0]).Big().BitLen()) }},
		{Name: "POWEROFTWOP", Args: "X", Help: "T if X is an integer and a power of 2.",
			Fn: func(m *machine, a []value) value {
				if !a[0].IsInteger() || arith.Sign(a[0]) <= 0 {
					return sexp.Nil()
				}
				n := a[0].Big()
				return m.Bool(int(n.TrailingZeroBits()) == n.BitLen()-1)
			}},
		{Name: "ARCTAN2", Args: "Y X RADIANSFLG", Fn: angleOfPoint, Help: "The angle of the point (X, Y), in degrees or radians."},
	}
}

func maskOfOnes(m *machine, a []value) value {
	return arith.Shift(&m.Heap, arith.Unsigned(&m.Heap, sexp.Int(-1), max(0, arith.Int(a[1]))), arith.Int(a[0]))
}

func excluding(convert conversion, sign int) function {
	return func(m *machine, a []value) value { return m.Bool(arith.Compare(convert(a[0]), convert(a[1])) != sign) }
}

func extreme(convert conversion, sign int) function {
	return folding(convert, 0, func(_ *sexp.Heap, best, x value) value {
		if arith.Compare(x, best) == sign {
			return x
		}
		return best
	})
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

func angleOfPoint(_ *machine, a []value) value {
	angle := math.Atan2(arith.Float(a[0]), arith.Float(a[1]))
	if a[2].IsNil() {
		angle *= 180 / math.Pi
	}
	return arith.Real(angle)
}
