package interp

import "lispx/interp/sexp"

// Nested CONDs, ANDs, ORs and NOTs become one graph: each test leads to one of
// two nodes, and each path ends in a leaf, the form that gives the value. No
// truth value is made on the way, and the commonest tests take no call.

// cond builds its graph from the last clause to the first, since each test needs the node
// that it leads to when it fails.
func (a *analyser) cond(at *sexp.Cell, cells []*sexp.Cell, k *continuation, prog *statements) *node {
	settled := settling(at, k)
	next := a.constant(sexp.Nil())
	for i := len(cells) - 1; i >= 0; i-- {
		place := cells[i]
		first := place.Car().Cell()
		if first == nil {
			return nil
		}
		a.m.DependOnCell(first)
		var then *node
		if first.Next() != nil {
			then = a.block(first.Next(), settled, prog)
		}
		if then != nil && first.Car() == a.m.T && !a.hooked(first) {
			next = then
			continue
		}
		next = a.branch(first, then, next,
			&continuation{outer: settled, step: func(m *Machine, v sexp.Value) sexp.Value {
				if v.IsNil() && m.exit == nil {
					return walkCond(m, at, place.Next())
				}
				return walkBody(m, first.Next(), v)
			}})
	}
	return next
}

// junction analyses an AND or an OR that leads to yes or no; last analyses its
// last form.
func (a *analyser) junction(
	at *sexp.Cell, cells []*sexp.Cell, and bool, yes, no *node, k *continuation,
	last func(*sexp.Cell, *continuation) *node,
) *node {
	var next *node
	for i := len(cells) - 1; i >= 0; i-- {
		place := cells[i]
		after := &continuation{outer: k, step: func(m *Machine, v sexp.Value) sexp.Value {
			return settle(m, at, walkJunction(m, place.Next(), v, and))
		}}
		switch {
		case next == nil:
			next = last(place, after)
		case and:
			next = a.branch(place, next, no, after)
		default:
			next = a.branch(place, yes, next, after)
		}
	}
	return next
}

// branch analyses the form at a place as a test. If yes is nil, a value other
// than NIL is the result.
func (a *analyser) branch(at *sexp.Cell, yes, no *node, k *continuation) *node {
	at = a.replaced(at)
	f, cells := a.open(at)
	op := f.op()
	if yes != nil && len(cells) > 0 {
		a.depth++
		defer func() { a.depth-- }()
		// Where only the truth of a form counts, NOT swaps the ways on, and AND and OR
		// become more tests in the same graph.
		switch {
		case op == OpNull && len(cells) == 1:
			return a.branch(cells[0], no, yes, &continuation{a.newSite(at, f, cells).rest1, k})
		case op == OpAnd || op == OpOr:
			return a.junction(at, cells, op == OpAnd, yes, no, k,
				func(last *sexp.Cell, k *continuation) *node { return a.branch(last, yes, no, k) })
		}
	}
	// Any other form is one test. If it is a plain comparison, pass can decide it.
	n := &node{form: a.asLeaf(a.node(at, nil, nil)).then(k), yes: yes, no: no, version: a.version}
	if yes == nil {
		n.yes = n.form
	}
	n.hit, n.miss = n.yes, no
	var args []operand
	for _, c := range cells {
		args = append(args, a.simple(c))
	}
	if negated := a.classify(n, op, args); negated {
		n.hit, n.miss = no, n.yes
	}
	if n.x == a.m.empty {
		n.kind = testForm
	}
	n.slot, n.code = a.m.empty, n.decide()
	return n
}
