package maclisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// maxIndirections bounds a chain of synonyms and values, which may be a ring.
const maxIndirections = 100

func isFunctional(indicator sexp.Value) bool {
	return isInterpreted(indicator) || isCompiled(indicator) || indicator.Is("array") || indicator.Is("autoload")
}

func isInterpreted(indicator sexp.Value) bool {
	return indicator.Is("expr") || indicator.Is("fexpr") || indicator.Is("macro")
}

func isCompiled(indicator sexp.Value) bool {
	return indicator.Is("subr") || indicator.Is("lsubr") || indicator.Is("fsubr")
}

// functionalProperty returns the tail of the property list of s that starts with
// its first functional property, or nil. It tells seen each cell on the way.
func functionalProperty(s *sexp.Symbol, seen func(*sexp.Cell)) sexp.Value {
	var ring sexp.Ring
	for c := s.Plist().Cell(); c != nil && c.Next() != nil && !ring.Closed(c); c = c.Next().Next() {
		if seen != nil {
			seen(c)
			seen(c.Next())
		}
		if isFunctional(c.Car()) {
			return c.Value()
		}
	}
	return sexp.Nil()
}

func definition(_ *interp.Machine, s *sexp.Symbol) sexp.Value {
	if property := functionalProperty(s, nil); !property.Car().Is("autoload") {
		return property.Nth(1)
	}
	return sexp.Nil()
}

// setDefinition keeps the type of an interpreted function, which its lambda
// expression does not tell.
func setDefinition(m *interp.Machine, s *sexp.Symbol, def sexp.Value) {
	indicator := functionalProperty(s, nil).Car()
	switch p := interp.AsPrimitive(def); {
	case def.IsNil():
		m.RemProp(s, indicator)
		return
	case p != nil:
		indicator = m.Intern(subrType(p))
	case def.Array() != nil:
		indicator = m.Intern("array")
	case !isInterpreted(indicator):
		indicator = m.Intern("expr")
	}
	putFunction(m, s, indicator, def)
}

// putFunction makes a property the one that counts. A built-in function stays
// behind it, so that remprop brings it back.
func putFunction(m *interp.Machine, s *sexp.Symbol, indicator, def sexp.Value) {
	if property := functionalProperty(s, nil); property.Car() == indicator {
		m.SetCar(property.Cdr().Cell(), def)
		return
	}
	for _, old := range []sexp.Value{m.Intern("expr"), m.Intern("fexpr"), m.Intern("macro"), indicator} {
		m.RemProp(s, old)
	}
	m.SetPlist(s, m.Cons(indicator, m.Cons(def, s.Plist())))
}

func subrType(p *interp.Primitive) string {
	switch {
	case p.Op == interp.OpProgn:
	case p.Quoted || p.Expand != nil:
		return "fsubr"
	case p.Spread() && !strings.Contains(p.Args, "["):
		return "subr"
	}
	return "lsubr"
}

// resolve follows section 3.3 of the manual.
func (l *lisp) resolve(m *interp.Machine, fn sexp.Value) (interp.Callee, bool) {
	if fn.IsCell() && !isFunctionalForm(fn) {
		m.DependOnCell(fn.Cell())
		return redirected(fn, "function", func() sexp.Value { return m.Eval(fn) }), true
	}
	byValue := false
	for range maxIndirections {
		s := fn.Symbol()
		if s == nil {
			break
		}
		property := functionalProperty(s, m.DependOnCell)
		if property.IsNil() {
			fn, _ = s.Value()
			byValue = true
			continue
		}
		m.DependOnSymbol(s, sexp.FieldPlist)
		if fn = property.Nth(1); !property.Car().Is("expr") {
			callee, ok := l.typed(s, property.Car(), fn)
			callee.Volatile = byValue
			return callee, ok
		}
	}
	callee, ok := l.anonymous(fn)
	callee.Volatile = byValue
	return callee, ok
}

func isFunctionalForm(fn sexp.Value) bool {
	return fn.Car().Is("lambda") || fn.Car().Is("label") || fn.Car().Is("funarg")
}

// typed takes apart the function that s has under an indicator other than expr.
func (l *lisp) typed(s *sexp.Symbol, indicator, def sexp.Value) (interp.Callee, bool) {
	if indicator.Is("autoload") {
		return redirected(def, s.Name(), func() sexp.Value { return l.autoload(s, def) }), true
	}
	if !isInterpreted(indicator) {
		return l.anonymous(def)
	}
	if def.Symbol() != nil {
		def = definition(l.m, def.Symbol())
	}
	if !def.Car().Is("lambda") {
		return l.anonymous(def)
	}
	callee, ok := l.m.Lambda(def)
	switch {
	case !ok || callee.Rest != nil || len(callee.Vars) == 0 || len(callee.Vars) > 2:
		return redirected(def, s.Name(), func() sexp.Value {
			return l.m.Complain("a fexpr or a macro needs one or two variables:", s.Atom())
		}), true
	case indicator.Is("macro"):
		return interp.Callee{Def: def, Primitive: l.macro(s, callee)}, true
	}
	return l.fexpr(callee), true
}

// fexpr binds a second variable in a lambda expression around the body.
func (l *lisp) fexpr(c interp.Callee) interp.Callee {
	m, vars := l.m, c.Vars
	c.Quoted, c.Vars, c.Rest = true, nil, vars[0]
	if c.Rest == nil {
		c.Rest = l.nilPlist
	}
	if len(vars) == 2 {
		inner := m.Cons(m.Intern("lambda"), m.Cons(c.Def.Nth(1).Cdr(), c.Before.Cdr()))
		c.Before = m.List(sexp.Nil(), m.List(inner, m.List(l.core.callersBindings))).Cell()
	}
	return c
}

// macro expands a call each time, since the expansion may depend on anything.
func (l *lisp) macro(name *sexp.Symbol, c interp.Callee) *interp.Primitive {
	expand := func(m *interp.Machine, form sexp.Value) sexp.Value {
		return m.Call(c.Def, []sexp.Value{form, pointer(m.Bindings())}[:len(c.Vars)]...)
	}
	p := &interp.Primitive{Name: name.Name(), Args: "ARG...", Quoted: true}
	p.Fn = func(m *interp.Machine, _ []sexp.Value) sexp.Value {
		at := m.Frame(m.Frames() - 1).At
		if at == nil {
			return m.Complain("a macro cannot be applied:", name.Atom())
		}
		return m.Eval(expand(m, at.Car()))
	}
	return p
}

// anonymous takes apart a function that is not a name.
func (l *lisp) anonymous(fn sexp.Value) (interp.Callee, bool) {
	m := l.m
	switch {
	case fn.Array() != nil:
		return interp.Callee{Def: fn, Primitive: l.accessor(fn)}, true
	case !fn.IsCell():
		return interp.Callee{Def: fn, Primitive: interp.AsPrimitive(fn)}, interp.AsPrimitive(fn) != nil
	}
	m.DependOnCell(fn.Cell())
	switch word := fn.Car(); {
	case word.Is("label"):
		return l.wrapping(fn, fn.Nth(2), label), true
	case word.Is("funarg"):
		return l.wrapping(fn, fn.Nth(1), funarg), true
	case !word.Is("lambda"):
		return interp.Callee{}, false
	}
	callee, ok := m.Lambda(fn)
	callee.Count, callee.Rest = callee.Rest, nil
	return callee, ok && (callee.Count == nil || callee.Vars == nil)
}

// redirected returns a function that finds the real one only when it is called.
// Until then nobody knows whether the arguments are to be evaluated.
func redirected(def sexp.Value, name string, find func() sexp.Value) interp.Callee {
	call := func(m *interp.Machine, a []sexp.Value) sexp.Value {
		if m.Frame(m.Frames()-1).At == nil {
			return m.Apply(find(), a[0])
		}
		return m.Eval(m.Cons(find(), a[0]))
	}
	return interp.Callee{Def: def, Primitive: &interp.Primitive{Name: name, Args: "ARG...", Quoted: true, Fn: call}}
}

func (l *lisp) autoload(s *sexp.Symbol, file sexp.Value) sexp.Value {
	l.interrupt(autoloadChannel, l.m.Cons(s.Atom(), file))
	if functionalProperty(s, nil).Car().Is("autoload") {
		sexp.Failf(sexp.ErrUndefined, s.Atom(), "its autoload file does not define it")
	}
	return s.Atom()
}
