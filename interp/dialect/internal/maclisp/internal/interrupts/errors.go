package interrupts

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func (in *Interrupts) errorTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "errset", Args: "FORM PRINT...", Quoted: true, Template: ".. EVAL", Fn: in.errset,
			Help: "A list of the value of FORM, or nil after an error, whose message a PRINT of nil hides."},
		{Name: "err", Args: "FORM LATER...", Quoted: true, Template: ".. EVAL", Fn: in.err,
			Help: "An error without a message, whose errset returns the value of FORM."},
		{Name: "error", Args: "[MESSAGE] [DATUM] [CHANNEL]", Unpadded: true, Fn: in.error,
			Help: "Signals an error, which the service function of CHANNEL may correct."},
		{Name: "*rset", Args: "FLAG", Fn: switchSetter("*rset"),
			Help: "Sets whether errors that cannot be corrected break too."},
	}
}

func (in *Interrupts) errset(m *interp.Machine, a []sexp.Value) (v sexp.Value) {
	form, flag := formAndTag(m, a[0])
	mode := interp.Loud
	if flag != nil && flag.Car().IsNil() {
		mode = interp.Quiet
	}
	defer push(&in.errsets, m.Frames()-1)()
	if m.Catch(mode, func() { v = m.List(m.EvalAt(form)) }) != nil {
		return sexp.Nil()
	}
	return v
}

func (in *Interrupts) err(m *interp.Machine, a []sexp.Value) sexp.Value {
	value := func() sexp.Value { return m.Eval(a[0].Car()) }
	if a[0].Nth(1).IsNil() {
		v := m.EvalAt(a[0].Cell())
		value = func() sexp.Value { return v }
	}
	if frame, ok := in.errsetFrame(); ok {
		m.ReturnFrom(frame, value)
	}
	m.Abort()
	return sexp.Nil()
}

func (in *Interrupts) error(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 0 {
		return in.err(m, []sexp.Value{sexp.Nil()})
	}
	datum := lisp.Optional(a, 1)
	if len(a) > 1 && datum.IsNil() {
		datum = m.NewString("nil")
	}
	r := remedy{channel: noChannel}
	if len(a) == 3 {
		r = remedy{channelOf(a[2]), a[1], lisp.Returning}
		if r.channel >= undfFnctn && r.channel <= unseenGoTag {
			r.arg = m.List(a[1])
		}
	}
	return in.raise(&sexp.Error{Number: sexp.ErrUser, Offender: m.Cons(a[0], datum)}, r)
}

func switchSetter(name string) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		m.SetVar(name, m.Bool(!a[0].IsNil()))
		return m.Var(name)
	}
}
