package lib

import (
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func laterPropertyTable() table {
	return table{
		{Name: "PUTPROPS", Args: "ATM PROP VALUE...", Quoted: true, Fn: putProperties, Help: "Gives ATM each PROP with the VALUE after it, evaluating nothing."},
		{Name: "GETPROPLIST", Args: "ATM", Help: "The property list of ATM.", Fn: func(_ *machine, a []value) value { return plistArg(a[0]) }},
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
		{Name: "LISTPUT", Args: "LIST PROP VALUE", Help: "Stores VALUE after PROP in a list of names and values, or adds both; returns VALUE.",
			Fn: func(m *machine, a []value) value {
				putAfter(m, need.Cell(a[0]).Value(), m.FindProp(a[0], a[1]), a[1], a[2])
				return a[2]
			}},
		{Name: "LISTPUT1", Args: "LIST X VALUE", Help: "Stores VALUE after the first X in LIST, or adds both; returns the list.",
			Fn: func(m *machine, a []value) value {
				return putAfter(m, a[0], findElement(m, a[1], a[0]).Cell(), a[1], a[2])
			}},
		{Name: "PUTASSOC", Args: "KEY VALUE ALIST", Fn: putPair, Help: "Makes VALUE the CDR of the pair for KEY in ALIST, or adds such a pair; returns VALUE."},
		{Name: "HASHARRAY", Args: "N", Help: "A new hash array, which grows as needed.", Fn: func(m *machine, _ []value) value { return m.NewHashArray(0) }},
		{Name: "SETUPHASHARRAY", Args: "VAR SIZE", Help: "Sets VAR to a new hash array, unless it holds one.",
			Fn: func(m *machine, a []value) value {
				if old := currentValue(m, a[0]); orElse(old.Car(), old).HashArray() != nil {
					return old
				}
				return setTop(m, a[0], m.NewHashArray(0))
			}},
		{Name: "HARRAYP", Args: "X", Fn: itself(func(v value) bool { return v.HashArray() != nil }), Help: "X if it is a hash array."},
		{Name: "HASHARRAYP", Args: "X", Help: "X if it is a hash array, or a list that starts with one.",
			Fn: itself(func(v value) bool { return v.HashArray() != nil || v.Car().HashArray() != nil })},
		{Name: "REMHASH", Args: "KEY ARRAY", Help: "Unlinks KEY in a hash array.",
			Fn: func(m *machine, a []value) value { putLink(m, a[0], sexp.Nil(), a[1]); return sexp.Nil() }},
	}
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
