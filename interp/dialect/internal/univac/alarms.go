package univac

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func message(m *interp.Machine, err *sexp.Error) string {
	offender := m.Brief(err.Offender, 6, 20)
	switch err.Number {
	case sexp.ErrUnbound:
		return "NO VALUE IS BOUND TO " + offender
	case sexp.ErrUndefined:
		if s := err.Offender.Symbol(); s != nil {
			if _, bound := s.Value(); !bound {
				return "NO VALUE IS BOUND TO " + offender
			}
		}
		return offender + " IS NOT A FUNCTION"
	case sexp.ErrIllegalGo:
		return "GO " + offender + " ILLEGAL"
	case sexp.ErrArgumentCount:
		return "TOO FEW ARGUMENTS IN " + offender
	case sexp.ErrStackOverflow:
		return "STACK OVERFLOW"
	case sexp.ErrListsFull, sexp.ErrArraysFull:
		return "MEMORY IS EXHAUSTED (" + err.Detail + ")"
	}
	return kit.Message(m, err)
}

func noParts(m *interp.Machine, x sexp.Value, _ bool) sexp.Value {
	return m.Complain("CANNOT TAKE CAR OR CDR OF "+m.Brief(x, 2, 2), sexp.Nil())
}

// takeErrors sets up the error dialogue, and the values of names such as CADDDDDDR.
func (u *system) takeErrors() {
	m := u.m
	m.Handle(interp.DialectRepair, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		if s := f.Err.Offender.Symbol(); s != nil && f.Err.Number == sexp.ErrUnbound {
			if fn, ok := longComposition(s); ok {
				setConstant(m, s, fn)
				return interp.Resume{Action: interp.Retry}
			}
			if p := interp.AsPrimitive(s.Def()); p != nil {
				return interp.Resume{Action: interp.Return, Value: s.Def()}
			}
		}
		return next(f)
	})
	kit.BreakOnlyOnRequest(m, func(f *interp.Fault) interp.Resume {
		mode, _ := m.Policy()
		switch {
		case f.Err.Number == sexp.ErrArgumentCount:
			return mendCall(m, f.Err.Offender)
		case f.Break || mode < interp.Prompt || !m.CanBreak(): // nobody is there to ask
		case f.Err.Number == sexp.ErrUnbound || f.Err.Number == sexp.ErrUndefined:
			return u.request(f)
		default:
			clearTyped(m)
		}
		return interp.Resume{}
	})
}

// ask has the user supply a value.
func (u *system) ask(complaint string) sexp.Value {
	m := u.m
	m.Terminal.Say(interp.StyleError, complaint)
	m.Terminal.Say(interp.StyleRemark, "PLEASE SUPPLY ONE")
	clearTyped(m)
	defer u.streams.SetInput(u.streams.SetInput(u.streams.Terminal()))
	return m.Eval(u.read("VALUE: "))
}

// request asks the user for the value or the function that is missing.
func (u *system) request(f *interp.Fault) interp.Resume {
	m := u.m
	if p := f.Primitive; p != nil && (p.Name == "TRACE" || p.Name == "MACRO") {
		frame := m.Frame(m.Frames() - 1)
		args := slices.Clone(frame.Args)
		cset(m, f.Err.Offender, u.ask("VALUE OF "+m.Text(f.Err.Offender, false)+" IS NOT A FUNCTION"))
		return interp.Resume{Action: interp.Return, Value: m.Call(frame.Def, args...)}
	}
	v := u.ask(message(m, f.Err))
	switch {
	case f.Err.Number == sexp.ErrUnbound:
	case f.Call != nil:
		v = m.Apply(v, f.Call.Cdr())
	case f.Primitive == nil && f.At != nil:
		if isFunction(v) {
			v = callable(m, v)
		}
		v = m.Eval(m.Cons(v, f.At.Car().Cdr()))
	default:
		return interp.Resume{Action: interp.Substitute, Value: v}
	}
	return interp.Resume{Action: interp.Return, Value: v}
}

// mendCall makes a call that has the wrong number of arguments. Extra ones are
// dropped, and the variables for missing ones are left as they are, with a warning.
func mendCall(m *interp.Machine, call sexp.Value) interp.Resume {
	callee, _ := m.Dialect.Resolve(m, call.Car())
	args, wanted := m.Elements(call.Cdr()), len(callee.Vars)
	if callee.Primitive != nil {
		wanted = len(strings.Fields(callee.Primitive.Args))
	}
	switch {
	case len(args) > wanted:
		return interp.Resume{Action: interp.Return, Value: m.Call(call.Car(), args[:wanted]...)}
	case !callee.Def.IsCell():
		return interp.Resume{}
	}
	vars := m.Elements(callee.Def.Nth(1))
	for _, missing := range vars[len(args):] {
		m.Terminal.Say(interp.StyleRemark,
			"WARNING, "+m.Text(missing, false)+" CANNOT BE BOUND BECAUSE OF MISSING ARGUMENT")
	}
	given := m.Prepend(vars[:len(args)], m.Last(callee.Def.Nth(1)).Cdr())
	shorter := m.Cons(callee.Def.Car(), m.Cons(given, callee.Before.Cdr()))
	return interp.Resume{Action: interp.Return, Value: m.Call(shorter, args...)}
}
