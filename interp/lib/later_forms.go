package lib

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// These are macros, so the evaluator runs what they stand for at full speed.
func laterFormTable() table {
	return table{
		{Name: "LET", Args: "BINDINGS FORM...", Help: "Evaluates the FORMs with variables bound as in a PROG; returns the last value.",
			Expand: func(m *machine, form value) value { return letForm(m, m.Elements(form.Nth(1)), form.Cdr().Cdr()) }},
		{Name: "LET*", Args: "BINDINGS FORM...", Help: "As LET, but each binding sees those before it.",
			Expand: func(m *machine, form value) value { return nestedLets(m, form.Nth(1), form.Cdr().Cdr()) }},
		{Name: "PROG*", Args: "BINDINGS STATEMENT...", Help: "As PROG, but each binding sees those before it.",
			Expand: func(m *machine, form value) value {
				return nestedLets(m, form.Nth(1), m.List(m.Cons(m.Intern("PROG"), m.Cons(sexp.Nil(), form.Cdr().Cdr()))))
			}},
		{Name: "RESETVARS", Args: "BINDINGS STATEMENT...", Help: "The same as PROG, since all variables are bound alike.",
			Expand: func(m *machine, form value) value { return m.Cons(m.Intern("PROG"), form.Cdr()) }},
		{Name: "CONSTANT", Args: "FORM", Help: "The value of FORM, which is computed only once.",
			Expand: func(m *machine, form value) value { return quotation(m, m.Eval(form.Nth(1))) }},
		{Name: "CONSTANTEXPRESSIONP", Args: "FORM", Fn: constantValue, Help: "A list of the value of FORM if it is quoted, a CONSTANT or its own value; otherwise NIL."},
		{Name: "SELECTC", Args: "X CLAUSE...", Help: "As SELECTQ, with keys that are computed once.",
			Expand: selecting(func(m *machine, keys value) value { return m.Eval(keys) })},
		{Name: "SELCHARQ", Args: "CODE CLAUSE...", Help: "As SELECTQ, with keys as for CHARCODE.",
			Expand: selecting(func(m *machine, keys value) value { return codesOf(m, keys, 0) })},
		{Name: "BQUOTE", Args: "TEMPLATE", Help: "A copy of TEMPLATE with the value of the form after each comma put in, or after ,@ spliced in.",
			Expand: func(m *machine, form value) value { return fillTemplate(m, form.Nth(1), 0) }},
	}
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

// comma takes apart a tail of a template that starts with a comma. The reader
// knows none, so it is an atom or the start of one, or else the head of a list.
func comma(m *machine, tail value) (mark string, form, rest value) {
	x := tail.Car()
	if head := x.Car().Symbol(); head != nil && strings.HasPrefix(head.Name(), `\,`) {
		return head.Name()[1:], x.Nth(1), tail.Cdr()
	}
	if x.Car().Is("QUOTE") && x.Nth(1).Is(",") && x.Cdr().Cdr().IsNil() { // ',(F X) was read as (QUOTE ,) (F X)
		return "", m.List(x.Car(), x.Nth(1), tail.Nth(1)), tail.Cdr().Cdr()
	}
	if x.Is(".") && tail.Nth(1).Is(",") { // and . ,(F X) as three elements
		return ",@", tail.Nth(2), sexp.Nil()
	}
	if x.Symbol() == nil || !strings.HasPrefix(x.Symbol().Name(), ",") {
		return "", x, tail.Cdr()
	}
	name, size := x.Symbol().Name(), 1
	if len(name) > 1 && strings.Contains("@.!", name[1:2]) {
		size = 2
	}
	if len(name) > size {
		return name[:size], makeAtom(m, name[size:]), tail.Cdr()
	}
	return name, tail.Nth(1), tail.Cdr().Cdr()
}

// fillTemplate returns a form that builds a template.
func fillTemplate(m *machine, template value, depth int) value {
	if !template.IsCell() {
		if mark, form, _ := comma(m, m.List(template)); mark != "" {
			return form
		}
		return quotation(m, template)
	}
	m.Descend(depth)
	mark, form, rest := comma(m, template)
	switch {
	case template.Car().Is(`\,`):
		return template.Nth(1)
	case mark == "":
		return m.List(m.Intern("CONS"), fillTemplate(m, form, depth+1), fillTemplate(m, rest, depth+1))
	case mark == ",":
		return m.List(m.Intern("CONS"), form, fillTemplate(m, rest, depth+1))
	case rest.IsNil():
		return form
	}
	return m.List(m.Intern("APPEND"), form, fillTemplate(m, rest, depth+1))
}
