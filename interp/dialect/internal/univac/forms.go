package univac

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func (u *system) forms() []interp.Primitive {
	plainCond, plainProg := kit.Hidden(u.library["COND"]), kit.Hidden(u.library["PROG"])
	nestedCond := kit.Hidden(interp.Primitive{Name: "COND", Args: "CLAUSE...", Quoted: true, Fn: satisfy})
	return []interp.Primitive{
		{Name: "COND", Args: "CLAUSE...", Quoted: true, Template: ".. (TEST .. EFFECT)",
			Help: "Runs the first clause (TEST FORM...) whose TEST holds; if that ends in a COND that none " +
				"satisfies, goes on.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				if fallsThrough(m, form, 0) {
					return m.Cons(nestedCond, form.Cdr())
				}
				return m.Cons(plainCond, form.Cdr())
			}},
		{Name: "LAMBDA", Args: "VARS FORM...", Quoted: true, Template: "BIND .. EFFECT", Expand: lambda,
			Help: "A function of VARS. A variable after a dot gets a list of the remaining arguments."},
		{Name: "LAMDA", Args: "VARS FORM...", Quoted: true, Template: "BIND .. EFFECT",
			Help: "FUNCTION of the LAMBDA with the same variables and forms.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				return kit.Form(m, "FUNCTION", lambda(m, m.Cons(m.Intern("LAMBDA"), form.Cdr())))
			}},
		{Name: "PROG", Args: "VARS STATEMENT...", Quoted: true, Template: "BIND* .. STATEMENT",
			Help: "Binds VARS from left to right, and runs the statements; atoms among them are labels.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				statements := m.List(m.Cons(plainProg, m.Cons(sexp.Nil(), form.Cdr().Cdr())))
				return m.Cons(u.scope(m.Repeatedly(statements.Cell())), m.Cons(form.Nth(1), statements))
			}},
		{Name: "RETURN", Args: "X", Op: interp.OpReturn, Fn: leave,
			Help: "Leaves the latest PROG or level of supervision with the value X."},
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
				def := definition(m, need.Symbol(a[0]))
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
	if !name.IsNil() && !isConstant(m, need.Symbol(name)) {
		return true
	}
	m.Terminal.Say(interp.StyleRemark, "WARNING, "+m.Text(name, false)+" IS AN ILLEGAL VARIABLE")
	return false
}

// scope returns a function that binds a PROG's variables, and then runs its statements.
func (u *system) scope(run func() sexp.Value) sexp.Value {
	return kit.Hidden(interp.Primitive{Name: "PROG", Args: "VARS FORM...", Quoted: true,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			bindVariables(m, a[0].Car())
			defer u.fluids.openScope(m)()
			return run()
		}})
}

func bindVariables(m *interp.Machine, variables sexp.Value) {
	for c := range m.Cells(variables) {
		name, v := c.Car(), sexp.Nil()
		if name.IsCell() {
			name, v = name.Car(), m.EvalBody(name.Cdr())
		}
		if bindable(m, name) {
			m.Bind(name.Symbol(), v)
		}
	}
}
