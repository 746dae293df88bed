package lisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// CoreForms head the forms that setq, go, do and store are rewritten into. They
// are values, not names, so a user's definitions cannot disturb them.
type CoreForms struct {
	Setq, Jump, ComputedJump, CallersBindings sexp.Value
}

// NewCoreForms makes them from INTERLISP's.
func NewCoreForms(interlisp kit.Library) CoreForms {
	borrowed := interlisp.Borrow("setq go")
	jump := sexp.Wrap(&borrowed[1])
	return CoreForms{
		Setq: sexp.Wrap(&borrowed[0]),
		Jump: jump,
		ComputedJump: Hidden("go", "TAG", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			tag := a[0]
			for tag.IsCell() {
				tag = m.Eval(tag)
			}
			return m.Eval(m.List(jump, tag))
		}),
		CallersBindings: Hidden("fexpr", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			return Pointer(m.Frame(m.Frames() - 2).FirstBinding)
		}),
	}
}

// Hidden returns a built-in function that no name leads to.
func Hidden(name, args string, fn kit.Fn) sexp.Value {
	return kit.Hidden(interp.Primitive{Name: name, Args: args, Fn: fn})
}
