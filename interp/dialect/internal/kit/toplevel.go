package kit

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// ShowPlain is the Show of a Lisp whose top level prints without escapes.
func ShowPlain(m *interp.Machine, v sexp.Value) {
	m.Terminal.FreshLine()
	m.Terminal.Print(interp.StyleValue, v, false)
	m.Terminal.Write(interp.StyleValue, "\n")
}

// Message is INTERLISP's message for an error, with the offender in m's own syntax.
func Message(m *interp.Machine, err *sexp.Error) string {
	const depth, length = 6, 20
	return err.Text(func(offender sexp.Value) string { return m.Brief(offender, depth, length) })
}

// BreakOnlyOnRequest is for a Lisp whose errors abandon the computation. They
// open a lispx break instead only while the variable HELPFLAG is not NIL. The
// dialect's own handler, if there is one, is then offered each error.
func BreakOnlyOnRequest(m *interp.Machine, handler func(*interp.Fault) interp.Resume) {
	m.SetVar("HELPFLAG", sexp.Nil())
	m.Handle(interp.DialectError, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		f.Break = f.Break && !m.Var("HELPFLAG").IsNil()
		if r := next(f); r.Action != interp.Abandon || handler == nil {
			return r
		}
		return handler(f)
	})
}
