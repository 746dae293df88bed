// Package arith is the arithmetic that the dialects share: on integers of any
// size and on floating point numbers, alone or mixed.
//
// A result is a float if either operand is. Anything but a number raises
// NON-NUMERIC ARG. An integer past [sexp.MaxIntegerBits] is refused before it is
// computed, and a float that overflows becomes the largest there is, so no
// infinity ever reaches Lisp.
package arith

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"lispx/interp/sexp"
)

// An Operation combines two numbers. The heap is charged for a large result.
type Operation func(h *sexp.Heap, a, b sexp.Value) sexp.Value

// Number returns v if it is a number.
func Number(v sexp.Value) sexp.Value {
	if !v.IsSmall() && !v.IsNumber() {
		sexp.Fail(sexp.ErrNonNumeric, v)
	}
	return v
}

// Fix returns v as an integer, without its fraction.
func Fix(v sexp.Value) sexp.Value {
	if v.IsSmall() {
		return v
	}
	f, ok := v.Float()
	switch {
	case !ok:
		return Number(v)
	case math.Abs(f) < 1<<62:
		return sexp.Int(int64(f))
	}
	n, _ := big.NewFloat(clamp(f)).Int(nil)
	return sexp.Big(n)
}

// Int returns v as a count or an index. A number too large for that becomes one
// that is still larger than anything in memory.
func Int(v sexp.Value) int {
	if v.IsSmall() {
		return v.Small()
	}
	const huge = math.MaxInt >> 2
	if n, ok := Fix(v).Int64(); ok {
		return int(max(-huge, min(huge, n)))
	}
	return Sign(v) * huge
}

// Float returns the float that is nearest to v.
func Float(v sexp.Value) float64 {
	if f, ok := v.Float(); ok {
		return f
	}
	if n, ok := v.Int64(); ok {
		return float64(n)
	}
	f, _ := Number(v).Big().Float64()
	return clamp(f)
}

// Real returns f as a value: the largest float if f is infinite.
func Real(f float64) sexp.Value { return sexp.Float(clamp(f)) }

func clamp(f float64) float64 {
	switch {
	case f == 0:
		return 0 // there is no negative zero
	case math.Abs(f) <= math.MaxFloat64:
		return f
	case math.IsNaN(f):
		sexp.Failf(sexp.ErrIllegalArg, sexp.Nil(), "the result is not a number")
	}
	return math.Copysign(math.MaxFloat64, f)
}

func isFloat(v sexp.Value) bool { return v.Kind() == sexp.KindFloat }

func int64s(a, b sexp.Value) (i, j int64, ok bool) {
	if i, ok = a.Int64(); ok {
		j, ok = b.Int64()
	}
	return i, j, ok
}

func bigs(a, b sexp.Value) (x, y *big.Int) { return Fix(a).Big(), Fix(b).Big() }

// admit is told how many bits a result will have, and refuses too many.
func admit(h *sexp.Heap, size float64, offender sexp.Value) {
	if size > sexp.MaxIntegerBits {
		if offender.Kind() == sexp.KindBig {
			offender = h.NewString("a large integer") // its digits would fill the screen
		}
		sexp.Failf(sexp.ErrIllegalArg, offender, "the result would have more than %d bits", sexp.MaxIntegerBits)
	}
	h.Poll()
	h.Reserve(int(size)/8+64, 1)
}

// Add returns a + b.
func Add(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok && (i+j > i) == (j > 0) {
		return sexp.Int(i + j)
	}
	if isFloat(a) || isFloat(b) {
		return Real(Float(a) + Float(b))
	}
	x, y := bigs(a, b)
	admit(h, float64(max(x.BitLen(), y.BitLen())), b)
	return sexp.Big(new(big.Int).Add(x, y))
}

// Sub returns a - b.
func Sub(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok && (i-j < i) == (j > 0) {
		return sexp.Int(i - j)
	}
	if isFloat(a) || isFloat(b) {
		return Real(Float(a) - Float(b))
	}
	x, y := bigs(a, b)
	admit(h, float64(max(x.BitLen(), y.BitLen())), b)
	return sexp.Big(new(big.Int).Sub(x, y))
}

// Mul returns a * b.
func Mul(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok && bits.Len64(uint64(max(i, ^i)))+bits.Len64(uint64(max(j, ^j))) < 63 {
		return sexp.Int(i * j)
	}
	if isFloat(a) || isFloat(b) {
		return Real(Float(a) * Float(b))
	}
	x, y := bigs(a, b)
	admit(h, float64(x.BitLen()+y.BitLen()-1), b)
	return sexp.Big(new(big.Int).Mul(x, y))
}

// Quo returns a / b, which for integers is truncated toward zero.
func Quo(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok && j != 0 && i != math.MinInt64 {
		return sexp.Int(i / j)
	}
	if checkDivision(a, b); isFloat(a) || isFloat(b) {
		return Real(Float(a) / Float(b))
	}
	x, y := bigs(a, b)
	admit(h, float64(max(0, x.BitLen()-y.BitLen())), b)
	return sexp.Big(new(big.Int).Quo(x, y))
}

// Rem returns what is left of a after taking b from it a whole number of times.
// It has the sign of a.
func Rem(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if i, j, ok := int64s(a, b); ok && j != 0 {
		return sexp.Int(i % j)
	}
	if checkDivision(a, b); isFloat(a) || isFloat(b) {
		return Real(math.Mod(Float(a), Float(b)))
	}
	x, y := bigs(a, b)
	admit(h, float64(y.BitLen()-1), b)
	return sexp.Big(new(big.Int).Rem(x, y))
}

func checkDivision(a, b sexp.Value) {
	if Number(a); Sign(b) == 0 {
		sexp.Failf(sexp.ErrIllegalArg, b, "division by zero")
	}
}

// Neg returns -v.
func Neg(h *sexp.Heap, v sexp.Value) sexp.Value { return Sub(h, sexp.Int(0), v) }

// Abs returns the magnitude of v.
func Abs(h *sexp.Heap, v sexp.Value) sexp.Value {
	if Sign(v) < 0 {
		return Neg(h, v)
	}
	return v
}

// Sign returns -1, 0 or 1.
func Sign(v sexp.Value) int {
	if v.Kind() == sexp.KindBig {
		return v.Big().Sign()
	}
	return cmp.Compare(Float(v), 0)
}

// Compare returns -1, 0 or 1 as a is less than, equal to or greater than b. It
// is exact, whatever their types.
func Compare(a, b sexp.Value) int {
	if i, j, ok := int64s(a, b); ok {
		return cmp.Compare(i, j)
	}
	if !isFloat(a) && !isFloat(b) {
		x, y := bigs(a, b)
		return x.Cmp(y)
	}
	// Rounding keeps the order, so only a tie between large numbers is in doubt.
	f, g := Float(a), Float(b)
	if f != g || math.Abs(f) < 1<<53 {
		return cmp.Compare(f, g)
	}
	x, y := bigs(a, b)
	return x.Cmp(y)
}

// Expt returns a to the power b: an integer if both are and b is not negative.
func Expt(h *sexp.Heap, a, b sexp.Value) sexp.Value {
	if Number(a).IsInteger() && Number(b).IsInteger() && Sign(b) >= 0 {
		return power(h, a.Big(), b)
	}
	base, exponent := Float(a), Float(b)
	switch {
	case base < 0 && exponent != math.Trunc(exponent):
		h.Complain("ILLEGAL EXPONENTIATION:", h.List(h.Intern("EXPT"), a, b))
	case base == 0 && exponent < 0:
		sexp.Failf(sexp.ErrIllegalArg, a, "division by zero")
	}
	return Real(math.Pow(base, exponent))
}

func power(h *sexp.Heap, base *big.Int, exponent sexp.Value) sexp.Value {
	n := exponent.Big()
	if base.BitLen() > 1 {
		mantissa := new(big.Float)
		shift := new(big.Float).SetInt(base).MantExp(mantissa)
		fraction, _ := mantissa.Float64()
		admit(h, (float64(shift)+math.Log2(math.Abs(fraction)))*Float(exponent), exponent)
	} else if n.Sign() > 0 {
		n = big.NewInt(2 - int64(n.Bit(0))) // for 0, 1 and -1 only its parity counts
	}
	return sexp.Big(new(big.Int).Exp(base, n, nil))
}
