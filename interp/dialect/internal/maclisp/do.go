package maclisp

import (
	"slices"

	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// doTemplate has the old form, with its one variable, and then the new.
const doTemplate = "VAR INIT EVAL TEST .. STATEMENT | (.. (IF LISTP (VAR INIT EVAL) VAR)) (TEST .. EFFECT) .. STATEMENT"

// A loop is a do, taken apart.
type loop struct {
	specs []sexp.Value // each (variable init step), or less
	end   sexp.Value   // (test exit...), or nil for a single turn
	body  []sexp.Value
}

func parseDo(m *interp.Machine, form sexp.Value) loop {
	args := m.Elements(form.Cdr())
	switch {
	case len(args) >= 4 && args[0].Symbol() != nil:
		return loop{[]sexp.Value{m.List(args[:3]...)}, m.List(args[3]), args[4:]}
	case len(args) < 2 || !lisp.IsList(args[0]) || !lisp.IsList(args[1]):
		m.Complain("this do has neither the new form nor the old:", form)
	}
	return loop{m.Elements(args[0]), args[1], args[2:]}
}

// expandDo makes a prog. All steps but the last go through variables of their
// own, so that each sees the values of the turn before.
func (core rewriter) expandDo(m *interp.Machine, form sexp.Value) sexp.Value {
	d := parseDo(m, form)
	var vars, stepped, steps, assignments []sexp.Value
	for _, spec := range d.specs {
		switch n := m.Length(spec); {
		case n > 3 || n == 3 && d.end.IsNil():
			m.Complain("this variable of a do has too many forms:", spec)
		case n == 3:
			stepped = append(stepped, spec)
			spec = m.List(spec.Car(), spec.Nth(1))
		}
		vars = append(vars, spec)
	}
	if d.end.IsNil() {
		return kit.Form(m, "prog", append([]sexp.Value{m.List(vars...)}, d.body...)...)
	}
	for i, spec := range stepped {
		target := spec.Car()
		if i < len(stepped)-1 {
			target = m.NewSymbol("next-" + m.Brief(target, 1, 1)).Atom()
			vars = append(vars, target)
			assignments = append(assignments, m.List(core.Setq, spec.Car(), target))
		}
		steps = append(steps, m.Cons(core.Setq, m.Cons(target, spec.Cdr().Cdr())))
	}
	top := m.NewSymbol("do").Atom()
	exit := kit.Form(m, "return", m.Cons(m.BuiltIn("progn"), d.end.Cdr()))
	head := []sexp.Value{m.List(vars...), top, kit.Form(m, "cond", m.List(d.end.Car(), exit))}
	return kit.Form(m, "prog", slices.Concat(head, d.body, steps, assignments, []sexp.Value{m.List(core.Jump, top)})...)
}

// A rewriter makes special forms into the core forms.
type rewriter lisp.CoreForms
