package interp

import "lispx/interp/sexp"

// The operations that a closure is compiled for, as in arity.
type (
	plus       [OpPlus]struct{}
	difference [OpDifference]struct{}
	times      [OpTimes]struct{}
	quotient   [OpQuotient]struct{}
	remainder  [OpRemainder]struct{}
	lessp      [OpLessp]struct{}
	greaterp   [OpGreaterp]struct{}
)

func (s *site) arithmetic(op Op) code {
	if by, ok := s.b.constant(); ok && by.IsSmall() && op == OpPlus {
		return s.step(by.Small())
	} else if ok && by.IsSmall() && op == OpDifference {
		return s.step(-by.Small())
	}
	return [...]func(*site) code{calculate[plus], calculate[difference], calculate[times], calculate[quotient],
		calculate[remainder], calculate[lessp], calculate[greaterp]}[op-OpPlus](s)
}

// step adds a constant to the first argument.
//
//go:noinline
func (s *site) step(by int) code {
	s.by = by
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if x.IsSmall() && m.live == s.version {
			if v, ok := sexp.SmallInt(x.Small() + s.by); ok {
				return v
			}
		}
		return s.wideStep(m, x)
	}
}

func (s *site) wideStep(m *Machine, x sexp.Value) sexp.Value {
	if v, ok := wide(m, OpPlus, x, sexp.Int(s.by)); ok && m.live == s.version {
		return v
	}
	if len(s.args) == 2 && m.live == s.version {
		return s.fallBack(m, x, s.b.get(m))
	}
	return s.rest1(m, x)
}

//go:noinline
func calculate[O plus | difference | times | quotient | remainder | lessp | greaterp](s *site) code {
	return func(m *Machine) sexp.Value {
		var o O
		op := Op(len(o))
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := s.b.get(m)
		if sexp.BothSmall(x, y) && m.live == s.version {
			i, j := int64(x.Small()), int64(y.Small())
			switch {
			case op == OpLessp:
				return m.Bool(x.Address() < y.Address())
			case op == OpGreaterp:
				return m.Bool(x.Address() > y.Address())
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
		if v, ok := wide(m, op, x, y); ok && m.live == s.version {
			return v
		}
		return s.fallBack(m, x, y)
	}
}

// quickThree adds or multiplies three small integers.
func quickThree(op Op) Quick {
	return func(_ *Machine, x, y, z sexp.Value) (sexp.Value, bool) {
		if !sexp.BothSmall(x, y) || !z.IsSmall() {
			return x, false
		}
		if op == OpPlus {
			return sexp.SmallInt(x.Small() + y.Small() + z.Small())
		}
		product := float64(x.Small()) * float64(y.Small()) * float64(z.Small()) // exact wherever it is small
		return sexp.SmallInt(int(max(-1<<30, min(product, 1<<30))))
	}
}
