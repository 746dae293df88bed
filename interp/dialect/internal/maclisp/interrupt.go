package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func (in *interrupts) installInterrupts() {
	m := in.m
	for c := range lastChannel + 1 {
		in.define(sexp.Nil(), c.variable())
	}
	for _, c := range []channel{
		controlB, undfFnctn, unbndVrbl, wrngTypeArg, unseenGoTag, wrngNoArgs, failAct, pdlOverflow, rsetTrap,
	} {
		in.define(internal("bkpt-"+c.variable(), "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			in.bindForBreak(a[0])
			in.errprint(m, []sexp.Value{sexp.Nil()})
			return m.Call(m.BuiltIn("break"), m.Intern(c.variable()), m.T)
		}), c.variable())
	}
	m.Set(in.service(autoloadChannel), internal("autoload", "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return m.Call(m.BuiltIn("load"), a[0].Cdr())
	}))

	m.Handle(interp.DialectError, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		// The manual decides what breaks, unless a tool such as RETRY insists.
		f.Break = false
		if r := next(f); r.Action != interp.Abandon {
			return r
		}
		return in.onError(f)
	})
	m.Handle(interp.DialectRepair, func(f *interp.Fault, next func(*interp.Fault) interp.Resume) interp.Resume {
		// The evaluator compares tags with eq, which does not hold for all equal numbers.
		if written := f.Err.Offender; f.Err.Number == sexp.ErrIllegalGo && written.IsNumber() {
			if tag, ok := kit.Label(m, written); ok && tag != written {
				return in.evaluating(m.List(in.core.jump, tag))
			}
		}
		// A program that handles its own errors is not to be second-guessed.
		_, inErrset := in.errsetFrame()
		if c := in.remedyFor(f).channel; inErrset || c == noChannel || !in.breaks(c) {
			return interp.Resume{}
		}
		return next(f)
	})
}

func (in *interrupts) remedyFor(f *interp.Fault) remedy {
	m, offender := in.m, f.Err.Offender
	if f.Err == in.raised.err {
		return in.raised.remedy
	}
	switch f.Err.Number {
	case sexp.ErrUnbound:
		return remedy{unbndVrbl, m.List(offender), in.evaluating}
	case sexp.ErrUndefined:
		return remedy{undfFnctn, m.List(offender), func(fn sexp.Value) interp.Resume {
			if f.Call != nil {
				return returning(m.Apply(fn, f.Call.Cdr()))
			}
			return in.evaluating(m.Cons(fn, f.At.Value().Car().Cdr()))
		}}
	case sexp.ErrIllegalGo:
		return remedy{
			unseenGoTag, m.List(offender), func(tag sexp.Value) interp.Resume {
				return in.evaluating(m.List(in.core.jump, tag))
			},
		}
	case sexp.ErrArgumentCount:
		return remedy{wrngNoArgs, m.List(offender, in.expected(offender.Car())), in.evaluating}
	case sexp.ErrIllegalArg, sexp.ErrNonNumeric, sexp.ErrNotAtom, sexp.ErrNotArray,
		sexp.ErrSetNonAtom, sexp.ErrRplacNil:
		if offender == m.T && f.Primitive == nil {
			return remedy{failAct, m.List(m.Intern("setq"), m.List(m.T)), abandoning}
		}
		return remedy{wrngTypeArg, m.List(offender), func(v sexp.Value) interp.Resume {
			return interp.Resume{Action: interp.Substitute, Value: v}
		}}
	case sexp.ErrSetNil:
		return remedy{failAct, m.List(m.Intern("setq"), m.List(sexp.Nil())), abandoning}
	case sexp.ErrIllegalReturn:
		return remedy{failAct, m.List(m.Intern("go"), m.Intern("return")), abandoning}
	case sexp.ErrFileNotFound, sexp.ErrFileWontOpen:
		if f.Primitive != nil {
			return remedy{failAct, m.List(m.Intern(f.Primitive.Name), offender), in.evaluating}
		}
	case sexp.ErrStackOverflow:
		return remedy{pdlOverflow, m.Intern("regpdl"), abandoning}
	}
	return remedy{channel: noChannel}
}

// expected returns the variables of a function, or how many arguments it takes.
func (in *interrupts) expected(fn sexp.Value) sexp.Value {
	if s := fn.Symbol(); s != nil {
		fn = definition(in.m, s)
	}
	if fn.IsCell() {
		return fn.Nth(1)
	}
	return argumentCounts(in.m, interp.AsPrimitive(fn))
}

// onError follows section 12.4.1, which decides whether an error breaks.
func (in *interrupts) onError(f *interp.Fault) interp.Resume {
	m := in.m
	mode, _ := m.Policy()
	_, inErrset := in.errsetFrame()
	caught := inErrset || mode == interp.Prompt
	r := in.remedyFor(f)
	insisted := f.Break
	in.raised, f.Break = raised{}, false
	defer push(&in.errors, pendingError{f.Err, m.Frames(), m.Bindings()})()
	defer in.notation.leaveMacro()()

	switch {
	case insisted && r.channel == noChannel:
		return in.breakAt(f, remedy{rsetTrap, sexp.Nil(), abandoning})
	case insisted:
		return in.breakAt(f, r)
	}
	if r.channel != noChannel && (!caught || !in.handler(errsetChannel).IsNil()) {
		if in.breaks(r.channel) {
			return in.breakAt(f, r)
		}
		if answer := in.interrupt(r.channel, r.arg); answer.IsCell() {
			return r.resume(answer.Car())
		}
	}
	switch {
	case caught:
		in.trap(errsetChannel, f)
	case mode != interp.TopLevel:
	case !in.breaks(rsetTrap):
		in.trap(rsetTrap, f)
	case in.isOn("*rset"):
		return in.breakAt(f, remedy{rsetTrap, sexp.Nil(), abandoning})
	}
	return interp.Resume{}
}

// trap tells a service function of an error that is about to take its course.
func (in *interrupts) trap(c channel, f *interp.Fault) {
	if in.handler(c).IsNil() {
		return
	}
	if mode, _ := in.m.Policy(); mode != interp.Quiet {
		in.m.Terminal.Say(interp.StyleError, in.m.Message(f.Err))
	}
	in.m.Bind(in.service(c), in.handler(c))
	fn := in.handler(c)
	in.m.Set(in.service(c), sexp.Nil()) // its own errors must not come back to it
	in.m.Call(fn, sexp.Nil())
	in.m.Abort()
}

// bindForBreak binds args, and brings back the first readtable and obarray, so that
// the user can type in the break whatever the program was reading.
func (in *interrupts) bindForBreak(args sexp.Value) {
	m := in.m
	m.Bind(m.Intern("args").Symbol(), args)
	for _, name := range []string{"readtable", "obarray"} {
		if first := m.Prop(m.Intern(name), m.Intern("array")); first != m.Var(name) {
			m.Bind(m.Intern(name).Symbol(), first)
		}
	}
}

// breakAt stands in for a service function that breaks, so that the debugger has
// the fault itself and can go on from it in its own ways too. BRKTAG tells it the
// break's tag. A break that is left by (return x) answers Abandon, with x as its Value.
func (in *interrupts) breakAt(f *interp.Fault, r remedy) interp.Resume {
	m := in.m
	if mode, _ := m.Policy(); !m.CanBreak() || mode < interp.Prompt && len(in.errsets) == 0 {
		return interp.Resume{}
	}
	bindings := m.Bindings()
	in.bindForBreak(r.arg)
	m.Bind(m.Intern("BRKTAG").Symbol(), m.Intern(r.channel.variable()))
	resume := m.Hooks.Break(f)
	m.UnbindTo(bindings)
	if resume.Action == interp.Abandon && resume.Value.IsCell() {
		resume = r.resume(resume.Value.Car())
	}
	if resume.Action == interp.Abandon {
		m.Abort() // the break has shown the message
	}
	return resume
}
