package mblisp

import (
	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func listOperators() []interp.Primitive {
	operator := func(name, help string, field sexp.Field, displaced bool) interp.Primitive {
		return interp.Primitive{Name: name, Args: "E X", Help: help,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				place := sexp.Place{Owner: need.Cell(a[1]).Value(), Field: field}
				old := m.Fetch(place)
				if owner, ok := a[1].Cdr().Object().(definitionOf); ok && field == sexp.FieldCar {
					m.SetDef(owner.Symbol, a[0])
				}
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
		{Name: "APPEND", Args: "X Y", Help: "A copy of the list X, followed by the list Y.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Prepend(elements(m, a[0]), a[1]) }},
		{Name: "BILE", Help: "A fresh cell, which is an empty list until SAR fills it.",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value { return m.List(sexp.Wrap(vacuum{})) }},
	}
}

// vacuum is the car of a fresh cell, which is an empty list and so can end another.
type vacuum struct{}

// PrintName makes that cell print as ().
func (vacuum) PrintName() string { return "" }

func isEmpty(v sexp.Value) bool { return v.IsNil() || v.Car().Object() == vacuum{} && v.Cdr().IsNil() }

func elements(m *interp.Machine, list sexp.Value) (all []sexp.Value) {
	for c := range m.Cells(list) {
		if !isEmpty(c.Value()) {
			all = append(all, c.Car())
		}
	}
	return all
}
