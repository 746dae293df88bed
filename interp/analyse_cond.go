package interp

import "lispx/interp/sexp"

// A testKind is a test so common, on operands so simple, that COND does it
// without a call. Such a test has no side effects, so when its operands are not
// of the usual type it is simply evaluated the general way.
type testKind uint8

const (
	testGeneral testKind = iota
	testLess             // x < y
	testSame             // x is y
	testZero             // x is 0
	testCell             // x is a list
	testAtom             // x is an atom
)

type clause struct {
	kind    testKind
	negated bool
	bare    bool // it is only a test
	x, y    *sexp.Symbol
	test    operand
	then    block
	place   *sexp.Cell // of the clause
	first   *sexp.Cell // of its test
}

type cond struct {
	clauses []clause
	at      *sexp.Cell
	version uint64
}

func (a *analyser) cond(at *sexp.Cell, cells []*sexp.Cell, prog *statements) code {
	k := &cond{make([]clause, len(cells)), at, a.version}
	for i, place := range cells {
		first := place.Car().Cell()
		if first == nil {
			return nil
		}
		c := &k.clauses[i]
		*c = clause{test: a.operand(first, nil), place: place, first: first, bare: first.Next() == nil}
		if c.then = a.block(first.Next(), prog); !c.bare {
			a.classify(c, first)
		}
	}
	return k.code()
}

// classify sets the kind of c from its test, which has been analysed already.
func (a *analyser) classify(c *clause, at *sexp.Cell) {
	form := at.Car()
	if !form.IsCell() || a.hooked(at) {
		return
	}
	op, first := a.m.function(form.Car()).op(), form.Cdr().Cell()
	if op == 0 || first == nil {
		return
	}
	x, y := a.simple(first), sexp.Constant(sexp.Nil())
	binary := op == OpEq || op == OpNeq || op == OpLessp || op == OpGreaterp
	last := first
	if binary {
		if last = first.Next(); last == nil {
			return
		}
		y = a.simple(last)
	}
	switch {
	case !last.Cdr().IsNil():
		return
	case op == OpNull && x == nil && !c.negated:
		c.negated = true
		a.classify(c, first)
		return
	case x == nil || y == nil:
		return
	case op == OpGreaterp:
		x, y = y, x
	}
	c.x, c.y, c.negated = x, y, c.negated != (op == OpNeq || op == OpNlistp)
	c.kind = map[Op]testKind{
		OpLessp: testLess, OpGreaterp: testLess, OpEq: testSame, OpNeq: testSame, OpNull: testSame,
		OpZerop: testZero, OpListp: testCell, OpNlistp: testCell, OpAtom: testAtom,
	}[op]
}

//go:noinline
func (k *cond) code() code {
	return func(m *Machine) sexp.Value {
		for i := range k.clauses {
			c := &k.clauses[i]
			if c.kind != testGeneral {
				x, xOK := c.x.Value()
				y, yOK := c.y.Value()
				var holds bool
				switch {
				case c.kind == testLess && x.IsSmall() && y.IsSmall():
					holds = x.Address() < y.Address()
				case c.kind == testSame && xOK && yOK:
					holds = x == y
				case c.kind == testZero && x.IsSmall():
					holds = x.Small() == 0
				case c.kind == testCell && xOK:
					holds = x.IsCell()
				case c.kind == testAtom && xOK && !x.IsBoxed():
					holds = !x.IsCell()
				default:
					goto general
				}
				if holds == c.negated {
					continue
				}
				goto then
			}
		general:
			if v := c.test.get(m); m.live != k.version {
				return k.afterTest(m, c, v)
			} else if v.IsNil() {
				continue
			} else if c.bare {
				return v
			}
		then:
			v := c.then.get(m)
			if m.live != k.version {
				return m.settle(k.at, c.then.finish(m, v))
			}
			return v
		}
		return sexp.Nil()
	}
}

// afterTest goes on with a COND that went stale in the test of c.
func (k *cond) afterTest(m *Machine, c *clause, v sexp.Value) sexp.Value {
	if v.IsNil() && m.exit == nil {
		return m.settle(k.at, m.walkCond(k.at, c.place.Next()))
	}
	return m.settle(k.at, m.walkBody(c.first.Next(), v))
}
