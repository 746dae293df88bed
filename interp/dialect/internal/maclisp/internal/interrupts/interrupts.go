// Package interrupts is how MACLISP leaves a computation: catch and throw, errset, and the
// user interrupts. An error is such an interrupt, whose service function may repair it.
package interrupts

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// Install defines the functions and the service functions, and takes the machine's faults.
func (in *Interrupts) Install(interlisp kit.Library) {
	m := in.M
	m.Define(slices.Concat(in.catchTable(), in.errorTable(), in.frameTable(), in.systemTable(interlisp))...)
	for c := range lastChannel + 1 {
		in.Define(sexp.Nil(), c.variable())
	}
	for _, c := range []channel{
		controlB, undfFnctn, unbndVrbl, wrngTypeArg, unseenGoTag, wrngNoArgs, failAct, pdlOverflow, rsetTrap,
	} {
		in.Define(lisp.Hidden("bkpt-"+c.variable(), "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			in.bindForBreak(a[0])
			in.errprint(m, []sexp.Value{sexp.Nil()})
			return m.Call(m.BuiltIn("break"), m.Intern(c.variable()), m.T)
		}), c.variable())
	}
	m.Set(in.service(autoloadChannel),
		lisp.Hidden("autoload", "ARGS", func(m *interp.Machine, a []sexp.Value) sexp.Value {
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
				return in.Evaluating(m.List(in.Core.Jump, tag))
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
