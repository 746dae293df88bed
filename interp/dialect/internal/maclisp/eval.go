package maclisp

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// lexprs reaches the arguments of the functions that take any number.
type lexprs struct{ *lisp.Env }

func (lx lexprs) evalTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "eval", Args: "FORM [ALIST]", Unpadded: true, Fn: eval,
			Help: "The value of FORM, under the bindings that the a-list pointer names."},
		{Name: "apply", Args: "FN ARGS [ALIST]", Template: "FUNCTION .. EVAL", Unpadded: true, Fn: apply,
			Help: "Applies FN to the list ARGS, under the bindings that the a-list pointer names."},
		{Name: "funcall", Args: "FN ARG...", Template: "FUNCTION .. EVAL", Fn: funcall,
			Help: "Applies FN to the other arguments; a fexpr takes one, its list."},
		{Name: "function", Args: "FN", Quoted: true, Template: "CALL", Op: interp.OpFunction, Fn: lisp.First,
			Help: "FN, not evaluated."},
		{Name: "*function", Args: "FN", Quoted: true, Template: "CALL",
			Help: "A funarg: FN with the present bindings, good for as long as they last.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.Cons(m.Intern("funarg"), m.Cons(a[0], lisp.Pointer(m.Bindings())))
			}},
		{Name: "arg", Args: "I", Fn: lx.arg,
			Help: "Argument I of the latest lexpr, counted from 1; for nil, their number."},
		{Name: "setarg", Args: "I X", Fn: lx.setarg, Help: "Makes X argument I of the latest lexpr."},
		{Name: "listify", Args: "N", Fn: lx.listify,
			Help: "A list of the first N arguments of the latest lexpr, or of the last -N."},
		{Name: "defun", Args: "NAME [TYPE] VARS FORM...", Quoted: true, Template: defunTemplate, Fn: defun,
			Help: "Defines NAME as an expr, or as a fexpr or a macro if TYPE says so."},
		{Name: "args", Args: "FN [COUNTS]", Unpadded: true, Fn: args,
			Help: "How many arguments FN takes: (nil . N) or (LEAST . MOST). COUNTS sets the answer."},
		{Name: "sysp", Args: "NAME", Fn: sysp,
			Help: "subr, lsubr or fsubr if NAME is a built-in function that is not redefined."},
		{Name: "subrp", Args: "X", Help: "Whether X is the code of a built-in function.",
			Fn: kit.Predicate(func(v sexp.Value) bool { return interp.AsPrimitive(v) != nil })},
	}
}

func eval(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 1 {
		return m.Eval(a[0])
	}
	return lisp.Within(m, a[1], func() sexp.Value { return m.Eval(a[0]) })
}

func apply(m *interp.Machine, a []sexp.Value) sexp.Value {
	switch {
	case !lisp.IsList(a[1]):
		return lisp.WrongType(a[1], "a list of arguments")
	case len(a) == 2:
		return m.Apply(a[0], a[1])
	}
	return lisp.Within(m, a[2], func() sexp.Value { return m.Apply(a[0], a[1]) })
}

func funcall(m *interp.Machine, a []sexp.Value) sexp.Value {
	if len(a) == 2 && lisp.TakesList(a[0], nil) {
		return m.Apply(a[0], a[1])
	}
	return m.Call(a[0], a[1:]...)
}

// lexprArgs returns the live arguments of the latest lexpr, for the function name.
func (lx lexprs) lexprArgs(name string, a []sexp.Value) []sexp.Value {
	m := lx.M
	for i := m.Frames() - 1; i >= 0; i-- {
		if f := m.Frame(i); f.Kind == interp.FunctionFrame && f.Args != nil {
			return f.Args
		}
	}
	lx.FailAct(name+" is used outside a lexpr", m.List(m.Intern(name), m.List(a...)), lisp.Returning)
	return nil
}

func argIndex(i sexp.Value, args []sexp.Value) int {
	n := lisp.Fixnum(i)
	if n < 1 || n > int64(len(args)) {
		sexp.Failf(sexp.ErrIllegalArg, i, "the lexpr has no argument of that number")
	}
	return int(n - 1)
}

func (lx lexprs) arg(_ *interp.Machine, a []sexp.Value) sexp.Value {
	args := lx.lexprArgs("arg", a)
	if a[0].IsNil() {
		return sexp.Int(len(args))
	}
	return args[argIndex(a[0], args)]
}

func (lx lexprs) setarg(_ *interp.Machine, a []sexp.Value) sexp.Value {
	args := lx.lexprArgs("setarg", a)
	args[argIndex(a[0], args)] = a[1]
	return a[1]
}

func (lx lexprs) listify(m *interp.Machine, a []sexp.Value) sexp.Value {
	args, n := lx.lexprArgs("listify", a), lisp.Fixnum(a[0])
	switch {
	case max(n, -n) > int64(len(args)):
		return sexp.Failf(sexp.ErrIllegalArg, a[0], "the lexpr has fewer arguments")
	case n < 0:
		return m.List(args[len(args)+int(n):]...)
	}
	return m.List(args[:n]...)
}

// parseDefun takes apart what follows the word defun. The variables come after the
// cell before, which is nil if the form is faulty. The type is nil for an expr.
func parseDefun(args sexp.Value) (name *sexp.Symbol, typ sexp.Value, before *sexp.Cell) {
	one, two := args.Car(), args.Nth(1)
	switch {
	case lisp.IsInterpreted(two) && args.Cdr().Cdr().IsCell():
		args, typ = args.Cdr(), two
	case lisp.IsInterpreted(one) && two.Symbol() != nil && args.Cdr().Cdr().IsCell():
		args, typ, one = args.Cdr(), one, two
	}
	if vars := args.Cdr().Cell(); one.Symbol() == nil || vars == nil ||
		!vars.Car().IsCell() && !vars.Car().IsLitAtom() {
		return nil, typ, nil
	}
	return one.Symbol(), typ, args.Cell()
}

// defunTemplate allows the type after the name, before it, or not at all.
const defunTemplate = "NIL =expr/fexpr/macro BIND .. EFFECT | =expr/fexpr/macro NIL BIND .. EFFECT | NIL BIND .. EFFECT"

func defun(m *interp.Machine, a []sexp.Value) sexp.Value {
	name, typ, before := parseDefun(a[0])
	if before == nil {
		return m.Complain("defun needs a name and a list of variables:", m.Cons(m.Intern("defun"), a[0]))
	}
	if typ.IsNil() {
		typ = m.Intern("expr")
	}
	lisp.PutFunction(m, name, typ, m.Cons(m.Intern("lambda"), before.Cdr()))
	return name.Atom()
}

func args(m *interp.Machine, a []sexp.Value) sexp.Value {
	s, indicator := need.Symbol(a[0]), m.Intern("args")
	if len(a) == 2 {
		m.PutProp(s, indicator, a[1])
		return a[0]
	}
	if counts := m.Prop(a[0], indicator); !counts.IsNil() {
		return counts
	}
	property := lisp.FunctionalProperty(s, nil)
	if def := property.Nth(1); property.Car().Is("expr") && def.IsCell() && lisp.IsList(def.Nth(1)) {
		return m.Cons(sexp.Nil(), sexp.Int(m.Length(def.Nth(1))))
	}
	return lisp.ArgumentCounts(m, interp.AsPrimitive(property.Nth(1)))
}

func sysp(m *interp.Machine, a []sexp.Value) sexp.Value {
	if s := a[0].Symbol(); s != nil {
		if property := lisp.FunctionalProperty(s, nil); property.Nth(1) == m.BuiltIn(s.Name()) {
			return property.Car()
		}
	}
	return sexp.Nil()
}
