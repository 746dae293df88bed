package debug

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// MACLISP's break loop (section 12.2 of its manual) is a stop like any other, so
// the break commands and the panes work in it. It has a banner of its own, and two
// more ways out: $p and (return x).

// installMaclisp defines break, trace and their kin.
func (d *Debugger) installMaclisp() {
	d.adapt = (*stop).speakMaclisp
	d.m.Define(append(d.newTracer().primitives(), interp.Primitive{
		Name: "break", Args: "TAG TEST FORM...", Quoted: true, Fn: primitive(d.breakLoop),
		Help: "Enters a break loop if TEST is true. (return x) leaves it with x, and $p with the value of FORM.",
	})...)

	// A reply is no value for the failed form: the dialect makes one of it, by the
	// rules of the error's interrupt channel.
	d.m.Handle(interp.DialectBreak, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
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

func (d *Debugger) breakLoop(a []sexp.Value) sexp.Value {
	m, args := d.m, a[0]
	if n := m.Length(args); n < 1 || n > 3 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Intern("break"), args))
	}
	if test := args.Cdr().Cell(); test != nil && m.EvalAt(test).IsNil() {
		return sexp.Nil()
	}
	evaluate := func() sexp.Value { return m.EvalAt(args.Cdr().Cdr().Cell()) }
	b := &stop{
		d: d, name: args.Car(), expr: args.Nth(2), evaluate: evaluate, passes: true, silent: true,
		at: m.Frame(m.Frames() - 1).At, banner: ";bkpt " + m.Text(args.Car(), false),
	}
	b.hold()
	return b.finish(evaluate)
}

// speakMaclisp adapts a stop that is opening.
func (b *stop) speakMaclisp() {
	m := b.d.m
	if tag := m.Var("BRKTAG"); b.fault != nil && !tag.IsNil() {
		b.banner, b.message = ";bkpt "+m.Text(tag, false), []string{m.Message(b.fault.Err)}
	}
	if tag, ok := strings.CutPrefix(b.banner, ";bkpt "); ok {
		b.reminder = ";still in bkpt " + tag
	}
	// The break talks to the terminal. One that computes its own value cannot bind
	// the switches, since that computation needs them.
	if b.passes || b.fault != nil {
		for _, name := range []string{"^q", "^r", "^w"} {
			if !m.Var(name).IsNil() {
				m.Bind(b.d.symbol(name), sexp.Nil())
			}
		}
	}
	if b.claim == nil {
		b.claim = b.claimMaclisp
	}
}

func (b *stop) claimMaclisp(input []sexp.Value) (taken int, run func()) {
	m, first := b.d.m, input[0]
	proceed := word(first) == "$P" || word(first) == "\x1bP"
	switch {
	case proceed && b.fault == nil:
		return 1, func() { b.goOn(false, false) }
	case proceed:
		return 1, func() { b.answer(sexp.Wrap(&reply{})) }
	case first.Car().Is("return"):
		return 1, func() {
			v := b.valueOf(m.List(first.Nth(1)))
			if b.fault != nil {
				v = sexp.Wrap(&reply{v})
			}
			b.answer(v)
		}
	case b.d.command(first) != nil:
		// A variable such as args hides the command, which is still there in capitals.
		if v, bound := first.Symbol().Value(); bound {
			return 1, func() { m.ShowValue(v) }
		}
	}
	return 0, nil
}
