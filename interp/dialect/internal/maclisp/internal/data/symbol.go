package data

import (
	"fmt"

	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func (d *Data) symbolTable() []interp.Primitive {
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
				return m.FindProp(d.plist(a[0]), a[1]).Value().Nth(1)
			}},
		{Name: "getl", Args: "X INDICATORS", Fn: d.getl,
			Help: "The property list of X from the first of the INDICATORS on, or nil."},
		{Name: "putprop", Args: "X VALUE INDICATOR", Fn: d.putprop, Help: "Gives X a property; VALUE."},
		{Name: "defprop", Args: "X VALUE INDICATOR", Quoted: true, Template: "NIL", Fn: d.defprop,
			Help: "As putprop, without evaluating anything; X."},
		{Name: "remprop", Args: "X INDICATOR", Fn: d.remprop,
			Help: "Takes a property away from X; whether it had one."},
		{Name: "samepnamep", Args: "X Y", Help: "Whether two symbols or strings are spelt alike.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.Bool(lisp.Pname(a[0]) == lisp.Pname(a[1]))
			}},
		{Name: "alphalessp", Args: "X Y",
			Help: "Whether the symbol or string X comes before Y in the order of character codes.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return m.Bool(lisp.Pname(a[0]) < lisp.Pname(a[1]))
			}},
		{Name: "gensym", Args: "[START]", Fn: d.gensym,
			Help: "A new symbol such as g0001. A number sets the count, and a symbol the letter."},
		{Name: "rplacd", Args: "X Y", Op: interp.OpRplacd, Fn: d.rplacd,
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
		lisp.WrongType(a[0], "a variable")
	}
	m.Unset(need.Symbol(a[0]))
	return a[0]
}

// owner returns the symbol that holds the properties of x, if x is one or is nil.
func (d *Data) owner(x sexp.Value) *sexp.Symbol {
	if x.IsNil() {
		return d.NilPlist
	}
	return x.Symbol()
}

// plist returns the property list of x. Numbers and the like have an empty one.
func (d *Data) plist(x sexp.Value) sexp.Value {
	if s := d.owner(x); s != nil {
		return s.Plist()
	}
	return x.Cdr()
}

func (d *Data) setPlist(x, plist sexp.Value) {
	switch s := d.owner(x); {
	case s != nil:
		d.M.SetPlist(s, plist)
	case x.IsCell():
		d.M.SetCdr(x.Cell(), plist)
	default:
		lisp.WrongType(x, "a symbol or a cons")
	}
}

func (d *Data) getl(m *interp.Machine, a []sexp.Value) sexp.Value {
	var ring sexp.Ring
	for p := d.plist(a[0]); p.IsCell(); p = p.Cdr().Cdr() {
		if m.Step(&ring, p.Cell()); m.Memb(p.Car(), lisp.List(a[1])) != nil {
			return p
		}
	}
	return sexp.Nil()
}

// putprop puts a new property at the front, so a new function hides an old one.
func (d *Data) putprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	plist := d.plist(a[0])
	if c := m.FindProp(plist, a[2]); c != nil && c.Next() != nil {
		m.SetCar(c.Next(), a[1])
	} else {
		d.setPlist(a[0], m.Cons(a[2], m.Cons(a[1], plist)))
	}
	return a[1]
}

func (d *Data) defprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	if s := a[0].Symbol(); s != nil && lisp.IsInterpreted(a[2]) {
		lisp.PutFunction(m, s, a[2], a[1])
	} else {
		d.putprop(m, a)
	}
	return a[0]
}

func (d *Data) remprop(m *interp.Machine, a []sexp.Value) sexp.Value {
	if s := d.owner(a[0]); s != nil {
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

func (d *Data) gensym(m *interp.Machine, a []sexp.Value) sexp.Value {
	count, _ := d.Get("gensym count").Int64()
	switch count++; {
	case a[0].IsNumber():
		count = lisp.Fixnum(a[0])
	case !a[0].IsNil():
		d.Set("gensym letter", d.Character(lisp.FirstRune(a[0])))
	}
	letter := "g"
	if v := d.Get("gensym letter"); !v.IsNil() {
		letter = lisp.Pname(v)
	}
	const counts = 10_000
	count = (count%counts + counts) % counts
	d.Set("gensym count", sexp.Int(count))
	return m.NewSymbol(fmt.Sprintf("%s%04d", letter, count)).Atom()
}

func (d *Data) rplacd(_ *interp.Machine, a []sexp.Value) sexp.Value {
	if a[0].IsNil() {
		lisp.WrongType(a[0], "a cons")
	}
	d.setPlist(a[0], a[1])
	return a[0]
}
