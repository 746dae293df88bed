package univac

import (
	"math"
	"math/big"
	"strconv"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

const (
	wordBits = 36
	wordMask = 1<<wordBits - 1
)

// An octal is a word of the 1108, whose integers are in one's complement.
type octal uint64

// PrintName reads back as the same word.
func (o octal) PrintName() string { return strconv.FormatUint(uint64(o), 8) + "Q" }

func (o octal) integer() sexp.Value {
	if o>>(wordBits-1) != 0 {
		return sexp.Int(-int64(^o & wordMask))
	}
	return sexp.Int(int64(o))
}

// octal keeps one value for each word, so that the tools, which know nothing of
// octals, find equal ones equal.
func (u *system) octal(word uint64) sexp.Value {
	const most = 1 << 16
	word &= wordMask
	v, ok := u.octals[word]
	if !ok {
		if v = sexp.Wrap(octal(word)); len(u.octals) < most {
			u.octals[word] = v
		}
	}
	return v
}

func rotateLeft(word uint64, by int) uint64 {
	by = (by%wordBits + wordBits) % wordBits
	return (word<<by | word&wordMask>>(wordBits-by)) & wordMask
}

// word returns a number as the 1108 holds it.
func word(v sexp.Value) uint64 {
	if o, ok := v.Object().(octal); ok {
		return uint64(o)
	}
	if f, ok := v.Float(); ok {
		v = sexp.Int(int64(math.Mod(f, 1<<wordBits)))
	}
	n := number(v).Big()
	low := new(big.Int).And(new(big.Int).Abs(n), big.NewInt(wordMask)).Uint64()
	if n.Sign() < 0 {
		return ^low & wordMask
	}
	return low
}

func isOctal(v sexp.Value) bool {
	_, ok := v.Object().(octal)
	return ok
}

// number returns the integer or real that v must stand for.
func number(v sexp.Value) sexp.Value {
	if o, ok := v.Object().(octal); ok {
		return o.integer()
	}
	return arith.Number(v)
}
