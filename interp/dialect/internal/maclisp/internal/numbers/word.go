package numbers

import (
	"math/big"
	"math/rand/v2"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// wordTable holds the functions that work on fixnums and their bits.
func (num *numbers) wordTable() []interp.Primitive {
	zero, one, fixnums := sexp.Int(0), sexp.Int(1), arith.Family(lisp.CheckFixnum)
	add := wordOperation(func(i, j int64) int64 { return i + j })
	sub := wordOperation(func(i, j int64) int64 { return i - j })
	mul := wordOperation(func(i, j int64) int64 { return i * j })
	quo := func(h *sexp.Heap, x, y sexp.Value) sexp.Value {
		n, _ := num.quotient(h, x, y).Int64()
		return lisp.Word(n)
	}
	return []interp.Primitive{
		{Name: "+", Args: "N...", Op: interp.OpPlus, Fn: foldFrom(zero, lisp.CheckFixnum, add),
			Help: "The sum of fixnums, cut to 36 bits."},
		{Name: "-", Args: "N...", Op: interp.OpDifference, Fn: foldFrom(zero, lisp.CheckFixnum, sub),
			Help: "The first fixnum less the others, or the negative of one alone."},
		{Name: "*", Args: "N...", Op: interp.OpTimes, Fn: foldFrom(one, lisp.CheckFixnum, mul),
			Help: "The product of fixnums, cut to 36 bits."},
		{Name: "/", Args: "N...", Op: interp.OpQuotient, Fn: foldFrom(one, lisp.CheckFixnum, quo),
			Help: "The first fixnum divided by the others, truncated. Typed //."},
		{Name: `\`, Args: "X Y", Op: interp.OpRemainder, Fn: fixnums.Binary(num.remainder),
			Help: "What is left of the fixnum X after dividing by Y, with the sign of X."},
		{Name: "1+", Args: "N", Op: interp.OpAdd1, Fn: fixnums.With(add, 1), Help: "The fixnum N plus one."},
		{Name: "1-", Args: "N", Op: interp.OpSub1, Fn: fixnums.With(sub, 1), Help: "The fixnum N less one."},
		{Name: "lsh", Args: "X N", Fn: fixnums.Binary(wordOperation(lsh)),
			Help: "The bits of X shifted left by N, or right by -N, with zeros coming in."},
		{Name: "rot", Args: "X N", Fn: fixnums.Binary(wordOperation(rot)),
			Help: "The 36 bits of X rotated left by N, or right by -N."},
		{Name: "boole", Args: "K X Y MORE...", Fn: boole,
			Help: "Combines the bits of fixnums by the truth table K: 1 is and, 7 or, 6 exclusive or."},
		{Name: "haulong", Args: "N", Help: "The number of bits in the magnitude of the integer N.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value {
				return sexp.Int(lisp.Integer(a[0]).Big().BitLen())
			}},
		{Name: "haipart", Args: "X N", Fn: haipart,
			Help: "The N leading bits of the magnitude of X, or its -N trailing ones."},
		{Name: "random", Reach: interp.Outside, Args: "[LIMIT]", Unpadded: true, Fn: num.nextRandom,
			Help: "A random fixnum, from 0 up to but not LIMIT; nil restarts the sequence."},
	}
}

func wordOperation(op func(i, j int64) int64) arith.Operation {
	return func(_ *sexp.Heap, x, y sexp.Value) sexp.Value { return lisp.Word(op(lisp.Fixnum(x), lisp.Fixnum(y))) }
}

func lsh(x, n int64) int64 {
	if n < 0 {
		return x & lisp.WordMask >> -n
	}
	return x << n
}

func rot(x, n int64) int64 {
	n = (n%lisp.WordBits + lisp.WordBits) % lisp.WordBits
	return lsh(x, n) | lsh(x, n-lisp.WordBits)
}

func boole(m *interp.Machine, a []sexp.Value) sexp.Value {
	k := lisp.Fixnum(a[0])
	if k < 0 || k > 0o17 {
		lisp.WrongType(a[0], "a fixnum from 0 to 17")
	}
	return arith.Family(lisp.CheckFixnum).Fold(wordOperation(func(x, y int64) (result int64) {
		for bit, where := range []int64{x & y, y &^ x, x &^ y, ^(x | y)} {
			if k>>bit&1 != 0 {
				result |= where
			}
		}
		return result
	}), 0)(m, a[1:])
}

func haipart(m *interp.Machine, a []sexp.Value) sexp.Value {
	x, n := new(big.Int).Abs(lisp.Integer(a[0]).Big()), lisp.Fixnum(a[1])
	switch length := int64(x.BitLen()); {
	case max(n, -n) >= length:
		return sexp.Big(x)
	case n >= 0:
		return sexp.Big(x.Rsh(x, uint(length-n)))
	}
	return arith.Unsigned(&m.Heap, sexp.Big(x), int(-n))
}

func (num *numbers) restartRandom() { num.random = rand.New(rand.NewPCG(1974, lisp.WordBits)) }

func (num *numbers) nextRandom(_ *interp.Machine, a []sexp.Value) sexp.Value {
	switch {
	case len(a) == 0:
		return lisp.Word(num.random.Int64())
	case a[0].IsNil():
		num.restartRandom()
		return a[0]
	case lisp.Fixnum(a[0]) <= 0:
		lisp.WrongType(a[0], "a positive fixnum")
	}
	return sexp.Int(num.random.Int64N(lisp.Fixnum(a[0])))
}
