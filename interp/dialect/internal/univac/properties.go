package univac

import (
	"slices"

	"lispx/interp"
	"lispx/interp/internal/need"
	"lispx/interp/sexp"
)

// A property list holds pairs (attribute . value), and flags, which are atoms.
// The pairs are kept under one property of the symbol, beside those of the tools.
// NIL can have none, so its list is under another property of T.
func entriesPlace(m *interp.Machine, name sexp.Value) (holder *sexp.Symbol, property sexp.Value) {
	if name.IsNil() {
		return m.T.Symbol(), m.Intern("NIL-ENTRIES")
	}
	return need.Symbol(name), m.Intern(entriesProperty)
}

const entriesProperty = "ENTRIES"

func entries(m *interp.Machine, name sexp.Value) sexp.Value {
	holder, property := entriesPlace(m, name)
	return m.Prop(holder.Atom(), property)
}

func setEntries(m *interp.Machine, name, list sexp.Value) {
	holder, property := entriesPlace(m, name)
	m.PutProp(holder, property, list)
}

func addEntry(m *interp.Machine, name, entry sexp.Value) {
	setEntries(m, name, m.Cons(entry, entries(m, name)))
}

func removeEntry(m *interp.Machine, name, entry sexp.Value) sexp.Value {
	if all := entries(m, name); m.Memb(entry, all) != nil {
		setEntries(m, name,
			m.List(slices.DeleteFunc(m.Elements(all), func(v sexp.Value) bool { return v == entry })...))
	}
	return name
}

func properties() []interp.Primitive {
	pair := func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Assoc(a[1], entries(m, a[0])) }
	flagged := func(m *interp.Machine, a []sexp.Value) bool { return m.Memb(a[1], entries(m, a[0])) != nil }
	return []interp.Primitive{
		{Name: "PUT", Args: "NAME ATTRIBUTE X", Help: "Makes X the value of an attribute of NAME; NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if c := pair(m, a).Cell(); c != nil {
					m.SetCdr(c, a[2])
				} else {
					addEntry(m, a[0], m.Cons(a[1], a[2]))
				}
				return a[0]
			}},
		{Name: "GET", Args: "NAME ATTRIBUTE", Help: "The value of an attribute of NAME, or NIL.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return pair(m, a).Cdr() }},
		{Name: "PROP", Args: "NAME ATTRIBUTE FN", Template: "EVAL EVAL .. FUNCTION",
			Help: "The pair of an attribute of NAME and its value, or else what FN gives.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if found := pair(m, a); found.IsCell() {
					return found
				}
				return m.Call(callable(m, a[2]))
			}},
		{Name: "REMPROP", Args: "NAME ATTRIBUTE", Help: "Takes an attribute from NAME; NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return removeEntry(m, a[0], pair(m, a)) }},
		{Name: "FLAG", Args: "NAME FLAG", Help: "Gives NAME a flag; NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				if !flagged(m, a) {
					addEntry(m, a[0], a[1])
				}
				return a[0]
			}},
		{Name: "IFFLAG", Args: "NAME FLAG", Help: "T if NAME has the flag.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(flagged(m, a)) }},
		{Name: "UNFLAG", Args: "NAME FLAG", Help: "Takes a flag from NAME; NAME.",
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value { return removeEntry(m, a[0], a[1]) }},
	}
}
