package lib

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Each of these takes a definition or the name of one.
func functionTable() table {
	return table{
		{Name: "FNTYP", Args: "FN", Fn: onDefinition(functionType),
			Help: "EXPR, FEXPR, EXPR*, FEXPR*, the like for SUBR, FUNARG, or NIL for no function."},
		{Name: "SUBRP", Args: "FN", Help: "T if FN is built in.",
			Fn: onDefinition(func(m *machine, def value) value { return m.Bool(interp.AsPrimitive(def) != nil) })},
		{Name: "CCODEP", Args: "FN",
			Help: "T if FN is defined by an array, as compiled code was; COMPILE makes none here.",
			Fn:   onDefinition(func(m *machine, def value) value { return m.Bool(def.Array() != nil) })},
		{Name: "EXPRP", Args: "FN", Help: "T if FN is defined by a list.",
			Fn: onDefinition(func(m *machine, def value) value { return m.Bool(def.IsCell()) })},
		{Name: "ARGTYPE", Args: "FN", Fn: onDefinition(argumentType),
			Help: "0 for an ordinary function, plus 1 if it quotes its arguments, plus 2 if it takes any number."},
		{Name: "NARGS", Args: "FN", Fn: onDefinition(argumentCount),
			Help: "The number of arguments that FN takes: 1 if it takes any number."},
		{Name: "ARGLIST", Args: "FN", Fn: argumentList,
			Help: "The argument list of FN: an atom if it takes any number."},
	}
}

func onDefinition(describe func(m *machine, def value) value) function {
	return func(m *machine, a []value) value { return describe(m, asDefinition(m, a[0])) }
}

func asDefinition(m *machine, fn value) value {
	if fn.IsLitAtom() {
		return definitionOf(m, fn)
	}
	return fn
}

// insideFunarg returns the definition that a FUNARG carries, or else def itself.
func insideFunarg(m *machine, def value) value {
	if def.Car().Is("FUNARG") {
		return asDefinition(m, def.Nth(1))
	}
	return def
}

// callingStyle says how a definition takes its arguments, if it is a function.
func callingStyle(def value) (quoted, spread, ok bool) {
	if p := interp.AsPrimitive(def); p != nil {
		return p.Quoted || p.Expand != nil, p.Spread() && p.Expand == nil, true
	}
	quoted, vars := def.Car().Is("NLAMBDA"), def.Nth(1)
	return quoted, vars.IsNil() || vars.IsCell(), quoted || def.Car().Is("LAMBDA")
}

func functionType(m *machine, def value) value {
	quoted, spread, ok := callingStyle(def)
	if !ok {
		return only(def.Car().Is("FUNARG"), def.Car())
	}
	name := "SUBR"
	if def.IsCell() {
		name = "EXPR"
	}
	if quoted {
		name = "F" + name
	}
	if !spread {
		name += "*"
	}
	return m.Intern(name)
}

func argumentType(m *machine, def value) value {
	quoted, spread, ok := callingStyle(insideFunarg(m, def))
	n := 0
	if quoted {
		n++
	}
	if !spread {
		n += 2
	}
	return only(ok, sexp.Int(n))
}

// variablesOf gives a built-in the manual's (U V W), unless it takes more.
func variablesOf(m *machine, def value) (vars value, ok bool) {
	def = insideFunarg(m, def)
	p := interp.AsPrimitive(def)
	if p == nil {
		return def.Nth(1), def.IsCell()
	}
	if _, spread, _ := callingStyle(def); !spread {
		return m.Intern("U"), true
	}
	names := strings.Fields(p.Args)
	if len(names) <= 3 {
		names = []string{"U", "V", "W"}
	}
	var b sexp.Builder
	for _, name := range names {
		b.Add(&m.Heap, m.Intern(strings.Trim(name, "[]")))
	}
	return b.List(), true
}

func argumentCount(m *machine, def value) value {
	vars, ok := variablesOf(m, def)
	if !vars.IsNil() && !vars.IsCell() {
		return sexp.Int(1)
	}
	return only(ok, sexp.Int(m.Length(vars)))
}

func argumentList(m *machine, a []value) value {
	vars, ok := variablesOf(m, asDefinition(m, respelled(m, a[0])))
	if !ok {
		m.Complain("ARGS NOT AVAILABLE", a[0])
	}
	return vars
}

// respelled returns the function that a name with no definition may be meant for.
func respelled(m *machine, name value) value {
	if name.IsLitAtom() && definitionOf(m, name).IsNil() {
		if right, ok := spell.Function(m, name); ok {
			return right
		}
	}
	return name
}
