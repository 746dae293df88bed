package interp

import "lispx/interp/sexp"

// operatorAfter returns the place of an unbound atom that may be an infix operator
// and comes soon after the list at a place; or nil.
func (m *Machine) operatorAfter(at *sexp.Cell) *sexp.Cell {
	const reach = 4
	if m.Hooks.Operator == nil {
		return nil
	}
	for c, n := at.Next(), 0; c != nil && n < reach; c, n = c.Next(), n+1 {
		if s := c.Car().Symbol(); s != nil {
			if _, bound := s.Value(); !bound && m.Hooks.Operator(s) {
				return c
			}
		}
	}
	return nil
}

// repairAhead lets an infix expression be translated before its first operand is
// evaluated. Afterwards would be too late: the operand would run twice, and a
// recursive call in it would come back to a form that is no longer there. It
// reports whether an exit is now pending.
func (m *Machine) repairAhead(at *sexp.Cell) bool {
	operator := m.operatorAfter(at)
	if operator == nil {
		return false
	}
	f := formFault(operator)
	if r := m.ask(func(f *Fault) Resume { return m.Hooks.Infix(at, f.At) }, f); r.Action == Retry {
		m.resume(f, r)
	}
	return m.exit != nil
}
