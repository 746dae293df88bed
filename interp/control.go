package interp

import "lispx/interp/sexp"

// applyControl runs a control form that was applied, or has something around it.
func applyControl(m *Machine, op Op, tail sexp.Value) sexp.Value {
	if op == OpProg {
		return walkProg(m, nil, tail)
	}
	return controlAt(m, op, nil, tail)
}

func controlAt(m *Machine, op Op, at *sexp.Cell, tail sexp.Value) sexp.Value {
	first := tail.Cell()
	switch op {
	case OpQuote:
		if tail.Cdr().IsCell() {
			message := m.Cons(m.NewString("PARENTHESIS ERROR"), m.Cons(m.Intern(m.Dialect.Syntax.QuoteName), tail))
			return fail(m, at, sexp.ErrUser, message)
		}
		return tail.Car()
	case OpCond:
		return walkCond(m, at, first)
	case OpAnd:
		return walkJunction(m, first, m.T, true)
	case OpOr:
		return walkJunction(m, first, sexp.Nil(), false)
	case OpSetq:
		return walkSetq(m, at, tail)
	case OpSelectq:
		if first == nil {
			return sexp.Nil()
		}
		return walkSelectq(m, at, first, walk(m, first))
	case OpGo:
		return goTo(m, at, tail.Car())
	}
	return walkBody(m, first, sexp.Nil())
}

// walkCond tries the clauses from c on.
func walkCond(m *Machine, at, c *sexp.Cell) sexp.Value {
	for ; c != nil; c = c.Next() {
		clause := c.Car().Cell()
		if clause == nil {
			return failWith(m, &Fault{At: at, Err: &sexp.Error{
				Number: sexp.ErrIllegalArg, Offender: c.Car(), Detail: "a COND clause must be a list"}})
		}
		if v := walk(m, clause); !v.IsNil() || m.exit != nil {
			return walkBody(m, clause.Next(), v)
		}
	}
	return sexp.Nil()
}

// walkJunction goes on with an AND or an OR from c. The form before gave v.
func walkJunction(m *Machine, c *sexp.Cell, v sexp.Value, and bool) sexp.Value {
	for ; c != nil && m.exit == nil && v.IsNil() != and; c = c.Next() {
		v = walk(m, c)
	}
	return v
}

func walkSetq(m *Machine, at *sexp.Cell, tail sexp.Value) sexp.Value {
	name, c := tail.Car(), tail.Cdr().Cell()
	if c == nil {
		return finishSetq(m, at, name, nil, sexp.Nil())
	}
	v := walk(m, c)
	return finishSetq(m, at, name, c.Next(), v)
}

// finishSetq evaluates a SETQ's extra forms, so that a misplaced parenthesis or
// an infix operator is noticed, and then assigns v.
func finishSetq(m *Machine, at *sexp.Cell, name sexp.Value, extra *sexp.Cell, v sexp.Value) sexp.Value {
	if walkBody(m, extra, v); m.exit != nil {
		return v
	}
	if err := unsettable(m, name, v); err != nil {
		return failWith(m, &Fault{Err: err, At: at})
	}
	if s := name.Symbol(); s != nil {
		m.Set(s, v)
	}
	return v
}

func unsettable(m *Machine, name, v sexp.Value) *sexp.Error {
	switch {
	case name.IsNil() && !v.IsNil():
		return &sexp.Error{Number: sexp.ErrSetNil, Offender: v}
	case name == m.T && v != m.T:
		return &sexp.Error{Number: sexp.ErrIllegalArg, Offender: name, Detail: "it is a constant"}
	case !name.IsLitAtom():
		return &sexp.Error{Number: sexp.ErrSetNonAtom, Offender: name}
	}
	return nil
}

// Assign does what SET does, errors included.
func (m *Machine) Assign(name, v sexp.Value) {
	if err := unsettable(m, name, v); err != nil {
		panic(err)
	}
	if s := name.Symbol(); s != nil {
		m.Set(s, v)
	}
}

// walkSelectq chooses among the clauses after first by the key.
func walkSelectq(m *Machine, at, first *sexp.Cell, key sexp.Value) sexp.Value {
	var ring sexp.Ring
	for c := first.Next(); c != nil && m.exit == nil; c = c.Next() {
		switch {
		case c.Next() == nil:
			return walk(m, c)
		case ring.Closed(c):
			return fail(m, at, sexp.ErrUnusualCdr, c.Value())
		case c.Car().IsCell() && selects(c.Car().Car(), key):
			return walkBody(m, c.Car().Cdr().Cell(), sexp.Nil())
		}
	}
	return sexp.Nil()
}

func selects(keys, key sexp.Value) bool {
	if !keys.IsCell() {
		return keys == key
	}
	var ring sexp.Ring
	for c := keys.Cell(); c != nil && !ring.Closed(c); c = c.Next() {
		if c.Car() == key {
			return true
		}
	}
	return false
}
