package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// coreForms head the forms that setq, go, do and store are rewritten into. They
// are values, not names, so a user's definitions cannot disturb them.
type coreForms struct {
	setq, jump, computedJump, callersBindings sexp.Value
}

func newCoreForms(interlisp kit.Library) coreForms {
	borrowed := interlisp.Borrow("setq go")
	jump := sexp.Wrap(&borrowed[1])
	return coreForms{
		setq: sexp.Wrap(&borrowed[0]),
		jump: jump,
		computedJump: internal("go", "TAG", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			tag := a[0]
			for tag.IsCell() {
				tag = m.Eval(tag)
			}
			return m.Eval(m.List(jump, tag))
		}),
		callersBindings: internal("fexpr", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			return pointer(m.Frame(m.Frames() - 2).FirstBinding)
		}),
	}
}

// internal returns a built-in function that no name leads to.
func internal(name, args string, fn kit.Fn) sexp.Value {
	return kit.Hidden(interp.Primitive{Name: name, Args: args, Fn: fn})
}
