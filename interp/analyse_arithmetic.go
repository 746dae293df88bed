package interp

import (
	"math/bits"

	"lispx/interp/sexp"
)

// step is ADD1 or SUB1.
//
//go:noinline
func (s *site) step(by int) code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if x.IsSmall() && m.live == s.version {
			if v, ok := sexp.SmallInt(x.Small() + by); ok {
				return v
			}
		}
		return s.wideStep(m, x, by)
	}
}

func (s *site) wideStep(m *Machine, x sexp.Value, by int) sexp.Value {
	if v, ok := s.wide(m, OpPlus, x, sexp.Int(by)); ok {
		return v
	}
	return s.rest1(m, x)
}

//go:noinline
func (s *site) arithmetic(op Op) code {
	if op == OpLessp || op == OpGreaterp {
		less := op == OpLessp
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			y := s.b.get(m)
			if !x.IsSmall() || !y.IsSmall() || m.live != s.version {
				return s.notSmall(m, op, x, y)
			}
			if less {
				return m.Bool(x.Address() < y.Address())
			}
			return m.Bool(x.Address() > y.Address())
		}
	}
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := s.b.get(m)
		if x.IsSmall() && y.IsSmall() && m.live == s.version {
			i, j := int64(x.Small()), int64(y.Small())
			switch {
			case op == OpPlus:
				i += j
			case op == OpDifference:
				i -= j
			case op == OpTimes:
				i *= j
			case j == 0:
				return s.rest2(m, x, y)
			case op == OpQuotient:
				i = int64(int32(i) / int32(j))
			default:
				i = int64(int32(i) % int32(j))
			}
			if v, ok := sexp.SmallInt(int(i)); ok && int64(int(i)) == i {
				return v
			}
		}
		return s.notSmall(m, op, x, y)
	}
}

func (s *site) notSmall(m *Machine, op Op, x, y sexp.Value) sexp.Value {
	if v, ok := s.wide(m, op, x, y); ok {
		return v
	}
	return s.rest2(m, x, y)
}

// wide does an operation on integers, if they and the result surely fit in 64 bits.
func (s *site) wide(m *Machine, op Op, x, y sexp.Value) (sexp.Value, bool) {
	i, iOK := x.Int64()
	j, jOK := y.Int64()
	if !iOK || !jOK || m.live != s.version || !m.Dialect.WideIntegers {
		return sexp.Nil(), false
	}
	iBits, jBits := bits.Len64(uint64(max(i, ^i))), bits.Len64(uint64(max(j, ^j)))
	switch {
	case op == OpLessp:
		return m.Bool(i < j), true
	case op == OpGreaterp:
		return m.Bool(i > j), true
	case iBits > 61 || jBits > 61:
	case op == OpPlus:
		return sexp.Int(i + j), true
	case op == OpDifference:
		return sexp.Int(i - j), true
	case op == OpTimes && iBits+jBits < 63:
		return sexp.Int(i * j), true
	case op == OpQuotient && j != 0:
		return sexp.Int(i / j), true
	case op == OpRemainder && j != 0:
		return sexp.Int(i % j), true
	}
	return sexp.Nil(), false
}
