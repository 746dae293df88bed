package interp

import "lispx/interp/sexp"

// The spine of a form is its way down through last forms: into the chosen clause
// of a COND, the last form of an AND or OR, the second argument of a CONS, and
// the body of a called function. One closure follows all of it in a loop. Lisp
// frames are pushed as ever, but the usual recursion over a list takes no Go
// calls, whose returns the processor cannot predict once they nest deeply.

type nodeKind uint8

const (
	leafNode nodeKind = iota // is evaluated by its operand
	condNode
	consNode
	callNode
)

// A node is an analysed form.
type node struct {
	operand
	kind    nodeKind
	clauses []clause // of a condNode
	site    *site    // of a consNode or a callNode
	second  *node    // of a consNode

	at      *sexp.Cell
	version uint64
	parent  *node // the condNode whose value is this one's, if there is one
	// rest, if set, goes on with what an edit may have put after the form, which gave v.
	rest func(m *Machine, v sexp.Value) sexp.Value
}

// finish is for a node that gave v and then found the code stale.
func (n *node) finish(m *Machine, v sexp.Value) sexp.Value {
	if n.rest == nil {
		return v
	}
	return n.rest(m, v)
}

// A pending is a CONS or a call that waits for the rest of a spine.
type pending struct {
	node *node
	car  sexp.Value
}

// spine makes n follow its spine when it is evaluated.
//
//go:noinline
func (entry *node) spine(kind nodeKind, empty *sexp.Symbol) *node {
	entry.kind, entry.slot = kind, empty
	entry.code = func(m *Machine) (v sexp.Value) {
		// The innermost pending is kept out of m.spine.
		var top pending
		n, base := entry, len(m.spine)
	descend:
		for {
			switch n.kind {
			case leafNode:
				v = n.get(m)
				break descend

			case condNode:
				clauses := n.clauses
				for i := range clauses {
					c := &clauses[i]
					x, xOK := c.x.Peek(c.xPart)
					holds := !x.IsNil()
					if c.kind != testTrue {
						y, yOK := c.y.Peek(c.yPart)
						switch {
						case c.kind == testSame:
							holds, xOK = x == y, xOK && yOK
						case c.kind == testLess:
							holds, xOK = x.Address() < y.Address(), x.IsSmall() && y.IsSmall()
						case c.kind == testCell:
							holds, xOK = x.IsCell(), xOK && !x.IsBoxed()
						default:
							holds, xOK = x == y, x.IsSmall()
						}
					}
					if holds = holds != c.negated; !xOK {
						if x = c.test.get(m); m.live != n.version {
							v = c.afterTest(m, n.at, x)
							break descend
						}
						holds = x.IsNil() == c.onNil
					}
					if !holds {
						continue
					}
					if c.then == nil {
						v = x
						break descend
					}
					n = c.then
					continue descend
				}
				v = sexp.Nil()
				break descend

			case consNode:
				x := n.site.a.get(m)
				if m.live != n.version {
					v = n.site.rest1(m, x)
					break descend
				}
				if top.node != nil {
					m.spine = append(m.spine, top)
				}
				top, n = pending{n, x}, n.second

			default:
				s := n.site
				var x, y, z sexp.Value
				if x = s.a.get(m); m.live != s.version {
					v = s.rest1(m, x)
					break descend
				}
				if len(s.args) > 1 {
					if y = s.b.get(m); m.live != s.version {
						v = s.rest2(m, x, y)
						break descend
					}
					if len(s.args) > 2 {
						z = s.c.get(m)
					}
				}
				if m.live != s.version || m.busy(s.bytes) {
					v = s.restOf(m, x, y, z)
					break descend
				}
				m.push(s.fn, s.at, s.bytes)
				m.Bind(s.vars[0], x)
				if len(s.args) > 1 {
					if m.Bind(s.vars[1], y); len(s.args) > 2 {
						m.Bind(s.vars[2], z)
					}
				}
				if top.node != nil {
					m.spine = append(m.spine, top)
				}
				top, n = pending{node: n}, s.fn.body
			}
		}

		if m.live != entry.version {
			return entry.unwind(m, n, v, top, base)
		}
		for top.node != nil {
			if s := top.node.site; top.node.kind == consNode {
				v = m.Cons(top.car, v)
			} else {
				if m.Unbind(); len(s.args) > 1 {
					if m.Unbind(); len(s.args) > 2 {
						m.Unbind()
					}
				}
				m.pop(s.bytes)
			}
			last := len(m.spine) - 1
			if last < base {
				break
			}
			top, m.spine = m.spine[last], m.spine[:last]
		}
		return v
	}
	return entry
}

// unwind finishes a spine with the walker's help, from the node n, which gave v.
func (entry *node) unwind(m *Machine, n *node, v sexp.Value, top pending, base int) sexp.Value {
	for {
		for n.parent != nil && (top.node != nil || n != entry) {
			v = m.settle(n.parent.at, n.finish(m, v))
			n = n.parent
		}
		if top.node == nil {
			return v
		}
		if s := top.node.site; top.node.kind == consNode {
			v = s.rest2(m, top.car, v)
		} else {
			v = m.settle(s.at, m.leave(n.finish(m, v), s.bytes))
		}
		n, top = top.node, pending{}
		if last := len(m.spine) - 1; last >= base {
			top, m.spine = m.spine[last], m.spine[:last]
		}
	}
}
