package maclisp

import (
	"fmt"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func (sym *symbols) symbolTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "set", Args: "VAR X", Help: "Sets the variable that VAR evaluates to; X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				m.Assign(a[0], a[1])
				return a[1]
			}},
		{Name: "boundp", Args: "VAR", Fn: boundp, Help: "(nil . VALUE) if VAR has a value, or nil."},
		{Name: "definedp", Args: "VAR", Help: "Whether VAR has a value.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(boundp(m, a).IsCell()) }},
		{Name: "makunbound", Args: "VAR", Fn: makunbound, Help: "Takes away the value of VAR; VAR."},
		{Name: "get", Args: "X INDICATOR", Op: interp.OpGetp,
			Help: "A property of a symbol or of a disembodied property list, or nil.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.FindProp(sym.plist(a[0]), a[1]).Value().Nth(1)
			}},
		{Name: "getl", Args: "X INDICATORS", Fn: sym.getl,
			Help: "The property list of X from the first of the INDICATORS on, or nil."},
		{Name: "putprop", Args: "X VALUE INDICATOR", Fn: sym.putprop, Help: "Gives X a property; VALUE."},
		{Name: "defprop", Args: "X VALUE INDICATOR", Quoted: true, Template: "NIL", Fn: sym.defprop,
			Help: "As putprop, without evaluating anything; X."},
		{Name: "remprop", Args: "X INDICATOR", Fn: sym.remprop,
			Help: "Takes a property away from X; whether it had one."},
		{Name: "samepnamep", Args: "X Y", Help: "Whether two symbols or strings are spelt alike.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(pname(a[0]) == pname(a[1])) }},
		{Name: "alphalessp", Args: "X Y",
			Help: "Whether the symbol or string X comes before Y in the order of character codes.",
			Fn:   func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(pname(a[0]) < pname(a[1])) }},
		{Name: "gensym", Args: "[START]", Fn: sym.gensym,
			Help: "A new symbol such as g0001. A number sets the count, and a symbol the letter."},
		{Name: "rplacd", Args: "X Y", Op: interp.OpRplacd, Fn: sym.rplacd,
			Help: "Makes Y the cdr of X, or the property list of a symbol; X."},
	}
}

func boundp(m *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0].IsNil() {
		return m.List(a[0])
	}
	if v, ok := need.Symbol(a[0]).Value(); ok {
		return m.Cons(sexp.Nil(), v)
	}
	return sexp.Nil()
}

func makunbound(m *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0] == m.T {
		wrongType(a[0], "a variable")
	}
	m.Unset(need.Symbol(a[0]))
	return a[0]
}

// owner returns the symbol that holds the properties of x, if x is one or is nil.
func (sym *symbols) owner(x sexp.Value) *sexp.Symbol {
	if x.IsNil() {
		return sym.nilPlist
	}
	return x.Symbol()
}

// plist returns the property list of x. Numbers and the like have an empty one.
func (sym *symbols) plist(x sexp.Value) sexp.Value {
	if s := sym.owner(x); s != nil {
		return s.Plist()
	}
	return x.Cdr()
}

func (sym *symbols) setPlist(x, plist sexp.Value) {
	switch s := sym.owner(x); {
	case s != nil:
		sym.m.SetPlist(s, plist)
	case x.IsCell():
		sym.m.SetCdr(x.Cell(), plist)
	default:
		wrongType(x, "a symbol or a cons")
	}
}

func (sym *symbols) getl(m *interp.Machine, a []sexp.Value) sexp.Value {
	var ring sexp.Ring
	for p := sym.plist(a[0]); p.IsCell(); p = p.Cdr().Cdr() {
		if m.Step(&ring, p.Cell()); m.Memb(p.Car(), list(a[1])) != nil {
			return p
		}
	}
	return sexp.Nil()
}

// putprop puts a new property at the front, so a new function hides an old one.
func (sym *symbols) putprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	plist := sym.plist(a[0])
	if c := m.FindProp(plist, a[2]); c != nil && c.Next() != nil {
		m.SetCar(c.Next(), a[1])
	} else {
		sym.setPlist(a[0], m.Cons(a[2], m.Cons(a[1], plist)))
	}
	return a[1]
}

func (sym *symbols) defprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	if s := a[0].Symbol(); s != nil && isInterpreted(a[2]) {
		putFunction(m, s, a[2], a[1])
	} else {
		sym.putprop(m, a)
	}
	return a[0]
}

func (sym *symbols) remprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	if s := sym.owner(a[0]); s != nil {
		return m.Bool(m.RemProp(s, a[1]))
	}
	var ring sexp.Ring
	for before := a[0]; before.Cdr().IsCell(); before = before.Cdr().Cdr() {
		if m.Step(&ring, before.Cell()); before.Nth(1) == a[1] {
			m.SetCdr(before.Cell(), before.Cdr().Cdr().Cdr())
			return m.T
		}
	}
	return sexp.Nil()
}

func (sym *symbols) gensym(m *interp.Machine, a []sexp.Value) sexp.Value {
	count, _ := sym.get("gensym count").Int64()
	switch count++; {
	case a[0].IsNumber():
		count = fixnum(a[0])
	case !a[0].IsNil():
		sym.set("gensym letter", sym.character(firstRune(a[0])))
	}
	letter := "g"
	if v := sym.get("gensym letter"); !v.IsNil() {
		letter = pname(v)
	}
	const counts = 10_000
	count = (count%counts + counts) % counts
	sym.set("gensym count", sexp.Int(count))
	return m.NewSymbol(fmt.Sprintf("%s%04d", letter, count)).Atom()
}

func (sym *symbols) rplacd(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0].IsNil() {
		wrongType(a[0], "a cons")
	}
	sym.setPlist(a[0], a[1])
	return a[0]
}
