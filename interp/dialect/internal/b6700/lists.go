package b6700

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/kit"
	"lispx/interp/internal/arith"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

func partOfAtom(m *interp.Machine, x sexp.Value, car bool) sexp.Value {
	if x.IsNil() {
		return x
	}
	s := need.Symbol(x)
	switch {
	case car:
		return m.Eval(x)
	case s.Def().IsCell():
		return m.Cons(s.Def(), s.Plist())
	}
	return s.Plist()
}

func lists(library kit.Library) []interp.Primitive {
	// Several functions are INTERLISP's, but give back an argument that is no list.
	listsOnly := func(name, help string) interp.Primitive {
		usual := library[name].Fn
		return interp.Primitive{Name: name, Args: "X", Help: help,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !a[0].IsNil() && !a[0].IsCell() {
					return a[0]
				}
				return usual(m, a)
			}}
	}
	narrowed := func(name, args, help string) interp.Primitive { return kit.Narrowed(library[name], args, help) }
	subst := library["SUBST"].Fn
	return []interp.Primitive{
		listsOnly("LENGTH", "The number of elements in the list X; any other X itself."),
		listsOnly("REVERSE", "A new list of the elements of X, backwards."),
		listsOnly("DREVERSE", "The list X, turned backwards in place."),
		narrowed("APPEND", "X Y", "A list of the elements of X, followed by those of Y."),
		narrowed("NCONC", "X Y", "APPEND, by changing the last cell of X."),
		narrowed("MAP", "LIST FN", "Calls FN with each tail of LIST."),
		narrowed("MAPC", "LIST FN", "Calls FN with each element of LIST."),
		narrowed("MAPLIST", "LIST FN", "A list of the values of FN for each tail of LIST."),
		narrowed("MAPCAR", "LIST FN", "A list of the values of FN for each element of LIST."),
		narrowed("UNPACK", "ATOM", "A list of the characters of the name of ATOM."),
		narrowed("NCHARS", "ATOM", "The number of characters in the name of ATOM."),
		{Name: "SUBST", Args: "OLD NEW LIST", Help: "A copy of LIST with NEW for whatever is EQUAL to OLD.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return subst(m, []sexp.Value{a[1], a[0], a[2]}) }},
		{Name: "DSUBST", Args: "OLD NEW LIST", Help: "LIST, changed to have NEW for whatever is EQUAL to OLD.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				dsubst(m, a[0], a[1], a[2], 0)
				return a[2]
			}},
		{Name: "DREMOVE", Args: "X LIST", Fn: dremove, Help: "LIST, changed to have no element EQUAL to X."},
		{Name: "NTH", Args: "LIST N", Help: "The Nth element of LIST, counted from 1.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				n := arith.Int(a[1])
				for c := range m.Cells(a[0]) {
					if n--; n == 0 {
						return c.Car()
					}
				}
				return sexp.Nil()
			}},
		{Name: "REPLACA", Args: "X Y", Op: interp.OpRplaca,
			Help: "Makes Y the car of a list, or the value of an atom; X.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if c := a[0].Cell(); c != nil {
					m.SetCar(c, a[1])
				} else {
					m.Assign(a[0], a[1])
				}
				return a[0]
			}},
		{Name: "REPLACD", Args: "X Y", Op: interp.OpRplacd, Fn: replacd,
			Help: "Makes Y the cdr of a list, or the property list of an atom; X."},
		{Name: "ADD", Args: "NAME LABEL X", Help: "Adds X to the end of the list that is a property of NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				list := m.Prepend(m.Elements(m.Prop(a[0], a[1])), m.List(a[2]))
				m.PutProp(need.Symbol(a[0]), a[1], list)
				return list
			}},
		{Name: "PROP", Args: "NAME X OTHERWISE", Template: "EVAL EVAL .. FUNCTION",
			Help: "What follows X on the property list of NAME, or else OTHERWISE.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				for c := range m.Cells(need.Symbol(a[0]).Plist()) {
					if m.Equal(c.Car(), a[1]) {
						return c.Cdr()
					}
				}
				return a[2]
			}},
	}
}

func dsubst(m *interp.Machine, old, replacement, list sexp.Value, depth int) {
	m.Descend(depth)
	for c := range m.Cells(list) {
		if m.Equal(c.Car(), old) {
			m.SetCar(c, m.Copy(replacement))
		} else {
			dsubst(m, old, replacement, c.Car(), depth+1)
		}
	}
}

func replacd(m *interp.Machine, a []sexp.Value) sexp.Value {
	if c := a[0].Cell(); c != nil {
		m.SetCdr(c, a[1])
		return a[0]
	}
	s, plist := need.Symbol(a[0]), a[1]
	switch first := plist.Car(); {
	case first.Car().Is("LAMBDA") || first.Car().Is("NLAMBDA"):
		m.Dialect.SetDefinition(m, s, first)
		plist = plist.Cdr()
	case s.Def().IsCell():
		m.SetDef(s, sexp.Nil())
	}
	m.SetPlist(s, plist)
	return a[0]
}

// dremove moves the elements that stay to the front, so that the first cell is kept.
func dremove(m *interp.Machine, a []sexp.Value) sexp.Value {
	var last *sexp.Cell
	next := a[1].Cell()
	for _, v := range m.Elements(a[1]) {
		if !m.Equal(v, a[0]) {
			m.SetCar(next, v)
			last, next = next, next.Next()
		}
	}
	if last == nil {
		return sexp.Nil()
	}
	m.SetCdr(last, sexp.Nil())
	return a[1]
}
