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
		PropertyInput: entriesInput,
		Shape:         shape,
	}
}

// entriesInput returns a DO that gives an atom all its attributes and flags, which
// the heap has as one property.
func entriesInput(m *interp.Machine, name *sexp.Symbol, property, entries sexp.Value) []sexp.Value {
	if !property.Is(entriesProperty) || !entries.IsCell() {
		return nil
	}
	quoted := func(v sexp.Value) sexp.Value { return m.List(m.Intern("QUOTE"), v) }
	var steps sexp.Value
	for c := range m.Cells(entries) { // the newest is first, and is to be put last
		step := m.List(m.Intern("FLAG"), quoted(name.Atom()), quoted(c.Car()))
		if pair := c.Car(); pair.IsCell() {
			step = m.List(m.Intern("PUT"), quoted(name.Atom()), quoted(pair.Car()), quoted(pair.Cdr()))
		}
		steps = m.Cons(step, steps)
	}
	return []sexp.Value{m.Cons(m.Intern("DO"), steps)}
}

// entriesOwner returns the atom of a form such as entriesInput makes, or else nil.
func entriesOwner(m *interp.Machine, form sexp.Value) *sexp.Symbol {
	owner := func(step sexp.Value) *sexp.Symbol { return quotedCell(step.Nth(1)).Value().Car().Symbol() }
	if !form.Car().Is("DO") {
		return nil
	}
	for c := range m.Cells(form.Cdr()) {
		if step := c.Car(); !step.Car().Is("PUT") && !step.Car().Is("FLAG") || owner(step) != owner(form.Nth(1)) {
			return nil
		}
	}
	return owner(form.Nth(1))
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
			d.Variable, d.At, d.Form = true, quotedCell(at.Car()), at
			all = append(all, d)
		}
	}
	form := input[0]
	if name := entriesOwner(m, form); name != nil {
		return []interp.Defined{{Name: name, Property: m.Intern(entriesProperty).Symbol()}}
	}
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
