package interp

import "lispx/interp/sexp"

// Call applies a function, or the name of one, to arguments.
func (m *Machine) Call(fn sexp.Value, args ...sexp.Value) sexp.Value {
	f := *m.cache.slot(fn)
	if f == nil || f.key != fn || f.version != m.live || f.kind == ProgFrame {
		f = m.function(fn)
	}
	if !f.plain || len(args) != len(f.Vars) || m.due() {
		return callSlowly(m, f, args)
	}
	if len(args) == 1 {
		return m.deliver(callOne(m, f, args[0]))
	}
	m.Clock.Ticks++
	m.push(f, nil, applyBytes)
	m.BindAll(f.Vars, args)
	body := f.body.follow()
	v := body.get(m)
	if m.live != f.version {
		return m.deliver(m.leave(body.after.run(m, v), applyBytes))
	}
	m.ReleaseAll(f.Vars)
	m.pop(applyBytes)
	return v
}

func callSlowly(m *Machine, f *function, args []sexp.Value) sexp.Value {
	if !m.Pending() {
		if v, ok := direct(m, f, args); ok {
			return v
		}
	}
	base := len(m.args)
	m.args = append(m.args, args...)
	return m.deliver(apply(m, f.key, base))
}

// callOne calls a plain function of one variable from a primitive.
func callOne(m *Machine, f *function, x sexp.Value) sexp.Value {
	m.Clock.Ticks++
	m.push(f, nil, applyBytes)
	m.Bind(f.Vars[0], x)
	body := f.body.follow()
	v := body.get(m)
	if m.live != f.version {
		return m.leave(body.after.run(m, v), applyBytes)
	}
	m.Release(f.Vars[0])
	m.pop(applyBytes)
	return v
}

// Apply applies a function, or the name of one, to a list of arguments.
func (m *Machine) Apply(fn, args sexp.Value) sexp.Value {
	if f := m.function(fn); f.takesTail() {
		base := len(m.args)
		m.args = append(m.args, args)
		return m.deliver(callFunction(m, f, nil, base))
	}
	var few [4]sexp.Value
	for n, rest := 0, args; n < len(few); n, rest = n+1, rest.Cdr() {
		if !rest.IsCell() {
			return m.Call(fn, few[:n]...)
		}
		few[n] = rest.Car()
	}
	return m.Call(fn, m.Elements(args)...)
}

// apply calls fn on the arguments from base up, none of which is evaluated.
func apply(m *Machine, fn sexp.Value, base int) sexp.Value {
	f := m.function(fn)
	if !f.defined {
		return undefinedApply(m, fn, base)
	}
	if f.takesTail() {
		m.args = append(m.args[:base], m.List(m.args[base:]...))
	}
	return callFunction(m, f, nil, base)
}

// callFunction calls f on the arguments from base up, and pops them. It is the general
// case; analysed code has faster ones for plain functions.
func callFunction(m *Machine, f *function, at *sexp.Cell, base int) sexp.Value {
	if m.busy() {
		if v, over := attend(m, at); over {
			m.args = m.args[:base]
			return v
		}
	}
	if m.Dialect.CountsArguments && !f.accepts(len(m.args)-base) {
		call := m.Cons(f.key, m.List(m.args[base:]...))
		m.args = m.args[:base]
		return fail(m, at, sexp.ErrArgumentCount, call)
	}
	if f.Primitive != nil {
		return callPrimitive(m, f, at, base)
	}
	if m.tick(); m.exit != nil {
		m.args = m.args[:base]
		return sexp.Nil()
	} else if f.version != m.version { // the alarm may have brought another definition
		if now := m.function(f.key); now.defined && now.Primitive == nil && now.takesTail() == f.takesTail() {
			f = now
		}
	}
	if f.Count != nil {
		m.pushArgs(f, at, base, len(m.args)-base, generalCallBytes)
	} else {
		m.push(f, at, generalCallBytes)
	}
	bindArgs(m, f, m.args[base:])
	var v sexp.Value
	if f.around != nil {
		v = surround(m, f.around, func() sexp.Value { return currentBody(m, f) })
	} else {
		v = currentBody(m, f)
	}
	m.args = m.args[:base]
	return m.leave(v, generalCallBytes)
}

func bindArgs(m *Machine, f *function, args []sexp.Value) {
	if f.takesTail() {
		m.Bind(m.variable(f.Rest), args[0])
		return
	}
	for i, s := range f.Vars {
		var v sexp.Value
		if i < len(args) {
			v = args[i]
		}
		m.Bind(s, v)
	}
	args = args[min(len(args), len(f.Vars)):]
	if f.Rest != nil {
		m.Bind(m.variable(f.Rest), m.List(args...))
	}
	if f.Count != nil {
		m.Bind(m.variable(f.Count), sexp.Int(len(args)))
	}
}

// currentBody runs the body of f, whose variables are bound, as it is now.
func currentBody(m *Machine, f *function) sexp.Value {
	if f.version == m.version {
		return f.run(m)
	}
	if now := m.function(f.key); now.Def == f.Def && now.defined {
		return now.run(m)
	}
	return walkBody(m, f.Before.Next(), sexp.Nil())
}

// callPrimitive calls f on the arguments from base up.
func callPrimitive(m *Machine, f *function, at *sexp.Cell, base int) sexp.Value {
	padding, count := f.layout(len(m.args) - base)
	for range padding {
		m.args = append(m.args, sexp.Nil())
	}
	m.pushArgs(f, at, base, count, primitiveBytes)
	var v sexp.Value
	if f.around != nil {
		v = surround(m, f.around, func() sexp.Value { return attempt(m, f, at, base, count) })
	} else {
		v = attempt(m, f, at, base, count)
	}
	m.args = m.args[:base]
	return m.leave(v, primitiveBytes)
}

// attempt runs a primitive in its frame.
func attempt(m *Machine, f *function, at *sexp.Cell, base, count int) sexp.Value {
	args := m.args[base : base+count : base+count]
	if f.Primitive.Op.isControl() {
		return applyControl(m, f.Primitive.Op, args[0])
	}
	return retryPrimitive(m, f, at, base, count, m.invoke(f.fn, args))
}

// retryPrimitive returns v, unless the primitive that gave it has failed. Then it signals
// the error, and calls the primitive again for as long as an offender is replaced.
func retryPrimitive(m *Machine, f *function, at *sexp.Cell, base, count int, v sexp.Value) sexp.Value {
	for m.exit != nil && m.exit.kind == exitFailed {
		fault := &Fault{Err: m.takeExit().err, At: at, Primitive: f.Primitive}
		resume := signal(m, fault)
		args := m.args[base : base+count : base+count]
		if resume.Action != Substitute || !substitute(args, fault.Err.Offender, resume.Value) {
			return carryOut(m, fault, resume)
		}
		v = m.invoke(f.fn, args)
	}
	return v
}

func substitute(args []sexp.Value, offender, v sexp.Value) bool {
	for i, arg := range args {
		if arg == offender {
			args[i] = v
			return true
		}
	}
	return false
}

// warmUp runs the body while it is cold.
func (f *function) warmUp(m *Machine) sexp.Value {
	if f.uses++; f.uses < hotCalls || m.witness != nil {
		return walkBody(m, f.Before.Next(), sexp.Nil())
	}
	f.body = newAnalyser(m).block(f.Before.Next(), nil, nil)
	return f.run(m)
}

// run runs the body of f, which must be of the present version.
func (f *function) run(m *Machine) sexp.Value {
	body := f.body.follow()
	v := body.get(m)
	if m.live != f.version {
		return body.after.run(m, v)
	}
	return v
}
