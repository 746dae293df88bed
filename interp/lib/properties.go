package lib

import (
	"slices"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func propertyTable() table {
	return slices.Concat(table{
		{Name: "PUT", Args: "ATM PROP VALUE", Fn: putProperty,
			Help: "Gives ATM the property PROP with VALUE; returns VALUE."},
		{Name: "GETP", Args: "ATM PROP", Op: interp.OpGetp, Help: "The value of the property PROP of ATM, or NIL.",
			Fn: func(m *machine, a []value) value { return m.Prop(a[0], a[1]) }},
		{Name: "ADDPROP", Args: "ATM PROP NEW FLG", Fn: addToProperty,
			Help: "Adds NEW to the list that is a property's value: at the end, or with FLG in front."},
		{Name: "REMPROP", Args: "ATM PROP", Help: "Takes the property PROP from ATM; returns PROP if it was there.",
			Fn: func(m *machine, a []value) value {
				return only(!a[0].IsNil() && m.RemProp(symbolArg(a[0]), a[1]), a[1])
			}},
		{Name: "CHANGEPROP", Args: "ATM OLD NEW", Fn: renameProperty,
			Help: "Renames a property; returns ATM if it had that property."},
		{Name: "GET", Args: "LIST X", Help: "The element after X in LIST. For an atom's property use GETP.",
			Fn: func(m *machine, a []value) value { return findElement(m, a[1], a[0]).Cdr().Car() }},
		{Name: "GETLIS", Args: "ATM PROPS", Fn: findProperties,
			Help: "The property list of ATM from the first of its properties that is in PROPS."},
		{Name: "DEFLIST", Args: "LIST PROP", Fn: putOnEach,
			Help: "For each (ATM VALUE) in LIST, gives ATM the property PROP with VALUE."},
	}, later(table{
		{Name: "PUTPROPS", Args: "ATM PROP VALUE...", Quoted: true, Template: "NIL", Fn: putProperties,
			Help: "Gives ATM each PROP with the VALUE after it, evaluating nothing."},
		{Name: "GETPROPLIST", Args: "ATM", Help: "The property list of ATM.",
			Fn: func(_ *machine, a []value) value { return plistArg(a[0]) }},
		{Name: "SETPROPLIST", Args: "ATM LIST", Help: "Makes LIST the property list of ATM; returns LIST.",
			Fn: func(m *machine, a []value) value { m.SetPlist(symbolArg(a[0]), a[1]); return a[1] }},
		{Name: "PROPNAMES", Args: "ATM", Fn: propertyNames, Help: "The names of the properties of ATM."},
		{Name: "REMPROPLIST", Args: "ATM PROPS", Help: "Takes each of the properties PROPS from ATM.",
			Fn: func(m *machine, a []value) value {
				for _, name := range m.Elements(a[1]) {
					m.RemProp(symbolArg(a[0]), name)
				}
				return sexp.Nil()
			}},
		{Name: "LISTGET", Args: "LIST PROP", Help: "The value after PROP in a list of names and values.",
			Fn: func(m *machine, a []value) value { return m.FindProp(a[0], a[1]).Value().Nth(1) }},
		{Name: "LISTPUT", Args: "LIST PROP VALUE",
			Help: "Stores VALUE after PROP in a list of names and values, or adds both; returns VALUE.",
			Fn: func(m *machine, a []value) value {
				putAfter(m, need.Cell(a[0]).Value(), m.FindProp(a[0], a[1]), a[1], a[2])
				return a[2]
			}},
		{Name: "LISTPUT1", Args: "LIST X VALUE",
			Help: "Stores VALUE after the first X in LIST, or adds both; returns the list.",
			Fn: func(m *machine, a []value) value {
				return putAfter(m, a[0], findElement(m, a[1], a[0]).Cell(), a[1], a[2])
			}},
		{Name: "PUTASSOC", Args: "KEY VALUE ALIST", Fn: putPair,
			Help: "Makes VALUE the CDR of the pair for KEY in ALIST, or adds such a pair; returns VALUE."},
	}))
}

func putProperty(m *machine, a []value) value {
	m.PutProp(symbolArg(a[0]), a[1], a[2])
	return a[2]
}

func addToProperty(m *machine, a []value) value {
	s, list := symbolArg(a[0]), m.Prop(a[0], a[1])
	if a[3].IsNil() {
		list = addAtEnd(m, list, a[2])
	} else {
		list = m.Cons(a[2], list)
	}
	m.PutProp(s, a[1], list)
	return list
}

func renameProperty(m *machine, a []value) value {
	if a[0].IsNil() {
		return a[0]
	}
	c := m.FindProp(symbolArg(a[0]).Plist(), a[1])
	if c != nil {
		m.SetCar(c, a[2])
	}
	return only(c != nil, a[0])
}

func findProperties(m *machine, a []value) value {
	plist := a[0]
	if s := plist.Symbol(); s != nil {
		plist = s.Plist()
	}
	var ring sexp.Ring
	for ; plist.IsCell(); plist = plist.Cdr().Cdr() {
		if findElement(m, plist.Car(), a[1]).IsCell() {
			return plist
		}
		m.Step(&ring, plist.Cell())
	}
	return sexp.Nil()
}

func putOnEach(m *machine, a []value) value {
	for c := range m.Cells(a[0]) {
		entry := need.Cell(c.Car())
		m.PutProp(symbolArg(entry.Car()), a[1], entry.Cdr().Car())
	}
	return sexp.Nil()
}

func plistArg(atom value) value {
	if atom.IsNil() {
		return atom
	}
	return symbolArg(atom).Plist()
}

func putProperties(m *machine, a []value) value {
	s, rest := symbolArg(a[0].Car()), m.Elements(a[0].Cdr())
	for rest = append(rest, sexp.Nil()); len(rest) > 1; rest = rest[2:] {
		m.PutProp(s, rest[0], rest[1])
	}
	return s.Atom()
}

func propertyNames(m *machine, a []value) value {
	var names sexp.Builder
	for i, x := range m.Elements(plistArg(a[0])) {
		if i%2 == 0 {
			names.Add(&m.Heap, x)
		}
	}
	return names.List()
}

// putAfter stores v after the cell of a list that holds name, or adds both if there is none.
func putAfter(m *machine, list value, found *sexp.Cell, name, v value) value {
	switch {
	case found == nil:
		return addAtEnd(m, addAtEnd(m, list, name), v)
	case found.Next() == nil:
		m.SetCdr(found, m.List(v))
	default:
		m.SetCar(found.Next(), v)
	}
	return list
}

func putPair(m *machine, a []value) value {
	if pair := findPair(m, a[0], need.Cell(a[2]).Value()); pair.IsCell() {
		m.SetCdr(pair.Cell(), a[1])
	} else {
		addAtEnd(m, a[2], m.Cons(a[0], a[1]))
	}
	return a[1]
}
