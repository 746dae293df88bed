package source

import (
	"iter"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Kind is a kind of thing that a file defines.
type Kind uint8

// The kinds.
const (
	Function Kind = iota
	Variable
	Property
)

// A Key names one thing that a file defines.
type Key struct {
	Kind     Kind
	Name     *sexp.Symbol
	Property *sexp.Symbol // of a Property
}

// A Definition is where an input gives something its definition or value.
type Definition struct {
	Key
	// Assigned says that an ordinary assignment gives the value.
	Assigned bool

	place     interp.Defined
	evaluated bool       // the place holds a constant form, not the value itself
	form      *sexp.Cell // holds the defining form, if that is inside a DECLARE: or a PROGN
	alone     bool       // the form defines nothing else
}

// Holds reports whether the input holds the very value, and not just a way to compute it.
func (d Definition) Holds() bool { return d.place.At != nil }

// Get returns the definition or value, which shares the input's cells.
func (d Definition) Get(m *interp.Machine) sexp.Value {
	v := d.place.Get(&m.Heap)
	if d.evaluated && v.IsCell() {
		return v.Nth(1)
	}
	return v
}

func (d Definition) put(m *interp.Machine, v sexp.Value) bool {
	switch {
	case d.evaluated:
		v = Quoted(m, v)
	case isInterlisp(m) && !d.place.Spliced.IsNil() && v.Car() != d.place.Spliced:
		m.SetCdr(d.place.At, m.List(v))
		return true
	}
	return d.place.Put(&m.Heap, v)
}

// Quoted returns a form whose value is v.
func Quoted(m *interp.Machine, v sexp.Value) sexp.Value {
	if !v.IsCell() && (v.Symbol() == nil || v == m.T) {
		return v
	}
	return m.List(m.Intern("QUOTE"), v)
}

func isQuoted(form sexp.Value) bool { return form.Car().Is("QUOTE") && form.Cdr().IsCell() }

// isGroup reports whether a form only gathers others that could stand at the top level.
func isGroup(m *interp.Machine, form sexp.Value) bool {
	return isInterlisp(m) && (form.Car().Is("DECLARE:") || form.Car().Is("PROGN"))
}

// Definitions returns what an input defines, in order.
func Definitions(m *interp.Machine, input []sexp.Value) []Definition {
	return definitions(m, input, nil, 0)
}

func definitions(m *interp.Machine, input []sexp.Value, form *sexp.Cell, depth int) (all []Definition) {
	switch {
	case len(input) == 0:
		return nil
	case isGroup(m, input[0]):
		m.Descend(depth)
		for c := range LoadedForms(m, input[0].Cdr(), func(*sexp.Cell) bool { return true }) {
			all = append(all, definitions(m, []sexp.Value{c.Car()}, c, depth+1)...)
		}
		return all
	case isInterlisp(m):
		all = constants(m, input[0])
	}
	if all == nil {
		for _, d := range m.Dialect.Defines(m, input) {
			key := Key{Name: d.Name}
			if d.Variable {
				key.Kind = Variable
			}
			all = append(all, Definition{Key: key, place: d, Assigned: d.Variable && !input[0].Car().Is("RPAQQ")})
		}
	}
	for i := range all {
		all[i].form, all[i].alone = form, len(all) == 1
	}
	return slices.DeleteFunc(all, func(d Definition) bool { return d.Name == nil || d.Kind == Property && d.Property == nil })
}

// constants knows the other INTERLISP forms that hold what they define.
func constants(m *interp.Machine, form sexp.Value) (all []Definition) {
	quotedName := func(n int) *sexp.Symbol {
		if !isQuoted(form.Nth(n)) {
			return nil
		}
		return form.Nth(n).Nth(1).Symbol()
	}
	held := func(key Key, rest sexp.Value) {
		if rest.IsCell() {
			all = append(all, Definition{Key: key, place: interp.Defined{At: rest.Cell()}})
		}
	}
	evaluated := func(key Key, rest sexp.Value) {
		if v := rest.Car(); rest.IsCell() && (isQuoted(v) || Quoted(m, v) == v) {
			all = append(all, Definition{Key: key, Assigned: key.Kind != Function, place: interp.Defined{At: rest.Cell()}, evaluated: true})
		}
	}
	name, rest := form.Nth(1).Symbol(), form.Cdr().Cdr()
	switch head := form.Car(); {
	case head.Is("SETQ") || head.Is("RPAQ"):
		evaluated(Key{Kind: Variable, Name: name}, rest)
	case head.Is("PUTDQ"):
		held(Key{Name: name}, rest)
	case head.Is("PUTD"):
		evaluated(Key{Name: quotedName(1)}, rest)
	case head.Is("PUT") || head.Is("PUTPROP"):
		evaluated(Key{Property, quotedName(1), quotedName(2)}, rest.Cdr())
	case head.Is("PUTPROPS"):
		for ; rest.IsCell(); rest = rest.Cdr().Cdr() {
			held(Key{Property, name, rest.Car().Symbol()}, rest.Cdr())
		}
	case head.Is("DEFLIST") && isQuoted(form.Nth(1)):
		for c := range m.Cells(form.Nth(1).Nth(1)) {
			held(Key{Property, c.Car().Car().Symbol(), quotedName(2)}, c.Car().Cdr())
		}
	case head.Is("DEFINE") && isQuoted(form.Nth(1)):
		for _, d := range m.Dialect.Defines(m, []sexp.Value{m.Cons(m.Intern("DEFINEQ"), form.Nth(1).Nth(1))}) {
			all = append(all, Definition{Key: Key{Name: d.Name}, place: d})
		}
	}
	return all
}

// LoadedForms yields the places of those forms of a DECLARE: that LOAD evaluates.
func LoadedForms(m *interp.Machine, args sexp.Value, holds func(condition *sexp.Cell) bool) iter.Seq[*sexp.Cell] {
	return func(yield func(*sexp.Cell) bool) {
		loaded, tag := true, sexp.Nil()
		for c := range m.Cells(args) {
			switch x := c.Car(); {
			case !tag.IsNil():
				if tag.Is("EVAL@LOADWHEN") {
					loaded = holds(c)
				}
				tag = sexp.Nil()
			case x.Is("DONTEVAL@LOAD"):
				loaded = false
			case x.Is("EVAL@LOAD") || x.Is("DOEVAL@LOAD"):
				loaded = true
			case TakesCondition(x):
				tag = x
			case x.IsCell() && loaded && !yield(c):
				return
			}
		}
	}
}

// TakesCondition reports whether a tag of a DECLARE: has a form of its own after it.
func TakesCondition(tag sexp.Value) bool {
	return tag.Is("EVAL@LOADWHEN") || tag.Is("EVAL@COMPILEWHEN") || tag.Is("COPYWHEN")
}
