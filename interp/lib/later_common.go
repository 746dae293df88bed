package lib

import (
	"strings"

	"lispx/interp/sexp"
)

// These are the few forms of Common Lisp that Medley's Interlisp programs mix in.
// There are no packages: CL:WHEN is just an atom with a colon in it.
func commonTable() table {
	cond := func(m *machine, clauses ...value) value { return m.Cons(m.Intern("COND"), m.List(clauses...)) }
	return table{
		{Name: "DEFMACRO", Args: "NAME PARAMETERS FORM...", Quoted: true, Fn: defineMacro,
			Help: "Gives NAME a MACRO property that expands to the value of the FORMs. PARAMETERS may have &OPTIONAL, &REST and &BODY."},
		{Name: "CL:IF", Args: "TEST THEN ELSE...", Help: "Evaluates THEN if TEST holds, and otherwise ELSE.",
			Expand: func(m *machine, form value) value {
				otherwise := orElse(form.Cdr().Cdr().Cdr(), m.List(sexp.Nil()))
				return cond(m, m.List(form.Nth(1), form.Nth(2)), m.Cons(m.T, otherwise))
			}},
		{Name: "CL:WHEN", Args: "TEST FORM...", Help: "Evaluates the FORMs if TEST holds.",
			Expand: func(m *machine, form value) value { return cond(m, form.Cdr()) }},
		{Name: "CL:UNLESS", Args: "TEST FORM...", Help: "Evaluates the FORMs if TEST fails.",
			Expand: func(m *machine, form value) value {
				return cond(m, m.Cons(m.List(m.Intern("NOT"), form.Nth(1)), form.Cdr().Cdr()))
			}},
		{Name: "DEFVAR", Args: "VAR FORM...", Quoted: true, Fn: initializeVariable, Help: "The same as RPAQ?."},
	}
}

func defineMacro(m *machine, a []value) value {
	name, args := a[0].Car(), m.Intern("$$ARGS")
	bindings := destructure(m, a[0].Nth(1), args, 0)
	m.PutProp(symbolArg(name), m.Intern("MACRO"), m.List(args, m.Cons(m.Intern("LET*"), m.Cons(m.List(bindings...), a[0].Cdr().Cdr()))))
	return name
}

// destructure returns the bindings that take apart the value of the form rest.
func destructure(m *machine, parameters, rest value, depth int) (bindings []value) {
	m.Descend(depth)
	if !parameters.IsCell() && !parameters.IsNil() {
		return []value{m.List(parameters, rest)}
	}
	optional := false
	for c := range m.Cells(parameters) {
		p, first := c.Car(), m.List(m.Intern("CAR"), rest)
		switch {
		case p.Is("&OPTIONAL"):
			optional = true
			continue
		case p.Is("&REST") || p.Is("&BODY"):
			return append(bindings, destructure(m, c.Cdr().Car(), rest, depth+1)...)
		case p.Symbol() != nil && strings.HasPrefix(p.Symbol().Name(), "&"):
			sexp.Failf(sexp.ErrIllegalArg, p, "only &OPTIONAL, &REST and &BODY are known")
		case optional && p.IsCell():
			p, first = p.Car(), m.List(m.Intern("COND"), m.List(rest, first), m.List(m.T, p.Nth(1)))
		}
		bindings, rest = append(bindings, destructure(m, p, first, depth+1)...), m.List(m.Intern("CDR"), rest)
		if !c.Cdr().IsCell() {
			bindings = append(bindings, destructure(m, c.Cdr(), rest, depth+1)...)
		}
	}
	return bindings
}
