package source

import (
	"cmp"
	"iter"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Key names one thing that a file defines.
type Key = kinds.Key

// A Definition is where an input gives something its definition or value.
type Definition struct {
	Key
	// Assigned says that an ordinary assignment gives the value.
	Assigned bool

	place     interp.Defined
	evaluated bool       // the place holds a constant form, not the value itself
	form      *sexp.Cell // holds the defining form, if that is inside a DECLARE: or a PROGN
	holder    sexp.Value // the list that has the place, where that is near the top of the form
	header    sexp.Comments
	alone     bool // the form defines nothing else
}

// Holds reports whether the input holds the very value, and not just a way to compute it.
func (d Definition) Holds() bool { return d.place.At != nil }

// IsSpliced reports whether the input holds only the rest of the definition, after its first word.
func (d Definition) IsSpliced() bool { return !d.place.Spliced.IsNil() }

// Rename gives the thing another name in the form that defines it, and reports whether it could.
// The name is taken to be the last mention of it before the definition or value.
func (d Definition) Rename(m *interp.Machine, form sexp.Value, name *sexp.Symbol) bool {
	end := cmp.Or(d.place.Form, d.place.At)
	if end == nil || d.Kind == kinds.Advice || d.Kind == kinds.EditMacro || d.Kind == kinds.Record ||
		d.Property != nil && !d.alone && form.Car().Is("PUTPROPS") {
		return false
	}
	var last *sexp.Cell
	reached := false
	eachCell(m.List(form).Cell(), func(c *sexp.Cell) bool {
		if !reached && c.Car() == d.Name.Atom() && (c != end || d.IsSpliced()) {
			last = c
		}
		reached = reached || c == end
		return !reached
	})
	if last != nil {
		m.SetCar(last, name.Atom())
	}
	return last != nil
}

// ValueForm returns the form that the input has for a variable's value, if it has one.
func (d Definition) ValueForm() sexp.Value {
	if d.place.Form == nil {
		return sexp.Nil()
	}
	return d.place.Form.Car()
}

// Get returns the definition or value, which shares the input's cells.
func (d Definition) Get(m *interp.Machine) sexp.Value {
	v := d.place.Get(&m.Heap)
	if d.evaluated && v.IsCell() {
		return v.Nth(1)
	}
	d.carryComments(m, v)
	return v
}

// Hold has the input hold another definition or value, and reports whether it can.
func (d Definition) Hold(m *interp.Machine, v sexp.Value) bool {
	switch {
	case d.Kind == kinds.Macro && kinds.IsDefmacro(v) && d.place.Spliced.IsNil():
		return false
	case d.evaluated:
		v = Quoted(m, v)
	case d.Kind == kinds.Function && m.Dialect.Has(interp.GroupedDefinitions) && !d.place.Spliced.IsNil() &&
		v.Car() != d.place.Spliced:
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
	return m.List(m.Intern(m.Dialect.InCase("QUOTE")), v)
}

func isQuoted(form sexp.Value) bool { return form.Car().Is("QUOTE") && form.Cdr().IsCell() }

// IsGroup reports whether a form only gathers others that could stand at the top level.
func IsGroup(m *interp.Machine, form sexp.Value) bool {
	return m.Dialect.Has(interp.FileCommands) && (form.Car().Is("DECLARE:") || form.Car().Is("PROGN"))
}

// Definitions returns what an input defines, in order.
func Definitions(m *interp.Machine, input []sexp.Value) []Definition {
	return definitions(m, input, nil, 0)
}

func definitions(m *interp.Machine, input []sexp.Value, form *sexp.Cell, depth int) (all []Definition) {
	if len(input) == 0 {
		return nil
	}
	if m.Dialect.Has(interp.FileCommands) {
		all = constants(m, input[0])
	}
	switch {
	case all != nil:
	case IsGroup(m, input[0]):
		m.Descend(depth)
		for c := range LoadedForms(m, input[0].Cdr(), func(*sexp.Cell) bool { return true }) {
			all = append(all, definitions(m, []sexp.Value{c.Car()}, c, depth+1)...)
		}
		return all
	default:
		for _, d := range m.Dialect.Defines(m, input) {
			all = append(all, inDialect(m, d, input[0].Car()))
		}
		findHolders(m, input[0], all)
	}
	for i := range all {
		all[i].form, all[i].alone = form, len(all) == 1
	}
	return slices.DeleteFunc(all, func(d Definition) bool { return d.Name == nil })
}

// inDialect returns what the dialect has found in an input that starts with head.
func inDialect(m *interp.Machine, found interp.Defined, head sexp.Value) Definition {
	d := Definition{Key: Key{Name: found.Name}, place: found}
	if found.Property != nil {
		d.Key = kinds.PropertyOf(m, found.Name, found.Property)
	} else if found.Variable {
		d.Kind, d.Assigned = kinds.Variable, !head.Is("RPAQQ")
	}
	if found.At == nil && found.Form != nil && isConstant(m, found.Form.Car()) {
		d.place.At, d.evaluated = found.Form, true
	}
	return d
}

func isConstant(m *interp.Machine, form sexp.Value) bool {
	return isQuoted(form) || Quoted(m, form) == form
}

// constants knows the other INTERLISP forms that hold what they define.
func constants(m *interp.Machine, form sexp.Value) (all []Definition) {
	quotedName := func(n int) *sexp.Symbol {
		if !isQuoted(form.Nth(n)) {
			return nil
		}
		return form.Nth(n).Nth(1).Symbol()
	}
	property := func(name, property *sexp.Symbol) Key {
		if property == nil {
			return Key{}
		}
		return kinds.PropertyOf(m, name, property)
	}
	held := func(key Key, rest, spliced sexp.Value) {
		if rest.IsCell() {
			all = append(all, Definition{Key: key, place: interp.Defined{At: rest.Cell(), Spliced: spliced}})
		}
	}
	evaluated := func(key Key, rest sexp.Value) {
		if rest.IsCell() && isConstant(m, rest.Car()) {
			place := interp.Defined{At: rest.Cell()}
			all = append(all, Definition{Key: key, Assigned: !key.Kind.IsCode(), place: place, evaluated: true})
		}
	}
	name, rest, whole := form.Nth(1).Symbol(), form.Cdr().Cdr(), sexp.Nil()
	switch head := form.Car(); {
	case head.Is("PUTDQ"):
		held(Key{Name: name}, rest, whole)
	case head.Is("PUTD"):
		evaluated(Key{Name: quotedName(1)}, rest)
	case head.Is("PUT") || head.Is("PUTPROP"):
		evaluated(property(quotedName(1), quotedName(2)), rest.Cdr())
	case head.Is("PUTPROPS"):
		for c := range rest.Props() {
			held(property(name, c.Car().Symbol()), c.Cdr(), whole)
		}
	case head.Is("DEFLIST") && isQuoted(form.Nth(1)):
		for c := range m.Cells(form.Nth(1).Nth(1)) {
			held(property(c.Car().Car().Symbol(), quotedName(2)), c.Car().Cdr(), whole)
		}
	case head.Is("DEFINE") && isQuoted(form.Nth(1)):
		for _, d := range m.Dialect.Defines(m, []sexp.Value{m.Cons(m.Intern("DEFINEQ"), form.Nth(1).Nth(1))}) {
			all = append(all, Definition{Key: Key{Name: d.Name}, place: d})
		}
	case head.Is("DEFMACRO"):
		held(kinds.Macro.Named(m, name)[0], form.Cdr(), head)
	case head.Is("ADDTOVAR") && form.Nth(1).Is("USERMACROS"):
		for c := range m.Cells(rest) {
			held(kinds.EditMacroKey(m, c.Car()), c.Value(), whole)
		}
	case head.Is("PROGN") && form.Nth(2).Car().Is("READVISE") && form.Nth(1).Car().Is("DEFLIST"):
		saving := form.Nth(1).Nth(1).Nth(1).Car()
		key := Key{Kind: kinds.Advice, Name: saving.Car().Symbol()}
		if key.Name != nil && m.Equal(form, key.Input(m, saving.Nth(1))[0]) {
			held(key, saving.Cdr(), whole)
		}
	default:
		if key := kinds.RecordKey(m, form); key.Name != nil {
			held(key, form, head)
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
