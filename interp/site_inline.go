package interp

import "lispx/interp/sexp"

// Each closure here does the usual case of one primitive, and leaves the rest to
// site.restOf, which calls the primitive. They look alike because a shared body
// would cost a further indirect call.

// inline returns a closure that does the site's work without a call, or nil.
func (s *site) inline(m *Machine) code {
	var run code
	op, count := s.fn.op(), len(s.args)
	switch {
	case op == OpList:
		return s.list()
	case count == 1 && op == OpCxr:
		return s.cxr(m.Dialect.NilHasParts)
	case count == 1:
		run = s.unary(op)
	case count == 2 && op >= OpPlus && op <= OpGreaterp:
		return s.arithmetic(op)
	case count == 2 && op == OpMapcar:
		return mapping[[OpMapcar]struct{}](s)
	case count == 2 && op == OpMapc:
		return mapping[[OpMapc]struct{}](s)
	case count == 2 && op == OpGetp:
		s.quick = quickProperty
	case count == 2:
		run = s.binary(op)
	case count == 3 && (op == OpPlus || op == OpTimes):
		s.quick = quickThree(op)
	}
	return run
}

//go:noinline
func (s *site) progReturn() code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		m.jump = jumpReturn
		return x
	}
}

//go:noinline
func (s *site) list() code {
	if count := len(s.args); count > 0 && count <= 3 {
		return [...]func(*site) code{listFew[one], listFew[two], listFew[three]}[count-1](s)
	}
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		if s.pushArgs(m); m.live != s.version {
			return s.restFrom(m, base)
		}
		v := m.List(m.args[base:]...)
		m.args = m.args[:base]
		return v
	}
}

//go:noinline
func listFew[N arity](s *site) code {
	return func(m *Machine) (list sexp.Value) {
		var count N
		var y, z sexp.Value
		x, given := s.a.get(m), 1
		if len(count) > 1 && m.live == s.version {
			if y, given = s.b.get(m), 2; len(count) > 2 && m.live == s.version {
				z, given = s.c.get(m), 3
			}
		}
		if m.live != s.version {
			return s.restOf(m, given, x, y, z)
		}
		if len(count) > 2 {
			list = m.Cons(z, list)
		}
		if len(count) > 1 {
			list = m.Cons(y, list)
		}
		return m.Cons(x, list)
	}
}

// cxr is CAR, CDR or a composition of them.
func (s *site) cxr(nilHasParts bool) code {
	steps := len(s.fn.parts)
	if steps == 0 || copy(s.parts[:], s.fn.parts) < steps {
		return nil
	}
	s.nilHasParts = nilHasParts
	return [...]func(*site) code{descend[one], descend[two], descend[three], descend[four]}[steps-1](s)
}

//go:noinline
func descend[N arity | four](s *site) code {
	return func(m *Machine) sexp.Value {
		var steps N
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		v, ok := x.Half(s.parts[0])
		if len(steps) > 1 && ok {
			if v, ok = v.Half(s.parts[1]); len(steps) > 2 && ok {
				if v, ok = v.Half(s.parts[2]); len(steps) > 3 && ok {
					v, ok = v.Half(s.parts[3])
				}
			}
		}
		if ok || v.IsNil() && s.nilHasParts {
			return v
		}
		return s.rest1(m, x)
	}
}

//go:noinline
func (s *site) unary(op Op) code {
	switch op {
	case OpNull:
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			return m.Bool(x.IsNil())
		}
	case OpAtom:
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version || x.IsBoxed() {
				return s.fallBack(m, x, x)
			}
			return m.Bool(!x.IsCell())
		}
	case OpListp:
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			return x.Cell().Value()
		}
	case OpNlistp:
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			return m.Bool(!x.IsCell())
		}
	case OpZerop:
		zero := sexp.Int(0)
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version || !x.IsSmall() {
				return s.fallBack(m, x, x)
			}
			return m.Bool(x == zero)
		}
	case OpAdd1:
		return s.step(1)
	case OpSub1:
		return s.step(-1)
	}
	return nil
}

//go:noinline
func (s *site) binary(op Op) code {
	switch op {
	case OpCons:
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			y := s.b.get(m)
			if m.live != s.version {
				return s.rest2(m, x, y)
			}
			return m.Cons(x, y)
		}
	case OpEq, OpNeq, OpEqual, OpSame:
		same, byIdentity := op != OpNeq, op < OpSame
		return func(m *Machine) sexp.Value {
			x := s.a.get(m)
			if m.live != s.version {
				return s.rest1(m, x)
			}
			y := s.b.get(m)
			if m.live != s.version || !byIdentity && !identityDecides(op, x, y) {
				return s.fallBack(m, x, y)
			}
			return m.Bool(x == y == same)
		}
	case OpRplaca, OpRplacd:
		return s.replace(op == OpRplaca)
	}
	return nil
}

func identityDecides(op Op, x, y sexp.Value) bool {
	return sexp.BothSmall(x, y) || op == OpEqual && (x == y || x.IsLitAtom() || y.IsLitAtom())
}

//go:noinline
func (s *site) replace(car bool) code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		switch y := s.b.get(m); {
		case m.live != s.version || !x.IsCell():
			return s.rest2(m, x, y)
		case car:
			m.SetCar(x.Cell(), y)
		default:
			m.SetCdr(x.Cell(), y)
		}
		return x
	}
}
