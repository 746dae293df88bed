package lib

import "lispx/interp/sexp"

// The later file package reaches every kind of definition by a name and a type.
// Those here are FNS, which is the default, VARS, MACROS, PROPS, RECORDS and
// I.S.OPRS. Any other is kept as a property that has the type for its name.
func typedDefinitionTable() table {
	return later(table{
		{Name: "GETDEF", Args: "NAME TYPE SOURCE OPTIONS", Fn: getTyped,
			Help: "A copy of the definition of NAME as one of the FNS, VARS, MACROS, PROPS or RECORDS."},
		{Name: "HASDEF", Args: "NAME TYPE", Help: "NAME if it has a definition of that TYPE.",
			Fn: func(m *machine, a []value) value { _, ok := typedDefinition(m, a[0], a[1]); return only(ok, a[0]) }},
		{Name: "PUTDEF", Args: "NAME TYPE DEFINITION", Fn: putTyped,
			Help: "Gives NAME a definition of that TYPE; returns NAME."},
		{Name: "COPYDEF", Args: "OLD NEW TYPE", Help: "Gives NEW the definition of OLD, with NEW for OLD in it.",
			Fn: func(m *machine, a []value) value {
				old := getTyped(m, []value{a[0], a[2], sexp.Nil(), sexp.Nil()})
				return putTyped(m, []value{a[1], a[2], m.Call(m.BuiltIn("SUBST"), a[1], a[0], old)})
			}},
		{Name: "DELDEF", Args: "NAME TYPE", Fn: deleteTyped, Help: "Takes from NAME its definition of that TYPE."},
		{Name: "FILECOMS", Args: "FILE SUFFIX", Help: "The name of the variable that lists the contents of FILE.",
			Fn: func(m *machine, a []value) value {
				return m.Intern(printName(m, nameField(m, a), false) +
					printName(m, orElse(a[1], m.Intern("COMS")), false))
			}},
	})
}

func isFunctionType(kind value) bool { return kind.IsNil() || kind.Is("FNS") }

// holder returns the atom and the property where a definition of some type is kept.
func holder(m *machine, name, kind value) (atom, property value) {
	if kind.Is("PROPS") {
		return name.Car(), name.Nth(1)
	}
	if known, ok := map[string]string{"MACROS": "MACRO", "RECORDS": "CLISPRECORD",
		"I.S.OPRS": "I.S.OPR"}[printName(m, kind, false)]; ok {
		return name, m.Intern(known)
	}
	return name, kind
}

func typedDefinition(m *machine, name, kind value) (def value, ok bool) {
	switch {
	case isFunctionType(kind):
		def = orElse(definitionOf(m, name), m.Prop(name, m.Intern("EXPR")))
	case kind.Is("VARS") && name.Symbol() != nil:
		def = m.TopValue(name.Symbol())
		return def, !def.Is("NOBIND")
	default:
		def = m.Prop(holder(m, name, kind))
	}
	return def, !def.IsNil()
}

func getTyped(m *machine, a []value) value {
	def, ok := typedDefinition(m, a[0], a[1])
	has := func(option string) bool { return m.Memb(m.Intern(option), asList(m, a[3])) != nil }
	switch {
	case !ok && has("NOERROR"):
		return sexp.Nil()
	case !ok:
		return m.Complain("NO "+printName(m, orElse(a[1], m.Intern("FNS")), false)+" DEFINITION FOUND FOR", a[0])
	case has("NOCOPY"):
		return def
	}
	return m.Copy(def)
}

func putTyped(m *machine, a []value) value {
	name, kind, def := a[0], a[1], a[2]
	switch {
	case isFunctionType(kind):
		defineAll(m, []value{m.List(m.List(name, def))})
	case kind.Is("VARS"):
		setTop(m, name, def)
	case kind.Is("RECORDS"):
		m.Eval(def)
	default:
		atom, property := holder(m, name, kind)
		m.PutProp(symbolArg(atom), property, def)
	}
	return name
}

func deleteTyped(m *machine, a []value) value {
	name, kind := a[0], a[1]
	switch {
	case isFunctionType(kind):
		putDefinition(m, name, sexp.Nil())
		m.RemProp(name.Symbol(), m.Intern("EXPR"))
	case kind.Is("VARS"):
		setTop(m, name, m.Intern("NOBIND"))
	default:
		atom, property := holder(m, name, kind)
		m.RemProp(symbolArg(atom), property)
	}
	return name
}
