package lib

import (
	"strings"

	"lispx/interp/sexp"
)

func backquoteTable() table {
	return later(table{
		{Name: "BQUOTE", Args: "TEMPLATE",
			Help:   "A copy of TEMPLATE with the value of the form after each comma put in, or after ,@ spliced in.",
			Expand: func(m *machine, form value) value { return fillTemplate(m, form.Nth(1), 0) }},
	})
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
