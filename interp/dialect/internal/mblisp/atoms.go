package mblisp

import (
	"unicode/utf8"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// atom returns the symbol that holds the parts of an atom. A numeral has one too.
func atom(m *interp.Machine, v sexp.Value) *sexp.Symbol {
	if v.IsNumber() {
		v = m.Intern(m.Text(v, false))
	}
	return need.Symbol(v)
}

// definitionOf is the cdr of the cell that CDR makes for an atom. It tells SAR whose
// definition the car is.
type definitionOf struct{ *sexp.Symbol }

// PrintName shows that it is no list.
func (d definitionOf) PrintName() string { return "#" + d.Name() }

// partOfAtom follows the paper's diagram of an atom: its car is the number of
// words that it takes, and its cdr a cell that holds its definition.
func partOfAtom(m *interp.Machine, x sexp.Value, car bool) sexp.Value {
	if x.IsNil() || !x.IsAtom() {
		return sexp.Failf(sexp.ErrIllegalArg, x, "it has no parts")
	}
	s := atom(m, x)
	if car {
		return sexp.Int(words(utf8.RuneCountInString(s.Name())))
	}
	return m.Cons(s.Def(), sexp.Wrap(definitionOf{s}))
}

func value(m *interp.Machine, name sexp.Value) sexp.Value {
	return m.Prop(atom(m, name).Atom(), m.Intern("VAL"))
}

func setValue(m *interp.Machine, name, v sexp.Value) sexp.Value {
	m.PutProp(atom(m, name), m.Intern("VAL"), v)
	return m.T
}

func valueOperators() []interp.Primitive {
	return []interp.Primitive{
		{Name: "SET", Args: "X NAME", Help: "Makes X the value of the atom NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return setValue(m, a[1], a[0]) }},
		{Name: "VAL", Args: "NAME", Quoted: true, Template: "EVAL", Help: "The value of the atom NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return value(m, a[0]) }},
		{Name: "SEQ", Args: "NAME", Quoted: true, Template: "SET",
			Help: "The value of NAME, which is then stepped by the function of the same name.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				old := value(m, a[0])
				setValue(m, a[0], m.Call(a[0], old))
				return old
			}},
		{Name: "XEC", Args: "FN NAME", Quoted: true, Template: "CALL SET",
			Help: "Replaces the value of NAME by what FN makes of it; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Call(a[0], value(m, a[1])))
			}},
		{Name: "SHELVE", Args: "X NAME", Help: "Puts X at the front of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Cons(a[0], value(m, a[1])))
			}},
		{Name: "QUEUE", Args: "X NAME", Help: "Puts X at the end of the list that is the value of NAME; T.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				return setValue(m, a[1], m.Prepend(elements(m, value(m, a[1])), m.List(a[0])))
			}},
		{Name: "UNSHELVE", Args: "NAME", Quoted: true, Template: "SET",
			Help: "Takes the first item off the list that is the value of NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				shelf := value(m, a[0]).Cell()
				if shelf == nil || isEmpty(shelf.Value()) {
					return sexp.Failf(sexp.ErrIllegalArg, a[0], "its shelf is empty")
				}
				setValue(m, a[0], shelf.Cdr())
				return shelf.Car()
			}},
	}
}
