package mblisp

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// holds reports whether v counts as true. The paper leaves () open; it is false here.
func holds(v sexp.Value) bool { return !v.IsNil() && !v.Is("F") }

func truth(m *interp.Machine, b bool) sexp.Value {
	if b {
		return m.T
	}
	return m.Intern("F")
}

func control() []interp.Primitive {
	return []interp.Primitive{
		{Name: "COND", Args: "CLAUSE...", Quoted: true, Help: "The value of the form in the first clause (TEST FORM) whose TEST is not F.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for c := range m.Cells(a[0]) {
					if clause := need.Cell(c.Car()); holds(m.EvalAt(clause)) {
						return m.EvalBody(clause.Cdr())
					}
				}
				return truth(m, false)
			}},
		{Name: "IF", Args: "TEST THEN ELSE...", Quoted: true, Help: "The value of ELSE if TEST is F, and otherwise of THEN.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if holds(m.EvalAt(a[0].Cell())) {
					return m.EvalAt(a[0].Cdr().Cell())
				}
				return m.EvalAt(a[0].Cdr().Cdr().Cell())
			}},
		{Name: "AND", Args: "FORM...", Quoted: true, Fn: junction(true), Help: "Evaluates the forms until one is F; T if none is."},
		{Name: "OR", Args: "FORM...", Quoted: true, Fn: junction(false), Help: "Evaluates the forms until one is not F; F if all are."},
		{Name: "DEFINE", Args: "NAME DEFINITION", Quoted: true, Help: "Defines a function. Typing (NAME (LAMBDA ...)) does the same.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.SetDef(need.Symbol(a[0]), need.Cell(a[1]).Value())
				spell.NoteFunction(m, a[0])
				return a[0]
			}},
		{Name: "CONSTANT", Args: "NAME X", Quoted: true, Help: "Makes NAME stand for X where it is not bound. It is how lispx saves a variable.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Assign(a[0], a[1])
				return a[0]
			}},
	}
}

func junction(and bool) kit.Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		for c := range m.Cells(a[0]) {
			if holds(m.EvalAt(c)) != and {
				return truth(m, !and)
			}
		}
		return truth(m, and)
	}
}

func predicates() []interp.Primitive {
	predicate := func(name, args, help string, test func(a []sexp.Value) bool) interp.Primitive {
		return interp.Primitive{Name: name, Args: args, Help: help,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return truth(m, test(a)) }}
	}
	return []interp.Primitive{
		predicate("ATOM", "X", "T if X is an atom; the empty list is none.", func(a []sexp.Value) bool { return !a[0].IsCell() && !a[0].IsNil() }),
		predicate("NULL", "X", "T if X is the empty list.", func(a []sexp.Value) bool { return isEmpty(a[0]) }),
		predicate("NOT", "X", "T if X is F.", func(a []sexp.Value) bool { return !holds(a[0]) }),
		predicate("EQ", "X Y", "T if X and Y are the same atom or cell.", func(a []sexp.Value) bool { return a[0] == a[1] }),
	}
}
