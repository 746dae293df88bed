// Package univac is the University of Wisconsin's LISP for the UNIVAC 1108.
//
// Functions are values there, and the head of a form is evaluated. A constant is
// a symbol whose function cell holds T; its value is its top-level value, and
// nothing can bind it. Since few heads are anything but constants, calls are
// analysed as in INTERLISP. The lispx tools sit in function cells as they do
// there, so their names stay free for use as variables.
package univac

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// New returns the dialect for one machine, and what installs its library there.
func New() (*interp.Dialect, func(*interp.Machine, *lib.Streams)) {
	u := &system{octals: map[uint64]sexp.Value{}, fluids: environment{latest: map[share]int{}}}
	u.insist = kit.Hidden(interp.Primitive{Name: "APPLY", Args: "FN",
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return callable(m, a[0]) }})
	return &interp.Dialect{
		Name: "univac", NilName: "NIL", TrueName: "T", Syntax: u.syntax(), CountsArguments: true,
		LocalGo: true, WideIntegers: true,
		Definition: definition, SetDefinition: setDefinition, Resolve: u.resolve,
		Conversation: interp.Conversation{
			Reading: interp.ReadsForms, Prompt: "EVAL: ", FoldsTyping: true, Card: u.card, Show: show, Message: message,
		},
		Source: source(), Features: interp.CountingTracer,
	}, u.install
}

func (u *system) install(m *interp.Machine, streams *lib.Streams) {
	u.m, u.streams, u.library = m, streams, kit.Interlisp(streams)
	table := slices.Concat(
		u.library.Borrow("QUOTE AND OR GO DO=PROGN CONS LIST EQ NULL NOT ATOM=NLISTP"),
		kit.Compositions(4, noParts), u.forms(), u.bindings(), u.lists(), properties(), u.numbers(),
		interp.Reaching(interp.Outside, u.inputOutput()),
		kit.LeftOut("the compiler", "*BEGIN *EMIT *ORG *EPT *MACRO *CHAIN *DEF"),
		kit.LeftOut("FASTRAND drums", "DUMP"),
	)
	m.Define(table...)
	for _, p := range table {
		setConstant(m, m.Intern(p.Name).Symbol(), m.BuiltIn(p.Name))
	}
	for _, name := range []string{"TRACE", "UNTRACE"} { // the debugger's
		if fn := m.BuiltIn(name); !fn.IsNil() {
			setConstant(m, m.Intern(name).Symbol(), fn)
		}
	}
	setConstant(m, m.Intern("F").Symbol(), sexp.Nil())
	setConstant(m, m.T.Symbol(), m.T)
	u.takeErrors()
}
