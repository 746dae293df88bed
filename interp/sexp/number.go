package sexp

import "math/big"

// MaxIntegerBits bounds one integer. Operations on big integers cannot be
// interrupted, so a larger result is refused before it is computed.
const MaxIntegerBits = 1 << 21

type boxedInt struct {
	header
	n int64
}

type boxedBig struct {
	header
	n big.Int
}

type boxedFloat struct {
	header
	f float64
}

// Int returns the integer n.
func Int[N int | int32 | int64](n N) Value {
	if v, ok := SmallInt(int(n)); ok && N(int(n)) == n {
		return v
	}
	return (&boxedInt{header{kind: KindInteger}, int64(n)}).value()
}

// Big returns the integer n, which the caller must not change afterwards.
func Big(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return (&boxedBig{header{kind: KindBig}, *n}).value()
}

// Float returns the floating point number f.
func Float(f float64) Value { return (&boxedFloat{header{kind: KindFloat}, f}).value() }

// Int64 returns v's number if v is an integer that fits in 64 bits.
func (v Value) Int64() (int64, bool) {
	if v.IsSmall() {
		return int64(v.Small()), true
	}
	if b := unbox[boxedInt](v, KindInteger); b != nil {
		return b.n, true
	}
	return 0, false
}

// Big returns v's number if v is an integer of any size, or else nil. The
// caller must not change it.
func (v Value) Big() *big.Int {
	if n, ok := v.Int64(); ok {
		return big.NewInt(n)
	}
	if b := unbox[boxedBig](v, KindBig); b != nil {
		return &b.n
	}
	return nil
}

// Float returns v's number if v is a floating point number.
func (v Value) Float() (float64, bool) {
	if b := unbox[boxedFloat](v, KindFloat); b != nil {
		return b.f, true
	}
	return 0, false
}

// IsInteger reports whether v is an integer of any size.
func (v Value) IsInteger() bool {
	k := v.Kind()
	return k == KindInteger || k == KindBig
}

// IsNumber reports whether v is an integer or a floating point number.
func (v Value) IsNumber() bool {
	k := v.Kind()
	return k >= KindInteger && k <= KindFloat
}

// EqualNumbers reports whether a and b are numbers of the same magnitude,
// whatever their types.
func EqualNumbers(a, b Value) bool {
	if m, ok := a.Int64(); ok {
		if n, ok := b.Int64(); ok {
			return m == n
		}
	}
	if !a.IsNumber() || !b.IsNumber() {
		return false
	}
	f, aFloat := a.Float()
	g, bFloat := b.Float()
	switch {
	case aFloat && bFloat:
		return f == g
	case aFloat:
		return floatIs(f, b.Big())
	case bFloat:
		return floatIs(g, a.Big())
	}
	return a.Big().Cmp(b.Big()) == 0
}

func floatIs(f float64, n *big.Int) bool {
	g, accuracy := n.Float64()
	return accuracy == big.Exact && f == g
}
