package numbers

import (
	"math"
	"math/big"
	"math/rand/v2"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

type numbers struct {
	*lisp.Env
	random *rand.Rand
}

func (num *numbers) numberTable() []interp.Primitive {
	generic, integers, flonums := arith.Family(arith.Number), arith.Family(lisp.Integer), arith.Family(lisp.Flonum)
	zero, one := sexp.Int(0), sexp.Int(1)
	times, quotient := num.underflowing(arith.Mul), num.underflowing(num.quotient)
	return []interp.Primitive{
		{Name: "numberp", Args: "X", Fn: kit.Predicate(sexp.Value.IsNumber), Help: "Whether X is a number."},
		{Name: "fixp", Args: "X", Fn: kit.Predicate(sexp.Value.IsInteger), Help: "Whether X is a fixnum or a bignum."},
		{Name: "floatp", Args: "X", Fn: kit.Predicate(lisp.IsFlonum), Help: "Whether X is a flonum."},
		{Name: "bigp", Args: "X", Help: "Whether X is an integer of more than 36 bits.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return v.IsInteger() && !lisp.IsFixnum(v) })},
		{Name: "zerop", Args: "N", Op: interp.OpZerop, Help: "Whether N is the number zero.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return v.IsNumber() && arith.Sign(v) == 0 })},
		{Name: "plusp", Args: "N", Fn: hasSign(1), Help: "Whether N is greater than zero."},
		{Name: "minusp", Args: "N", Fn: hasSign(-1), Help: "Whether N is less than zero."},
		{Name: "oddp", Args: "N", Help: "Whether the integer N is odd.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return lisp.Integer(v).Big().Bit(0) == 1 })},
		{Name: "signp", Args: "TEST N", Quoted: true, Template: "NIL EVAL", Fn: signp,
			Help: "Whether the value of N stands to zero as TEST says: l, le, e, n, ge or g."},

		{Name: "=", Args: "X Y", Op: interp.OpSame, Fn: compareAlike(0),
			Help: "Whether two fixnums, or two flonums, are equal."},
		{Name: "<", Args: "X Y", Op: interp.OpLessp, Fn: compareAlike(-1),
			Help: "Whether X is less than Y; both are fixnums or both flonums."},
		{Name: ">", Args: "X Y", Op: interp.OpGreaterp, Fn: compareAlike(1),
			Help: "Whether X is greater than Y; both are fixnums or both flonums."},
		{Name: "lessp", Args: "X Y MORE...", Op: interp.OpLessp, Fn: ordered(-1),
			Help: "Whether each number is less than the next."},
		{Name: "greaterp", Args: "X Y MORE...", Op: interp.OpGreaterp, Fn: ordered(1),
			Help: "Whether each number is greater than the next."},
		{Name: "max", Args: "N MORE...", Fn: generic.Extreme(1), Help: "The greatest of the numbers."},
		{Name: "min", Args: "N MORE...", Fn: generic.Extreme(-1), Help: "The least of the numbers."},

		{Name: "plus", Args: "N...", Op: interp.OpPlus, Fn: foldFrom(zero, arith.Number, arith.Add),
			Help: "The sum of any numbers."},
		{Name: "times", Args: "N...", Op: interp.OpTimes, Fn: foldFrom(one, arith.Number, times),
			Help: "The product of any numbers."},
		{Name: "difference", Args: "N MORE...", Op: interp.OpDifference, Fn: generic.Fold(arith.Sub, 0),
			Help: "N less the other numbers."},
		{Name: "quotient", Args: "N MORE...", Op: interp.OpQuotient, Fn: generic.Fold(quotient, 0),
			Help: "N divided by the other numbers; integers truncate."},
		{Name: "remainder", Args: "X Y", Op: interp.OpRemainder, Fn: integers.Binary(num.remainder),
			Help: "What is left of the integer X after dividing by Y, with the sign of X."},
		{Name: "gcd", Args: "X Y", Fn: integers.Binary(arith.Gcd),
			Help: "The greatest common divisor of two integers."},
		{Name: "expt", Args: "X N", Fn: num.expt, Help: "X to the power of the integer N."},
		{Name: "add1", Args: "N", Op: interp.OpAdd1, Fn: generic.With(arith.Add, 1), Help: "N plus one."},
		{Name: "sub1", Args: "N", Op: interp.OpSub1, Fn: generic.With(arith.Sub, 1), Help: "N less one."},
		{Name: "minus", Args: "N", Fn: generic.Unary(arith.Neg), Help: "N with the other sign."},
		{Name: "abs", Args: "N", Fn: generic.Unary(arith.Abs), Help: "N without its sign."},
		{Name: "fix", Args: "N", Fn: generic.Unary(func(_ *sexp.Heap, v sexp.Value) sexp.Value { return kit.Floor(v) }),
			Help: "The greatest integer that is not above N."},
		{Name: "float", Args: "N", Fn: transcendental(func(f float64) float64 { return f }), Help: "N as a flonum."},

		{Name: "+$", Args: "N...", Fn: foldFrom(sexp.Float(0), lisp.Flonum, arith.Add), Help: "The sum of flonums."},
		{Name: "-$", Args: "N...", Fn: foldFrom(sexp.Float(0), lisp.Flonum, arith.Sub),
			Help: "The first flonum less the others, or the negative of one alone."},
		{Name: "*$", Args: "N...", Fn: foldFrom(sexp.Float(1), lisp.Flonum, times), Help: "The product of flonums."},
		{Name: "/$", Args: "N...", Fn: foldFrom(sexp.Float(1), lisp.Flonum, quotient),
			Help: "The first flonum divided by the others, or the reciprocal of one alone. Typed //$."},
		{Name: "1+$", Args: "N", Fn: flonums.With(arith.Add, 1), Help: "The flonum N plus one."},
		{Name: "1-$", Args: "N", Fn: flonums.With(arith.Sub, 1), Help: "The flonum N less one."},

		{Name: "sqrt", Args: "N", Fn: transcendental(math.Sqrt), Help: "The square root of N, a flonum."},
		{Name: "isqrt", Args: "N", Fn: generic.Unary(isqrt), Help: "The square root of N, without its fraction."},
		{Name: "exp", Args: "N", Fn: transcendental(math.Exp), Help: "e to the power N."},
		{Name: "log", Args: "N", Fn: transcendental(math.Log), Help: "The natural logarithm of N."},
		{Name: "sin", Args: "N", Fn: transcendental(math.Sin), Help: "The sine of N radians."},
		{Name: "cos", Args: "N", Fn: transcendental(math.Cos), Help: "The cosine of N radians."},
		{Name: "atan", Args: "X [Y]", Unpadded: true, Fn: atan,
			Help: "The arctangent of X, or of X divided by Y, in radians."},
	}
}

// foldFrom starts from the identity if there are fewer than two arguments, so
// that one alone is negated or inverted.
func foldFrom(identity sexp.Value, family arith.Family, op arith.Operation) kit.Fn {
	many := family.Fold(op, 0)
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		switch len(a) {
		case 0:
			return identity
		case 1:
			return op(&m.Heap, identity, family(a[0]))
		}
		return many(m, a)
	}
}

func hasSign(sign int) kit.Fn {
	return kit.Predicate(func(v sexp.Value) bool { return arith.Sign(v) == sign })
}

func signp(m *interp.Machine, a []sexp.Value) sexp.Value {
	holds, known := map[string][3]bool{ // for a negative number, zero and a positive one
		"l": {0: true}, "le": {true, true}, "e": {1: true}, "n": {0: true, 2: true}, "ge": {
			1: true, 2: true,
		}, "g": {2: true},
	}[lisp.Pname(a[0])]
	if !known {
		lisp.WrongType(a[0], "one of l, le, e, n, ge and g")
	}
	return m.Bool(holds[arith.Sign(m.Eval(a[1]))+1])
}

func compareAlike(order int) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		if lisp.IsFlonum(a[0]) {
			lisp.Flonum(a[1])
		} else {
			lisp.Fixnum(a[0])
			lisp.Fixnum(a[1])
		}
		return m.Bool(arith.Compare(a[0], a[1]) == order)
	}
}

func ordered(order int) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		for i, v := range a[1:] {
			if arith.Compare(a[i], v) != order {
				return sexp.Nil()
			}
		}
		return m.T
	}
}

// divisionByZero returns the value that the divov switch asks for, or else lets
// the fail-act interrupt ask for it.
func (num *numbers) divisionByZero(v sexp.Value) sexp.Value {
	if num.Get("divov").IsNil() {
		num.FailAct("division by zero", num.M.List(num.M.Intern("quotient"), sexp.Int(0)),
			func(sexp.Value) interp.Resume { return lisp.Returning(v) })
	}
	return v
}

func (num *numbers) quotient(h *sexp.Heap, x, y sexp.Value) sexp.Value {
	if arith.Sign(y) == 0 {
		return num.divisionByZero(arith.Add(h, x, sexp.Int(1)))
	}
	return arith.Quo(h, x, y)
}

func (num *numbers) remainder(h *sexp.Heap, x, y sexp.Value) sexp.Value {
	if arith.Sign(y) == 0 {
		return num.divisionByZero(y)
	}
	return arith.Rem(h, x, y)
}

func (num *numbers) underflowing(op arith.Operation) arith.Operation {
	return func(h *sexp.Heap, x, y sexp.Value) sexp.Value {
		v := op(h, x, y)
		if f, ok := v.Float(); ok && f == 0 && arith.Sign(x) != 0 && arith.Sign(y) != 0 && !num.IsOn("zunderflow") {
			num.FailAct("the flonum is too small", h.List(h.Intern("zunderflow")),
				func(sexp.Value) interp.Resume { return lisp.Returning(v) })
		}
		return v
	}
}

func (num *numbers) expt(m *interp.Machine, a []sexp.Value) sexp.Value {
	h, x, n := &m.Heap, arith.Number(a[0]), lisp.Integer(a[1])
	if arith.Sign(n) >= 0 || lisp.IsFlonum(x) && arith.Sign(x) != 0 {
		return arith.Expt(h, x, n)
	}
	return arith.Expt(h, num.quotient(h, sexp.Int(1), x), arith.Neg(h, n))
}

func isqrt(_ *sexp.Heap, v sexp.Value) sexp.Value {
	if arith.Sign(v) < 0 {
		lisp.WrongType(v, "a number that is not negative")
	}
	return sexp.Big(new(big.Int).Sqrt(arith.Fix(v).Big()))
}

func transcendental(fn func(float64) float64) kit.Fn {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value {
		f := fn(arith.Float(a[0]))
		if math.IsNaN(f) || math.IsInf(f, -1) {
			sexp.Failf(sexp.ErrIllegalArg, a[0], "the function has no value there")
		}
		return arith.Real(f)
	}
}

func atan(_ *interp.Machine, a []sexp.Value) sexp.Value {
	x, y := arith.Float(a[0]), 1.0
	if len(a) == 2 {
		y = arith.Float(a[1])
	}
	if x == 0 && y == 0 {
		sexp.Failf(sexp.ErrIllegalArg, a[1], "both arguments are zero")
	}
	return arith.Real(math.Atan2(x, y))
}
