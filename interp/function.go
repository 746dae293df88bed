package interp

import (
	"math"

	"lispx/interp/sexp"
)

// How often code is walked before it is analysed. Code that changes all the time
// thus stays with the walker, and is not analysed in vain.
const (
	hotCalls = 3
	hotJumps = 8
)

// A function is what the evaluator knows of one function, or of one PROG, for
// one version of the code.
type function struct {
	body *node // to run once the variables are bound
	Callee
	key       sexp.Value // the name or expression that it was found by
	version   uint64
	kind      FrameKind
	defined   bool
	plain     bool // binds just Vars, to evaluated arguments, with nothing around it
	around    Around
	uses      int
	evaluates int // how many arguments at most

	// Of a primitive.
	fn              func(*Machine, []sexp.Value) sexp.Value
	named, required int
	spread          bool
	parts           []sexp.Part // the steps of a CADR or its kin

	// Of a PROG.
	statements *statements
}

// takesTail reports whether f gets the tail of the calling form as one argument.
func (f *function) takesTail() bool {
	if f.Primitive != nil {
		return f.Quoted && !f.spread
	}
	return f.Quoted && f.Vars == nil && f.Rest != nil
}

// functionCache keeps functions by their key. It is bounded, since a program may
// make lambda expressions without end.
type functionCache struct {
	recent [512]*function
	all    map[sexp.Value]*function
}

const maxCached = 20_000

func (m *Machine) slot(key sexp.Value) **function {
	return &m.cache.recent[key.Address()*0x9E3779B97F4A7C15>>55]
}

// function returns what fn names or is. The result's defined field says whether
// that is a function.
func (m *Machine) function(fn sexp.Value) *function {
	if f := *m.slot(fn); f != nil && f.key == fn && f.version == m.version && f.kind != ProgFrame {
		return f
	}
	f := m.cache.all[fn]
	if f == nil || f.kind == ProgFrame {
		f = m.newFunction(fn)
	}
	if !f.Volatile {
		m.keep(f)
	}
	return f
}

func (m *Machine) keep(f *function) {
	if m.cache.all == nil || len(m.cache.all) >= maxCached {
		m.cache.all = map[sexp.Value]*function{}
	}
	m.cache.all[f.key] = f
	*m.slot(f.key) = f
}

func (m *Machine) newFunction(fn sexp.Value) *function {
	f := &function{key: fn, version: m.version, evaluates: math.MaxInt}
	if p := AsPrimitive(fn); p != nil {
		f.Callee, f.defined = Callee{Def: fn, Primitive: p}, true
	} else if f.Callee, f.defined = m.Dialect.Resolve(m, fn); !f.defined {
		f.Callee = Callee{Volatile: f.Volatile}
		return f
	}
	if s := fn.Symbol(); s != nil && m.Hooks.Enter != nil {
		f.around = m.Hooks.Enter(s)
	}
	if p := f.Primitive; p != nil {
		f.kind, f.fn, f.Quoted, f.spread = PrimitiveFrame, p.Fn, p.Quoted, p.Spread()
		f.named, f.required = p.arity()
		if p.SkipsExtras && f.spread {
			f.evaluates = f.named
		}
		if p.Op == OpCxr {
			f.parts = cxrParts(p.Name)
		}
		if p.Expand != nil {
			f.fn = expandAndEval(sexp.Wrap(p))
		}
		if p.Expand != nil || p.Op.isControl() {
			f.Quoted, f.spread = true, false
		}
		if f.takesTail() {
			f.named, f.required = 1, 1
		}
		return f
	}
	for i, s := range f.Vars {
		f.Vars[i] = m.variable(s)
	}
	f.plain = !f.Quoted && f.Rest == nil && f.Count == nil && f.around == nil
	f.body = &node{operand: operand{slot: m.empty, code: f.warmUp}}
	m.DependOnCell(f.Before)
	return f
}

// cxrParts reads the letters between the C and the R of a function's name.
func cxrParts(name string) (parts []sexp.Part) {
	for i := len(name) - 2; i > 0; i-- {
		if name[i] == 'A' || name[i] == 'a' {
			parts = append(parts, sexp.CarPart)
		} else {
			parts = append(parts, sexp.CdrPart)
		}
	}
	return parts
}

// variable returns the symbol to bind for s. NIL and T keep their values.
func (m *Machine) variable(s *sexp.Symbol) *sexp.Symbol {
	if s == nil || s.Atom() == m.T {
		return m.ignored
	}
	return s
}

// warmUp runs the body while it is cold.
func (f *function) warmUp(m *Machine) sexp.Value {
	if f.uses++; f.uses < hotCalls {
		return m.walkBody(f.Before.Next(), sexp.Nil())
	}
	f.body = m.newAnalyser().block(f.Before.Next(), nil, nil)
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

// apply calls fn on the arguments from base up, none of which is evaluated.
func (m *Machine) apply(fn sexp.Value, base int) sexp.Value {
	f := m.function(fn)
	if !f.defined {
		return m.undefinedApply(fn, base)
	}
	if f.takesTail() {
		m.args = append(m.args[:base], m.List(m.args[base:]...))
	}
	return m.call(f, nil, base)
}

// call calls f on the arguments from base up, and pops them. It is the general
// case; analysed code has faster ones for plain functions.
func (m *Machine) call(f *function, at *sexp.Cell, base int) sexp.Value {
	if m.busy() {
		if v, over := m.attend(at); over {
			m.args = m.args[:base]
			return v
		}
	}
	if m.Dialect.CountsArguments && !f.accepts(len(m.args)-base) {
		call := m.Cons(f.key, m.List(m.args[base:]...))
		m.args = m.args[:base]
		return m.fail(at, sexp.ErrArgumentCount, call)
	}
	if f.Primitive != nil {
		return m.callPrimitive(f, at, base)
	}
	m.pushArgs(f, at, base, len(m.args)-base, generalCallBytes)
	m.bindArgs(f, m.args[base:])
	var v sexp.Value
	if f.around != nil {
		v = m.surround(f.around, func() sexp.Value { return m.currentBody(f) })
	} else {
		v = m.currentBody(f)
	}
	m.args = m.args[:base]
	return m.leave(v, generalCallBytes)
}

func (f *function) accepts(count int) bool {
	if f.Primitive != nil {
		return count >= f.required && (count <= f.named || !f.spread)
	}
	return count == len(f.Vars) || count > len(f.Vars) && (f.Rest != nil || f.Count != nil)
}

func (m *Machine) bindArgs(f *function, args []sexp.Value) {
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
func (m *Machine) currentBody(f *function) sexp.Value {
	if f.version == m.version {
		return f.run(m)
	}
	if now := m.function(f.key); now.Def == f.Def && now.defined {
		return now.run(m)
	}
	return m.walkBody(f.Before.Next(), sexp.Nil())
}
