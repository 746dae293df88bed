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

// control rewrites the conditionals into the evaluator's COND, which is faster and
// takes less stack than a primitive that evaluates its own arguments.
func control(library kit.Library) []interp.Primitive {
	cond, condAsIf, quote := kit.Hidden(library["COND"]), library.CondNamed("IF"), kit.Hidden(library["QUOTE"])
	isTrue, isFalse := test(true), test(false)
	otherwise := func(m *interp.Machine, form sexp.Value) sexp.Value { return m.List(m.List(quote, m.T), form) }
	answer := func(m *interp.Machine, b bool) sexp.Value { return m.List(quote, truth(m, b)) }
	junction := func(head, stopsAt sexp.Value, atEnd bool) func(*interp.Machine, sexp.Value) sexp.Value {
		return func(m *interp.Machine, form sexp.Value) sexp.Value {
			clauses := []sexp.Value{head}
			for c := range m.Cells(form.Cdr()) {
				clauses = append(clauses, m.List(m.List(stopsAt, c.Car()), answer(m, !atEnd)))
			}
			return m.List(append(clauses, otherwise(m, answer(m, atEnd)))...)
		}
	}
	return []interp.Primitive{
		{Name: "COND", Args: "CLAUSE...", Quoted: true, Template: ".. (TEST .. EFFECT)",
			Help: "The value of the form in the first clause (TEST FORM) whose TEST is not F.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				clauses := []sexp.Value{cond}
				for c := range m.Cells(form.Cdr()) {
					clause := need.Cell(c.Car())
					clauses = append(clauses, m.Cons(m.List(isTrue, clause.Car()), clause.Cdr()))
				}
				return m.List(append(clauses, otherwise(m, answer(m, false)))...)
			}},
		{Name: "IF", Args: "TEST THEN ELSE...", Quoted: true, Template: "TEST .. EFFECT",
			Help: "The value of ELSE if TEST is F, and otherwise of THEN.",
			Expand: func(m *interp.Machine, form sexp.Value) sexp.Value {
				return m.List(condAsIf, m.List(m.List(isTrue, form.Nth(1)), form.Nth(2)), otherwise(m, form.Nth(3)))
			}},
		{Name: "AND", Args: "FORM...", Quoted: true, Template: ".. EVAL",
			Expand: junction(library.CondNamed("AND"), isFalse, true),
			Help:   "Evaluates the forms until one is F; T if none is."},
		{Name: "OR", Args: "FORM...", Quoted: true, Template: ".. EVAL",
			Expand: junction(library.CondNamed("OR"), isTrue, false),
			Help:   "Evaluates the forms until one is not F; F if all are."},
		{Name: "DEFINE", Args: "NAME DEFINITION", Quoted: true, Template: "NIL CALL",
			Help: "Defines a function. Typing (NAME (LAMBDA ...)) does the same.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.SetDef(need.Symbol(a[0]), need.Cell(a[1]).Value())
				spell.NoteFunction(m, a[0])
				return a[0]
			}},
		{Name: "CONSTANT", Args: "NAME X", Quoted: true, Template: "SET NIL",
			Help: "Makes NAME stand for X where it is not bound. It is how lispx saves a variable.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Assign(a[0], a[1])
				return a[0]
			}},
	}
}

// test returns a function that tells the evaluator, by T or NIL, whether a value has
// the given truth.
func test(want bool) sexp.Value {
	return kit.Hidden(interp.Primitive{Name: "COND", Args: "X",
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(holds(a[0]) == want) },
		Quick: func(m *interp.Machine, x, _, _ sexp.Value) (sexp.Value, bool) {
			return m.Bool(holds(x) == want), true
		}})
}

func predicates() []interp.Primitive {
	predicate := func(name, args, help string, test func(a []sexp.Value) bool) interp.Primitive {
		return interp.Primitive{Name: name, Args: args, Help: help,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return truth(m, test(a)) }}
	}
	return []interp.Primitive{
		predicate("ATOM", "X", "T if X is an atom; the empty list is none.",
			func(a []sexp.Value) bool { return !a[0].IsCell() && !a[0].IsNil() }),
		predicate("NULL", "X", "T if X is the empty list.", func(a []sexp.Value) bool { return isEmpty(a[0]) }),
		predicate("NOT", "X", "T if X is F.", func(a []sexp.Value) bool { return !holds(a[0]) }),
		predicate("EQ", "X Y", "T if X and Y are the same atom or cell.",
			func(a []sexp.Value) bool { return a[0] == a[1] }),
	}
}
