package assistant

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// In 1973 only the / functions could be undone. Here every change can, so they
// are the plain functions under other names.
const slashNames = `ADDPROP ATTACH DREMOVE DREVERSE DSUBST LCONC MAPCON MAPCONC MOVD NCONC NCONC1 PUT PUTD PUTHASH PUTPROP REMPROP
	RPLACA RPLACD SET SETA SETD TCONC`

func (a *Assistant) slashFunctions() []interp.Primitive {
	table := []interp.Primitive{
		{Name: "/RPLNODE", Args: "X A D", Fn: replaceNode, Help: "Makes A the CAR and D the CDR of X."},
		{Name: "/PUTDQ", Args: "ARG...", Quoted: true, Help: "The same as PUTDQ, since every change can be undone.",
			Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value { return m.Apply(m.BuiltIn("PUTDQ"), args[0]) }},
		{Name: "TESTMODE", Args: "FLG", Help: "Sets TESTMODEFLG. Every change can be undone in any mode.",
			Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value {
				m.SetVar("TESTMODEFLG", m.Bool(!args[0].IsNil()))
				return m.Var("TESTMODEFLG")
			}},
		{Name: "NEW/FN", Args: "FN", Fn: a.newSlashFunction, Help: "Has the user's /FN, which calls UNDOSAVE, stand in for FN in type-in."},
		{Name: "LISPX/", Args: "X FN VARS", Fn: a.lispxSlash, Help: "The form X, or the arguments X of FN, with / functions for the destructive ones."},
	}
	for name := range strings.FieldsSeq(slashNames) {
		table = append(table, interp.Primitive{Name: "/" + name, Args: "ARG...", Help: "The same as " + name + ", since every change can be undone.",
			Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value { return m.Call(m.BuiltIn(name), args...) }})
	}
	return table
}

func replaceNode(m *interp.Machine, args []sexp.Value) sexp.Value {
	m.Call(m.BuiltIn("RPLACA"), args[0], args[1])
	return m.Call(m.BuiltIn("RPLACD"), args[0], args[2])
}

func (a *Assistant) newSlashFunction(m *interp.Machine, args []sexp.Value) sexp.Value {
	name := strings.TrimPrefix(m.Text(args[0], false), "/")
	plain, slash := m.Intern(name), m.Intern("/"+name)
	if !a.isFunction(slash) {
		return sexp.Failf(sexp.ErrUndefined, slash, "define it before NEW/FN")
	}
	m.SetVar("LISPXFNS", m.Cons(m.Cons(plain, slash), m.Var("LISPXFNS")))
	return slash
}

// undoable returns the function that NEW/FN has put in place of fn, or else fn.
func (a *Assistant) undoable(fn sexp.Value) sexp.Value {
	if pair := a.m.Assoc(fn, a.m.Var("LISPXFNS")); pair.IsCell() {
		return pair.Cdr()
	}
	return fn
}

func (a *Assistant) lispxSlash(m *interp.Machine, args []sexp.Value) sexp.Value {
	slash := func(fn sexp.Value) sexp.Value {
		if s := fn.Symbol(); s != nil && slices.Contains(strings.Fields(slashNames+" PUTDQ"), s.Name()) {
			return m.Intern("/" + s.Name())
		}
		return a.undoable(fn)
	}
	if args[1].IsNil() {
		return a.slashForm(args[0], slash, 0)
	}
	var b sexp.Builder
	for c := range m.Cells(args[0]) {
		arg := c.Car()
		if isLambda(arg) {
			arg = a.slashForm(arg, slash, 0)
		} else if strings.HasPrefix(m.Text(args[1], false), "MAP") {
			arg = slash(arg)
		}
		b.Add(&m.Heap, arg)
	}
	return b.List()
}

// slashForm returns a form with slash applied to each function that it calls.
func (a *Assistant) slashForm(form sexp.Value, slash func(sexp.Value) sexp.Value, depth int) sexp.Value {
	m, head := a.m, form.Car()
	m.Descend(depth)
	switch {
	case !form.IsCell() || m.Memb(head, m.Var("NOSUBSTFNS")) != nil:
		return form
	case head.Is("FUNCTION") && !form.Nth(1).IsCell():
		return m.Cons(head, m.Cons(slash(form.Nth(1)), form.Cdr().Cdr()))
	}
	var b sexp.Builder
	rest := form
	for c := range m.Cells(form) {
		switch {
		case c == form.Cell() && !head.IsCell():
			b.Add(&m.Heap, slash(head))
		case c == form.Cdr().Cell() && (isLambda(form) || head.Is("PROG")):
			b.Add(&m.Heap, c.Car())
		default:
			b.Add(&m.Heap, a.slashForm(c.Car(), slash, depth+1))
		}
		rest = c.Cdr()
	}
	return b.End(&m.Heap, rest)
}
