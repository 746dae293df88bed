package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// Hooks are where the layers above plug in. Any may be nil. All may run Lisp
// unless they say otherwise. lispx sets them only by the methods in this file: with
// Handle where several tools share a hook, and with Plug where it has one owner.
type Hooks struct {
	// Repair is offered an unbound variable, an undefined function or a GO
	// without its label, before that becomes an error. It is DWIM's place.
	Repair func(f *Fault) Resume
	// Repairing is told of each correction that is announced. It may not run Lisp.
	Repairing func(r Repair)
	// Error is offered every error before it is reported, and may change f.Break.
	Error func(f *Fault) Resume
	// Break reports an error whose Break is set, and lets the user deal with it.
	Break func(f *Fault) Resume
	// Report prints an error that neither breaks nor is silenced. The stack is
	// still whole. Without it, the message goes to the terminal.
	Report func(f *Fault)
	// Interrupt is called where the computation stops for an Interrupt, with the
	// place that it had come to, if known. It returns to go on. Without it, an
	// interrupt is reported and leaves for the nearest prompt.
	Interrupt func(at *sexp.Cell)

	// Filed reports whether a function belongs to a file, so that running it must
	// leave it as it is. It does not run Lisp.
	Filed func(fn *sexp.Symbol) bool
	// Typed is called after each form that the user has typed, at any depth of an input.
	Typed func()

	// Survey adds to forms what each list with CLISP in it stands for, in code that is
	// part of def or of an expansion in it, and has the variables bound around it. It
	// changes nothing, and returns the names of the records that the code uses.
	Survey func(def, code sexp.Value, bound []sexp.Value, forms map[*sexp.Cell]sexp.Value) []sexp.Value

	// Operator reports whether an unbound atom may be an infix operator; it may not
	// run Lisp. Infix, which is set with it, is offered such an atom's place before
	// the list at operand, on its left, is evaluated. Any answer but a Retry with At
	// lets that go ahead.
	Operator func(name *sexp.Symbol) bool
	Infix    func(operand, operator *sexp.Cell) Resume

	// Enter may put something around the calls of a named function. It runs in the
	// function's frame, with the arguments bound.
	//
	// Form may put something around the evaluation of the form at a place.
	//
	// The answers of both are built into analysed code, so whoever changes them
	// calls Invalidate, or names what they read to the heap's Depend methods.
	// Neither may run Lisp or raise an error; the Around may.
	Enter func(name *sexp.Symbol) Around
	Form  func(at *sexp.Cell) Around
}

// An Around stands in for an evaluation, which it may carry out by calling
// proceed, any number of times.
type Around func(proceed func() sexp.Value) sexp.Value

// A Stage is a tool's place in the line of those that are offered a fault.
type Stage uint8

// The stages, in the order in which a fault meets them, whatever the order in which the
// tools were installed.
const (
	// These make up the hook Repair.
	DialectRepair Stage = iota // what the dialect itself makes of an unbound name or a missing label
	RecordRepair               // the history, which sets a mark so that UNDO : can take the repair back
	DWIMRepair

	// These make up the hook Error.
	DialectError // HELPFLAG, ERRORTYPELST and the other dialects' handlers
	RetryError   // has every error break in an event that RETRY began

	// These make up the hook Break.
	DialectBreak // passes on what the user answered, in the dialect's way
	UserBreak

	stages
)

// A Handler deals with a fault at its stage. Next offers the fault to the later stages of
// the same hook, and answers Abandon if there are none.
type Handler func(f *Fault, next func(*Fault) Resume) Resume

// Handle gives a stage its handler. A function that was in the hook already comes
// after all the stages.
func (m *Machine) Handle(stage Stage, handler Handler) {
	hook, first, last := &m.Hooks.Repair, DialectRepair, DWIMRepair
	switch {
	case stage >= DialectBreak:
		hook, first, last = &m.Hooks.Break, DialectBreak, UserBreak
	case stage >= DialectError:
		hook, first, last = &m.Hooks.Error, DialectError, RetryError
	}
	wired := slices.ContainsFunc(m.handlers[first:last+1], func(h Handler) bool { return h != nil })
	if m.handlers[stage] = handler; wired {
		return
	}
	if *hook == nil {
		*hook = func(*Fault) Resume { return Resume{} }
	}
	for s := last + 1; s > first; s-- {
		own, next := &m.handlers[s-1], *hook
		*hook = func(f *Fault) Resume {
			if *own == nil {
				return next(f)
			}
			return (*own)(f, next)
		}
	}
}

// Plug sets each hook that h has, of those that have no stages.
func (m *Machine) Plug(h Hooks) {
	own := &m.Hooks
	if h.Repairing != nil {
		own.Repairing = h.Repairing
	}
	if h.Interrupt != nil {
		own.Interrupt = h.Interrupt
	}
	if h.Filed != nil {
		own.Filed = h.Filed
	}
	if h.Typed != nil {
		own.Typed = h.Typed
	}
	if h.Survey != nil {
		own.Survey = h.Survey
	}
	if h.Operator != nil {
		own.Operator, own.Infix = h.Operator, h.Infix
	}
	if h.Enter != nil {
		own.Enter, m.formHook = h.Enter, h.Form // see AskAboutForms
	}
}

// AskAboutForms switches the hook Form that was plugged in on or off. While it is on,
// every form that is walked pays for the question.
func (m *Machine) AskAboutForms(on bool) {
	if m.Hooks.Form = nil; on {
		m.Hooks.Form = m.formHook
	}
}

// CanBreak reports whether there is a user to hand an error to.
func (m *Machine) CanBreak() bool { return m.Hooks.Break != nil }

// Unattended has errors and interrupts end the computation, and open no break.
// Report, if it is set, prints the errors.
func (m *Machine) Unattended(report func(*Fault)) {
	m.Hooks.Break, m.Hooks.Interrupt, m.Hooks.Report = nil, nil, report
}

// HideFaults keeps faults from every handler, and has an interrupt leave for the nearest
// prompt without a word, until end is called. It is for work that the program must not notice.
func (m *Machine) HideFaults() (end func()) {
	h, was := &m.Hooks, m.Hooks
	h.Repair, h.Error, h.Break, h.Interrupt = nil, nil, nil, func(*sexp.Cell) { m.AbortToPrompt() }
	return func() { h.Repair, h.Error, h.Break, h.Interrupt = was.Repair, was.Error, was.Break, was.Interrupt }
}
