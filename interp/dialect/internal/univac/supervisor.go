package univac

import (
	"fmt"
	"strings"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// clearBuffer makes reading go on at the next line.
func clearBuffer(m *interp.Machine) {
	_, rest, _ := strings.Cut(m.Terminal.Pending(), "\n")
	m.Terminal.SetPending(rest)
}

func show(m *interp.Machine, v sexp.Value) {
	m.Terminal.FreshLine()
	m.Terminal.Print(interp.StyleValue, v, false)
	m.Terminal.Write(interp.StyleValue, "\n")
	clearBuffer(m)
}

// read reads the next expression from the terminal, and obeys control cards on the way.
func (u *system) read(prompt string) sexp.Value {
	m := u.m
	for strings.TrimSpace(m.Terminal.Pending()) == "" {
		m.Terminal.SetPending("")
		if line := m.Terminal.Line(prompt); !u.card(m, line) {
			m.Terminal.SetPending(line + "\n")
		}
	}
	r := sexp.NewReader(&m.Heap, m.Dialect.Syntax, m.Terminal)
	r.Fold = func(_, _ string) bool { return true }
	form, err := r.Read()
	if err != nil {
		m.Complain(err.Error(), sexp.Nil())
	}
	return form
}

// supervise is the function LISP. Only RETURN ends it.
func (u *system) supervise(m *interp.Machine, a []sexp.Value) sexp.Value {
	next := func() sexp.Value { return u.read(m.Dialect.Prompt) }
	if fn := a[0]; !fn.IsNil() {
		function(fn)
		next = func() sexp.Value { return m.Call(fn) }
	}
	defer u.openScope()()
	for {
		clearBuffer(m)
		var form sexp.Value
		if m.Catch(interp.Prompt, func() { form = next() }) != nil && !a[0].IsNil() {
			m.Abort() // a faulty reader would fail for ever
		}
		_ = m.Catch(interp.Prompt, func() { show(m, m.Eval(form)) }) // it has been reported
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

// card carries out a control card.
func (u *system) card(m *interp.Machine, line string) bool {
	words := strings.Fields(line)
	if !strings.HasPrefix(line, ":") {
		if u.listing {
			m.Terminal.Say(interp.StyleRemark, line)
		}
		return false
	}
	switch name := strings.ToUpper(words[0]); name {
	case ":OOPS", ":LISP", ":EOF":
	case ":LIST", ":UNLIST":
		u.listing = name == ":LIST"
	case ":STOP":
		endOfLisp(m)
	case ":BACK":
		backtrace(m)
	case ":FROM":
		m.Call(m.BuiltIn("LOAD"), m.Intern(strings.Join(words[1:], " ")))
	case ":EXEC", ":TIME":
		m.Terminal.Say(interp.StyleError, name+" is left out of lispx: it belongs to the 1108's executive")
	default:
		return false
	}
	return true
}

func backtrace(m *interp.Machine) {
	const most = 50
	for i := m.Frames() - 1; i >= max(0, m.Frames()-most); i-- {
		if at := m.Frame(i).At; at != nil {
			m.Terminal.Say(interp.StyleOutput, "... "+m.Brief(at.Car(), 3, 8))
		}
	}
}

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
	case sexp.ErrStackOverflow:
		return "STACK OVERFLOW"
	case sexp.ErrListsFull, sexp.ErrArraysFull:
		return "MEMORY IS EXHAUSTED (" + err.Detail + ")"
	}
	return err.Error()
}

func noParts(m *interp.Machine, x sexp.Value, _ bool) sexp.Value {
	return m.Complain("CANNOT TAKE CAR OR CDR OF "+m.Brief(x, 2, 2), sexp.Nil())
}

// takeErrors sets up the error dialogue, and the values of names such as CADDDDDDR.
func (u *system) takeErrors() {
	m, repair := u.m, u.m.Hooks.Repair
	m.Hooks.Repair = func(f *interp.Fault) interp.Resume {
		if s := f.Err.Offender.Symbol(); s != nil && f.Err.Number == sexp.ErrUnbound {
			if fn, ok := longComposition(s); ok {
				setConstant(m, s, fn)
				return interp.Resume{Action: interp.Retry}
			}
			if p := interp.AsPrimitive(s.Def()); p != nil {
				return interp.Resume{Action: interp.Return, Value: s.Def()}
			}
		}
		if repair == nil {
			return interp.Resume{}
		}
		return repair(f)
	}
	kit.BreakOnlyOnRequest(m, func(f *interp.Fault) interp.Resume {
		mode, _ := m.Policy()
		switch {
		case f.Err.Number == sexp.ErrArgumentCount:
			return mendCall(m, f.Err.Offender)
		case f.Break || mode < interp.Prompt || m.Hooks.Break == nil: // nobody is there to ask
		case f.Err.Number == sexp.ErrUnbound || f.Err.Number == sexp.ErrUndefined:
			return u.request(f)
		default:
			clearBuffer(m)
		}
		return interp.Resume{}
	})
}

// request asks the user for the value or the function that is missing.
func (u *system) request(f *interp.Fault) interp.Resume {
	m := u.m
	m.Terminal.Say(interp.StyleError, message(m, f.Err))
	m.Terminal.Say(interp.StyleRemark, "PLEASE SUPPLY ONE")
	clearBuffer(m)
	v := m.Eval(u.read("VALUE: "))
	switch {
	case f.Err.Number == sexp.ErrUnbound:
	case f.Call != nil:
		v = m.Apply(v, f.Call.Cdr())
	case f.Primitive == nil && f.At != nil:
		v = m.Eval(m.Cons(v, f.At.Car().Cdr()))
	case f.Primitive != nil && f.Primitive.Name == "APPLY":
		v = m.Call(v, m.Frame(m.Frames()-1).Args...)
	default:
		return interp.Resume{Action: interp.Substitute, Value: v}
	}
	return interp.Resume{Action: interp.Return, Value: v}
}

// mendCall makes a call that has the wrong number of arguments. Extra ones are
// dropped, and the variables for missing ones are left as they are, with a warning.
func mendCall(m *interp.Machine, call sexp.Value) interp.Resume {
	callee, _ := m.Dialect.Resolve(m, call.Car())
	args := m.Elements(call.Cdr())
	if callee.Primitive != nil {
		if named := len(strings.Fields(callee.Primitive.Args)); len(args) > named {
			return interp.Resume{Action: interp.Return, Value: m.Call(callee.Def, args[:named]...)}
		}
		return interp.Resume{}
	}
	for _, s := range callee.Vars {
		switch {
		case s == nil || s.Atom() == m.T:
		case len(args) > 0:
			m.Bind(s, args[0])
		default:
			m.Terminal.Say(interp.StyleRemark, fmt.Sprintf("WARNING, %s CANNOT BE BOUND BECAUSE OF MISSING ARGUMENT", s.Name()))
		}
		args = args[min(1, len(args)):]
	}
	if callee.Rest != nil && callee.Rest.Atom() != m.T {
		m.Bind(callee.Rest, sexp.Nil())
	}
	return interp.Resume{Action: interp.Return, Value: m.EvalBody(callee.Before.Cdr())}
}
