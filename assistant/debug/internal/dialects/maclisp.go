package dialects

import (
	"lispx/assistant/debug/internal/breaks"
	"lispx/assistant/debug/internal/data"
	"lispx/interp"
	"lispx/interp/sexp"
)

// MACLISP's break loop (section 12.2 of its manual) has a banner of its own, and two
// more ways out: $p and (return x).

// InstallMaclisp defines break, trace and their kin.
func (fr *Front) InstallMaclisp() {
	fr.Breaks.Adapt = fr.adaptMaclisp
	fr.M.Define(append(fr.newTracer().primitives(), interp.Primitive{
		Name: "break", Args: "TAG TEST FORM...", Quoted: true, Template: "NIL .. EVAL", Fn: data.Fn(fr.breakLoop),
		Help: "Enters a break loop if TEST is true. (return x) leaves it with x, and $p with the value of FORM.",
	})...)

	// A reply is no value for the failed form: the dialect makes one of it, by the
	// rules of the error's interrupt channel.
	fr.M.Handle(interp.DialectBreak, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		resume := next(f)
		if r, ok := resume.Value.Object().(*reply); ok {
			return interp.Resume{Action: interp.Abandon, Value: r.value}
		}
		return resume
	})
}

// A reply is what $p or (return x) gives the break of an error.
type reply struct{ value sexp.Value }

// PrintName lets a reply be the value of a stop.
func (*reply) PrintName() string { return "#reply" }

func (fr *Front) breakLoop(a []sexp.Value) sexp.Value {
	m, args := fr.M, a[0]
	if n := m.Length(args); n < 1 || n > 3 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Intern("break"), args))
	}
	if test := args.Cdr().Cell(); test != nil && m.EvalAt(test).IsNil() {
		return sexp.Nil()
	}
	evaluate := func() sexp.Value { return m.EvalAt(args.Cdr().Cdr().Cell()) }
	b := &breaks.Stop{Name: args.Car(), Expr: args.Nth(2), Evaluate: evaluate, Deferred: true, Silent: true}
	return fr.Breaks.OpenHere(fr.tagged(b, args.Car()))
}

// adaptMaclisp adapts a stop that is opening.
func (fr *Front) adaptMaclisp(b *breaks.Stop) {
	m := b.M
	if tag := m.Var("BRKTAG"); b.Fault != nil && !tag.IsNil() {
		fr.tagged(b, tag).Message = []string{m.Message(b.Fault.Err)}
	}
	// The break talks to the terminal. One that computes its own value cannot bind
	// the switches, since that computation needs them.
	if b.Deferred || b.Fault != nil {
		for _, name := range []string{"^q", "^r", "^w"} {
			if !m.Var(name).IsNil() {
				m.Bind(b.Symbol(name), sexp.Nil())
			}
		}
	}
	if b.Claim == nil {
		b.Claim = func(input []sexp.Value) (int, func()) { return claimMaclisp(b, input) }
	}
}

func claimMaclisp(b *breaks.Stop, input []sexp.Value) (taken int, run func()) {
	m, first := b.M, input[0]
	proceed := data.Word(first) == "$P" || data.Word(first) == "\x1bP"
	switch {
	case proceed && b.Fault == nil:
		return 1, func() { b.GoOn(false, false) }
	case proceed:
		return 1, func() { b.Answer(sexp.Wrap(&reply{})) }
	case first.Car().Is("return"):
		return 1, func() {
			v := b.ValueOf(m.List(first.Nth(1)))
			if b.Fault != nil {
				v = sexp.Wrap(&reply{v})
			}
			b.Answer(v)
		}
	case b.IsCommand(first):
		// A variable such as args hides the command, which is still there in capitals.
		if v, bound := first.Symbol().Value(); bound {
			return 1, func() { m.ShowValue(v) }
		}
	}
	return 0, nil
}
