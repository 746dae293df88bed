package lib

import (
	"slices"

	"lispx/interp/sexp"
)

// These are macros, so the evaluator runs what they stand for at full speed.
func formTable() table {
	cond := func(m *machine, clauses ...value) value { return m.Cons(m.Intern("COND"), m.List(clauses...)) }
	return later(table{
		{Name: "LET", Args: "BINDINGS FORM...", Template: "BIND .. EFFECT",
			Help: "Evaluates the FORMs with variables bound as in a PROG; returns the last value.",
			Expand: func(m *machine, form value) value {
				return letForm(m, m.Elements(form.Nth(1)), form.Cdr().Cdr())
			}},
		{Name: "LET*", Args: "BINDINGS FORM...", Template: "BIND* .. EFFECT",
			Help:   "As LET, but each binding sees those before it.",
			Expand: func(m *machine, form value) value { return nestedLets(m, form.Nth(1), form.Cdr().Cdr()) }},
		{Name: "PROG*", Args: "BINDINGS STATEMENT...", Template: "BIND* .. STATEMENT",
			Help: "As PROG, but each binding sees those before it.",
			Expand: func(m *machine, form value) value {
				return nestedLets(m, form.Nth(1),
					m.List(m.Cons(m.Intern("PROG"), m.Cons(sexp.Nil(), form.Cdr().Cdr()))))
			}},
		{Name: "RESETVARS", Args: "BINDINGS STATEMENT...", Template: "BIND .. STATEMENT",
			Help:   "The same as PROG, since all variables are bound alike.",
			Expand: func(m *machine, form value) value { return m.Cons(m.Intern("PROG"), form.Cdr()) }},
		{Name: "CONSTANT", Args: "FORM", Template: "EVAL", Help: "The value of FORM, which is computed only once.",
			Expand: func(m *machine, form value) value { return quotation(m, m.Eval(form.Nth(1))) }},
		{Name: "CONSTANTEXPRESSIONP", Args: "FORM", Fn: constantValue,
			Help: "A list of the value of FORM if it is quoted, a CONSTANT or its own value; otherwise NIL."},
		{Name: "SELECTC", Args: "X CLAUSE...", Template: "EVAL .. (EVAL .. EFFECT) EVAL",
			Help:   "As SELECTQ, with keys that are computed once.",
			Expand: selecting(func(m *machine, keys value) value { return m.Eval(keys) })},
		{Name: "SELCHARQ", Args: "CODE CLAUSE...", Template: "EVAL .. (NIL .. EFFECT) EVAL",
			Help:   "As SELECTQ, with keys as for CHARCODE.",
			Expand: selecting(func(m *machine, keys value) value { return codesOf(m, keys, 0) })},
		// Medley's programs mix these in. There are no packages: CL:WHEN is just an atom with a colon in it.
		{Name: "CL:IF", Args: "TEST THEN ELSE...", Template: "TEST .. EVAL",
			Help: "Evaluates THEN if TEST holds, and otherwise ELSE.",
			Expand: func(m *machine, form value) value {
				otherwise := orElse(form.Cdr().Cdr().Cdr(), m.List(sexp.Nil()))
				return cond(m, m.List(form.Nth(1), form.Nth(2)), m.Cons(m.T, otherwise))
			}},
		{Name: "CL:WHEN", Args: "TEST FORM...", Template: "TEST .. EFFECT", Help: "Evaluates the FORMs if TEST holds.",
			Expand: func(m *machine, form value) value { return cond(m, form.Cdr()) }},
		{Name: "CL:UNLESS", Args: "TEST FORM...", Template: "TEST .. EFFECT",
			Help: "Evaluates the FORMs if TEST fails.",
			Expand: func(m *machine, form value) value {
				return cond(m, m.Cons(m.List(m.Intern("NOT"), form.Nth(1)), form.Cdr().Cdr()))
			}},
	})
}

func constantValue(m *machine, a []value) value {
	switch form := a[0]; {
	case form.IsCell() && (form.Car().Is("QUOTE") || form.Car().Is("CONSTANT")):
		return m.List(m.Eval(form))
	case form.IsNil() || form == m.T || !form.IsCell() && !form.IsLitAtom():
		return m.List(form)
	}
	return sexp.Nil()
}

func letForm(m *machine, bindings []value, body value) value {
	var names, values sexp.Builder
	for _, binding := range bindings {
		name, initial := binding, binding.Nth(1)
		if binding.IsCell() {
			name = binding.Car()
		}
		if binding.Cdr().Cdr().IsCell() {
			initial = m.Cons(m.Intern("PROGN"), binding.Cdr())
		}
		names.Add(&m.Heap, name)
		values.Add(&m.Heap, initial)
	}
	return m.Cons(m.Cons(m.Intern("LAMBDA"), m.Cons(names.List(), body)), values.List())
}

func nestedLets(m *machine, bindings, body value) value {
	form := m.Cons(m.Intern("PROGN"), body)
	for _, binding := range slices.Backward(m.Elements(bindings)) {
		form = letForm(m, []value{binding}, m.List(form))
	}
	return form
}

func selecting(keys func(*machine, value) value) func(*machine, value) value {
	return func(m *machine, form value) value {
		parts := m.Elements(form)
		for i := 2; i < len(parts)-1; i++ {
			parts[i] = m.Cons(keys(m, parts[i].Car()), parts[i].Cdr())
		}
		return m.Cons(m.Intern("SELECTQ"), m.List(parts[1:]...))
	}
}
