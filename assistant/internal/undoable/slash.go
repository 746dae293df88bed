package undoable

import (
	"maps"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// slashArguments returns the destructive functions, with their arguments. In 1973
// only their / forms could be undone. Here every change can, so those are the plain
// functions under other names.
func slashArguments() map[string]string {
	return map[string]string{
		"ADDPROP": "ATM PROP NEW FLG", "ATTACH": "X Y", "DREMOVE": "X L", "DREVERSE": "L",
		"DSUBST": "X Y Z", "LCONC": "PTR X", "MAPCON": "MAPX MAPFN1 MAPFN2", "MAPCONC": "MAPX MAPFN1 MAPFN2",
		"MOVD": "FROM TO COPYFLG", "NCONC": "LIST...", "NCONC1": "LST X",
		"PUT": "ATM PROP VAL", "PUTD": "FN DEF", "PUTHASH": "ITEM VAL ARRAY", "PUTPROP": "ATM PROP VAL",
		"REMPROP": "ATM PROP",
		"RPLACA":  "X Y", "RPLACD": "X Y", "SET": "X Y", "SETA": "A N V", "SETD": "A N V", "TCONC": "PTR X",
	}
}

// Primitives returns them all.
func (u *Functions) Primitives() []interp.Primitive {
	table := []interp.Primitive{
		{Name: "SAVESET", Args: "NAME VALUE TOPFLG FLG", Fn: u.saveSet,
			Help: "SET that keeps an old top-level value for UNSET, and says so."},
		{Name: "SAVESETQ", Args: "ARG...", Quoted: true, Template: "SET .. EVAL", Fn: u.saveSetq,
			Help: "SAVESET with the variable unevaluated."},
		{Name: "UNSET", Args: "NAME", Fn: u.unset,
			Help: "Swaps a variable's value with the one that it had before it was reset."},
		{Name: "/RPLNODE", Args: "X A D", Fn: replaceNode, Help: "Makes A the CAR and D the CDR of X."},
		{Name: "/PUTDQ", Args: "ARG...", Quoted: true, Template: "NIL CALL",
			Help: "The same as PUTDQ, since every change can be undone.",
			Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value {
				return m.Apply(m.BuiltIn("PUTDQ"), args[0])
			}},
		{Name: "TESTMODE", Args: "FLG", Help: "Sets TESTMODEFLG. Every change can be undone in any mode.",
			Fn: func(m *interp.Machine, args []sexp.Value) sexp.Value {
				m.SetVar("TESTMODEFLG", m.Bool(!args[0].IsNil()))
				return m.Var("TESTMODEFLG")
			}},
		{Name: "NEW/FN", Args: "FN", Fn: u.newSlashFunction,
			Help: "Has the user's /FN, which calls UNDOSAVE, stand in for FN in type-in."},
		{Name: "LISPX/", Args: "X FN VARS", Fn: u.lispxSlash,
			Help: "The form X, or the arguments X of FN, with / functions for the destructive ones."},
	}
	arguments := slashArguments()
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		table = append(table, interp.Primitive{Name: "/" + name, Args: arguments[name],
			Help: "The same as " + name + ", since every change can be undone.",
			Fn:   func(m *interp.Machine, args []sexp.Value) sexp.Value { return m.Call(m.BuiltIn(name), args...) }})
	}
	return table
}

func replaceNode(m *interp.Machine, args []sexp.Value) sexp.Value {
	m.Call(m.BuiltIn("RPLACA"), args[0], args[1])
	return m.Call(m.BuiltIn("RPLACD"), args[0], args[2])
}

func (u *Functions) newSlashFunction(m *interp.Machine, args []sexp.Value) sexp.Value {
	name := strings.TrimPrefix(m.Text(args[0], false), "/")
	plain, slash := m.Intern(name), m.Intern("/"+name)
	if !u.IsFunction(slash) {
		return sexp.Failf(sexp.ErrUndefined, slash, "define it before NEW/FN")
	}
	m.SetVar("LISPXFNS", m.Cons(m.Cons(plain, slash), m.Var("LISPXFNS")))
	return slash
}

// Substitute returns the function that NEW/FN has put in place of fn, or else fn.
func (u *Functions) Substitute(fn sexp.Value) sexp.Value {
	if pair := u.M.Assoc(fn, u.M.Var("LISPXFNS")); pair.IsCell() {
		return pair.Cdr()
	}
	return fn
}

// WithUsersOwn returns a copy of a typed form, with the functions that NEW/FN has put in place.
func (u *Functions) WithUsersOwn(form sexp.Value) sexp.Value {
	return slasher{m: u.M, rename: u.Substitute}.form(form)
}

func (u *Functions) lispxSlash(m *interp.Machine, args []sexp.Value) sexp.Value {
	destructive := slashArguments()
	s := slasher{m: m, bound: args[2], rename: func(fn sexp.Value) sexp.Value {
		switch name := m.Text(fn, false); {
		case name == "SETQ":
			return m.Intern("SAVESETQ")
		case name == "PUTDQ" || destructive[name] != "":
			return m.Intern("/" + name)
		}
		return u.Substitute(fn)
	}}
	if args[1].IsNil() {
		return s.form(args[0])
	}
	var b sexp.Builder
	for c := range m.Cells(args[0]) {
		arg := c.Car()
		if m.IsLambda(arg) {
			arg = s.form(arg)
		} else if strings.HasPrefix(m.Text(args[1], false), "MAP") {
			arg = s.rename(arg)
		}
		b.Add(&m.Heap, arg)
	}
	return b.List()
}

// A slasher renames the functions that forms call.
type slasher struct {
	m      *interp.Machine
	rename func(fn sexp.Value) sexp.Value
	bound  sexp.Value // a SETQ of these variables is left as it is
}

func (s slasher) form(form sexp.Value) sexp.Value {
	m := s.m
	return code.Walker{Machine: m}.Rewritten(form, func(p *code.Place) (sexp.Value, bool) {
		if p.Role != code.Function || p.Expr.IsCell() || !p.Up.Written {
			return p.Expr, m.Memb(p.Expr.Car(), m.Var("NOSUBSTFNS")) == nil
		}
		variable := p.Up.Expr.Nth(1)
		if p.Expr.Is("SETQ") && (p.Scope.Find(variable) != nil || m.Memb(variable, s.bound) != nil) {
			return p.Expr, false
		}
		return s.rename(p.Expr), false
	})
}
