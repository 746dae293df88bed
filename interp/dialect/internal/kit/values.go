package kit

import (
	"math"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// FunctionCell gives a dialect that keeps its functions in the function cell the
// hooks for that.
func FunctionCell(d *interp.Dialect) *interp.Dialect {
	usual := interp.Interlisp()
	d.Definition, d.SetDefinition = usual.Definition, usual.SetDefinition
	return d
}

// Quoted returns a form whose value is v, whatever the user makes of QUOTE.
func Quoted(m *interp.Machine, v sexp.Value) sexp.Value { return Form(m, "QUOTE", v) }

// Hidden returns a primitive that has no name in Lisp, to head the forms that a
// macro makes.
func Hidden(p interp.Primitive) sexp.Value { return sexp.Wrap(&p) }

// Fold returns the code of a function that combines any number of arguments,
// each taken through convert.
func Fold(start sexp.Value, op arith.Operation, convert func(sexp.Value) sexp.Value) Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		result := start
		for _, v := range a {
			result = op(&m.Heap, result, convert(v))
		}
		return result
	}
}

// BreakOnlyOnRequest is for a Lisp whose errors abandon the computation. They
// open a lispx break instead only while the variable HELPFLAG is not NIL. The
// dialect's own handler, if there is one, is then offered each error.
func BreakOnlyOnRequest(m *interp.Machine, handler func(*interp.Fault) interp.Resume) {
	m.SetVar("HELPFLAG", sexp.Nil())
	m.Hooks.Error = func(f *interp.Fault) interp.Resume {
		if f.Break = f.Break && !m.Var("HELPFLAG").IsNil(); handler == nil {
			return interp.Resume{}
		}
		return handler(f)
	}
}

// Floor returns the largest integer that is not greater than the number v.
func Floor(v sexp.Value) sexp.Value {
	if f, ok := v.Float(); ok {
		v = sexp.Float(math.Floor(f))
	}
	return arith.Fix(v)
}
