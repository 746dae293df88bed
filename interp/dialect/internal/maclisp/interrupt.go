package maclisp

import (
	"strconv"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// A channel is a kind of user interrupt (section 12.4.2).
type channel int

const (
	noChannel       channel = -1
	controlB        channel = 1
	controlA        channel = 2
	errsetChannel   channel = 4
	undfFnctn       channel = 5
	unbndVrbl       channel = 6
	wrngTypeArg     channel = 7
	unseenGoTag     channel = 8
	wrngNoArgs      channel = 9
	failAct         channel = 11
	pdlOverflow     channel = 12
	autoloadChannel channel = 18
	rsetTrap        channel = 19
	gcDaemon        channel = 20
	lastChannel             = gcDaemon
)

// variable returns the name of the variable that holds c's service function, if
// there is one.
func (c channel) variable() string {
	return [lastChannel + 1]string{
		controlB: "^b", 3: "alarmclock", errsetChannel: "errset", undfFnctn: "undf-fnctn", unbndVrbl: "unbnd-vrbl",
		wrngTypeArg: "wrng-type-arg", unseenGoTag: "unseen-go-tag", wrngNoArgs: "wrng-no-args", 10: "gc-lossage",
		failAct: "fail-act", pdlOverflow: "pdl-overflow", 13: "gc-overflow", rsetTrap: "*rset-trap", gcDaemon: "gc-daemon",
	}[c]
}

// channelOf returns the channel that a number or a variable's name stands for.
func channelOf(v sexp.Value) channel {
	for c := range lastChannel + 1 {
		if v == sexp.Int(int(c)) || c.variable() != "" && v.Is(c.variable()) {
			return c
		}
	}
	return noChannel
}

// service returns the variable that holds the service function of c.
func (l *lisp) service(c channel) *sexp.Symbol {
	if name := c.variable(); name != "" {
		return l.m.Intern(name).Symbol()
	}
	return l.setting("interrupt " + strconv.Itoa(int(c)))
}

func (l *lisp) handler(c channel) sexp.Value {
	v, _ := l.service(c).Value()
	return v
}

// interrupt calls the service function of c, if it has one.
func (l *lisp) interrupt(c channel, arg sexp.Value) sexp.Value {
	if fn := l.handler(c); !fn.IsNil() {
		return l.m.Call(fn, arg)
	}
	return sexp.Nil()
}

// breaks reports whether the service function of c is still the one that breaks.
func (l *lisp) breaks(c channel) bool {
	p := interp.AsPrimitive(l.handler(c))
	return p != nil && p.Name == "bkpt-"+c.variable()
}

func (l *lisp) installInterrupts() {
	m := l.m
	for c := range lastChannel + 1 {
		l.define(sexp.Nil(), c.variable())
	}
	for _, c := range []channel{controlB, undfFnctn, unbndVrbl, wrngTypeArg, unseenGoTag, wrngNoArgs, failAct, pdlOverflow, rsetTrap} {
		l.define(internal("bkpt-"+c.variable(), "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			l.bindForBreak(a[0])
			l.errprint(m, []sexp.Value{sexp.Nil()})
			return m.Call(m.BuiltIn("break"), m.Intern(c.variable()), m.T)
		}), c.variable())
	}
	m.Set(l.service(autoloadChannel), internal("autoload", "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
		return l.load(m, []sexp.Value{a[0].Cdr()})
	}))

	onError, repair := m.Hooks.Error, m.Hooks.Repair
	m.Hooks.Error = func(f *interp.Fault) interp.Resume {
		// The manual decides what breaks, unless a tool such as RETRY insists.
		if f.Break = false; onError != nil {
			if r := onError(f); r.Action != interp.Abandon {
				return r
			}
		}
		return l.onError(f)
	}
	m.Hooks.Repair = func(f *interp.Fault) interp.Resume {
		// The evaluator compares tags with eq, which does not hold for all equal numbers.
		if written := f.Err.Offender; f.Err.Number == sexp.ErrIllegalGo && written.IsNumber() {
			if tag, ok := kit.Label(m, written); ok && tag != written {
				return l.evaluating(m.List(l.core.jump, tag))
			}
		}
		// A program that handles its own errors is not to be second-guessed.
		_, inErrset := l.errsetFrame()
		if c := l.remedyFor(f).channel; repair == nil || inErrset || c == noChannel || !l.breaks(c) {
			return interp.Resume{}
		}
		return repair(f)
	}
}

// A remedy is how an error can be corrected: the interrupt to signal, its
// argument, and what to do with the car of the service function's answer.
type remedy struct {
	channel channel
	arg     sexp.Value
	resume  func(answer sexp.Value) interp.Resume
}

// raised is the latest error that came with a remedy of its own.
type raised struct {
	err *sexp.Error
	remedy
}

func (l *lisp) raise(err *sexp.Error, r remedy) sexp.Value {
	l.raised = raised{err, r}
	panic(err)
}

// failAct raises one of the miscellaneous errors, which arg describes.
func (l *lisp) failAct(cause string, arg sexp.Value, resume func(sexp.Value) interp.Resume) sexp.Value {
	err := &sexp.Error{Number: sexp.ErrUser, Offender: l.m.Cons(l.m.NewString(cause+":"), arg)}
	return l.raise(err, remedy{failAct, arg, resume})
}

func returning(v sexp.Value) interp.Resume { return interp.Resume{Action: interp.Return, Value: v} }

func (l *lisp) evaluating(form sexp.Value) interp.Resume { return returning(l.m.Eval(form)) }

// again calls the built-in function that failed once more. Its frame is the innermost.
func (l *lisp) again(sexp.Value) interp.Resume {
	if n := l.m.Frames(); n > 0 {
		if f := l.m.Frame(n - 1); f.Kind == interp.PrimitiveFrame {
			return returning(l.m.Call(f.Def, f.Args...))
		}
	}
	return interp.Resume{Action: interp.Retry}
}

func (l *lisp) remedyFor(f *interp.Fault) remedy {
	m, offender := l.m, f.Err.Offender
	if f.Err == l.raised.err {
		return l.raised.remedy
	}
	switch f.Err.Number {
	case sexp.ErrUnbound:
		return remedy{unbndVrbl, m.List(offender), l.evaluating}
	case sexp.ErrUndefined:
		return remedy{undfFnctn, m.List(offender), func(fn sexp.Value) interp.Resume {
			if f.Call != nil {
				return returning(m.Apply(fn, f.Call.Cdr()))
			}
			return l.evaluating(m.Cons(fn, f.At.Value().Car().Cdr()))
		}}
	case sexp.ErrIllegalGo:
		return remedy{unseenGoTag, m.List(offender), func(tag sexp.Value) interp.Resume { return l.evaluating(m.List(l.core.jump, tag)) }}
	case sexp.ErrArgumentCount:
		return remedy{wrngNoArgs, m.List(offender, l.expected(offender.Car())), l.evaluating}
	case sexp.ErrIllegalArg, sexp.ErrNonNumeric, sexp.ErrNotAtom, sexp.ErrNotArray, sexp.ErrSetNonAtom, sexp.ErrRplacNil:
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
			return remedy{failAct, m.List(m.Intern(f.Primitive.Name), offender), l.evaluating}
		}
	case sexp.ErrStackOverflow:
		return remedy{pdlOverflow, m.Intern("regpdl"), abandoning}
	}
	return remedy{channel: noChannel}
}

func abandoning(sexp.Value) interp.Resume { return interp.Resume{} }

// expected returns the variables of a function, or how many arguments it takes.
func (l *lisp) expected(fn sexp.Value) sexp.Value {
	if s := fn.Symbol(); s != nil {
		fn = definition(l.m, s)
	}
	if fn.IsCell() {
		return fn.Nth(1)
	}
	return argumentCounts(l.m, interp.AsPrimitive(fn))
}

// onError follows section 12.4.1, which decides whether an error breaks.
func (l *lisp) onError(f *interp.Fault) interp.Resume {
	m := l.m
	mode, _ := m.Policy()
	_, inErrset := l.errsetFrame()
	caught := inErrset || mode == interp.Prompt
	r := l.remedyFor(f)
	insisted := f.Break
	l.raised, f.Break = raised{}, false
	defer push(&l.errors, pendingError{f.Err, m.Frames(), m.Bindings()})()
	defer l.leaveMacro()()

	switch {
	case insisted && r.channel == noChannel:
		return l.breakAt(f, remedy{rsetTrap, sexp.Nil(), abandoning})
	case insisted:
		return l.breakAt(f, r)
	}
	if r.channel != noChannel && (!caught || !l.handler(errsetChannel).IsNil()) {
		if l.breaks(r.channel) {
			return l.breakAt(f, r)
		}
		if answer := l.interrupt(r.channel, r.arg); answer.IsCell() {
			return r.resume(answer.Car())
		}
	}
	switch {
	case caught:
		l.trap(errsetChannel, f)
	case mode != interp.TopLevel:
	case !l.breaks(rsetTrap):
		l.trap(rsetTrap, f)
	case l.isOn("*rset"):
		return l.breakAt(f, remedy{rsetTrap, sexp.Nil(), abandoning})
	}
	return interp.Resume{}
}

// trap tells a service function of an error that is about to take its course.
func (l *lisp) trap(c channel, f *interp.Fault) {
	if l.handler(c).IsNil() {
		return
	}
	if mode, _ := l.m.Policy(); mode != interp.Quiet {
		l.m.Terminal.Say(interp.StyleError, l.m.Message(f.Err))
	}
	l.m.Bind(l.service(c), l.handler(c))
	fn := l.handler(c)
	l.m.Set(l.service(c), sexp.Nil()) // its own errors must not come back to it
	l.m.Call(fn, sexp.Nil())
	l.m.Abort()
}

// bindForBreak binds args, and brings back the first readtable and obarray, so that
// the user can type in the break whatever the program was reading.
func (l *lisp) bindForBreak(args sexp.Value) {
	m := l.m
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
func (l *lisp) breakAt(f *interp.Fault, r remedy) interp.Resume {
	m := l.m
	if mode, _ := m.Policy(); m.Hooks.Break == nil || mode < interp.Prompt && len(l.errsets) == 0 {
		return interp.Resume{}
	}
	bindings := m.Bindings()
	l.bindForBreak(r.arg)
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
