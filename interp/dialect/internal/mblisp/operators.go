package mblisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func listOperators() []interp.Primitive {
	operator := func(name, help string, field sexp.Field, displaced bool) interp.Primitive {
		return interp.Primitive{Name: name, Args: "E X", Help: help, Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			place := sexp.Place{Owner: kit.Cell(a[1]).Value(), Field: field}
			old := m.Fetch(place)
			if m.Store(place, a[0]); displaced {
				return old
			}
			return m.T
		}}
	}
	return []interp.Primitive{
		operator("SAR", "Makes E the car of X; T.", sexp.FieldCar, false),
		operator("SDR", "Makes E the cdr of X; T.", sexp.FieldCdr, false),
		operator("XAR", "Makes E the car of X; the car that it had.", sexp.FieldCar, true),
		operator("XDR", "Makes E the cdr of X; the cdr that it had.", sexp.FieldCdr, true),
		{Name: "BILE", Help: "A fresh cell, which is an empty list until SAR fills it.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value { return m.List(sexp.Wrap(vacuum{})) }},
	}
}

// vacuum is the car of a fresh cell.
type vacuum struct{}

// PrintName makes that cell print as ().
func (vacuum) PrintName() string { return "" }

func isEmpty(v sexp.Value) bool { return v.IsNil() || v.Car().Object() == vacuum{} && v.Cdr().IsNil() }

func value(m *interp.Machine, name sexp.Value) sexp.Value {
	return m.Prop(kit.Symbol(name).Atom(), m.Intern("VAL"))
}

func setValue(m *interp.Machine, name, v sexp.Value) sexp.Value {
	m.PutProp(kit.Symbol(name), m.Intern("VAL"), v)
	return m.T
}

func valueOperators() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SET", Args: "X NAME", Help: "Makes X the value of the atom NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return setValue(m, a[1], a[0]) }},
		{Name: "VAL", Args: "NAME", Quoted: true, Help: "The value of the atom NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return value(m, a[0]) }},
		{Name: "SEQ", Args: "NAME", Quoted: true, Help: "The value of NAME, which is then stepped by the function of the same name.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				old := value(m, a[0])
				setValue(m, a[0], m.Call(a[0], old))
				return old
			}},
		{Name: "XEC", Args: "FN NAME", Quoted: true, Help: "Replaces the value of NAME by what FN makes of it; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Call(a[0], value(m, a[1])))
			}},
		{Name: "SHELVE", Args: "X NAME", Help: "Puts X at the front of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Cons(a[0], value(m, a[1])))
			}},
		{Name: "QUEUE", Args: "X NAME", Help: "Puts X at the end of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Prepend(m.Elements(value(m, a[1])), m.List(a[0])))
			}},
		{Name: "UNSHELVE", Args: "NAME", Quoted: true, Help: "Takes the first item off the list that is the value of NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				shelf := value(m, a[0]).Cell()
				if shelf == nil {
					return sexp.Failf(sexp.ErrIllegalArg, a[0], "its shelf is empty")
				}
				setValue(m, a[0], shelf.Cdr())
				return shelf.Car()
			}},
	}
}
