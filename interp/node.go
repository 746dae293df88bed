package interp

import "lispx/interp/sexp"

// code is an analysed form. It is entered only while its version is live. After
// each part that can run other code it checks that this still holds, and if not
// hands over to the walker.
//
// The functions that make code are marked noinline: when Go inlines one, it
// compiles its closure without inlining anything into that, at half the speed.
type code = func(*Machine) sexp.Value

// An operand is how a form is evaluated. A variable, a constant, or the CAR or
// CDR of one, needs no call: it is a part of what a slot holds. Any other form
// has a slot that is always empty.
type operand struct {
	slot *sexp.Symbol
	part sexp.Part
	code code
}

func (o *operand) get(m *Machine) sexp.Value { return sexp.PartOr(o.slot, o.part, o.code, m) }

// constant returns the value of an operand that always has the same.
func (o *operand) constant() (sexp.Value, bool) {
	if o.part != sexp.Whole || !o.slot.IsConstant() {
		return sexp.Nil(), false
	}
	return o.slot.Value()
}

type nodeKind uint8

const (
	leafNode nodeKind = iota
	setqLeaf          // a PROG does these three without a call
	goLeaf
	returnLeaf
	chain1 // leaves that site_chain.go knows, by the number of arguments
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
	after *continuation // of a leaf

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

	instructions *instruction // the first, of a node in a PROG's statement that has some
}

// then gives a leaf, if there is one, its continuation.
func (n *node) then(k *continuation) *node {
	if n != nil {
		n.after = k
	}
	return n
}

// A continuation is what the walker has left to do after a form that gave a value and
// then found the code stale: a step for each form around it, as far as the root
// of its graph. If X changes code in (COND (A X Y)), for one, the steps are to walk
// the rest of the live clause, and then to retry the COND if a repair has asked for that.
type continuation struct {
	step  func(m *Machine, v sexp.Value) sexp.Value
	outer *continuation
}

func (s *continuation) run(m *Machine, v sexp.Value) sexp.Value {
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

// pass stops early at a test whose operands are not of the usual type. The caller then
// evaluates its form, which raises the error or does the general case.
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
			holds = x.Address() < y.Address() // small integers lie in memory in their order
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

// decide returns the code that runs the graph from n to its value.
//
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

// A site is an analysed call with evaluated arguments. Its closures capture the
// site alone, because Go loads and spills every captured variable on entry.
type site struct {
	a, b, c        operand         // the first of args, or NIL
	vars           [3]*sexp.Symbol // and of the function's variables
	at             *sexp.Cell
	fn             *function
	quick          Quick
	cells          []*sexp.Cell // the places of the arguments
	args           []*node      // leaves
	version        uint64
	bytes          int
	padding, count int          // of a primitive's arguments
	by             int          // what step adds
	parts          [4]sexp.Part // the steps of a CADR or its kin
	mapped         *function    // the last that a MAPCAR was given
	nilHasParts    bool
}

// statements is the analysed body of a PROG.
type statements struct {
	run    []*node
	places []*sexp.Cell       // of each statement
	labels map[*sexp.Cell]int // the index of the statement after each label
	body   sexp.Value
}

func findLabel(body, label sexp.Value) *sexp.Cell {
	var ring sexp.Ring
	for c := body.Cell(); c != nil && !ring.Closed(c) && !label.IsCell(); c = c.Next() {
		if c.Car() == label {
			return c
		}
	}
	return nil
}

// A GO or RETURN that is the last thing its statement does needs no exit. It
// sets Machine.jump and returns: to jumpReturn, or to the index of the statement
// to go on with, plus one.
const jumpReturn = -1
