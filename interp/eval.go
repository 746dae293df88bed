package interp

import "lispx/interp/sexp"

// New returns a machine that has the dialect's control forms and no other function.
// With a nil console it prints nothing and has no input.
func New(d *Dialect, console Console) *Machine {
	m := &Machine{Dialect: d, builtIns: map[string]sexp.Value{}}
	m.live, m.version, m.limit, m.Clock.Alarm = 1, 1, stackBytes, NoAlarm
	m.translator = translator{heap: &m.Heap, flow: &m.flow, dialect: d}
	m.Init(d.NilName, d.TrueName)
	m.OnCode = m.Invalidate
	m.OnInterrupt = func() { interrupted(m, nil) }
	m.Terminal = newTerminal(m, console)
	m.ignored = m.NewSymbol(d.NilName)
	m.empty = m.NewSymbol("")
	m.evalFunction = &function{kind: EvalFrame}
	d.Shape = m.shapes(d.Shape)
	m.Define(d.Control...)
	return m
}

// Eval returns the value of a form.
func (m *Machine) Eval(form sexp.Value) sexp.Value {
	if s := form.Symbol(); s != nil {
		if v, ok := s.Value(); ok {
			return v
		}
	} else if !form.IsCell() {
		return form
	}
	return m.EvalRoot(m.Cons(form, sexp.Nil()).Cell())
}

// EvalRoot returns the value of the form at a place that is not part of the
// running code, such as type-in. A repair of the form is stored in that place.
func (m *Machine) EvalRoot(at *sexp.Cell) sexp.Value {
	m.push(m.evalFunction, at, 0)
	return m.deliver(m.leave(walk(m, at), 0))
}

// EvalAt returns the value of the form at a place in the running code. A
// primitive that takes its arguments unevaluated evaluates them with it. The
// value at nil is NIL.
func (m *Machine) EvalAt(at *sexp.Cell) sexp.Value {
	if at == nil {
		return sexp.Nil()
	}
	v := walk(m, at)
	if m.exit != nil {
		m.exit.instead = nil // only a row that the walker goes through can go on elsewhere
	}
	return m.deliver(v)
}

// EvalBody evaluates each form of a list that is part of the running code, and
// returns the last value.
func (m *Machine) EvalBody(forms sexp.Value) sexp.Value {
	return m.deliver(walkBody(m, forms.Cell(), sexp.Nil()))
}

// Repeatedly returns a function that does what EvalAt does, and is faster when
// called many times.
func (m *Machine) Repeatedly(at *sexp.Cell) func() sexp.Value {
	var run code
	var version uint64
	var runs int
	round := m.FirstRound()
	return func() sexp.Value {
		round = m.NextRound(round)
		m.tick()
		m.deliver(sexp.Nil())
		if version != m.version {
			version, run, runs = m.version, nil, 0
		}
		if runs++; runs == hotJumps && at != nil {
			run = newAnalyser(m).form(at, nil)
		}
		if run == nil || m.Pending() {
			m.Poll()
			return m.EvalAt(at)
		}
		return m.deliver(run(m))
	}
}
