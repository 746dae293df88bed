package interp

import "lispx/interp/sexp"

// control runs a control form that was applied, or has something around it.
func (m *Machine) control(op Op, tail sexp.Value) sexp.Value {
	if op == OpProg {
		return m.walkProg(nil, tail)
	}
	return m.controlAt(op, nil, tail)
}

func (m *Machine) controlAt(op Op, at *sexp.Cell, tail sexp.Value) sexp.Value {
	first := tail.Cell()
	switch op {
	case OpQuote:
		if tail.Cdr().IsCell() {
			message := m.Cons(m.NewString("PARENTHESIS ERROR"), m.Cons(m.Intern(m.Dialect.Syntax.QuoteName), tail))
			return m.fail(at, sexp.ErrUser, message)
		}
		return tail.Car()
	case OpCond:
		return m.walkCond(at, first)
	case OpAnd:
		return m.walkJunction(first, m.T, true)
	case OpOr:
		return m.walkJunction(first, sexp.Nil(), false)
	case OpSetq:
		return m.walkSetq(at, tail)
	case OpSelectq:
		if first == nil {
			return sexp.Nil()
		}
		return m.walkSelectq(at, first, m.walk(first))
	case OpGo:
		return m.goTo(at, tail.Car())
	}
	return m.walkBody(first, sexp.Nil())
}

// walkCond tries the clauses from c on.
func (m *Machine) walkCond(at, c *sexp.Cell) sexp.Value {
	for ; c != nil; c = c.Next() {
		clause := c.Car().Cell()
		if clause == nil {
			return m.failWith(&Fault{At: at, Err: &sexp.Error{
				Number: sexp.ErrIllegalArg, Offender: c.Car(), Detail: "a COND clause must be a list"}})
		}
		if v := m.walk(clause); !v.IsNil() || m.exit != nil {
			return m.walkBody(clause.Next(), v)
		}
	}
	return sexp.Nil()
}

// walkJunction goes on with an AND or an OR from c. The form before gave v.
func (m *Machine) walkJunction(c *sexp.Cell, v sexp.Value, and bool) sexp.Value {
	for ; c != nil && m.exit == nil && v.IsNil() != and; c = c.Next() {
		v = m.walk(c)
	}
	return v
}

func (m *Machine) walkSetq(at *sexp.Cell, tail sexp.Value) sexp.Value {
	name, c := tail.Car(), tail.Cdr().Cell()
	if c == nil {
		return m.finishSetq(at, name, nil, sexp.Nil())
	}
	v := m.walk(c)
	return m.finishSetq(at, name, c.Next(), v)
}

// finishSetq evaluates a SETQ's extra forms, so that a misplaced parenthesis or
// an infix operator is noticed, and then assigns v.
func (m *Machine) finishSetq(at *sexp.Cell, name sexp.Value, extra *sexp.Cell, v sexp.Value) sexp.Value {
	if m.walkBody(extra, v); m.exit != nil {
		return v
	}
	if err := m.unsettable(name, v); err != nil {
		return m.failWith(&Fault{Err: err, At: at})
	}
	if s := name.Symbol(); s != nil {
		m.Set(s, v)
	}
	return v
}

func (m *Machine) unsettable(name, v sexp.Value) *sexp.Error {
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
	if err := m.unsettable(name, v); err != nil {
		panic(err)
	}
	if s := name.Symbol(); s != nil {
		m.Set(s, v)
	}
}

// walkSelectq chooses among the clauses after first by the key.
func (m *Machine) walkSelectq(at, first *sexp.Cell, key sexp.Value) sexp.Value {
	var ring sexp.Ring
	for c := first.Next(); c != nil && m.exit == nil; c = c.Next() {
		switch {
		case c.Next() == nil:
			return m.walk(c)
		case ring.Closed(c):
			return m.fail(at, sexp.ErrUnusualCdr, c.Value())
		case c.Car().IsCell() && selects(c.Car().Car(), key):
			return m.walkBody(c.Car().Cdr().Cell(), sexp.Nil())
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
