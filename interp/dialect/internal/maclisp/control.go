package maclisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

// coreForms head the forms that setq, go, do and store are rewritten into. They
// are values, not names, so a user's definitions cannot disturb them.
type coreForms struct {
	setq, jump, computedJump, callersBindings sexp.Value
}

func newCoreForms(interlisp kit.Library) coreForms {
	borrowed := interlisp.Borrow("setq go")
	jump := sexp.Wrap(&borrowed[1])
	return coreForms{
		setq: sexp.Wrap(&borrowed[0]),
		jump: jump,
		computedJump: internal("go", "TAG", func(m *interp.Machine, a []sexp.Value) sexp.Value {
			tag := a[0]
			for tag.IsCell() {
				tag = m.Eval(tag)
			}
			return m.Eval(m.List(jump, tag))
		}),
		callersBindings: internal("fexpr", "", func(m *interp.Machine, _ []sexp.Value) sexp.Value {
			return pointer(m.Frame(m.Frames() - 2).FirstBinding)
		}),
	}
}

// internal returns a built-in function that no name leads to.
func internal(name, args string, fn kit.Fn) sexp.Value {
	return kit.Hidden(interp.Primitive{Name: name, Args: args, Fn: fn})
}

func (l *lisp) controlTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "setq", Args: "VAR VALUE...", Quoted: true, Expand: l.expandSetq, Help: "Sets each VAR in turn to the VALUE after it; the last value."},
		{Name: "go", Args: "TAG...", Quoted: true, Expand: l.expandGo, Help: "Goes on at TAG in a prog or a do; a TAG that is a list is evaluated."},
		{Name: "do", Args: "VARS END STATEMENT...", Quoted: true, Expand: l.expandDo,
			Help: "Loops: (do ((VAR INIT STEP)...) (TEST EXIT...) ...), or (do VAR INIT STEP TEST ...)."},
		{Name: "prog2", Args: "X Y MORE...", Help: "Y, after evaluating all the arguments.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[1] }},
		{Name: "catch", Args: "FORM TAG...", Quoted: true, Fn: l.catch, Help: "The value of FORM, or what a throw to TAG gives; without TAG, any throw."},
		{Name: "throw", Args: "FORM TAG...", Quoted: true, Fn: l.throw, Help: "Makes the latest catch of TAG return the value of FORM."},
		{Name: "comment", Args: "WORD...", Quoted: true, Fn: ownName("comment"), Help: "Does nothing."},
		{Name: "declare", Args: "FORM...", Quoted: true, Fn: ownName("declare"), Help: "Does nothing: declarations are for a compiler."},
	}
}

func ownName(name string) kit.Fn {
	return func(m *interp.Machine, _ []sexp.Value) sexp.Value { return m.Intern(name) }
}

func (l *lisp) expandSetq(m *interp.Machine, form sexp.Value) sexp.Value {
	args := m.Elements(form.Cdr())
	switch {
	case len(args)%2 != 0:
		return m.Complain("setq needs a value for each variable:", form)
	case len(args) == 2:
		return m.Cons(l.core.setq, form.Cdr())
	}
	var steps []sexp.Value
	for pair := range slices.Chunk(args, 2) {
		steps = append(steps, m.List(l.core.setq, pair[0], pair[1]))
	}
	return kit.Form(m, "progn", steps...)
}

func (l *lisp) expandGo(m *interp.Machine, form sexp.Value) sexp.Value {
	switch {
	case m.Length(form) != 2:
		return m.Complain("go needs one tag:", form)
	case form.Nth(1).IsCell():
		return m.Cons(l.core.computedJump, form.Cdr())
	}
	return m.Cons(l.core.jump, form.Cdr())
}
