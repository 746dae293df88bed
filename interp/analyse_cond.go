package interp

import "lispx/interp/sexp"

// A testKind is a test so common, on operands so simple, that it is done without
// a call. Such a test has no side effects, so when its operands are not of the
// usual type it is simply evaluated the general way.
type testKind uint8

const (
	testTrue testKind = iota // x is not NIL
	testSame                 // x is y
	testLess                 // x < y
	testCell                 // x is a list
	testZero                 // the number x is y
)

// A clause is one of a COND, or a form of an AND or an OR.
type clause struct {
	kind         testKind
	negated      bool // the clause is chosen if the test of that kind fails
	onNil        bool // the clause is chosen if its test is NIL
	xPart, yPart sexp.Part
	x, y         *sexp.Symbol
	then         *node // nil if the value is that of the test
	test         operand
	// resume goes on after the test gave v and then found the code stale.
	resume func(m *Machine, v sexp.Value) sexp.Value
}

func (c *clause) afterTest(m *Machine, at *sexp.Cell, v sexp.Value) sexp.Value {
	return m.settle(at, c.resume(m, v))
}

func (a *analyser) cond(at *sexp.Cell, cells []*sexp.Cell, prog *statements) *node {
	n := &node{clauses: make([]clause, len(cells))}
	for i, place := range cells {
		first := place.Car().Cell()
		if first == nil {
			return nil
		}
		c := &n.clauses[i]
		if a.test(c, first, first.Next() != nil); first.Next() != nil {
			c.then = a.block(first.Next(), prog)
			c.then.parent = n
		}
		c.resume = func(m *Machine, v sexp.Value) sexp.Value {
			if v.IsNil() && m.exit == nil {
				return m.walkCond(at, place.Next())
			}
			return m.walkBody(first.Next(), v)
		}
	}
	return n.spine(condNode, a.m.empty)
}

// junction analyses an AND or an OR as the COND that it amounts to.
func (a *analyser) junction(cells []*sexp.Cell, prog *statements, and bool) *node {
	n := &node{clauses: make([]clause, len(cells))}
	for i, place := range cells {
		c := &n.clauses[i]
		c.resume = func(m *Machine, v sexp.Value) sexp.Value { return m.walkJunction(place.Next(), v, and) }
		switch {
		case i == len(cells)-1:
			c.x, c.then = sexp.Constant(a.m.T), a.node(place, prog)
			c.then.parent, c.then.rest = n, c.resume
		case and:
			a.test(c, place, true)
			c.onNil, c.negated = true, !c.negated
			c.then = &node{operand: operand{slot: sexp.Constant(sexp.Nil())}}
		default:
			a.test(c, place, false)
		}
	}
	return n.spine(condNode, a.m.empty)
}

// test analyses the test of a clause. Its kind can be more than testTrue only if
// the value matters merely as true or false.
func (a *analyser) test(c *clause, at *sexp.Cell, truthOnly bool) {
	c.test = a.node(at, nil).operand
	if c.x, c.xPart = c.test.slot, c.test.part; truthOnly {
		a.classify(c, at, false)
	}
}

func (a *analyser) classify(c *clause, at *sexp.Cell, negated bool) {
	form := at.Car()
	if !form.IsCell() || a.hooked(at) || a.m.operatorAfter(at) != nil {
		return
	}
	op, first := a.m.function(form.Car()).op(), form.Cdr().Cell()
	if op == 0 || first == nil {
		return
	}
	x, y, last := a.simple(first), operand{slot: sexp.Constant(sexp.Int(0))}, first
	if op == OpEq || op == OpNeq || op == OpLessp || op == OpGreaterp {
		if last = first.Next(); last == nil {
			return
		}
		y = a.simple(last)
	}
	kind := testSame
	switch {
	case !last.Cdr().IsNil():
		return
	case op == OpNull && x.slot == nil && !negated:
		a.classify(c, first, true)
		return
	case x.slot == nil || y.slot == nil:
		return
	case op == OpNull:
		kind = testTrue
	case op == OpLessp:
		kind = testLess
	case op == OpGreaterp:
		kind, x, y = testLess, y, x
	case op == OpListp || op == OpNlistp || op == OpAtom:
		kind = testCell
	case op == OpZerop:
		kind = testZero
	case op != OpEq && op != OpNeq:
		return
	}
	c.kind, c.x, c.xPart, c.y, c.yPart = kind, x.slot, x.part, y.slot, y.part
	c.negated = negated != (op == OpNull || op == OpNeq || op == OpNlistp || op == OpAtom)
}
