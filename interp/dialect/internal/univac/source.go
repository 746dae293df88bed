package univac

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

func source() interp.Source {
	constant := func(m *interp.Machine, name *sexp.Symbol, form sexp.Value) []sexp.Value {
		return []sexp.Value{m.List(m.Intern("CSETQ"), name.Atom(), form)}
	}
	return interp.Source{
		Defines: defines,
		FunctionInput: func(m *interp.Machine, name *sexp.Symbol) []sexp.Value {
			def := definition(m, name)
			if p := interp.AsPrimitive(def); p != nil {
				def = m.Intern(p.Name)
			}
			input := constant(m, name, def)
			if tagged(m.TopValue(name), tagMacro) {
				declaration := m.List(m.Intern("MACRO"), m.List(m.Intern("QUOTE"), m.List(name.Atom())))
				input[0] = m.List(m.Intern("DO"), input[0], declaration)
			}
			return input
		},
		ValueInput: func(m *interp.Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value {
			input := constant(m, name, m.List(m.Intern("QUOTE"), v))
			if !isConstant(m, name) {
				m.SetCar(input[0].Cell(), m.Intern("SETQ"))
			}
			return input
		},
		Shape: shape,
	}
}

// shape lays out the function that CSETQ is given as a body, and likewise the forms of a DO.
func shape(list sexp.Value) interp.Shape {
	switch head, value := list.Car(), list.Nth(2).Car(); {
	case (head.Is("CSETQ") || head.Is("CSET")) && (value.Is("LAMBDA") || value.Is("LAMDA")):
		return interp.Shape{Body: interp.BodyForms, Lead: 1}
	case head.Is("DO"):
		return interp.Shape{Body: interp.BodyForms}
	}
	return interp.Shape{}
}

func defines(m *interp.Machine, input []sexp.Value) (all []interp.Defined) {
	add := func(name sexp.Value, at *sexp.Cell) {
		switch d := (interp.Defined{Name: name.Symbol(), At: at}); {
		case d.Name == nil || at == nil:
		case at.Car().Car().Is("LAMBDA"):
			all = append(all, d)
		case at.Car().Car().Is("LAMDA"):
			d.At, d.Spliced = at.Car().Cell(), m.Intern("LAMBDA")
			all = append(all, d)
		default:
			d.Variable, d.At = true, quotedCell(at.Car())
			all = append(all, d)
		}
	}
	form := input[0]
	if form.Car().Is("DO") && form.Nth(2).Car().Is("MACRO") { // as a macro is saved
		form = form.Nth(1)
	}
	head, args := form.Car(), form.Cdr()
	switch quoted := quotedCell(args.Car()).Value().Car(); {
	case head.Is("CSETQ") || head.Is("SETQ"):
		add(args.Car(), args.Cdr().Cell())
	case head.Is("CSET") || head.Is("SET"):
		add(quoted, args.Cdr().Cell())
	case head.Is("DEFINE"):
		for c := range m.Cells(quoted) {
			add(c.Car().Car(), c.Car().Cdr().Cell())
		}
	}
	return all
}

// quotedCell returns the cell that holds what a form quotes, or nil.
func quotedCell(form sexp.Value) *sexp.Cell {
	if !form.Car().Is("QUOTE") {
		return nil
	}
	return form.Cdr().Cell()
}
