package lib

import (
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A datum of a user's type is an array whose tag is the name of the type. A field
// is described by (type index kind), where a type of NIL fits any datum.

const fieldsProperty = "DATATYPEFIELDS"

func datatypeTable() table {
	return later(table{
		{Name: "DECLAREDATATYPE", Args: "TYPE KINDS", Fn: declareDatatype,
			Help: "Declares a type with a field of each of the KINDS; returns their descriptions."},
		{Name: "NCREATE", Args: "TYPE OLD KINDS", Fn: newDatum,
			Help: "A new datum of a declared TYPE, with the contents of OLD if that is given."},
		{Name: "FETCHFIELD", Args: "FIELD DATUM", Help: "The contents of the field of DATUM that FIELD describes.",
			Fn: func(m *machine, a []value) value { datum, i := fieldArg(m, a[0], a[1]); return datum.At(i) }},
		{Name: "REPLACEFIELD", Args: "FIELD DATUM VALUE", Fn: replaceField,
			Help: "Stores VALUE in the field of DATUM that FIELD describes; returns VALUE."},
		{Name: "TYPENAME", Args: "X", Help: "The name of the type of X, such as LISTP, LITATOM or that of a DATATYPE.",
			Fn: func(m *machine, a []value) value { return typeOf(m, a[0]) }},
		{Name: "TYPENAMEP", Args: "X TYPE", Help: "T if the TYPENAME of X is TYPE.",
			Fn: func(m *machine, a []value) value { return m.Bool(typeOf(m, a[0]) == a[1]) }},
	})
}

func typeOf(m *machine, v value) value {
	if array := v.Array(); array != nil && array.Tag().Symbol() != nil {
		return array.Tag()
	}
	if v.IsSmall() {
		return m.Intern("SMALLP")
	}
	return m.Intern([...]string{
		sexp.KindSymbol: "LITATOM", sexp.KindCell: "LISTP", sexp.KindInteger: "FIXP", sexp.KindBig: "FIXP",
		sexp.KindFloat: "FLOATP", sexp.KindString: "STRINGP", sexp.KindArray: "ARRAYP", sexp.KindHashArray: "HARRAYP",
		sexp.KindObject: "OBJECT",
	}[v.Kind()])
}

func declareDatatype(m *machine, a []value) value {
	m.PutProp(symbolArg(a[0]), m.Intern(fieldsProperty), a[1])
	var fields sexp.Builder
	for i, kind := range m.Elements(a[1]) {
		fields.Add(&m.Heap, m.List(a[0], sexp.Int(i), kind))
	}
	return fields.List()
}

// emptyField returns what a new field of some kind holds.
func emptyField(kind value) value {
	switch name := orElse(kind.Car(), kind); {
	case name.Is("FLOATP") || name.Is("FLOATING") || name.Is("REAL"):
		return sexp.Float(0)
	case slices.ContainsFunc([]string{"FIXP", "INTEGER", "WORD", "BYTE", "BITS", "SIGNEDWORD", "SMALLP", "BETWEEN"},
		name.Is):
		return sexp.Int(0)
	}
	return sexp.Nil()
}

func newDatum(m *machine, a []value) value {
	name, kinds := symbolArg(a[0]).Atom(), a[2]
	if old := a[1].Array(); old != nil && old.Tag() == name {
		return copyArray(m, old, func(v value) value { return v })
	}
	if kinds = orElse(kinds, m.Prop(name, m.Intern(fieldsProperty))); !kinds.IsCell() {
		m.Complain("ILLEGAL DATA TYPE", name)
	}
	datum, i := m.NewArray(m.Length(kinds), sexp.Nil(), name), 0
	for c := range m.Cells(kinds) {
		m.SetElement(datum.Array(), i, emptyField(c.Car()))
		i++
	}
	return datum
}

func fieldArg(m *machine, field, v value) (datum *sexp.Array, index int) {
	datum, index = v.Array(), arith.Int(field.Nth(1))
	if datum == nil || !field.Car().IsNil() && datum.Tag() != field.Car() || index < 0 || index >= datum.Len() {
		sexp.Failf(sexp.ErrUser, m.Cons(m.NewString("DATUM OF INCORRECT TYPE"), v), "it is no %s",
			m.Brief(field.Car(), 1, 1))
	}
	return datum, index
}

func replaceField(m *machine, a []value) value {
	datum, i := fieldArg(m, a[0], a[1])
	v := a[2]
	switch kind := a[0].Nth(2); {
	case kind.Is("POINTER"):
	case kind.Is("FLAG"):
		v = m.Bool(!v.IsNil())
	case emptyField(kind).IsInteger():
		v = arith.Fix(v)
	case emptyField(kind).IsNumber():
		v = toFloat(v)
	}
	m.SetElement(datum, i, v)
	return a[2]
}
