package univac

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func (u *system) forms() []interp.Primitive {
	plainCond, plainProg := kit.Hidden(u.library["COND"]), kit.Hidden(u.library["PROG"])
	nestedCond := kit.Hidden(interp.Primitive{Name: "COND", Args: "CLAUSE...", Quoted: true, Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
		v, _ := satisfy(m, a[0], 0)
		return v
	}})
	scope := kit.Hidden(interp.Primitive{Name: "PROG", Args: "VARS FORM...", Quoted: true, Fn: u.scope})
	return []interp.Primitive{
		{Name: "COND", Args: "CLAUSE...", Help: "Runs the first clause (TEST FORM...) whose TEST holds; if that ends in a COND that none satisfies, goes on.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				for c := range m.Cells(form.Cdr()) {
					if last := m.Last(c.Car().Cdr()); last != nil && last.Car().Car().Is("COND") {
						return m.Cons(nestedCond, form.Cdr())
					}
				}
				return m.Cons(plainCond, form.Cdr())
			}},
		{Name: "LAMBDA", Args: "VARS FORM...", Expand: lambda, Help: "A function of VARS. A variable after a dot gets a list of the remaining arguments."},
		{Name: "LAMDA", Args: "VARS FORM...", Help: "FUNCTION of the LAMBDA with the same variables and forms.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				return kit.Form(m, "FUNCTION", lambda(m, m.Cons(m.Intern("LAMBDA"), form.Cdr())))
			}},
		{Name: "PROG", Args: "VARS STATEMENT...", Help: "Binds VARS from left to right, and runs the statements; atoms among them are labels.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				return m.List(scope, form.Nth(1), m.Cons(plainProg, m.Cons(sexp.Nil(), form.Cdr().Cdr())))
			}},
		{Name: "RETURN", Args: "X", Op: interp.OpReturn, Fn: leave, Help: "Leaves the latest PROG or level of supervision with the value X."},
		{Name: "FUNCTION", Args: "FN", Help: "A function like FN that keeps the bindings now in force.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return newFunction(m, tagClosure, function(a[0]), u.shared.capture(m))
			}},
		{Name: "EVAL", Args: "FORM", Help: "The value of FORM under the bindings now in force.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Eval(a[0]) }},
		{Name: "MACRO", Args: "NAMES", Help: "Makes each named function rewrite the forms that its name heads.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for _, name := range m.Elements(a[0]) {
					setConstant(m, kit.Symbol(name), newFunction(m, tagMacro, function(m.Eval(name))))
				}
				return sexp.Nil()
			}},
		{Name: "NEWDEF", Args: "NAME FN", Help: "Defines NAME by what FN makes of its LAMBDA expression.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				def := definition(m, kit.Symbol(a[0]))
				if !def.IsCell() {
					return sexp.Failf(sexp.ErrIllegalArg, a[0], "no LAMBDA expression made it")
				}
				setConstant(m, a[0].Symbol(), m.Eval(m.Call(function(a[1]), def)))
				return a[0]
			}},
	}
}

// lambda makes the function once for its form. The function evaluates to itself.
func lambda(m *interp.Machine, form sexp.Value) sexp.Value {
	for c := range m.Cells(form.Nth(1)) {
		bindable(m, c.Car())
	}
	return newFunction(m, tagLambda, form)
}

// bindable reports whether a variable can be bound, and warns if it cannot.
func bindable(m *interp.Machine, name sexp.Value) bool {
	if !name.IsNil() && !isConstant(m, kit.Symbol(name)) {
		return true
	}
	m.Terminal.Say(interp.StyleRemark, "WARNING, "+m.Text(name, false)+" IS AN ILLEGAL VARIABLE")
	return false
}

// satisfy runs the clauses of a COND, and reports whether one of them gave a value.
func satisfy(m *interp.Machine, clauses sexp.Value, depth int) (sexp.Value, bool) {
	m.Descend(depth)
	for c := range m.Cells(clauses) {
		clause := kit.Cell(c.Car())
		v := m.EvalAt(clause)
		satisfied := !v.IsNil()
		for at := clause.Next(); at != nil && satisfied; at = at.Next() {
			// A chain of CONDs takes Go stack that the evaluator does not see, so
			// beyond a usual length it is evaluated as any other form.
			if at.Next() == nil && at.Car().Car().Is("COND") && depth < 4 {
				v, satisfied = satisfy(m, at.Car().Cdr(), depth+1)
			} else {
				v = m.EvalAt(at)
			}
		}
		if satisfied {
			return v, true
		}
	}
	return sexp.Nil(), false
}

// scope binds a PROG's variables around its statements.
func (u *system) scope(m *interp.Machine, a []sexp.Value) sexp.Value {
	for c := range m.Cells(a[0].Car()) {
		name, v := c.Car(), sexp.Nil()
		if name.IsCell() {
			name, v = name.Car(), m.EvalBody(name.Cdr())
		}
		if bindable(m, name) {
			m.Bind(name.Symbol(), v)
		}
	}
	defer u.openScope()()
	return m.EvalBody(a[0].Cdr())
}

// openScope starts collecting the variables that SET makes. They get top-level
// values, which the function that it returns takes away again.
func (u *system) openScope() (closeScope func()) {
	u.scopes = append(u.scopes, nil)
	return func() {
		for _, s := range u.scopes[len(u.scopes)-1] {
			if !isConstant(u.m, s) {
				u.m.SetTopValue(s, u.m.Intern("NOBIND"))
			}
		}
		u.scopes = u.scopes[:len(u.scopes)-1]
	}
}

func (u *system) bindings() []interp.Primitive {
	quoting := func(builtIn string) func(*interp.Machine, sexp.Value) sexp.Value {
		return func(m *interp.Machine, form sexp.Value) sexp.Value {
			return m.Cons(m.BuiltIn(builtIn), m.Cons(kit.Quoted(m, form.Nth(1)), form.Cdr().Cdr()))
		}
	}
	return []interp.Primitive{
		{Name: "SET", Args: "NAME X", Fn: u.set, Help: "Changes the binding of NAME, or makes one in the latest PROG."},
		{Name: "SETQ", Args: "NAME FORM...", Expand: quoting("SET"), Help: "SET with NAME quoted."},
		{Name: "CSET", Args: "NAME X", Help: "Makes NAME a constant for X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return cset(m, a[0], a[1]) }},
		{Name: "CSETQ", Args: "NAME FORM...", Expand: quoting("CSET"), Help: "CSET with NAME quoted."},
		{Name: "DEFINE", Args: "LIST", Help: "Does CSETQ for each (NAME FORM) in LIST; the names.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				var names sexp.Builder
				for _, entry := range m.Elements(a[0]) {
					cset(m, kit.Cell(entry).Car(), m.Eval(entry.Nth(1)))
					names.Add(&m.Heap, entry.Car())
				}
				return names.List()
			}},
		{Name: "ERASE", Args: "NAMES", Help: "Takes away each name's constant binding and properties.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for _, name := range m.Elements(a[0]) {
					erase(m, kit.Symbol(name))
					m.SetPlist(name.Symbol(), sexp.Nil())
				}
				return sexp.Nil()
			}},
	}
}

func cset(m *interp.Machine, name, v sexp.Value) sexp.Value {
	if name == m.T || name.Symbol() == nil {
		m.Assign(name, v) // for its errors
		return v
	}
	setConstant(m, name.Symbol(), v)
	return v
}

func (u *system) set(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := a[0].Symbol()
	if s == nil || isConstant(m, s) {
		return cset(m, a[0], a[1])
	}
	if s.IsBound() {
		u.shared.set(m, s, a[1])
		return a[1]
	}
	if _, known := s.Value(); !known && len(u.scopes) > 0 {
		u.scopes[len(u.scopes)-1] = append(u.scopes[len(u.scopes)-1], s)
	}
	m.Set(s, a[1])
	return a[1]
}
