package lib

import (
	"cmp"
	"os"
	"strings"

	"lispx/interp/sexp"
)

func laterVariableTable() table {
	return table{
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
		{Name: "GETATOMVAL", Args: "VAR", Help: "The value of VAR, or NOBIND.", Fn: func(m *machine, a []value) value { return currentValue(m, a[0]) }},
		{Name: "SETATOMVAL", Args: "VAR VALUE", Fn: setVariable, Help: "The same as SET."},
		{Name: "RPAQ?", Args: "VAR FORM...", Quoted: true, Fn: initializeVariable, Help: "As RPAQ, unless VAR has a top-level value already."},
		{Name: "CONSTANTS", Args: "(VAR FORM)...", Quoted: true, Fn: declareConstants, Help: "Sets each VAR that has a FORM, as RPAQ does."},
		{Name: "APPENDTOVAR", Args: "VAR X...", Quoted: true, Fn: appendToVariable, Help: "Adds to the end of the top-level value of VAR each X that it lacks."},
		{Name: "ADD1VAR", Args: "VAR", Expand: stepping("ADD1"), Help: "Adds 1 to the variable VAR."},
		{Name: "SUB1VAR", Args: "VAR", Expand: stepping("SUB1"), Help: "Subtracts 1 from the variable VAR."},
		{Name: "MOVD?", Args: "FROM TO COPYFLG", Fn: moveIfUndefined, Help: "As MOVD, unless TO is defined already."},
		{Name: "DEFINEDP", Args: "FN", Help: "T if FN has a definition.",
			Fn: func(m *machine, a []value) value { return m.Bool(!definitionOf(m, a[0]).IsNil()) }},
		{Name: "SHOULDNT", Args: "MESSAGE", Help: "Raises an error, for a case that was thought impossible.",
			Fn: func(m *machine, a []value) value { return m.Complain("Shouldn't happen!", a[0]) }},
		{Name: "USERNAME", Args: "USER FLG", Fn: userName, Help: "The user's name in capitals: a string, or with FLG an atom."},
		{Name: "SYSTEMTYPE", Help: "LISPX, where other Interlisps say TENEX, TOPS20, VAX or D.", Fn: func(m *machine, _ []value) value { return m.Intern("LISPX") }},
		{Name: "COMPILEMODE", Help: "The same as SYSTEMTYPE.", Fn: func(m *machine, _ []value) value { return m.Intern("LISPX") }},
	}
}

func userName(m *machine, a []value) value {
	name := strings.ToUpper(cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), "USER"))
	if a[1].IsNil() {
		return m.NewString(name)
	}
	return m.Intern(name)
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

func moveIfUndefined(m *machine, a []value) value {
	if !definitionOf(m, a[1]).IsNil() {
		return sexp.Nil()
	}
	return moveDefinition(m, a)
}
