package arith

import (
	"math/big"
	"math/bits"

	"lispx/interp/sexp"
)

// The operations here fix their operands, and treat negative integers as two's
// complement of unlimited width.

// And returns the bits that are in both a and b.
func And(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok {
		return sexp.Int(i & j)
	}
	return wide(h, a, b, (*big.Int).And)
}

// Or returns the bits that are in a or b.
func Or(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok {
		return sexp.Int(i | j)
	}
	return wide(h, a, b, (*big.Int).Or)
}

// Xor returns the bits that are in just one of a and b.
func Xor(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok {
		return sexp.Int(i ^ j)
	}
	return wide(h, a, b, (*big.Int).Xor)
}

// Gcd returns the greatest common divisor of a and b, which is not negative.
func Gcd(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	x, y := bigs(a, b)
	// Go's own method cannot be interrupted, so long operands are cut down first.
	for y.BitLen() > 1<<17 {
		h.Poll()
		x, y = y, new(big.Int).Rem(x, y)
	}
	return wide(h, sexp.Big(x), sexp.Big(y), func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) })
}

func wide(h *sexp.Heap, a, b sexp.Value, op func(z, x, y *big.Int) *big.Int) sexp.Value {
	x, y := bigs(a, b)
	admit(h, float64(max(x.BitLen(), y.BitLen())-1), b)
	return sexp.Big(op(new(big.Int), x, y))
}

// Shift returns v shifted left, or for a negative count right, keeping its sign.
func Shift(h *sexp.Heap, v sexp.Value, count int) sexp.Value {
	v = Fix(v)
	if i, ok := v.Int64(); ok {
		switch {
		case count <= 0:
			return sexp.Int(i >> -count)
		case i == 0 || bits.Len64(uint64(max(i, ^i)))+count < 63:
			return sexp.Int(i << count)
		}
	}
	x := v.Big()
	admit(h, float64(max(0, x.BitLen()+count-1)), sexp.Int(count))
	if count < 0 {
		return sexp.Big(new(big.Int).Rsh(x, uint(-count)))
	}
	return sexp.Big(new(big.Int).Lsh(x, uint(count)))
}

// Unsigned returns the low bits of v that fill a word of the given width, as a
// number that is not negative.
func Unsigned(h *sexp.Heap, v sexp.Value, width int) sexp.Value {
	one := sexp.Int(1)
	return And(h, v, Sub(h, Shift(h, one, width), one))
}
