package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func source() interp.Source {
	return interp.Source{
		Defines:       defines,
		FunctionInput: functionInput,
		ValueInput: func(m *interp.Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value {
			if v.IsCell() || v.Symbol() != nil && v != m.T {
				v = m.List(m.Intern("quote"), v)
			}
			return []sexp.Value{m.List(m.Intern("setq"), name.Atom(), v)}
		},
		PropertyInput: func(m *interp.Machine, name *sexp.Symbol, property, v sexp.Value) []sexp.Value {
			return []sexp.Value{m.List(m.Intern("defprop"), name.Atom(), v, property)}
		},
		Shape: func(form sexp.Value) interp.Shape {
			if head := form.Car(); head.Is("label") || head.Is("defprop") && form.Nth(2).IsCell() {
				return interp.Shape{Body: interp.BodyForms, Lead: 1}
			}
			return interp.Shape{}
		},
	}
}

func defines(m *interp.Machine, input []sexp.Value) (all []interp.Defined) {
	switch head, args := input[0].Car(), input[0].Cdr(); {
	case head.Is("defun"):
		if name, _, before := parseDefun(args); before != nil {
			all = append(all, interp.Defined{Name: name, At: before, Spliced: m.Intern("lambda")})
		}
	case head.Is("defprop") && args.Car().Symbol() != nil && lisp.IsInterpreted(args.Nth(2)):
		all = append(all, interp.Defined{Name: args.Car().Symbol(), At: args.Cdr().Cell()})
	case head.Is("setq"):
		for c := range args.Props() {
			if c.Car().Symbol() == nil || c.Next() == nil {
				break
			}
			d := interp.Defined{Name: c.Car().Symbol(), Variable: true, Form: c.Next()}
			if form := c.Next().Car(); form.Car().Is("quote") {
				d.At = form.Cdr().Cell()
			}
			all = append(all, d)
		}
	case head.Is("defprop") && args.Nth(2).Symbol() != nil && !lisp.IsFunctional(args.Nth(2)):
		all = append(all, interp.Defined{
			Name: args.Car().Symbol(), Property: args.Nth(2).Symbol(), At: args.Cdr().Cell(),
		})
	}
	return all
}

func functionInput(m *interp.Machine, name *sexp.Symbol) []sexp.Value {
	property := lisp.FunctionalProperty(name, nil)
	typ, def := property.Car(), property.Nth(1)
	switch {
	case !def.Car().Is("lambda"):
		return []sexp.Value{m.List(m.Intern("defprop"), name.Atom(), def, typ)}
	case typ.Is("expr"):
		return []sexp.Value{m.Prepend([]sexp.Value{m.Intern("defun"), name.Atom()}, def.Cdr())}
	}
	return []sexp.Value{m.Prepend([]sexp.Value{m.Intern("defun"), name.Atom(), typ}, def.Cdr())}
}
