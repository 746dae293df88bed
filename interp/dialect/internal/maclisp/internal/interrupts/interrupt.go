package interrupts

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

func (in *Interrupts) remedyFor(f *interp.Fault) remedy {
	m, offender := in.M, f.Err.Offender
	if f.Err == in.raised.err {
		return in.raised.remedy
	}
	if f.Err == in.Failure.Err {
		return remedy{failAct, in.Failure.Arg, in.Failure.Resume}
	}
	switch f.Err.Number {
	case sexp.ErrUnbound:
		return remedy{unbndVrbl, m.List(offender), in.Evaluating}
	case sexp.ErrUndefined:
		return remedy{undfFnctn, m.List(offender), func(fn sexp.Value) interp.Resume {
			if f.Call != nil {
				return lisp.Returning(m.Apply(fn, f.Call.Cdr()))
			}
			return in.Evaluating(m.Cons(fn, f.At.Value().Car().Cdr()))
		}}
	case sexp.ErrIllegalGo:
		return remedy{
			unseenGoTag, m.List(offender), func(tag sexp.Value) interp.Resume {
				return in.Evaluating(m.List(in.Core.Jump, tag))
			},
		}
	case sexp.ErrArgumentCount:
		return remedy{wrngNoArgs, m.List(offender, in.expected(offender.Car())), in.Evaluating}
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
			return remedy{failAct, m.List(m.Intern(f.Primitive.Name), offender), in.Evaluating}
		}
	case sexp.ErrStackOverflow:
		return remedy{pdlOverflow, m.Intern("regpdl"), abandoning}
	}
	return remedy{channel: noChannel}
}

// expected returns the variables of a function, or how many arguments it takes.
func (in *Interrupts) expected(fn sexp.Value) sexp.Value {
	if s := fn.Symbol(); s != nil {
		fn = lisp.Definition(in.M, s)
	}
	if fn.IsCell() {
		return fn.Nth(1)
	}
	return lisp.ArgumentCounts(in.M, interp.AsPrimitive(fn))
}

// onError follows section 12.4.1, which decides whether an error breaks.
func (in *Interrupts) onError(f *interp.Fault) interp.Resume {
	m := in.M
	mode, _ := m.Policy()
	_, inErrset := in.errsetFrame()
	caught := inErrset || mode == interp.Prompt
	r := in.remedyFor(f)
	insisted := f.Break
	in.raised, in.Failure, f.Break = raised{}, lisp.Failure{}, false
	defer push(&in.errors, pendingError{f.Err, m.Frames(), m.Bindings()})()
	defer in.Notation.LeaveMacro()()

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
	case in.IsOn("*rset"):
		return in.breakAt(f, remedy{rsetTrap, sexp.Nil(), abandoning})
	}
	return interp.Resume{}
}

// trap tells a service function of an error that is about to take its course.
func (in *Interrupts) trap(c channel, f *interp.Fault) {
	if in.handler(c).IsNil() {
		return
	}
	if mode, _ := in.M.Policy(); mode != interp.Quiet {
		in.M.Terminal.Say(interp.StyleError, in.M.Message(f.Err))
	}
	in.M.Bind(in.service(c), in.handler(c))
	fn := in.handler(c)
	in.M.Set(in.service(c), sexp.Nil()) // its own errors must not come back to it
	in.M.Call(fn, sexp.Nil())
	in.M.Abort()
}

// bindForBreak binds args, and brings back the first readtable and obarray, so that
// the user can type in the break whatever the program was reading.
func (in *Interrupts) bindForBreak(args sexp.Value) {
	m := in.M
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
func (in *Interrupts) breakAt(f *interp.Fault, r remedy) interp.Resume {
	m := in.M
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
