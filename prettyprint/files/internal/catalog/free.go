package catalog

import (
	"lispx/internal/code"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
)

// freeVariables returns the variables that a version of a thing may use without binding
// them. A macro, a record and advice are pieces for other code to be made of, so for those
// it is every name but their own parameters.
func freeVariables(m *interp.Machine, key kinds.Key, version *ledger.Version) map[sexp.Value]bool {
	free, v := map[sexp.Value]bool{}, version.Value
	var parameters sexp.Value
	switch key.Kind {
	case kinds.Macro:
		if parameters = v.Car(); parameters.Symbol() != nil && v.Cdr().Cdr().IsCell() {
			parameters = v.Nth(1) // after DEFMACRO or LAMBDA
		}
	case kinds.Record:
		for _, name := range namesFor(m, key, version) {
			parameters = m.Cons(name.Atom(), parameters)
		}
	case kinds.Advice:
		parameters = m.Dialect.Definition(m, key.Name).Nth(1)
	default:
		return freeInCode(m, key, v)
	}
	eachName(m, v, 0, func(name *sexp.Symbol) { free[name.Atom()] = true })
	if !m.Circular(parameters) {
		eachName(m, parameters, 0, func(name *sexp.Symbol) { delete(free, name.Atom()) })
	}
	return free
}

// freeInCode is freeVariables for a function, or for a value that is a LAMBDA expression.
func freeInCode(m *interp.Machine, key kinds.Key, v sexp.Value) map[sexp.Value]bool {
	free := map[sexp.Value]bool{}
	if key.Kind == kinds.Function || m.IsLambda(v) {
		defer m.SetLastError(m.LastError())
		_ = m.Catch(interp.Quiet, func() { // code that is too deep to walk cannot run either
			for _, name := range (code.Walker{Machine: m}).Uses(v).Free.All() {
				free[name] = true
			}
		})
	}
	return free
}
