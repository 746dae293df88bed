package maclisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/sexp"
)

func (core rewriter) controlTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "setq", Args: "VAR VALUE...", Quoted: true, Template: "... SET EVAL", Expand: core.expandSetq,
			Help: "Sets each VAR in turn to the VALUE after it; the last value."},
		{Name: "go", Args: "TAG...", Quoted: true, Template: "(IF LISTP EVAL GO)", Expand: core.expandGo,
			Help: "Goes on at TAG in a prog or a do; a TAG that is a list is evaluated."},
		{Name: "do", Args: "VARS END STATEMENT...", Quoted: true, Template: doTemplate, Expand: core.expandDo,
			Help: "Loops: (do ((VAR INIT STEP)...) (TEST EXIT...) ...), or (do VAR INIT STEP TEST ...)."},
		{Name: "prog2", Args: "X Y MORE...", Help: "Y, after evaluating all the arguments.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return a[1] }},
		{Name: "comment", Args: "WORD...", Quoted: true, Template: "DATA", Fn: ownName("comment"),
			Help: "Does nothing."},
		{Name: "declare", Args: "FORM...", Quoted: true, Template: "DATA", Fn: ownName("declare"),
			Help: "Does nothing: declarations are for a compiler."},
	}
}

func ownName(name string) kit.Fn {
	return func(m *interp.Machine, _ []sexp.Value) sexp.Value { return m.Intern(name) }
}

func (core rewriter) expandSetq(m *interp.Machine, form sexp.Value) sexp.Value {
	args := m.Elements(form.Cdr())
	switch {
	case len(args)%2 != 0:
		return m.Complain("setq needs a value for each variable:", form)
	case len(args) == 2:
		return m.Cons(core.Setq, form.Cdr())
	}
	var steps []sexp.Value
	for pair := range slices.Chunk(args, 2) {
		steps = append(steps, m.List(core.Setq, pair[0], pair[1]))
	}
	return kit.Form(m, "progn", steps...)
}

func (core rewriter) expandGo(m *interp.Machine, form sexp.Value) sexp.Value {
	switch {
	case m.Length(form) != 2:
		return m.Complain("go needs one tag:", form)
	case form.Nth(1).IsCell():
		return m.Cons(core.ComputedJump, form.Cdr())
	}
	return m.Cons(core.Jump, form.Cdr())
}
