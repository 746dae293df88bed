package interp

import "lispx/interp/sexp"

// Nested CONDs, ANDs, ORs and NOTs become one graph: each test leads to one of
// two nodes, and each path ends in a leaf, the form that gives the value. No
// truth value is made on the way, and the commonest tests take no call.

type nodeKind uint8

const (
	leafNode nodeKind = iota
	setqLeaf          // a PROG does these three without a call
	goLeaf
	returnLeaf
	chain1 // leaves that analyse_chain.go knows, by the number of arguments
	chain2
	chain3

	testForm // is decided by evaluating its form

	// A test of these kinds has no side effects, so when its operands are not of
	// the usual type it is taken as a testForm.
	testIs    // x is value
	testSame  // x is y
	testLess  // x < y
	testEqual // x = y
	testCell  // x is a list
)

// A node is an analysed form. The operand of a test evaluates all of the graph
// from there on.
type node struct {
	operand
	kind  nodeKind
	after *sequel // of a leaf

	// Of a test.
	xPart, yPart sexp.Part
	x, y         *sexp.Symbol
	value        sexp.Value
	hit, miss    *node // by whether the relation of its kind holds
	form         *node
	yes, no      *node // by whether form gives a value; if yes is form, that value is the result
	version      uint64

	site, call *site // of a chain: its CONS and its call; a plain call has the latter, what is done in line the former
	target     int   // of a GO: the index of a statement

	straight *instruction // of a node in a PROG's statement, if it has instructions
}

// A sequel is what the walker has left to do after a form that gave a value and
// then found the code stale: a step for each form around it, as far as the root
// of its graph.
type sequel struct {
	step  func(m *Machine, v sexp.Value) sexp.Value
	outer *sequel
}

func (s *sequel) run(m *Machine, v sexp.Value) sexp.Value {
	for ; s != nil; s = s.outer {
		v = s.step(m, v)
	}
	return v
}

// follow goes through the tests that take no call, to a leaf or another test.
func (n *node) follow() *node {
	if n.kind >= testIs {
		return n.pass()
	}
	return n
}

func (n *node) pass() *node {
	for n.kind >= testIs {
		x, ok := n.x.Peek(n.xPart)
		if !ok {
			return n
		}
		var holds bool
		if n.kind == testIs {
			holds = x == n.value
		} else if n.kind == testCell {
			if holds = x.IsCell(); !holds && x.IsBoxed() {
				return n
			}
		} else if y, ok := n.y.Peek(n.yPart); n.kind == testSame && ok {
			holds = x == y
		} else if !sexp.BothSmall(x, y) {
			return n
		} else if n.kind == testLess {
			holds = x.Address() < y.Address()
		} else {
			holds = x == y
		}
		if holds {
			n = n.hit
		} else {
			n = n.miss
		}
	}
	return n
}

//go:noinline
func (n *node) decide() code {
	entry := n
	return func(m *Machine) sexp.Value {
		n := entry.follow()
		for n.kind >= testForm {
			v := n.form.get(m)
			if m.live != n.version {
				return n.form.after.run(m, v)
			}
			if v.IsNil() {
				n = n.no
			} else if n.yes == n.form {
				return v
			} else {
				n = n.yes
			}
			n = n.follow()
		}
		v := n.get(m)
		if m.live != entry.version {
			return n.after.run(m, v)
		}
		return v
	}
}

func (a *analyser) cond(at *sexp.Cell, cells []*sexp.Cell, k *sequel, prog *statements) *node {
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
		next = a.branch(first, then, next, &sequel{outer: settled, step: func(m *Machine, v sexp.Value) sexp.Value {
			if v.IsNil() && m.exit == nil {
				return m.walkCond(at, place.Next())
			}
			return m.walkBody(first.Next(), v)
		}})
	}
	return next
}

// junction analyses an AND or an OR that leads to yes or no; last analyses its
// last form.
func (a *analyser) junction(at *sexp.Cell, cells []*sexp.Cell, and bool, yes, no *node, k *sequel, last func(*sexp.Cell, *sequel) *node) *node {
	var next *node
	for i := len(cells) - 1; i >= 0; i-- {
		place := cells[i]
		after := &sequel{outer: k, step: func(m *Machine, v sexp.Value) sexp.Value {
			return m.settle(at, m.walkJunction(place.Next(), v, and))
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
func (a *analyser) branch(at *sexp.Cell, yes, no *node, k *sequel) *node {
	at = a.replaced(at)
	f, cells := a.open(at)
	op := f.op()
	if yes != nil && len(cells) > 0 {
		a.depth++
		defer func() { a.depth-- }()
		switch {
		case op == OpNull && len(cells) == 1:
			return a.branch(cells[0], no, yes, &sequel{a.newSite(at, f, cells).rest1, k})
		case op == OpAnd || op == OpOr:
			return a.junction(at, cells, op == OpAnd, yes, no, k, func(last *sexp.Cell, k *sequel) *node { return a.branch(last, yes, no, k) })
		}
	}
	n := &node{form: a.whole(a.node(at, nil, nil)).then(k), yes: yes, no: no, version: a.version}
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

// classify gives a test its kind and operands. It reports whether the form is
// true when the relation does not hold.
func (a *analyser) classify(n *node, op Op, args []operand) (negated bool) {
	n.kind, n.x, n.xPart = testIs, n.form.slot, n.form.part
	if len(args) == 0 || len(args) > 2 {
		return true
	}
	x, y := args[0], a.constant(sexp.Int(0)).operand
	if len(args) == 2 {
		y = args[1]
	}
	switch unary := len(args) == 1; {
	case x.slot == nil || y.slot == nil:
		return true
	case unary && op == OpNull:
	case unary && (op == OpListp || op == OpNlistp || op == OpAtom):
		n.kind = testCell
	case unary && op == OpZerop, !unary && (op == OpSame || op == OpEqual):
		n.kind = testEqual
	case !unary && (op == OpEq || op == OpNeq):
		n.kind = testSame
	case !unary && op == OpLessp:
		n.kind = testLess
	case !unary && op == OpGreaterp:
		n.kind, x, y = testLess, y, x
	default:
		return true
	}
	if v, ok := y.constant(); ok && (n.kind == testSame || op == OpEqual && v.IsLitAtom()) {
		n.kind, n.value = testIs, v
	}
	n.x, n.xPart, n.y, n.yPart = x.slot, x.part, y.slot, y.part
	return op == OpNeq || op == OpNlistp || op == OpAtom
}
