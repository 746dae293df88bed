package interp

import "lispx/interp/sexp"

// A site is an analysed call with evaluated arguments. Its closures capture the
// site alone, because Go loads and spills every captured variable on entry.
type site struct {
	a, b, c operand         // the first of args
	vars    [3]*sexp.Symbol // and of the function's variables
	at      *sexp.Cell
	fn      *function
	cells   []*sexp.Cell // the places of the arguments
	args    []operand
	version uint64
	bytes   int
}

func (a *analyser) site(at *sexp.Cell, f *function, cells []*sexp.Cell) *site {
	s := &site{at: at, fn: f, cells: cells, args: a.operands(cells, nil), version: a.version, bytes: a.bytes()}
	var first [3]operand
	copy(first[:], s.args)
	copy(s.vars[:], f.Vars)
	s.a, s.b, s.c = first[0], first[1], first[2]
	return s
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

//go:noinline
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

//go:noinline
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

//go:noinline
func (s *site) call1() code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest1(m, x)
		}
		m.push(s.fn, s.at, s.bytes)
		m.Bind(s.vars[0], x)
		v := s.fn.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		m.Unbind()
		m.pop(s.bytes)
		return v
	}
}

//go:noinline
func (s *site) call2() code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := s.b.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest2(m, x, y)
		}
		m.push(s.fn, s.at, s.bytes)
		m.Bind(s.vars[0], x)
		m.Bind(s.vars[1], y)
		v := s.fn.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		m.Unbind()
		m.Unbind()
		m.pop(s.bytes)
		return v
	}
}

//go:noinline
func (s *site) call3() code {
	return func(m *Machine) sexp.Value {
		x := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, x)
		}
		y := s.b.get(m)
		if m.live != s.version {
			return s.rest2(m, x, y)
		}
		z := s.c.get(m)
		if m.live != s.version || m.busy(s.bytes) {
			return s.rest3(m, x, y, z)
		}
		m.push(s.fn, s.at, s.bytes)
		m.Bind(s.vars[0], x)
		m.Bind(s.vars[1], y)
		m.Bind(s.vars[2], z)
		v := s.fn.body.get(m)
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

//go:noinline
func (s *site) callN() code {
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		if s.pushArgs(m); m.live != s.version || m.busy(s.bytes) {
			return s.restFrom(m, base)
		}
		m.push(s.fn, s.at, s.bytes)
		for i, v := range m.args[base:] {
			m.Bind(s.fn.Vars[i], v)
		}
		m.args = m.args[:base]
		v := s.fn.body.get(m)
		if m.live != s.version {
			return s.stale(m, v)
		}
		return m.leave(v, s.bytes)
	}
}
