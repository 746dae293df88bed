package interp

import "lispx/interp/sexp"

// Announce tells the history of a repair.
func (m *Machine) Announce(r Repair) {
	if m.Hooks.Repairing != nil {
		m.Hooks.Repairing(r)
	}
}

// repair offers a fault to the user's own handler or else to the Repair hook,
// and makes it an error if that does not help.
func repair(m *Machine, f *Fault) sexp.Value {
	if handler, args := faultHandler(m, f); !handler.IsNil() {
		return runHook(m, f.At, func() sexp.Value { return m.Call(handler, args...) })
	}
	return repairOrFail(m, f)
}

func repairOrFail(m *Machine, f *Fault) sexp.Value {
	end, start := m.ActAsUser(), m.Clock.Stop() // a repair is an edit
	r := ask(m, m.Hooks.Repair, f)
	start()
	if end(); r.Action != Abandon || m.exit != nil {
		return carryOut(m, f, r)
	}
	return failWith(m, f)
}

// faultHandler returns FAULTEVAL or FAULTAPPLY and its arguments, if the user has
// redefined it.
func faultHandler(m *Machine, f *Fault) (handler sexp.Value, args []sexp.Value) {
	name := "FAULTEVAL"
	switch {
	case f.Call != nil:
		name, args = "FAULTAPPLY", []sexp.Value{f.Call.Car(), f.Call.Cdr()}
	case f.Err.Number == sexp.ErrIllegalGo || f.At == nil:
		return sexp.Nil(), nil
	default:
		args = []sexp.Value{f.At.Car()}
	}
	builtIn := m.BuiltIn(name)
	if builtIn.IsNil() {
		return sexp.Nil(), nil
	}
	handler = m.Intern(name)
	if def := m.Dialect.Definition(m, handler.Symbol()); def == builtIn || !m.function(handler).defined {
		return sexp.Nil(), nil
	}
	return handler, args
}

// FaultEval does for a form what the built-in FAULTEVAL does.
func (m *Machine) FaultEval(form sexp.Value) sexp.Value {
	at := m.Cons(form, sexp.Nil()).Cell()
	m.push(m.evalFunction, at, 0)
	return m.deliver(m.leave(settle(m, at, repairOrFail(m, formFault(at))), 0))
}

// FaultApply does for a call what the built-in FAULTAPPLY does.
func (m *Machine) FaultApply(fn, args sexp.Value) sexp.Value {
	return m.deliver(repairOrFail(m, callFault(m, fn, args)))
}

func formFault(at *sexp.Cell) *Fault {
	if form := at.Car(); form.IsCell() {
		return &Fault{Err: &sexp.Error{Number: sexp.ErrUndefined, Offender: form.Car()}, At: at}
	}
	return &Fault{Err: &sexp.Error{Number: sexp.ErrUnbound, Offender: at.Car()}, At: at}
}

func callFault(m *Machine, fn, args sexp.Value) *Fault {
	return &Fault{Err: &sexp.Error{Number: sexp.ErrUndefined, Offender: fn}, Call: m.Cons(fn, args).Cell()}
}

func undefinedApply(m *Machine, fn sexp.Value, base int) sexp.Value {
	f := callFault(m, fn, m.List(m.args[base:]...))
	m.args = m.args[:base]
	if m.busy() {
		if v, over := attend(m, nil); over {
			return v
		}
	}
	return repair(m, f)
}

// operatorAfter returns the place of an unbound atom that may be an infix operator
// and comes soon after the list at a place; or nil.
func operatorAfter(m *Machine, at *sexp.Cell) *sexp.Cell {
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
func repairAhead(m *Machine, at *sexp.Cell) bool {
	operator := operatorAfter(m, at)
	if operator == nil {
		return false
	}
	f := formFault(operator)
	defer m.Clock.Stop()()
	if r := ask(m, func(f *Fault) Resume { return m.Hooks.Infix(at, f.At) }, f); r.Action == Retry {
		carryOut(m, f, r)
	}
	return m.exit != nil
}
