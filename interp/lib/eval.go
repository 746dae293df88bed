package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func evaluationTable() table {
	constant := func(v func(*machine) value) function { return func(m *machine, _ []value) value { return v(m) } }
	return slices.Concat(table{
		{Name: "EVAL", Args: "FORM", Help: "The value of the form that FORM evaluates to.",
			Fn: func(m *machine, a []value) value { return m.Eval(a[0]) }},
		{Name: "E", Args: "FORM...", Quoted: true, Template: "EVAL", Help: "The value of FORM.",
			Fn: func(m *machine, a []value) value { return m.EvalAt(a[0].Cell()) }},
		{Name: "APPLY", Args: "FN ARGS", Template: "FUNCTION .. EVAL",
			Help: "Calls FN with the elements of ARGS, which it does not evaluate.", Fn: applyToList},
		{Name: "APPLY*", Args: "FN ARG...", Template: "FUNCTION .. EVAL",
			Help: "Calls the function that FN evaluates to with the other arguments.", Fn: applyToRest},
		{Name: "EVQ", Args: "VAR", Help: "The value of VAR.",
			Fn: func(_ *machine, a []value) value { return a[0] }},
		{Name: "BLKAPPLY", Args: "FN ARGS", Template: "FUNCTION .. EVAL", Fn: applyToList, Help: "The same as APPLY."},
		{Name: "BLKAPPLY*", Args: "FN ARG...", Template: "FUNCTION .. EVAL", Fn: applyToRest,
			Help: "The same as APPLY*."},
		{Name: "EVALA", Args: "FORM ALIST", Fn: evalWithPairs,
			Help: "Evaluates FORM with each (VAR . VALUE) of ALIST bound."},
		{Name: "KWOTE", Args: "X", Help: "(QUOTE x): a form whose value is X.",
			Fn: func(m *machine, a []value) value { return quotation(m, a[0]) }},
		{Name: "PROG1", Args: "X OTHER...", Help: "Evaluates its arguments in turn; the first value.",
			Fn: func(_ *machine, a []value) value { return a[0] }},
		{Name: "RPT", Args: "N FORM",
			Help: "Evaluates the value of FORM N times, with RPTN counting down; the last value.",
			Fn:   func(m *machine, a []value) value { return repeat(m, a[0], m.List(a[1])) }},
		{Name: "RPTQ", Args: "N FORM...", Quoted: true, Template: "+RPTN EVAL EVAL",
			Help: "Evaluates FORM N times, with RPTN counting down; the last value.",
			Fn:   func(m *machine, a []value) value { return repeat(m, m.EvalAt(a[0].Cell()), a[0].Cdr()) }},
		{Name: "ARG", Args: "VAR N...", Quoted: true, Template: ".. EVAL",
			Help: "The Nth argument of the (LAMBDA VAR ...) that is running.",
			Fn: func(m *machine, a []value) value {
				return *nthArgument(m, a[0].Car(), m.EvalAt(a[0].Cdr().Cell()))
			}},
		{Name: "SETARG", Args: "VAR N VALUE...", Quoted: true, Template: ".. EVAL", Fn: setArgument,
			Help: "Sets the Nth argument of the (LAMBDA VAR ...) that is running."},
	}, later(table{
		{Name: "PROG2", Args: "X Y Z...", Help: "The second of its arguments.",
			Fn: func(_ *machine, a []value) value { return a[1] }},
		{Name: "NILL", Args: "X...", Fn: constant(func(*machine) value { return sexp.Nil() }), Help: "NIL."},
		{Name: "TRUE", Args: "X...", Fn: constant(func(m *machine) value { return m.T }), Help: "T."},
		{Name: "ZERO", Args: "X...", Fn: constant(func(*machine) value { return sexp.Int(0) }), Help: "0."},
		{Name: "MKPROGN", Args: "FORMS", Help: "One form that evaluates the FORMS in turn.",
			Fn: func(m *machine, a []value) value {
				if a[0].Cdr().IsNil() {
					return a[0].Car()
				}
				return m.Cons(m.Intern("PROGN"), a[0])
			}},
		{Name: "NEGATE", Args: "FORM", Fn: negation, Help: "A form that is true when FORM is false."},
		{Name: "NLAMBDA.ARGS", Args: "X", Fn: unquotedArguments,
			Help: "The arguments X of an NLAMBDA as a list, without any QUOTEs."},
	}))
}

func applyToList(m *machine, a []value) value { return m.Apply(a[0], a[1]) }

func applyToRest(m *machine, a []value) value { return m.Call(a[0], a[1:]...) }

func quotation(m *machine, v value) value { return m.List(m.Intern(m.Dialect.Syntax.QuoteName), v) }

func evalWithPairs(m *machine, a []value) value {
	if !a[1].IsNil() {
		need.Cell(a[1])
	}
	for _, pair := range slices.Backward(m.Elements(a[1])) { // the first pair for a variable counts
		if name := need.Cell(pair).Car(); name != m.T && !name.IsNil() {
			m.Bind(symbolArg(name), pair.Cdr())
		}
	}
	return m.Eval(a[0])
}

// repeat counts in RPTN itself, so that the forms can end the loop by setting it.
func repeat(m *machine, count, forms value) (last value) {
	var body []func() value
	for c := range m.Cells(forms) {
		body = append(body, m.Repeatedly(c))
	}
	counter := m.Intern("RPTN").Symbol()
	m.Bind(counter, arith.Fix(count))
	for n := arith.Int(count); n > 0; n-- {
		m.Poll()
		for _, form := range body {
			last = form()
		}
		left, _ := counter.Value()
		n = arith.Int(left)
		m.Set(counter, sexp.Int(n-1))
	}
	return last
}

// nthArgument returns a place on the stack, which holds until more Lisp runs.
func nthArgument(m *machine, name, number value) *value {
	n := arith.Int(number)
	for i := m.Frames() - 2; i >= 0; i-- {
		f := m.Frame(i)
		if f.Kind != interp.FunctionFrame || f.Args == nil || m.BindingName(f.FirstBinding).Atom() != name {
			continue
		}
		if n < 1 || n > len(f.Args) {
			sexp.Failf(sexp.ErrIllegalArg, number, "the function got %d arguments", len(f.Args))
		}
		return &f.Args[n-1]
	}
	sexp.Failf(sexp.ErrIllegalArg, name, "no running function counts its arguments in it")
	return nil
}

func setArgument(m *machine, a []value) value {
	tail := a[0]
	n := m.EvalAt(tail.Cdr().Cell())
	v := m.EvalAt(tail.Cdr().Cdr().Cell())
	*nthArgument(m, tail.Car(), n) = v
	return v
}

func negation(m *machine, a []value) value {
	form := a[0]
	if form.Car().Is("NOT") || form.Car().Is("NULL") {
		return form.Nth(1)
	}
	for _, pair := range [][2]string{{"EQ", "NEQ"}, {"LISTP", "NLISTP"}, {"ILESSP", "IGEQ"}, {"IGREATERP", "ILEQ"}} {
		if i := slices.IndexFunc(pair[:], form.Car().Is); i >= 0 {
			return m.Cons(m.Intern(pair[1-i]), form.Cdr())
		}
	}
	return m.List(m.Intern("NOT"), form)
}

func unquotedArguments(m *machine, a []value) value {
	if a[0].Car().Is("QUOTE") {
		return a[0].Cdr()
	}
	return oneOrEach(m, asList(m, a[0]), func(x value) value {
		if x.Car().Is("QUOTE") {
			return x.Nth(1)
		}
		return x
	})
}
