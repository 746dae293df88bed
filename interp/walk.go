package interp

import "lispx/interp/sexp"

// The walker evaluates the live cells. It reads each cdr only after the form
// before it has been evaluated. Each of its loops can be entered in the middle,
// which is how a stale closure hands over.

// walk returns the value of the form at a place.
func walk(m *Machine, at *sexp.Cell) sexp.Value {
	if m.Hooks.Form != nil {
		if around := m.Hooks.Form(at); around != nil {
			return walkAround(m, at, around)
		}
	}
	if m.witness != nil && !m.Clock.stopped {
		return walkWitnessed(m, at)
	}
	return settle(m, at, walkOnce(m, at))
}

func walkAround(m *Machine, at *sexp.Cell, around Around) sexp.Value {
	return surround(m, around, func() sexp.Value {
		if m.witness != nil && !m.Clock.stopped {
			return walkWitnessed(m, at)
		}
		return settle(m, at, walkOnce(m, at))
	})
}

// settle finishes the form at a place, whose value is v unless it is to be retried.
func settle(m *Machine, at *sexp.Cell, v sexp.Value) sexp.Value {
	if m.exit == nil {
		return v
	}
	return retry(m, at, v)
}

// retry evaluates the form at a place again, for as long as a repair asks for that.
func retry(m *Machine, at *sexp.Cell, v sexp.Value) sexp.Value {
	for retrying(m, at) {
		e, now := m.takeExit(), m.replaced(at)
		f, rest := m.function(now.Car().Car()), now.Car().Cdr()
		// The first few arguments or clauses have been evaluated, and must not be again.
		for range e.keep {
			rest = rest.Cdr()
		}
		switch op := f.op(); {
		case e.keep > 0 && op == OpCond:
			v = walkCond(m, now, rest.Cell())
		case e.keep > 0 && (op == OpAnd || op == OpOr):
			v = walkJunction(m, rest.Cell(), m.Bool(op == OpAnd), op == OpAnd)
		case len(e.kept) == 0 || !f.defined || f.Quoted:
			v = walkOnce(m, at)
		default:
			base := len(m.args)
			m.args = append(m.args, e.kept...)
			v = walkArgs(m, f, now, rest, base)
		}
	}
	return v
}

// retrying reports whether an exit is pending to evaluate the form at a place again.
func retrying(m *Machine, at *sexp.Cell) bool {
	return m.exit != nil && m.exit.kind == exitRetry && m.leadsTo(at, m.exit.at)
}

func walkOnce(m *Machine, at *sexp.Cell) sexp.Value {
	if m.busy() {
		if v, over := attend(m, at); over {
			return v
		}
	}
	form := at.Car()
	if s := form.Symbol(); s != nil {
		if v, ok := s.Value(); ok {
			return v
		}
		return repair(m, formFault(at))
	}
	if !form.IsCell() {
		return form
	}
	if repairAhead(m, at) {
		return sexp.Nil()
	}
	if len(m.overrides) > 0 {
		if at = m.replaced(at); at.Car() != form {
			return settle(m, at, walkOnce(m, at))
		}
	}
	m.depth += walkBytes
	v := walkForm(m, at, form.Cell())
	m.depth -= walkBytes
	m.endTypedForm()
	return v
}

func walkForm(m *Machine, at, form *sexp.Cell) sexp.Value {
	// In order: CLISP or an undefined function, an ordinary call, a macro, a control
	// form, and last a function that takes its arguments unevaluated.
	f, tail, base := m.function(form.Car()), form.Cdr(), len(m.args)
	switch p := f.Primitive; {
	case !f.defined:
		if t := m.translation(form); t != nil {
			return walk(m, t)
		}
		return repair(m, formFault(at))
	case !f.Quoted:
		return walkArgs(m, f, at, tail, base)
	case p != nil && p.Expand != nil && f.around == nil:
		return walkMacro(m, at, p)
	case p != nil && p.Op == OpProg && f.around == nil:
		return walkProg(m, at, tail)
	case p != nil && p.Op.isControl() && f.around == nil:
		return controlAt(m, p.Op, at, tail)
	case f.takesTail():
		m.args = append(m.args, tail)
	default:
		var ring sexp.Ring
		for c := tail.Cell(); c != nil && !ring.Closed(c); c = c.Next() {
			m.args = append(m.args, c.Car())
		}
	}
	return callFunction(m, f, at, base)
}

// walkArgs evaluates the remaining arguments of a call of f, and makes the call.
// The values of the earlier ones are on the stack from base up.
func walkArgs(m *Machine, f *function, at *sexp.Cell, rest sexp.Value, base int) sexp.Value {
	fresh := len(m.args) == base // or else a closure has tried the usual case
	for m.exit == nil && rest.IsCell() {
		if len(m.args)-base >= f.evaluates {
			rest = sexp.Nil()
			break
		}
		if len(m.args) >= maxArgs {
			m.args = m.args[:base]
			return fail(m, at, sexp.ErrStackOverflow, sexp.Nil())
		}
		// Constants and bound variables, which most arguments are, need no recursion.
		v, known := rest.Car(), !rest.Car().IsCell()
		if s := v.Symbol(); s != nil {
			v, known = s.Value()
		}
		if !known || m.Hooks.Form != nil {
			v = walk(m, rest.Cell())
		}
		m.args = append(m.args, v)
		rest = rest.Cdr()
	}
	if e := m.exit; e != nil {
		// A repair that starts this call again may want the values that it has so far.
		if retrying(m, at) && e.keep < len(m.args)-base {
			e.kept = append(e.kept, m.args[base:base+e.keep]...)
		}
		m.args = m.args[:base]
		return sexp.Nil()
	}
	if !rest.IsNil() {
		m.args = m.args[:base]
		return fail(m, at, sexp.ErrUnusualCdr, rest)
	}
	if f.version != m.version {
		// A definition given while the arguments were evaluated counts.
		if now := m.function(f.key); now.defined && !now.Quoted {
			f = now
		}
	} else if fresh {
		if v, ok := direct(m, f, m.args[base:]); ok {
			m.args = m.args[:base]
			return v
		}
	}
	return callFunction(m, f, at, base)
}

// walkBody evaluates the forms from c on. If there are none, the value is v.
func walkBody(m *Machine, c *sexp.Cell, v sexp.Value) sexp.Value {
	for ; c != nil && m.exit == nil; c = c.Next() {
		v = walk(m, c)
	}
	if m.exit != nil && m.exit.instead != nil {
		return walkBody(m, m.takeExit().instead, v)
	}
	return v
}
