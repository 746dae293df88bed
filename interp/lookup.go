package interp

import (
	"math"

	"lispx/interp/sexp"
)

// function returns what fn names or is. The result's defined field says whether
// that is a function.
func (m *Machine) function(fn sexp.Value) *function {
	if f := *m.cache.slot(fn); f != nil && f.key == fn && f.version == m.version && f.kind != ProgFrame {
		return f
	}
	f := m.cache.all[fn]
	if f == nil || f.kind == ProgFrame {
		f = newFunction(m, fn)
	}
	if !f.Volatile {
		m.cache.keep(f)
	}
	return f
}

func newFunction(m *Machine, fn sexp.Value) *function {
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
		if p.Reach != Inside {
			f.fn = p.callOutside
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
	// A function in Lisp starts with a body that counts its calls, and then replaces itself.
	for i, s := range f.Vars {
		f.Vars[i] = m.variable(s)
	}
	f.plain = !f.Quoted && f.Rest == nil && f.Count == nil && f.around == nil && m.witness == nil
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

// expandAndEval is what a macro does when it is applied.
func expandAndEval(def sexp.Value) func(*Machine, []sexp.Value) sexp.Value {
	return func(m *Machine, a []sexp.Value) sexp.Value {
		return m.Eval(AsPrimitive(def).Expand(m, m.Cons(def, a[0])))
	}
}

// Lambda takes apart (word variables form...) for a Dialect's Resolve. An atom
// in place of the variables, or at their end, becomes Rest. It reports false if
// a variable is not a literal atom.
func (m *Machine) Lambda(def sexp.Value) (Callee, bool) {
	callee := Callee{Def: def}
	if len(m.overrides) > 0 {
		def = m.replaced(m.List(def).Cell()).Car()
	}
	callee.Before = def.Cell()
	m.DependOnCell(callee.Before)
	if next := callee.Before.Next(); next != nil {
		m.DependOnCell(next)
		callee.Before = next
	}
	var ring sexp.Ring
	vars := def.Nth(1)
	for ; vars.IsCell(); vars = vars.Cdr() {
		m.DependOnCell(vars.Cell())
		if ring.Closed(vars.Cell()) || !vars.Car().IsLitAtom() {
			return callee, false
		}
		callee.Vars = append(callee.Vars, vars.Car().Symbol())
	}
	callee.Rest = vars.Symbol()
	return callee, vars.IsLitAtom()
}
