package interp

import "lispx/interp/sexp"

// A Machine is one Lisp: a heap, a stack and a terminal. It belongs to one
// goroutine, but for Interrupt.
type Machine struct {
	// live is version while closures may run, and 0 while an exit is pending.
	live  uint64
	depth int // an estimate of the bytes of Go stack in use
	limit int // the depth at which the stack overflows
	exit  *exit
	jump  int // what a PROG's statement asks for: see prog.go

	frames []frame
	links  []link
	args   []sexp.Value // of primitives, and of calls whose arguments are being evaluated

	sexp.Heap
	Dialect  *Dialect
	Hooks    Hooks
	Terminal *Terminal

	handlers     [stages]Handler
	formHook     func(*sexp.Cell) Around
	version      uint64 // counts the changes to code
	serials      int32
	user         userScope
	cache        functionCache
	translations map[*sexp.Cell]*translation
	overrides    map[*sexp.Cell]*translation
	origins      map[*sexp.Cell]Origin
	catchers     []catcher
	lastError    *sexp.Error
	primitives   []*Primitive
	builtIns     map[string]sexp.Value
	ignored      *sexp.Symbol // is bound in place of NIL and T
	empty        *sexp.Symbol // never has a value
	evalFunction *function    // stands in the frames of Eval
}

// New returns a machine that has the dialect's control forms and no other function.
// With a nil console it prints nothing and has no input.
func New(d *Dialect, console Console) *Machine {
	m := &Machine{Dialect: d, live: 1, version: 1, limit: stackBytes, builtIns: map[string]sexp.Value{}}
	m.Init(d.NilName, d.TrueName)
	m.OnCode = m.Invalidate
	m.OnInterrupt = func() { m.interrupted(nil) }
	m.Terminal = newTerminal(m, console)
	m.ignored = m.NewSymbol(d.NilName)
	m.empty = m.NewSymbol("")
	m.evalFunction = &function{kind: EvalFrame}
	m.Define(d.Control...)
	return m
}

// Invalidate drops all analysed code. The journal calls it when code changes.
func (m *Machine) Invalidate() {
	m.version++
	m.cache.all = nil
	if m.exit == nil {
		m.live = m.version
	}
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
	return m.deliver(m.leave(m.walk(at), 0))
}

// EvalAt returns the value of the form at a place in the running code. A
// primitive that takes its arguments unevaluated evaluates them with it. The
// value at nil is NIL.
func (m *Machine) EvalAt(at *sexp.Cell) sexp.Value {
	if at == nil {
		return sexp.Nil()
	}
	v := m.walk(at)
	if m.exit != nil {
		m.exit.instead = nil // only a row that the walker goes through can go on elsewhere
	}
	return m.deliver(v)
}

// EvalBody evaluates each form of a list that is part of the running code, and
// returns the last value.
func (m *Machine) EvalBody(forms sexp.Value) sexp.Value {
	return m.deliver(m.walkBody(forms.Cell(), sexp.Nil()))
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
		if version != m.version {
			version, run, runs = m.version, nil, 0
		}
		if runs++; runs == hotJumps && at != nil {
			run = m.newAnalyser().form(at, nil)
		}
		if run == nil || m.Pending() {
			m.Poll()
			return m.EvalAt(at)
		}
		return m.deliver(run(m))
	}
}

// Call applies a function, or the name of one, to arguments.
func (m *Machine) Call(fn sexp.Value, args ...sexp.Value) sexp.Value {
	f := *m.slot(fn)
	if f == nil || f.key != fn || f.version != m.live || f.kind == ProgFrame {
		f = m.function(fn)
	}
	if !f.plain || len(args) != len(f.Vars) || m.busy() {
		return m.callUnusual(f, args)
	}
	if len(args) == 1 {
		return m.deliver(m.callOne(f, args[0]))
	}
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

func (m *Machine) callUnusual(f *function, args []sexp.Value) sexp.Value {
	if !m.Pending() {
		if v, ok := m.direct(f, args); ok {
			return v
		}
	}
	base := len(m.args)
	m.args = append(m.args, args...)
	return m.deliver(m.apply(f.key, base))
}

// Apply applies a function, or the name of one, to a list of arguments.
func (m *Machine) Apply(fn, args sexp.Value) sexp.Value {
	if f := m.function(fn); f.takesTail() {
		base := len(m.args)
		m.args = append(m.args, args)
		return m.deliver(m.call(f, nil, base))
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
