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
	case len(args) < 2 || !isList(args[0]) || !isList(args[1]):
		m.Complain("this do has neither the new form nor the old:", form)
	}
	return loop{m.Elements(args[0]), args[1], args[2:]}
}

func isList(v sexp.Value) bool { return v.IsCell() || v.IsNil() }

// expandDo makes a prog. All steps but the last go through variables of their
// own, so that each sees the values of the turn before.
func (l *lisp) expandDo(m *interp.Machine, form sexp.Value) sexp.Value {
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
			assignments = append(assignments, m.List(l.core.setq, spec.Car(), target))
		}
		steps = append(steps, m.Cons(l.core.setq, m.Cons(target, spec.Cdr().Cdr())))
	}
	top := m.NewSymbol("do").Atom()
	exit := kit.Form(m, "return", m.Cons(m.BuiltIn("progn"), d.end.Cdr()))
	head := []sexp.Value{m.List(vars...), top, kit.Form(m, "cond", m.List(d.end.Car(), exit))}
	return kit.Form(m, "prog", slices.Concat(head, d.body, steps, assignments, []sexp.Value{m.List(l.core.jump, top)})...)
}

// A catch is one that is under way.
type catch struct {
	frame int
	tag   *sexp.Cell // nil if it takes any throw
}

// formAndTag takes apart the arguments of catch, throw and errset.
func formAndTag(m *interp.Machine, args sexp.Value) (form, tag *sexp.Cell) {
	if n := m.Length(args); n < 1 || n > 2 {
		sexp.Fail(sexp.ErrArgumentCount, m.Cons(m.Frame(m.Frames()-1).Name, args))
	}
	return args.Cell(), args.Cdr().Cell()
}

func (l *lisp) catch(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	defer push(&l.catches, catch{m.Frames() - 1, tag})()
	return m.EvalAt(form)
}

func (l *lisp) throw(m *interp.Machine, a []sexp.Value) sexp.Value {
	form, tag := formAndTag(m, a[0])
	return l.throwTo(tag, m.EvalAt(form))
}

func (l *lisp) throwTo(tag *sexp.Cell, v sexp.Value) sexp.Value {
	for _, c := range slices.Backward(l.catches) {
		if tag == nil || c.tag == nil || c.tag.Car() == tag.Car() {
			l.m.ReturnFrom(c.frame, func() sexp.Value { return v })
		}
	}
	name := tag.Value().Car()
	return l.raise(&sexp.Error{Number: sexp.ErrIllegalGo, Offender: name, Detail: "no catch takes this throw"},
		remedy{unseenGoTag, l.m.List(name), func(tag sexp.Value) interp.Resume {
			return returning(l.throwTo(l.m.List(tag).Cell(), v))
		}})
}

// push puts an item on a stack until the function that it returns is called.
func push[T any](stack *[]T, item T) (pop func()) {
	n := len(*stack)
	*stack = append(*stack, item)
	return func() { *stack = slices.Delete(*stack, n, len(*stack)) }
}
