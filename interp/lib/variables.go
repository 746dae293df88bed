package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func variableTable() table {
	return slices.Concat(table{
		{Name: "SET", Args: "VAR VALUE", Fn: setVariable,
			Help: "Sets the variable that VAR evaluates to; returns VALUE."},
		{Name: "SETQQ", Args: "VAR VALUE", Quoted: true, Template: "SET NIL", Fn: setVariable,
			Help: "Sets VAR to VALUE, evaluating neither."},
		{Name: "SETN", Args: "VAR FORM...", Quoted: true, Template: "SET .. EVAL", Fn: setNumber,
			Help: "As SETQ, for a value that must be a number."},
		{Name: "RPAQ", Args: "VAR FORM...", Quoted: true, Template: "SET .. EVAL",
			Help: "Sets the top-level value of VAR to the value of FORM.",
			Fn:   func(m *machine, a []value) value { return setTop(m, a[0].Car(), m.EvalAt(a[0].Cdr().Cell())) }},
		{Name: "RPAQQ", Args: "VAR VALUE", Quoted: true, Template: "SET NIL",
			Help: "Sets the top-level value of VAR to VALUE, not evaluated.",
			Fn:   func(m *machine, a []value) value { return setTop(m, a[0], a[1]) }},
		{Name: "RESETVAR", Args: "VAR VALUE FORM...", Quoted: true, Template: "SET EVAL .. EVAL", Fn: resetVariable,
			Help: "Evaluates FORM with the top-level value of VAR set to VALUE, and then puts the old one back."},
		{Name: "RESETFORM", Args: "SETTING FORM...", Quoted: true, Template: ".. EVAL", Fn: resetForm,
			Help: "Evaluates FORM under a SETTING such as (RADIX 8), and then puts the old setting back."},
	}, later(table{
		{Name: "DEFVAR", Args: "VAR FORM...", Quoted: true, Template: "SET .. EVAL", Fn: initializeVariable,
			Help: "The same as RPAQ?."},
		{Name: "BOUNDP", Args: "VAR", Help: "T if the variable VAR has a value.",
			Fn: func(m *machine, a []value) value {
				return m.Bool(a[0].IsLitAtom() && !currentValue(m, a[0]).Is("NOBIND"))
			}},
		{Name: "GETTOPVAL", Args: "VAR", Help: "The top-level value of VAR, or NOBIND.",
			Fn: func(m *machine, a []value) value {
				if a[0].Symbol() == nil { // it began as another name for CAR, and programs give it anything
					return a[0].Car()
				}
				return m.TopValue(symbolArg(a[0]))
			}},
		{Name: "SETTOPVAL", Args: "VAR VALUE", Help: "Sets the top-level value of VAR; returns VALUE.",
			Fn: func(m *machine, a []value) value { m.SetTopValue(variableArg(m, a[0]), a[1]); return a[1] }},
		{Name: "GETATOMVAL", Args: "VAR", Help: "The value of VAR, or NOBIND.",
			Fn: func(m *machine, a []value) value { return currentValue(m, a[0]) }},
		{Name: "SETATOMVAL", Args: "VAR VALUE", Fn: setVariable, Help: "The same as SET."},
		{Name: "RPAQ?", Args: "VAR FORM...", Quoted: true, Template: "SET .. EVAL", Fn: initializeVariable,
			Help: "As RPAQ, unless VAR has a top-level value already."},
		{Name: "CONSTANTS", Args: "(VAR FORM)...", Quoted: true, Template: ".. (SET EVAL)", Fn: declareConstants,
			Help: "Sets each VAR that has a FORM, as RPAQ does."},
		{Name: "APPENDTOVAR", Args: "VAR X...", Quoted: true, Template: "SET", Fn: appendToVariable,
			Help: "Adds to the end of the top-level value of VAR each X that it lacks."},
		{Name: "ADD1VAR", Args: "VAR", Template: "SET", Expand: stepping("ADD1"), Help: "Adds 1 to the variable VAR."},
		{Name: "SUB1VAR", Args: "VAR", Template: "SET", Expand: stepping("SUB1"),
			Help: "Subtracts 1 from the variable VAR."},
	}))
}

// setTop does what RPAQQ does: it sets the top-level value of a variable, or if
// DFNFLG is ALLPROP and the variable has one, its property VALUE. Where
// there is a SAVESET, that does the setting and says (NAME RESET).
func setTop(m *machine, name, v value) value {
	s := name.Symbol()
	switch {
	case !name.IsLitAtom():
		sexp.Fail(sexp.ErrNotAtom, name)
	case s == nil || name == m.T:
		m.Assign(name, v)
	case m.Var("DFNFLG").Is("ALLPROP") && !m.TopValue(s).Is("NOBIND"):
		m.PutProp(s, m.Intern("VALUE"), v)
	case m.BuiltIn("SAVESET").IsNil():
		m.SetTopValue(s, v)
	default:
		m.Call(m.BuiltIn("SAVESET"), name, v, m.T)
	}
	return v
}

func setVariable(m *machine, a []value) value {
	m.Assign(a[0], a[1])
	return a[1]
}

// Numbers never change, so SETN has none of the traps that the manual warns of.
func setNumber(m *machine, a []value) value {
	v := arith.Number(m.EvalAt(a[0].Cdr().Cell()))
	m.Assign(a[0].Car(), v)
	return v
}

// variableArg returns the symbol of a variable that may be bound or reset.
func variableArg(m *machine, name value) *sexp.Symbol {
	switch {
	case name.IsNil():
		sexp.Fail(sexp.ErrSetNil, name)
	case name == m.T:
		sexp.Failf(sexp.ErrIllegalArg, name, "it is a constant")
	}
	return symbolArg(name)
}

func resetVariable(m *machine, a []value) value {
	tail := a[0]
	s, v := variableArg(m, tail.Car()), m.EvalAt(tail.Cdr().Cell())
	defer m.SetTopValue(s, m.TopValue(s))
	m.SetTopValue(s, v)
	return m.EvalBody(tail.Cdr().Cdr())
}

func resetForm(m *machine, a []value) value {
	tail := a[0]
	setting := need.Cell(tail.Car())
	old := m.EvalAt(tail.Cell())
	defer m.Call(setting.Car(), old)
	return m.EvalBody(tail.Cdr())
}

func currentValue(m *machine, name value) value {
	if name.IsNil() {
		return name
	}
	if v, ok := symbolArg(name).Value(); ok {
		return v
	}
	return m.Intern("NOBIND")
}

func initializeVariable(m *machine, a []value) value {
	if !m.TopValue(variableArg(m, a[0].Car())).Is("NOBIND") {
		return sexp.Nil()
	}
	return setTop(m, a[0].Car(), m.EvalAt(a[0].Cdr().Cell()))
}

func declareConstants(m *machine, a []value) value {
	for c := range m.Cells(a[0]) {
		if entry := c.Car(); entry.IsCell() {
			m.SetTopValue(variableArg(m, entry.Car()), m.EvalAt(entry.Cdr().Cell()))
		}
	}
	return a[0]
}

func appendToVariable(m *machine, a []value) value {
	s := variableArg(m, a[0].Car())
	list := copyTop(m, onlyList(m.TopValue(s)))
	for c := range m.Cells(a[0].Cdr()) {
		if findEqual(m, c.Car(), list).IsNil() {
			list = addAtEnd(m, list, c.Car())
		}
	}
	m.SetTopValue(s, list)
	return s.Atom()
}

func stepping(fn string) func(*machine, value) value {
	return func(m *machine, form value) value {
		return m.List(m.Intern("SETQ"), form.Nth(1), m.List(m.Intern(fn), form.Nth(1)))
	}
}
