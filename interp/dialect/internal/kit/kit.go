// Package kit holds what the dialects' tables are put together from: entries
// borrowed from INTERLISP's library, families of entries, and parts of a top level.
package kit

import (
	"math"
	"strings"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// Fn is the code of a primitive.
type Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value

// LeftOut returns an entry for each of the names, which says that the function is
// left out. Its reason completes "it belongs to".
func LeftOut(reason, names string) []interp.Primitive {
	var table []interp.Primitive
	for name := range strings.FieldsSeq(names) {
		table = append(table, interp.Primitive{Name: name, Args: "ARG...", Quoted: true, Template: "NIL",
			Help: "Left out of lispx: it belongs to " + reason + ".",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				return m.Complain(name+" is left out of lispx: it belongs to "+reason, sexp.Nil())
			}})
	}
	return table
}

// Predicate returns the code of a function of one argument that answers T or NIL.
func Predicate(test func(sexp.Value) bool) Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(test(a[0])) }
}

// Form returns a call of a built-in function, which a user's new definition of
// its name cannot disturb.
func Form(m *interp.Machine, builtIn string, args ...sexp.Value) sexp.Value {
	return m.Cons(m.BuiltIn(builtIn), m.List(args...))
}

// Hidden returns a primitive that has no name in Lisp, to head the forms that a
// macro makes.
func Hidden(p interp.Primitive) sexp.Value { return sexp.Wrap(&p) }

// Label returns a label that is EQUAL to v in a PROG under way, if there is one.
func Label(m *interp.Machine, v sexp.Value) (sexp.Value, bool) {
	for i := m.Frames() - 1; i >= 0; i-- {
		if f := m.Frame(i); f.Kind == interp.ProgFrame {
			for c := range m.Cells(f.Def.Cdr()) {
				if label := c.Car(); !label.IsCell() && label.Kind() == v.Kind() && m.Equal(label, v) {
					return label, true
				}
			}
		}
	}
	return sexp.Nil(), false
}

// Floor returns the largest integer that is not greater than the number v.
func Floor(v sexp.Value) sexp.Value {
	if f, ok := v.Float(); ok {
		v = sexp.Float(math.Floor(f))
	}
	return arith.Fix(v)
}
