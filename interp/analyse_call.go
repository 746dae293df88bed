package interp

import "lispx/interp/sexp"

// A site is an analysed call with evaluated arguments. Its closures capture the
// site alone, because Go loads and spills every captured variable on entry.
type site struct {
	a, b, c        operand         // the first of args
	vars           [3]*sexp.Symbol // and of the function's variables
	at             *sexp.Cell
	fn             *function
	cells          []*sexp.Cell // the places of the arguments
	args           []operand
	last           *node // of args
	version        uint64
	bytes          int
	padding, count int // of a primitive's arguments
}

func (a *analyser) site(at *sexp.Cell, f *function, cells []*sexp.Cell) *site {
	s := &site{at: at, fn: f, cells: cells, version: a.version, bytes: a.bytes()}
	for _, c := range cells {
		s.last = a.node(c, nil)
		s.args = append(s.args, s.last.operand)
	}
	var first [3]operand
	copy(first[:], s.args)
	s.a, s.b, s.c = first[0], first[1], first[2]
	return s
}

func (a *analyser) call(at *sexp.Cell, f *function, cells []*sexp.Cell, prog *statements) *node {
	s := a.site(at, f, cells)
	switch plain := f.plain && len(f.Vars) == len(cells); {
	case plain && len(cells) > 0 && len(cells) <= len(s.vars):
		copy(s.vars[:], f.Vars)
		return (&node{site: s}).spine(callNode, a.m.empty)
	case plain:
		return a.leaf(s.callPlain())
	case f.op() == OpCons && len(cells) == 2 && s.last.kind != leafNode:
		return (&node{site: s, second: s.last}).spine(consNode, a.m.empty)
	}
	if run := s.inline(a.m, prog); run != nil {
		return a.leaf(run)
	}
	if f.Primitive != nil && f.around == nil && (!a.m.Dialect.CountsArguments || f.accepts(len(cells))) {
		return a.leaf(s.callPrimitive())
	}
	return a.leaf(s.callGeneral())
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
func (s *site) restOf(m *Machine, x, y, z sexp.Value) sexp.Value {
	return s.rest(m, []sexp.Value{x, y, z}[:len(s.args)]...)
}

// pushArgs evaluates the arguments onto the stack, for as long as the code is live.
func (s *site) pushArgs(m *Machine) {
	m.depth += closureBytes
	for i := range s.args {
		v := s.args[i].get(m)
		if m.args = append(m.args, v); m.live != s.version {
			break
		}
	}
	m.depth -= closureBytes
}

//go:noinline
func (s *site) callGeneral() code {
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		s.pushArgs(m)
		return s.restFrom(m, base)
	}
}

//go:noinline
func (s *site) callPlain() code {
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
		return m.settle(s.at, m.leave(s.fn.run(m), s.bytes))
	}
}

// callPrimitive is Machine.callPrimitive with all that is known beforehand worked out.
//
//go:noinline
func (s *site) callPrimitive() code {
	s.padding, s.count = s.fn.layout(len(s.args))
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		for i := range s.args {
			v := s.args[i].get(m)
			if m.args = append(m.args, v); m.live != s.version {
				return s.restFrom(m, base)
			}
		}
		if m.busy(s.bytes) {
			return s.restFrom(m, base)
		}
		for range s.padding {
			m.args = append(m.args, sexp.Nil())
		}
		m.pushArgs(s.fn, s.at, base, s.count, s.bytes+primitiveBytes)
		bindings := m.Bindings()
		v := m.invoke(s.fn.fn, m.args[base:base+s.count:base+s.count])
		if m.exit != nil || m.Bindings() != bindings {
			return s.troubled(m, base, v)
		}
		m.args = m.args[:base]
		m.pop(s.bytes + primitiveBytes)
		return v
	}
}

// troubled ends the call of a primitive that failed, left or made bindings.
func (s *site) troubled(m *Machine, base int, v sexp.Value) sexp.Value {
	v = m.mend(s.fn, s.at, base, s.count, v)
	m.args = m.args[:base]
	return m.settle(s.at, m.leave(v, s.bytes+primitiveBytes))
}
