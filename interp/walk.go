package interp

import "lispx/interp/sexp"

// The walker evaluates the live cells. It reads each cdr only after the form
// before it has been evaluated. Each of its loops can be entered in the middle,
// which is how a stale closure hands over.

// walk returns the value of the form at a place.
func (m *Machine) walk(at *sexp.Cell) sexp.Value {
	if m.Hooks.Form != nil {
		if around := m.Hooks.Form(at); around != nil {
			return m.walkAround(at, around)
		}
	}
	return m.settle(at, m.walkOnce(at))
}

func (m *Machine) walkAround(at *sexp.Cell, around Around) sexp.Value {
	return m.surround(around, func() sexp.Value { return m.settle(at, m.walkOnce(at)) })
}

// settle finishes the form at a place, whose value is v unless it is to be retried.
func (m *Machine) settle(at *sexp.Cell, v sexp.Value) sexp.Value {
	if m.exit == nil {
		return v
	}
	return m.retry(at, v)
}

// retry evaluates the form at a place again, for as long as a repair asks for that.
func (m *Machine) retry(at *sexp.Cell, v sexp.Value) sexp.Value {
	for m.retrying(at) {
		e, now := m.takeExit(), m.replaced(at)
		f, rest := m.function(now.Car().Car()), now.Car().Cdr()
		for range e.keep {
			rest = rest.Cdr()
		}
		switch op := f.op(); {
		case e.keep > 0 && op == OpCond:
			v = m.walkCond(now, rest.Cell())
		case e.keep > 0 && (op == OpAnd || op == OpOr):
			v = m.walkJunction(rest.Cell(), m.Bool(op == OpAnd), op == OpAnd)
		case len(e.kept) == 0 || !f.defined || f.Quoted:
			v = m.walkOnce(at)
		default:
			base := len(m.args)
			m.args = append(m.args, e.kept...)
			v = m.walkArgs(f, now, rest, base)
		}
	}
	return v
}

// retrying reports whether an exit is pending to evaluate the form at a place again.
func (m *Machine) retrying(at *sexp.Cell) bool {
	return m.exit != nil && m.exit.kind == exitRetry && m.leadsTo(at, m.exit.at)
}

func (m *Machine) walkOnce(at *sexp.Cell) sexp.Value {
	if m.busy() {
		if v, over := m.attend(at); over {
			return v
		}
	}
	form := at.Car()
	if s := form.Symbol(); s != nil {
		if v, ok := s.Value(); ok {
			return v
		}
		return m.repair(formFault(at))
	}
	if !form.IsCell() {
		return form
	}
	if m.repairAhead(at) {
		return sexp.Nil()
	}
	if len(m.overrides) > 0 {
		if at = m.replaced(at); at.Car() != form {
			return m.settle(at, m.walkOnce(at))
		}
	}
	m.depth += walkBytes
	v := m.walkForm(at, form.Cell())
	m.depth -= walkBytes
	m.endTypedForm()
	return v
}

func (m *Machine) walkForm(at, form *sexp.Cell) sexp.Value {
	f, tail, base := m.function(form.Car()), form.Cdr(), len(m.args)
	switch p := f.Primitive; {
	case !f.defined:
		if t := m.translation(form); t != nil {
			return m.walk(t)
		}
		return m.repair(formFault(at))
	case !f.Quoted:
		return m.walkArgs(f, at, tail, base)
	case p != nil && p.Expand != nil && f.around == nil:
		return m.walkMacro(at, p)
	case p != nil && p.Op == OpProg && f.around == nil:
		return m.walkProg(at, tail)
	case p != nil && p.Op.isControl() && f.around == nil:
		return m.controlAt(p.Op, at, tail)
	case f.takesTail():
		m.args = append(m.args, tail)
	default:
		var ring sexp.Ring
		for c := tail.Cell(); c != nil && !ring.Closed(c); c = c.Next() {
			m.args = append(m.args, c.Car())
		}
	}
	return m.call(f, at, base)
}

// walkArgs evaluates the remaining arguments of a call of f, and makes the call.
// The values of the earlier ones are on the stack from base up.
func (m *Machine) walkArgs(f *function, at *sexp.Cell, rest sexp.Value, base int) sexp.Value {
	fresh := len(m.args) == base // or else a closure has tried the usual case
	for m.exit == nil && rest.IsCell() {
		if len(m.args)-base >= f.evaluates {
			rest = sexp.Nil()
			break
		}
		if len(m.args) >= maxArgs {
			m.args = m.args[:base]
			return m.fail(at, sexp.ErrStackOverflow, sexp.Nil())
		}
		v, known := rest.Car(), !rest.Car().IsCell()
		if s := v.Symbol(); s != nil {
			v, known = s.Value()
		}
		if !known || m.Hooks.Form != nil {
			v = m.walk(rest.Cell())
		}
		m.args = append(m.args, v)
		rest = rest.Cdr()
	}
	if e := m.exit; e != nil {
		if m.retrying(at) && e.keep < len(m.args)-base {
			e.kept = append(e.kept, m.args[base:base+e.keep]...)
		}
		m.args = m.args[:base]
		return sexp.Nil()
	}
	if !rest.IsNil() {
		m.args = m.args[:base]
		return m.fail(at, sexp.ErrUnusualCdr, rest)
	}
	if f.version != m.version {
		// A definition given while the arguments were evaluated counts.
		if now := m.function(f.key); now.defined && !now.Quoted {
			f = now
		}
	} else if fresh {
		if v, ok := m.direct(f, m.args[base:]); ok {
			m.args = m.args[:base]
			return v
		}
	}
	return m.call(f, at, base)
}

// walkBody evaluates the forms from c on. If there are none, the value is v.
func (m *Machine) walkBody(c *sexp.Cell, v sexp.Value) sexp.Value {
	for ; c != nil && m.exit == nil; c = c.Next() {
		v = m.walk(c)
	}
	if m.exit != nil && m.exit.instead != nil {
		return m.walkBody(m.takeExit().instead, v)
	}
	return v
}
