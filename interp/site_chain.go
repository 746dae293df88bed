package interp

import "lispx/interp/sexp"

// A chain is a form (CONS X (FN ...)), the usual recursion over a list. One
// closure runs it in a loop for as long as FN comes to such a form again. Lisp
// frames are pushed as ever, but no Go calls, whose returns the processor cannot
// predict once they nest deeply.

//go:noinline
func runChain[N arity](entry *node) code {
	return func(m *Machine) (v sexp.Value) {
		var count N
		n, base := entry, len(m.links)
		// On the way down, each round evaluates one car, leaves its CONS waiting, and enters the call.
		for {
			car, s := n.site.a.get(m), n.call
			if m.live != s.version {
				v = n.site.rest1(m, car)
				break
			}
			var y, z sexp.Value
			x, given := s.a.get(m), 1
			if len(count) > 1 && m.live == s.version {
				if y, given = s.b.get(m), 2; len(count) > 2 && m.live == s.version {
					z, given = s.c.get(m), 3
				}
			}
			if m.live != s.version || m.due() {
				v = n.site.rest2(m, car, s.restOf(m, given, x, y, z))
				break
			}
			m.Clock.Ticks++
			m.links = append(m.links, link{n, car})
			m.push(s.fn, s.at, s.bytes)
			if len(count) == 1 {
				m.Bind(s.vars[0], x)
			} else if m.BindLent2(s.vars[0], s.vars[1], s.vars[0].Lend(x), s.vars[1].Lend(y)); len(count) == 3 {
				m.Bind(s.vars[2], z)
			}
			if n = s.fn.body.follow(); n.kind != chain1+nodeKind(len(count)-1) {
				v = n.get(m)
				break
			}
		}
		// On the way up, each waiting CONS ends its call and takes the value so far for its cdr.
		for top := len(m.links) - 1; top >= base; top-- {
			l := m.links[top]
			s := l.node.call
			m.links = m.links[:top]
			if m.live != s.version {
				v = l.node.site.rest2(m, l.car, s.unwind(m, n, v))
				n = l.node
				continue
			}
			if len(count) != 2 {
				m.Release(s.vars[len(count)-1])
			}
			if len(count) > 1 {
				m.Release2(s.vars[0], s.vars[1])
			}
			m.pop(s.bytes)
			v = m.Cons(l.car, v)
		}
		return v
	}
}
