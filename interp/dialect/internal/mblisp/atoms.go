package mblisp

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// partOfAtom follows the paper's diagram of an atom: its car is the number of
// words that it takes, and its cdr a cell that holds its definition.
func partOfAtom(m *interp.Machine, x sexp.Value, car bool) sexp.Value {
	s := x.Symbol()
	switch {
	case s == nil:
		return sexp.Failf(sexp.ErrIllegalArg, x, "it has no parts")
	case car:
		return sexp.Int(words(utf8.RuneCountInString(s.Name())))
	}
	return m.List(s.Def())
}

func value(m *interp.Machine, name sexp.Value) sexp.Value {
	return m.Prop(need.Symbol(name).Atom(), m.Intern("VAL"))
}

func setValue(m *interp.Machine, name, v sexp.Value) sexp.Value {
	m.PutProp(need.Symbol(name), m.Intern("VAL"), v)
	return m.T
}

func valueOperators() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SET", Args: "X NAME", Help: "Makes X the value of the atom NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return setValue(m, a[1], a[0]) }},
		{Name: "VAL", Args: "NAME", Quoted: true, Help: "The value of the atom NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return value(m, a[0]) }},
		{Name: "SEQ", Args: "NAME", Quoted: true, Help: "The value of NAME, which is then stepped by the function of the same name.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				old := value(m, a[0])
				setValue(m, a[0], m.Call(a[0], old))
				return old
			}},
		{Name: "XEC", Args: "FN NAME", Quoted: true, Help: "Replaces the value of NAME by what FN makes of it; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Call(a[0], value(m, a[1])))
			}},
		{Name: "SHELVE", Args: "X NAME", Help: "Puts X at the front of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Cons(a[0], value(m, a[1])))
			}},
		{Name: "QUEUE", Args: "X NAME", Help: "Puts X at the end of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Prepend(m.Elements(value(m, a[1])), m.List(a[0])))
			}},
		{Name: "UNSHELVE", Args: "NAME", Quoted: true, Help: "Takes the first item off the list that is the value of NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				shelf := value(m, a[0]).Cell()
				if shelf == nil {
					return sexp.Failf(sexp.ErrIllegalArg, a[0], "its shelf is empty")
				}
				setValue(m, a[0], shelf.Cdr())
				return shelf.Car()
			}},
	}
}
