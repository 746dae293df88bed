package univac

import (
	"errors"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// show also drops the rest of the line, since the supervisor reads one form from each.
func show(m *interp.Machine, v sexp.Value) {
	kit.ShowPlain(m, v)
	clearTyped(m)
}

// supervise is the function LISP. Only RETURN ends it.
func (u *system) supervise(m *interp.Machine, a []sexp.Value) sexp.Value {
	next := func() sexp.Value { return u.read(m.Dialect.Prompt) }
	if !a[0].IsNil() {
		fn := callable(m, a[0])
		next = func() sexp.Value { return m.Call(fn) }
	}
	defer u.fluids.openScope(m)()
	for {
		m.Poll()
		u.clearBuffer()
		var form sexp.Value
		switch err := m.Catch(interp.Prompt, func() { form = next() }); {
		case err == nil:
			_ = m.Catch(interp.Prompt, func() { show(m, m.Eval(form)) }) // it has been reported
		case !a[0].IsNil() && !errors.Is(err, interp.ErrAborted):
			m.Abort() // a faulty reader would fail for ever
		}
	}
}

// leave is RETURN. A level of supervision counts as a PROG, the outermost one too.
func leave(m *interp.Machine, a []sexp.Value) sexp.Value {
	v := a[0]
	for i := m.Frames() - 1; i >= 0; i-- {
		if f := m.Frame(i); f.Kind == interp.ProgFrame || f.Def == m.BuiltIn("LISP") {
			m.ReturnFrom(i, func() sexp.Value { return v })
		}
	}
	endOfLisp(m)
	return v
}

func endOfLisp(m *interp.Machine) {
	m.Terminal.Say(interp.StyleRemark, "END OF LISP")
	m.Quit()
}
