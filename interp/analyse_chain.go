package interp

import "lispx/interp/sexp"

// A chain is a form (CONS X (FN ...)), the usual recursion over a list. One
// closure runs it in a loop for as long as FN comes to such a form again. Lisp
// frames are pushed as ever, but no Go calls, whose returns the processor cannot
// predict once they nest deeply.

// A link is a chain's CONS that waits for its second argument.
type link struct {
	node *node
	car  sexp.Value
}

// chain returns the node of a CONS whose second argument is the given plain call.
func (a *analyser) chain(cons, call *site) *node {
	n := &node{kind: chain1 + nodeKind(len(call.fn.Vars)-1), site: cons, call: call}
	n.slot = a.m.empty
	n.code = [...]func(*node) code{runChain[one], runChain[two], runChain[three]}[n.kind-chain1](n)
	return n
}

//go:noinline
func runChain[N arity](entry *node) code {
	return func(m *Machine) (v sexp.Value) {
		var count N
		n, base := entry, len(m.links)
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
			if m.live != s.version || m.busy() {
				v = n.site.rest2(m, car, s.restOf(m, given, x, y, z))
				break
			}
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
