package lib

import (
	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func propertyTable() table {
	return table{
		{Name: "PUT", Args: "ATM PROP VALUE", Fn: putProperty, Help: "Gives ATM the property PROP with VALUE; returns VALUE."},
		{Name: "GETP", Args: "ATM PROP", Op: interp.OpGetp, Help: "The value of the property PROP of ATM, or NIL.",
			Fn: func(m *machine, a []value) value { return m.Prop(a[0], a[1]) }},
		{Name: "ADDPROP", Args: "ATM PROP NEW FLG", Fn: addToProperty, Help: "Adds NEW to the list that is a property's value: at the end, or with FLG in front."},
		{Name: "REMPROP", Args: "ATM PROP", Help: "Takes the property PROP from ATM; returns PROP if it was there.",
			Fn: func(m *machine, a []value) value {
				return only(!a[0].IsNil() && m.RemProp(symbolArg(a[0]), a[1]), a[1])
			}},
		{Name: "CHANGEPROP", Args: "ATM OLD NEW", Fn: renameProperty, Help: "Renames a property; returns ATM if it had that property."},
		{Name: "GET", Args: "LIST X", Help: "The element after X in LIST. For an atom's property use GETP.",
			Fn: func(m *machine, a []value) value { return findElement(m, a[1], a[0]).Cdr().Car() }},
		{Name: "GETLIS", Args: "ATM PROPS", Fn: findProperties, Help: "The property list of ATM from the first of its properties that is in PROPS."},
		{Name: "DEFLIST", Args: "LIST PROP", Fn: putOnEach, Help: "For each (ATM VALUE) in LIST, gives ATM the property PROP with VALUE."},
	}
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
