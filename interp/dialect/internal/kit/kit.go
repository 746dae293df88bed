// Package kit holds what the dialects' tables are put together from: entries
// borrowed from INTERLISP's library, families of entries, and checks of arguments.
package kit

import (
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// Fn is the code of a primitive.
type Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value

// A Library holds INTERLISP's entries by name, its control forms too.
type Library map[string]interp.Primitive

// Interlisp returns the entries that can be borrowed.
func Interlisp(streams *lib.Streams) Library {
	l := Library{}
	for _, p := range append(interp.Interlisp().Control, lib.Primitives(streams)...) {
		l[p.Name] = p
	}
	return l
}

// Borrow returns the entries for a list of words. Each word is a name, in either
// case, or new=OLD for an entry that goes by another name. An unknown name is a
// mistake in a dialect's table, so it panics.
func (l Library) Borrow(words string) []interp.Primitive {
	var table []interp.Primitive
	for word := range strings.FieldsSeq(words) {
		name, original := word, word
		if i := strings.LastIndexByte(word, '='); i > 0 {
			name, original = word[:i], word[i+1:]
		}
		p, ok := l[strings.ToUpper(original)]
		if !ok {
			panic("INTERLISP has no function " + original)
		}
		p.Name = name
		table = append(table, p)
	}
	return table
}

// LeftOut returns an entry for each of the names, which says that the function is
// left out. Its reason completes "it belongs to".
func LeftOut(reason, names string) []interp.Primitive {
	var table []interp.Primitive
	for name := range strings.FieldsSeq(names) {
		table = append(table, interp.Primitive{Name: name, Args: "ARG...", Quoted: true, Help: "Left out of lispx: it belongs to " + reason + ".",
			Fn: func(m *interp.Machine, _ []sexp.Value) sexp.Value {
				return m.Complain(name+" is left out of lispx: it belongs to "+reason, sexp.Nil())
			}})
	}
	return table
}

// Compositions returns CAR, CDR and their compositions of up to depth steps, in
// upper case. A step from anything but a cell is left to ofAtom, which is told
// whether the step is CAR.
func Compositions(depth int, ofAtom func(m *interp.Machine, x sexp.Value, car bool) sexp.Value) []interp.Primitive {
	var table []interp.Primitive
	for paths := []string{"A", "D"}; len(paths) > 0; paths = paths[1:] {
		path := paths[0]
		table = append(table, Composition(path, ofAtom))
		if len(path) < depth {
			paths = append(paths, "A"+path, "D"+path)
		}
	}
	return table
}

// Composition returns one of those entries, for a path such as ADD.
func Composition(path string, ofAtom func(m *interp.Machine, x sexp.Value, car bool) sexp.Value) interp.Primitive {
	help := "The " + strings.NewReplacer("A", "car of the ", "D", "cdr of the ").Replace(path) + "list X."
	return interp.Primitive{Name: "C" + path + "R", Args: "X", Op: interp.OpCxr, Help: help,
		Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
			x := a[0]
			for i := len(path) - 1; i >= 0; i-- {
				switch car := path[i] == 'A'; {
				case !x.IsCell():
					x = ofAtom(m, x, car)
				case car:
					x = x.Car()
				default:
					x = x.Cdr()
				}
			}
			return x
		}}
}

// Predicate returns the code of a function of one argument that answers T or NIL.
func Predicate(test func(sexp.Value) bool) Fn {
	return func(m *interp.Machine, a []sexp.Value) sexp.Value { return m.Bool(test(a[0])) }
}

// Symbol returns the symbol that v must be. NIL is none.
func Symbol(v sexp.Value) *sexp.Symbol {
	if v.Symbol() == nil {
		sexp.Failf(sexp.ErrNotAtom, v, "a symbol is needed")
	}
	return v.Symbol()
}

// Cell returns the cell that v must be.
func Cell(v sexp.Value) *sexp.Cell {
	if !v.IsCell() {
		sexp.Failf(sexp.ErrIllegalArg, v, "a list is needed")
	}
	return v.Cell()
}

// Form returns a call of a built-in function, which a user's new definition of
// its name cannot disturb.
func Form(m *interp.Machine, builtIn string, args ...sexp.Value) sexp.Value {
	return m.Cons(m.BuiltIn(builtIn), m.List(args...))
}
