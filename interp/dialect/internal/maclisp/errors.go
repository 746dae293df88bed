package maclisp

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

func (l *lisp) errorTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "errset", Args: "FORM PRINT...", Quoted: true, Fn: l.errset, Help: "A list of the value of FORM, or nil after an error, whose message a PRINT of nil hides."},
		{Name: "err", Args: "FORM LATER...", Quoted: true, Fn: l.err, Help: "An error without a message, whose errset returns the value of FORM."},
		{Name: "error", Args: "[MESSAGE] [DATUM] [CHANNEL]", Unpadded: true, Fn: l.error, Help: "Signals an error, which the service function of CHANNEL may correct."},
		{Name: "*rset", Args: "FLAG", Fn: switchSetter("*rset"), Help: "Sets whether errors that cannot be corrected break too."},
	}
}

func switchSetter(name string) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value {
		m.SetVar(name, m.Bool(!a[0].IsNil()))
		return m.Var(name)
	}
}

func (l *lisp) errset(m *interp.Machine, a []sexp.Value) (v sexp.Value) {
	form, flag := formAndTag(m, a[0])
	mode := interp.Loud
	if flag != nil && flag.Car().IsNil() {
		mode = interp.Quiet
	}
	defer push(&l.errsets, m.Frames()-1)()
	if m.Catch(mode, func() { v = m.List(m.EvalAt(form)) }) != nil {
		return sexp.Nil()
	}
	return v
}

// errsetFrame returns the frame of the errset that would catch an error, if that
// is what would catch it.
func (l *lisp) errsetFrame() (frame int, ok bool) {
	if len(l.errsets) == 0 {
		return 0, false
	}
	mode, outside := l.m.Policy()
	frame = l.errsets[len(l.errsets)-1]
	return frame, mode < interp.Prompt && outside == frame+1
}

func (l *lisp) err(m *interp.Machine, a []sexp.Value) sexp.Value {
	value := func() sexp.Value { return m.Eval(a[0].Car()) }
	if a[0].Nth(1).IsNil() {
		v := m.EvalAt(a[0].Cell())
		value = func() sexp.Value { return v }
	}
	if frame, ok := l.errsetFrame(); ok {
		m.ReturnFrom(frame, value)
	}
	m.Abort()
	return sexp.Nil()
}

func (l *lisp) error(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 0 {
		return l.err(m, []sexp.Value{sexp.Nil()})
	}
	datum := optional(a, 1)
	if len(a) > 1 && datum.IsNil() {
		datum = m.NewString("nil")
	}
	r := remedy{channel: noChannel}
	if len(a) == 3 {
		r = remedy{channelOf(a[2]), a[1], returning}
		if r.channel >= undfFnctn && r.channel <= unseenGoTag {
			r.arg = m.List(a[1])
		}
	}
	return l.raise(&sexp.Error{Number: sexp.ErrUser, Offender: m.Cons(a[0], datum)}, r)
}

// message words an error as a comment, which is how MACLISP talks.
func message(m *interp.Machine, err *sexp.Error) string {
	text, offender := errorText(err.Number), brief(m, err.Offender, true)
	switch x := err.Offender; {
	case err.Number == sexp.ErrUser && x.IsCell():
		if text = brief(m, x.Car(), false); !x.Cdr().IsNil() {
			text += " " + brief(m, x.Cdr(), x.Cdr().Str() == nil)
		}
	case !x.IsNil() || strings.Contains(text, "arg") || err.Number == sexp.ErrUndefined:
		text += ": " + offender
	}
	if err.Detail != "" {
		text += " (" + err.Detail + ")"
	}
	return ";" + text
}

func errorText(n sexp.ErrorNumber) string {
	switch n {
	case sexp.ErrUnbound:
		return "unbound variable"
	case sexp.ErrUndefined:
		return "undefined function"
	case sexp.ErrIllegalArg, sexp.ErrNotAtom, sexp.ErrSetNonAtom:
		return "wrong type argument"
	case sexp.ErrNonNumeric:
		return "non-numeric argument"
	case sexp.ErrIllegalGo:
		return "unseen tag"
	case sexp.ErrIllegalReturn:
		return "return outside a prog or a do"
	case sexp.ErrStackOverflow:
		return "pdl overflow"
	}
	return strings.ToLower(n.String())
}

func brief(m *interp.Machine, v sexp.Value, readable bool) string {
	const depth, length, characters = 5, 12, 1000
	p := sexp.Printer{Syntax: m.Dialect.Syntax, Readable: readable, Level: depth, Length: length}
	text := p.Print(&m.Heap, v)
	if len(text) > characters {
		return strings.ToValidUTF8(text[:characters], "") + "..."
	}
	return text
}
