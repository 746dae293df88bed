package interp

import "lispx/interp/sexp"

// A site is an analysed call with evaluated arguments.
type site struct {
	at      *sexp.Cell
	fn      *function
	cells   []*sexp.Cell // the places of the arguments
	args    []operand
	version uint64
	bytes   int
}

// rest hands a call over to the walker, given the values of its first arguments.
// It serves both when the code is stale and when a fast case does not apply.
func (s *site) rest(m *Machine, values ...sexp.Value) sexp.Value {
	base := len(m.args)
	m.args = append(m.args, values...)
	return s.restFrom(m, base)
}

func (s *site) restFrom(m *Machine, base int) sexp.Value {
	rest := sexp.Nil()
	if n := len(m.args) - base; n > 0 {
		rest = s.cells[n-1].Cdr()
	}
	m.depth += s.bytes + walkBytes
	v := m.settle(s.at, m.walkArgs(s.fn, s.at, rest, base))
	m.depth -= s.bytes + walkBytes
	return v
}

// These keep the slices of values out of the closures' frames.

//go:noinline
func (s *site) rest1(m *Machine, x sexp.Value) sexp.Value { return s.rest(m, x) }

//go:noinline
func (s *site) rest2(m *Machine, x, y sexp.Value) sexp.Value { return s.rest(m, x, y) }

//go:noinline
func (s *site) rest3(m *Machine, x, y, z sexp.Value) sexp.Value { return s.rest(m, x, y, z) }

// stale ends the call of a plain function, whose body gave v and then found the
// code changed or an exit pending.
func (s *site) stale(m *Machine, v sexp.Value) sexp.Value {
	return m.settle(s.at, m.leave(s.fn.body.finish(m, v), s.bytes))
}

func (s *site) call(m *Machine) code {
	if f := s.fn; f.plain && len(f.Vars) == len(s.args) {
		switch len(s.args) {
		case 1:
			return s.call1()
		case 2:
			return s.call2()
		case 3:
			return s.call3()
		}
		return s.callN()
	}
	if s.fn.Primitive != nil && (!m.Dialect.CountsArguments || s.fn.accepts(len(s.args))) {
		return s.callPrimitive()
	}
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		s.pushArgs(m)
		return s.restFrom(m, base)
	}
}

// pushArgs evaluates the arguments onto the stack, for as long as the code is live.
func (s *site) pushArgs(m *Machine) {
	m.depth += closureBytes
	for _, o := range s.args {
		v := o.get(m)
		if m.args = append(m.args, v); m.live != s.version {
			break
		}
	}
	m.depth -= closureBytes
}

func (s *site) callPrimitive() code {
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		if s.pushArgs(m); m.live != s.version || m.busy(s.bytes) {
			return s.restFrom(m, base)
		}
		m.depth += s.bytes
		v := m.callPrimitive(s.fn, s.at, base)
		m.depth -= s.bytes
		return m.settle(s.at, v)
	}
}

func (s *site) call1() code {
	a, f, p := s.args[0], s.fn, s.fn.Vars[0]
	return func(m *Machine) sexp.Value {
		x := a.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest1(m, x)
		}
		m.push(f, s.at, s.bytes)
		m.Bind(p, x)
		v := f.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		m.Unbind()
		m.pop(s.bytes)
		return v
	}
}

func (s *site) call2() code {
	a, b, f, p, q := s.args[0], s.args[1], s.fn, s.fn.Vars[0], s.fn.Vars[1]
	return func(m *Machine) sexp.Value {
		x := a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := b.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest2(m, x, y)
		}
		m.push(f, s.at, s.bytes)
		m.Bind(p, x)
		m.Bind(q, y)
		v := f.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		m.Unbind()
		m.Unbind()
		m.pop(s.bytes)
		return v
	}
}

func (s *site) call3() code {
	a, b, c, f := s.args[0], s.args[1], s.args[2], s.fn
	p, q, r := f.Vars[0], f.Vars[1], f.Vars[2]
	return func(m *Machine) sexp.Value {
		x := a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := b.get(m)
		if m.live != s.version {
			return s.rest2(m, x, y)
		}
		z := c.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest3(m, x, y, z)
		}
		m.push(f, s.at, s.bytes)
		m.Bind(p, x)
		m.Bind(q, y)
		m.Bind(r, z)
		v := f.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		m.Unbind()
		m.Unbind()
		m.Unbind()
		m.pop(s.bytes)
		return v
	}
}

func (s *site) callN() code {
	f := s.fn
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		if s.pushArgs(m); m.live != s.version || m.busy(s.bytes) {
			return s.restFrom(m, base)
		}
		m.push(f, s.at, s.bytes)
		for i, v := range m.args[base:] {
			m.Bind(f.Vars[i], v)
		}
		m.args = m.args[:base]
		v := f.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		return m.leave(v, s.bytes)
	}
}
