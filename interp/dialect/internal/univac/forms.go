package univac

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func (u *system) forms() []interp.Primitive {
	plainCond, plainProg := kit.Hidden(u.library["COND"]), kit.Hidden(u.library["PROG"])
	nestedCond := kit.Hidden(interp.Primitive{Name: "COND", Args: "CLAUSE...", Quoted: true, Fn: satisfy})
	scope := kit.Hidden(interp.Primitive{Name: "PROG", Args: "VARS FORM...", Quoted: true, Fn: u.scope})
	return []interp.Primitive{
		{Name: "COND", Args: "CLAUSE...", Help: "Runs the first clause (TEST FORM...) whose TEST holds; if that ends in a COND that none satisfies, goes on.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				if fallsThrough(m, form, 0) {
					return m.Cons(nestedCond, form.Cdr())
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
				return newFunction(m, tagClosure, function(a[0]), u.fluids.capture(m))
			}},
		{Name: "EVAL", Args: "FORM", Help: "The value of FORM under the bindings now in force.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Eval(a[0]) }},
		{Name: "MACRO", Args: "NAMES", Help: "Makes each named function rewrite the forms that its name heads.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for _, name := range m.Elements(a[0]) {
					if fn := namedFunction(m, name); !tagged(fn, tagMacro) {
						setConstant(m, name.Symbol(), newFunction(m, tagMacro, fn))
					}
				}
				return sexp.Nil()
			}},
		{Name: "NEWDEF", Args: "NAME FN", Help: "Defines NAME by what FN makes of its LAMBDA expression.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				def := definition(m, kit.Symbol(a[0]))
				if !def.IsCell() {
					return sexp.Failf(sexp.ErrIllegalArg, a[0], "no LAMBDA expression made it")
				}
				setConstant(m, a[0].Symbol(), m.Eval(m.Call(callable(m, a[1]), def)))
				return a[0]
			}},
	}
}

// lambda makes the function once for its form. The function evaluates to itself.
func lambda(m *interp.Machine, form sexp.Value) sexp.Value {
	rest := form.Nth(1)
	for c := range m.Cells(rest) {
		bindable(m, c.Car())
		rest = c.Cdr()
	}
	if !rest.IsNil() {
		bindable(m, rest)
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

// innerCond returns the COND that a clause ends in, or NIL.
func innerCond(m *interp.Machine, clause sexp.Value) sexp.Value {
	if last := m.Last(clause.Cdr()); last != nil && last.Car().Car().Is("COND") {
		return last.Car()
	}
	return sexp.Nil()
}

// fallsThrough reports whether some clause of a COND ends in a COND that may be
// left unsatisfied. If none does, the evaluator's own COND will do.
func fallsThrough(m *interp.Machine, form sexp.Value, depth int) bool {
	m.Descend(depth)
	for c := range m.Cells(form.Cdr()) {
		if inner := innerCond(m, c.Car()); inner.IsCell() && (m.Last(inner).Car().Car() != m.T || fallsThrough(m, inner, depth+1)) {
			return true
		}
	}
	return false
}

// satisfy runs the clauses of a COND, and those of the CONDs that they end in.
func satisfy(m *interp.Machine, a []sexp.Value) sexp.Value {
	for untried := []sexp.Value{a[0]}; len(untried) > 0; { // the clauses left in each, outermost first
		m.Descend(len(untried))
		last := len(untried) - 1
		if !untried[last].IsCell() {
			untried = untried[:last]
			continue
		}
		clause := kit.Cell(untried[last].Car())
		untried[last] = untried[last].Cdr()
		v := m.EvalAt(clause)
		if v.IsNil() {
			continue
		}
		inner := innerCond(m, clause.Value())
		for at := clause.Next(); at != nil && (inner.IsNil() || at.Next() != nil); at = at.Next() {
			v = m.EvalAt(at)
		}
		if inner.IsNil() {
			return v
		}
		untried = append(untried, inner.Cdr())
	}
	return sexp.Nil()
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
	defer u.fluids.openScope(m)()
	return m.EvalBody(a[0].Cdr())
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
	if setConstant(m, name.Symbol(), v); isFunction(v) {
		spell.NoteFunction(m, name)
	}
	return v
}

func (u *system) set(m *interp.Machine, a []sexp.Value) sexp.Value {
	s := a[0].Symbol()
	if s == nil || isConstant(m, s) {
		return cset(m, a[0], a[1])
	}
	u.fluids.set(m, s, a[1])
	return a[1]
}
