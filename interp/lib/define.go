package lib

import (
	"slices"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

func definitionTable() table {
	return slices.Concat(table{
		{Name: "GETD", Args: "FN", Help: "The definition of FN, or NIL.",
			Fn: func(m *machine, a []value) value { return definitionOf(m, a[0]) }},
		{Name: "FGETD", Args: "FN", Fn: strictDefinition, Help: "As GETD, but FN must be a literal atom."},
		{Name: "PUTD", Args: "FN DEF", Help: "Makes DEF the definition of FN; returns DEF.",
			Fn: func(m *machine, a []value) value { putDefinition(m, a[0], a[1]); return a[1] }},
		{Name: "PUTDQ", Args: "FN DEF", Quoted: true, Template: "NIL CALL",
			Help: "As PUTD, evaluating neither; returns FN.",
			Fn:   func(m *machine, a []value) value { putDefinition(m, a[0], a[1]); return a[0] }},
		{Name: "MOVD", Args: "FROM TO COPYFLG", Fn: moveDefinition,
			Help: "Gives TO the definition of FROM, or with COPYFLG a copy of it."},
		{Name: "DEFINE", Args: "LIST", Fn: defineAll,
			Help: "Defines each (NAME DEFINITION) or (NAME ARGS FORM...) in LIST; returns the names."},
		{Name: "DEFINEQ", Args: "(NAME DEFINITION)...", Quoted: true, Template: ".. (NIL CALL $ | NIL BIND .. EFFECT)",
			Fn:   defineAll,
			Help: "Defines functions, as in (DEFINEQ (TWICE (LAMBDA (X) (PLUS X X))))."},
		{Name: "SAVEDEF", Args: "FN",
			Help: "Saves the definition of FN, or of each in a list, as a property; returns its name.",
			Fn: func(m *machine, a []value) value {
				return oneOrEach(m, a[0], func(fn value) value { return saveDefinition(m, symbolArg(fn)) })
			}},
		{Name: "UNSAVEDEF", Args: "FN PROP",
			Help: "Swaps the definition of FN, or of each in a list, with the one saved as a property.",
			Fn: func(m *machine, a []value) value {
				return oneOrEach(m, a[0], func(fn value) value { return restoreDefinition(m, fn, a[1]) })
			}},
	}, later(table{
		{Name: "PUTDQ?", Args: "FN DEF", Quoted: true, Template: "NIL CALL",
			Help: "As PUTDQ, unless FN is defined already.",
			Fn: func(m *machine, a []value) value {
				if definitionOf(m, a[0]).IsNil() {
					putDefinition(m, a[0], a[1])
				}
				return a[0]
			}},
		{Name: "MOVD?", Args: "FROM TO COPYFLG", Fn: moveIfUndefined, Help: "As MOVD, unless TO is defined already."},
		{Name: "DEFINEDP", Args: "FN", Help: "T if FN has a definition.",
			Fn: func(m *machine, a []value) value { return m.Bool(!definitionOf(m, a[0]).IsNil()) }},
	}))
}

// Define does for one function what DEFINE does. If DFNFLG is PROP or ALLPROP it
// only stores def as the property EXPR. If it is NIL and the function had another
// definition, it says so and saves that one for UNSAVEDEF.
func Define(m *interp.Machine, name *sexp.Symbol, def sexp.Value) {
	defer m.ActForCaller()()
	spell.NoteFunction(m, name.Atom())
	flag := m.Var("DFNFLG")
	if flag.Is("PROP") || flag.Is("ALLPROP") {
		m.PutProp(name, m.Intern("EXPR"), def)
		return
	}
	unbreak(m, name.Atom())
	if old := definitionOf(m, name.Atom()); flag.IsNil() && !old.IsNil() && !isLater(name, old) &&
		(m.Circular(old) || !m.Equal(old, def)) {
		remark(m, "", name.Atom(), m.Intern("REDEFINED"))
		saveDefinition(m, name)
	}
	m.Dialect.SetDefinition(m, name, def)
}

// unbreak has the debugger take its breaks and advice off a function.
func unbreak(m *machine, name value) {
	if virgin := m.BuiltIn("VIRGINFN"); !virgin.IsNil() && !definitionOf(m, name).IsNil() {
		m.Call(virgin, name, m.T)
	}
}

func strictDefinition(m *machine, a []value) value {
	if !a[0].IsLitAtom() {
		m.Complain("BAD ARGUMENT - FGETD", a[0])
	}
	return definitionOf(m, a[0])
}

func putDefinition(m *machine, name, def value) {
	switch {
	case name.Symbol() == nil:
		sexp.Fail(sexp.ErrIllegalPutd, name)
	case !def.IsNil() && (def.IsAtom() || def.Str() != nil):
		sexp.Fail(sexp.ErrIllegalPutd, def)
	}
	m.Dialect.SetDefinition(m, name.Symbol(), def)
}

func moveDefinition(m *machine, a []value) value {
	def := definitionOf(m, a[0])
	if !a[2].IsNil() {
		def = m.Copy(def)
	}
	putDefinition(m, a[1], def)
	return a[1]
}

func defineAll(m *machine, a []value) value {
	if !a[0].IsNil() && !a[0].IsCell() {
		m.Complain("INCORRECT DEFINING FORM", a[0])
	}
	var names sexp.Builder
	for c := range m.Cells(a[0]) {
		entry := c.Car()
		name, def := entry.Car(), entry.Nth(1)
		if entry.Cdr().Cdr().IsCell() {
			def = m.Cons(m.Intern("LAMBDA"), entry.Cdr())
		}
		if name.Symbol() == nil || !def.IsCell() {
			m.Complain("INCORRECT DEFINING FORM", entry)
		}
		Define(m, name.Symbol(), def)
		names.Add(&m.Heap, name)
	}
	return names.List()
}

// oneOrEach returns what do makes of x, or a list of that for each element of x.
func oneOrEach(m *machine, x value, do func(value) value) value {
	if !x.IsCell() {
		return do(x)
	}
	var b sexp.Builder
	for c := range m.Cells(x) {
		b.Add(&m.Heap, do(c.Car()))
	}
	return b.List()
}

// saveDefinition returns the property that it saved the definition under.
func saveDefinition(m *machine, name *sexp.Symbol) value {
	def, property := m.Dialect.Definition(m, name), "LIST"
	switch {
	case def.IsNil():
		return def
	case interp.AsPrimitive(def) != nil:
		property = "SUBR"
	case def.Array() != nil:
		property = "CODE"
	case !functionType(m, def).IsNil():
		property = "EXPR"
	}
	m.PutProp(name, m.Intern(property), def)
	return m.Intern(property)
}

func restoreDefinition(m *machine, name, wanted value) value {
	properties := []value{wanted}
	if wanted.IsNil() {
		properties = []value{m.Intern("EXPR"), m.Intern("CODE"), m.Intern("SUBR")}
	}
	for _, property := range properties {
		if def := m.Prop(name, property); !def.IsNil() {
			swapDefinition(m, name, property, def)
			return property
		}
	}
	switch right := respelled(m, name); {
	case right != name:
		return restoreDefinition(m, right, wanted)
	case definitionOf(m, name).IsNil():
		return notAFunction(m, name)
	case wanted.IsNil():
		return m.List(m.Intern("NOTHING"), m.Intern("FOUND"))
	}
	return m.List(wanted, m.Intern("NOT"), m.Intern("FOUND"))
}

// swapDefinition takes def off the property list, so that the next UNSAVEDEF
// finds the definition that def replaces, whatever its type.
func swapDefinition(m *machine, name, property, def value) {
	if def.IsAtom() || def.Str() != nil {
		sexp.Fail(sexp.ErrIllegalPutd, def)
	}
	if s := name.Symbol(); m.Var("DFNFLG").IsNil() && !definitionOf(m, name).IsNil() &&
		saveDefinition(m, s) != property {
		m.RemProp(s, property)
	}
	putDefinition(m, name, def)
}

func notAFunction(m *machine, name value) value {
	return sexp.Fail(sexp.ErrUser, m.Cons(name, m.NewString("NOT A FUNCTION")))
}

func moveIfUndefined(m *machine, a []value) value {
	if !definitionOf(m, a[1]).IsNil() {
		return sexp.Nil()
	}
	return moveDefinition(m, a)
}

// isLater reports whether def is the built-in definition of a later name. To a
// program of 1973 that name is free, so defining it is no redefinition.
func isLater(name *sexp.Symbol, def value) bool {
	p := interp.AsPrimitive(def)
	return p != nil && p.Later && p.Name == name.Name()
}
