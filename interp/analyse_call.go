package interp

import "lispx/interp/sexp"

// site analyses the arguments of a call. It also returns the node of the last.
func (a *analyser) site(at *sexp.Cell, f *function, cells []*sexp.Cell) (s *site, last *node) {
	s, last = a.newSite(at, f, cells), a.constant(sexp.Nil())
	first := [...]operand{last.operand, last.operand, last.operand}
	for i, c := range cells {
		last = a.asLeaf(a.node(c, nil, nil))
		if s.args = append(s.args, last); i < len(first) {
			first[i] = last.operand
		}
	}
	s.a, s.b, s.c = first[0], first[1], first[2]
	return s, last
}

func (a *analyser) call(at *sexp.Cell, f *function, cells []*sexp.Cell, prog *statements) *node {
	s, last := a.site(at, f, cells)
	accepted := !a.m.Dialect.CountsArguments || f.accepts(len(cells))
	// A function in Lisp gets a closure for its number of variables.
	switch plain := accepted && f.plain && len(cells) <= len(f.Vars); {
	case plain && len(f.Vars) > 0 && (len(f.Vars) == 1 || f.Vars[0] != f.Vars[1]) && len(f.Vars) <= len(s.vars):
		copy(s.vars[:], f.Vars)
		n := a.leaf([...]func(*site) code{callFew[one], callFew[two], callFew[three]}[len(f.Vars)-1](s))
		n.call = s
		return n
	case plain && len(f.Vars) == 0:
		return a.leaf(callFew[none](s))
	case plain && len(f.Vars) <= maxMany:
		return a.leaf(s.callMany())
	case !accepted || f.Primitive == nil || f.around != nil:
		return a.leaf(s.callGeneral())
	}
	// A primitive is done in line if it can be, and otherwise called in a frame.
	s.padding, s.count = f.layout(len(cells))
	s.quick = f.quick(len(cells))
	if f.op() == OpCons && len(cells) == 2 && last.kind == leafNode && last.call != nil {
		return a.chain(s, last.call)
	}
	if f.op() == OpReturn && len(cells) <= 1 && prog != nil {
		n := a.leaf(s.progReturn())
		n.kind, n.site = returnLeaf, s
		return n
	}
	if run := s.inline(a.m); run != nil {
		n := a.leaf(run)
		n.site = s
		return n
	}
	return a.leaf(s.callPrimitive())
}

// chain returns the node of a CONS whose second argument is the given plain call.
func (a *analyser) chain(cons, call *site) *node {
	n := &node{kind: chain1 + nodeKind(len(call.fn.Vars)-1), site: cons, call: call}
	n.slot = a.m.empty
	n.code = [...]func(*node) code{runChain[one], runChain[two], runChain[three]}[n.kind-chain1](n)
	return n
}
