package interp

import "lispx/interp/sexp"

// The length of an array type is how a constant is given to generic code: Go
// compiles the code once for each length, and folds the tests of it.
type (
	none  [0]struct{}
	one   [1]struct{}
	two   [2]struct{}
	three [3]struct{}
	four  [4]struct{}
	arity interface{ one | two | three }
)

// restFrom finishes a call the general way, given the values of its first
// arguments from base up. It serves both when the code is stale and when a fast
// case does not apply.
func (s *site) restFrom(m *Machine, base int) sexp.Value {
	rest := sexp.Nil()
	if n := len(m.args) - base; n > 0 {
		rest = s.cells[n-1].Cdr()
	}
	m.depth += s.bytes + walkBytes
	v := settle(m, s.at, walkArgs(m, s.fn, s.at, rest, base))
	m.depth -= s.bytes + walkBytes
	return v
}

// restOf is restFrom for the first few of x, y and z.
//
//go:noinline
func (s *site) restOf(m *Machine, given int, x, y, z sexp.Value) sexp.Value {
	base := len(m.args)
	m.args = append(m.args, x, y, z)[:base+min(given, len(s.cells))]
	return s.restFrom(m, base)
}

func (s *site) rest1(m *Machine, x sexp.Value) sexp.Value { return s.restOf(m, 1, x, x, x) }

func (s *site) rest2(m *Machine, x, y sexp.Value) sexp.Value { return s.restOf(m, 2, x, y, y) }

// restAfter is restFrom for the given values.
//
//go:noinline
func (s *site) restAfter(m *Machine, values []sexp.Value) sexp.Value {
	base := len(m.args)
	m.args = append(m.args, values...)
	return s.restFrom(m, base)
}

// fallBack ends a call of one or two arguments that is not the case done in line.
func (s *site) fallBack(m *Machine, x, y sexp.Value) sexp.Value {
	if s.quick != nil && m.live == s.version {
		if v, ok := s.quick(m, x, y, sexp.Nil()); ok {
			return v
		}
	}
	return s.rest2(m, x, y)
}

func (s *site) restOfSetq(m *Machine, v sexp.Value) sexp.Value {
	return settle(m, s.at, finishSetq(m, s.at, s.vars[0].Atom(), s.cells[0].Next(), v))
}

// unwind ends a call in whose body the node n gave v and then found the code stale.
func (s *site) unwind(m *Machine, n *node, v sexp.Value) sexp.Value {
	return settle(m, s.at, m.leave(n.after.run(m, v), s.bytes))
}

// pushArgs evaluates the arguments onto the stack, for as long as the code is live.
func (s *site) pushArgs(m *Machine) {
	m.depth += closureBytes
	for _, arg := range s.args {
		v := arg.get(m)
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

// callFew calls a plain function of N variables.
//
//go:noinline
func callFew[N none | arity](s *site) code {
	return func(m *Machine) sexp.Value {
		var count N
		var x, y, z sexp.Value
		if len(count) > 0 {
			x = s.a.get(m)
		}
		if len(count) > 1 {
			if m.live != s.version {
				return s.rest1(m, x)
			}
			y = s.b.get(m)
		}
		if len(count) > 2 {
			if m.live != s.version {
				return s.rest2(m, x, y)
			}
			z = s.c.get(m)
		}
		if m.live != s.version || m.due() {
			return s.restOf(m, len(count), x, y, z)
		}
		m.Clock.Ticks++
		// Most calls of a recursion end at once, in tests and a variable or a constant.
		// Nothing can look at the stack meanwhile, so they need no frame.
		if len(count) > 0 {
			x = s.vars[0].Lend(x)
		}
		if len(count) > 1 {
			y = s.vars[1].Lend(y)
		}
		if len(count) > 2 {
			z = s.vars[2].Lend(z)
		}
		body := s.fn.body.follow()
		// The variables have the arguments on loan, and x, y and z now hold their old values.
		if v, ok := body.slot.Peek(body.part); ok {
			if len(count) > 2 {
				s.vars[2].Lend(z)
			}
			if len(count) > 1 {
				s.vars[1].Lend(y)
			}
			if len(count) > 0 {
				s.vars[0].Lend(x)
			}
			return v
		}
		// There is more to do, so the loans become bindings.
		m.push(s.fn, s.at, s.bytes)
		if len(count) > 1 {
			m.BindLent2(s.vars[0], s.vars[1], x, y)
		}
		if len(count) == 1 {
			m.BindLent(s.vars[0], x)
		} else if len(count) == 3 {
			m.BindLent(s.vars[2], z)
		}
		v := body.code(m)
		if m.live != s.version {
			return s.unwind(m, body, v)
		}
		if len(count)%2 == 1 {
			m.Release(s.vars[len(count)/2*2])
		}
		if len(count) > 1 {
			m.Release2(s.vars[0], s.vars[1])
		}
		m.pop(s.bytes)
		return v
	}
}

const maxMany = 10

// callMany is callFew for up to maxMany variables.
//
//go:noinline
func (s *site) callMany() code {
	s.bytes += 2 * closureBytes
	return func(m *Machine) sexp.Value {
		var values [maxMany]sexp.Value
		for i, arg := range s.args {
			if values[i] = arg.get(m); m.live != s.version {
				return s.restAfter(m, values[:i+1])
			}
		}
		if m.due() {
			return s.restAfter(m, values[:len(s.args)])
		}
		m.Clock.Ticks++
		vars := s.fn.Vars
		m.push(s.fn, s.at, s.bytes)
		m.BindAll(vars, values[:])
		body := s.fn.body.follow()
		v := body.get(m)
		if m.live != s.version {
			return s.unwind(m, body, v)
		}
		m.ReleaseAll(vars)
		m.pop(s.bytes)
		return v
	}
}

// callWithTail calls a function that takes the tail of the form as it is.
//
//go:noinline
func (s *site) callWithTail() code {
	tail := s.at.Car().Cdr()
	return func(m *Machine) sexp.Value {
		m.args = append(m.args, tail)
		m.depth += s.bytes
		v := settle(m, s.at, callFunction(m, s.fn, s.at, len(m.args)-1))
		m.depth -= s.bytes
		return v
	}
}

// callPrimitive is the function of that name, with all that is known beforehand worked out.
//
//go:noinline
func (s *site) callPrimitive() code {
	if n := len(s.args); n > 0 && n <= 3 && s.count <= 3 {
		return [...]func(*site) code{callQuick[one], callQuick[two], callQuick[three]}[n-1](s)
	}
	return func(m *Machine) sexp.Value {
		base := len(m.args)
		if s.pushArgs(m); m.live != s.version || m.busy() {
			return s.restFrom(m, base)
		}
		for range s.padding {
			m.args = append(m.args, sexp.Nil())
		}
		return s.invoke(m, base)
	}
}

// invoke calls the primitive on the arguments from base up, and pops them.
func (s *site) invoke(m *Machine, base int) sexp.Value {
	m.pushArgs(s.fn, s.at, base, s.count, s.bytes+primitiveBytes)
	bindings := m.Bindings()
	v := m.invoke(s.fn.fn, m.args[base:base+s.count:base+s.count])
	if m.exit != nil || m.Bindings() != bindings {
		return s.finishSlowly(m, base, v)
	}
	m.args = m.args[:base]
	m.pop(s.bytes + primitiveBytes)
	return v
}

// finishSlowly ends the call of a primitive that failed, left or made bindings.
func (s *site) finishSlowly(m *Machine, base int, v sexp.Value) sexp.Value {
	v = retryPrimitive(m, s.fn, s.at, base, s.count, v)
	m.args = m.args[:base]
	return settle(m, s.at, m.leave(v, s.bytes+primitiveBytes))
}

// callQuick calls a primitive on N arguments, unless the site's Quick does the work.
//
//go:noinline
func callQuick[N arity](s *site) code {
	return func(m *Machine) sexp.Value {
		var count N
		var y, z sexp.Value
		x, given := s.a.get(m), 1
		if len(count) > 1 && m.live == s.version {
			if y, given = s.b.get(m), 2; len(count) > 2 && m.live == s.version {
				z, given = s.c.get(m), 3
			}
		}
		if m.live == s.version && s.quick != nil {
			if v, ok := s.quick(m, x, y, z); ok {
				return v
			}
		}
		if m.live != s.version || m.busy() {
			return s.restOf(m, given, x, y, z)
		}
		base := len(m.args)
		m.args = append(m.args, x, y, z)
		return s.invoke(m, base)
	}
}
