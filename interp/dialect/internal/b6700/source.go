package b6700

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

func source() interp.Source {
	s := interp.Interlisp().Source
	usualDefines := s.Defines
	s.Defines = func(m *interp.Machine, input []sexp.Value) []interp.Defined {
		switch fn, args := input[0], input[1]; {
		case fn.Is("DEFINE"):
			return usualDefines(m, []sexp.Value{m.Cons(m.Intern("DEFINEQ"), args.Car())})
		case fn.Is("SET") || fn.Is("SETQQ"):
			return usualDefines(m, []sexp.Value{m.Cons(m.Intern("SETQQ"), args)})
		case fn.Is("PUT") && args.Nth(1).Symbol() != nil:
			return []interp.Defined{
				{Name: args.Car().Symbol(), Property: args.Nth(1).Symbol(), At: args.Cdr().Cdr().Cell()},
			}
		}
		return nil
	}
	s.FunctionInput = func(m *interp.Machine, name *sexp.Symbol) []sexp.Value {
		return []sexp.Value{m.Intern("DEFINE"), m.List(m.List(m.List(name.Atom(), written(m, name))))}
	}
	s.ValueInput = func(m *interp.Machine, name *sexp.Symbol, v sexp.Value) []sexp.Value {
		return []sexp.Value{m.Intern("SET"), m.List(name.Atom(), v)}
	}
	s.PropertyInput = func(m *interp.Machine, name *sexp.Symbol, property, v sexp.Value) []sexp.Value {
		return []sexp.Value{m.Intern("PUT"), m.List(name.Atom(), property, v)}
	}
	return s
}
