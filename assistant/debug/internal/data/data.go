// Package data reads and writes the Lisp lists and properties in which the debugger keeps
// what is set, and prints values for its messages. Every other part of the debugger uses it.
package data

import (
	"iter"
	"strings"

	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// An Access is a machine as the debugger's parts use it. They embed it.
type Access struct {
	M       *interp.Machine
	Streams *lib.Streams
	// OnScreen is the Debugger's field of that name.
	OnScreen *bool
}

// Fn adapts a method to a Primitive's Fn.
func Fn(fn func(a []sexp.Value) sexp.Value) func(*interp.Machine, []sexp.Value) sexp.Value {
	return func(_ *interp.Machine, a []sexp.Value) sexp.Value { return fn(a) }
}

// Count returns the number that some arguments start with, or 1.
func Count(args sexp.Value) int {
	n := args.Car()
	switch {
	case n.IsNil():
		return 1
	case !n.IsSmall() || n.Small() < 1:
		sexp.Failf(sexp.ErrIllegalArg, n, "a count must be from 1 to a few million")
	}
	return n.Small()
}

// ValueName is !VALUE as the dialect's reader would spell it, since advice names it
// before it is bound.
func (x Access) ValueName() string { return x.M.Dialect.InCase("!VALUE") }

// BreakVariables returns those that each break binds.
func (x Access) BreakVariables() []string {
	return []string{"BRKEXP", "BRKFN", "BRKCOMS", "BRKTYPE", x.ValueName(), "LASTPOS"}
}

// TopFrame returns the innermost frame.
func (x Access) TopFrame() interp.Frame { return x.M.Frame(x.M.Frames() - 1) }

// Words returns a list of the atoms in a text, around what is given for each %.
func (x Access) Words(text string, inserted ...sexp.Value) sexp.Value {
	var list sexp.Builder
	for w := range strings.FieldsSeq(text) {
		if w == "%" {
			list.Add(&x.M.Heap, inserted[0])
			inserted = inserted[1:]
		} else {
			list.Add(&x.M.Heap, x.M.Intern(w))
		}
	}
	return list.List()
}

// Word returns the spelling by which an atom is matched with the debugger's own
// words, or "" for anything but a symbol.
func Word(v sexp.Value) string {
	s := v.Symbol()
	if s == nil {
		return ""
	}
	switch s.Name() {
	case "↑":
		return "^"
	case "←":
		return "_"
	}
	return strings.ToUpper(s.Name())
}

// Symbol returns the symbol of a name.
func (x Access) Symbol(name string) *sexp.Symbol { return x.M.Intern(name).Symbol() }

// List returns the top-level value of a variable that holds a list.
func (x Access) List(name string) sexp.Value {
	return x.M.TopValue(x.Symbol(name)).Cell().Value()
}

// SetList sets the top-level value of a variable.
func (x Access) SetList(name string, list sexp.Value) { x.M.SetTopValue(x.Symbol(name), list) }

// Without returns a copy of a list that lacks the unwanted elements.
func (x Access) Without(list sexp.Value, unwanted func(sexp.Value) bool) sexp.Value {
	var kept sexp.Builder
	for c := range x.M.Cells(list) {
		if !unwanted(c.Car()) {
			kept.Add(&x.M.Heap, c.Car())
		}
	}
	return kept.List()
}

// Delist takes an item off the list in a variable.
func (x Access) Delist(name string, item sexp.Value) {
	x.SetList(name, x.Without(x.List(name), func(v sexp.Value) bool { return v == item }))
}

// Enlist puts an item at the front of the list in a variable, and nowhere else on it.
func (x Access) Enlist(name string, item sexp.Value) {
	x.Delist(name, item)
	x.SetList(name, x.M.Cons(item, x.List(name)))
}

// SaveInfo puts (name . info) at the front of the list in a variable, in place of
// any older entry for the name.
func (x Access) SaveInfo(list string, name, info sexp.Value) {
	others := x.Without(x.List(list), func(v sexp.Value) bool { return v.Car() == name })
	x.SetList(list, x.M.Cons(x.M.Cons(name, info), others))
}

// Prop returns a property, or NIL.
func (x Access) Prop(name sexp.Value, property string) sexp.Value {
	return x.M.Prop(name, x.M.Intern(property))
}

// SetProp sets a property, or removes it if v is NIL.
func (x Access) SetProp(name sexp.Value, property string, v sexp.Value) {
	switch s := name.Symbol(); {
	case s == nil:
	case v.IsNil():
		x.M.RemProp(s, x.M.Intern(property))
	default:
		x.M.PutProp(s, x.M.Intern(property), v)
	}
}

// AddProp puts v at the end of the list that a property holds.
func (x Access) AddProp(name sexp.Value, property string, v sexp.Value) {
	x.SetProp(name, property, x.M.List(append(x.M.Elements(x.Prop(name, property)), v)...))
}

// Definition returns that of a function, or NIL for anything else.
func (x Access) Definition(name sexp.Value) sexp.Value {
	if s := name.Symbol(); s != nil {
		return x.M.Dialect.Definition(x.M, s)
	}
	return sexp.Nil()
}

// IsOn reports whether a name is on the list in a variable.
func (x Access) IsOn(list string, name sexp.Value) bool {
	return x.M.Memb(name, x.List(list)) != nil
}

// Property is Heap.Prop that neither polls nor fails.
func Property(s *sexp.Symbol, key sexp.Value) sexp.Value {
	for c := range s.Plist().Props() {
		if c.Car() == key {
			return c.Cdr().Car()
		}
	}
	return sexp.Nil()
}

// The methods that depend on what they read have the journal tell of any change to it, as
// of one to code. They run no Lisp and raise no error, whatever a user has made of the data.

// DependOnList yields the elements of the list in a variable.
func (x Access) DependOnList(name string) iter.Seq[sexp.Value] {
	x.M.DependOnSymbol(x.Symbol(name), sexp.FieldValue)
	return x.DependOn(x.List(name))
}

// DependOn yields the elements of a list.
func (x Access) DependOn(list sexp.Value) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		for c := range list.Laps() {
			if x.M.DependOnCell(c); !yield(c.Car()) {
				return
			}
		}
	}
}

// DependOnProp returns a property, or NIL.
func (x Access) DependOnProp(name sexp.Value, key string) sexp.Value {
	s := name.Symbol()
	if s == nil {
		return sexp.Nil()
	}
	x.M.DependOnPlist(s)
	return Property(s, x.M.Intern(key))
}
