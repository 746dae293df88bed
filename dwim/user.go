package dwim

import (
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// One of the DWIMUSERFORMS may need another, but a mistake in one would call it for ever.
const maxUserDepth = 8

// userFunction gives DWIMUSERFN and then the DWIMUSERFORMS their turn. They run
// above a frame of FAULTEVAL or FAULTAPPLY, since they may return from that.
func (f *fault) userFunction() (interp.Resume, bool) {
	m, helpers := f.m, f.m.Var("DWIMUSERFORMS")
	if fn := m.Intern("DWIMUSERFN"); !m.Var("DWIMUSERFN").IsNil() && !f.definition(fn).IsNil() {
		helpers = m.Cons(m.List(fn), helpers)
	}
	if !helpers.IsCell() || f.userDepth == maxUserDepth {
		return noMatch()
	}
	f.userDepth++
	defer func() { f.userDepth-- }()
	handler, variables, answered := "FAULTEVAL", f.userVariables(), false
	if f.Call != nil {
		handler = "FAULTAPPLY"
	}
	v := callAs(m, handler, func() sexp.Value {
		form := callAs(m, "DWIM", func() sexp.Value {
			for variable, v := range variables {
				m.Bind(m.Intern(variable).Symbol(), v)
			}
			return m.Eval(m.Cons(m.BuiltIn("OR"), helpers))
		})
		answered = true
		return form
	})
	switch {
	case !answered:
		return interp.Resume{Action: interp.Return, Value: v}, true
	case v.IsNil():
		return noMatch()
	case f.idle:
		return retry()
	}
	return interp.Resume{Action: interp.Return, Value: m.Eval(v)}, true
}

// userVariables returns the variables of section 17.5, which describe the fault.
func (f *fault) userVariables() map[string]sexp.Value {
	m, s := f.m, f.site()
	faulty, args, name, parent := f.At.Value().Car(), sexp.Nil(), s.Fn, sexp.Nil()
	if f.Call != nil {
		faulty, args = f.Call.Car(), f.Call.Cdr()
	} else if path := code.PathTo(s.code, f.At); path != nil {
		parent = s.around(path)
	}
	if s.TypeIn {
		name = m.Intern("TYPE-IN")
	}
	return map[string]sexp.Value{
		"FAULTX": faulty, "FAULTARGS": args, "FAULTAPPLYFLG": m.Bool(f.Call != nil),
		"TAIL": f.At.Value(), "PARENT": parent, "TYPE-IN?": m.Bool(s.TypeIn), "FAULTFN": name,
		"DWIMIFYFLG": m.Bool(f.idle), "EXPR": s.code,
		"DWIMUSERFN": sexp.Nil(), // a mistake in it must not call it again
	}
}

// callAs runs body in a frame of the given name.
func callAs(m *interp.Machine, name string, body func() sexp.Value) sexp.Value {
	return m.Call(sexp.Wrap(&interp.Primitive{Name: name,
		Fn: func(*interp.Machine, []sexp.Value) sexp.Value { return body() }}))
}
