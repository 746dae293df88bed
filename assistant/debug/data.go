package debug

import (
	"strings"

	"lispx/interp/sexp"
)

// words returns a list of the atoms in a text, around what is given for each %.
func (d *Debugger) words(text string, inserted ...sexp.Value) sexp.Value {
	var list sexp.Builder
	for w := range strings.FieldsSeq(text) {
		if w == "%" {
			list.Add(&d.m.Heap, inserted[0])
			inserted = inserted[1:]
		} else {
			list.Add(&d.m.Heap, d.m.Intern(w))
		}
	}
	return list.List()
}

// word returns the spelling by which an atom is matched with the debugger's own
// words, or "" for anything but a symbol.
func word(v sexp.Value) string {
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

func (d *Debugger) symbol(name string) *sexp.Symbol { return d.m.Intern(name).Symbol() }

// list returns the top-level value of a variable that holds a list.
func (d *Debugger) list(name string) sexp.Value {
	return d.m.TopValue(d.symbol(name)).Cell().Value()
}

func (d *Debugger) setList(name string, list sexp.Value) { d.m.SetTopValue(d.symbol(name), list) }

// without returns a copy of a list that lacks the unwanted elements.
func (d *Debugger) without(list sexp.Value, unwanted func(sexp.Value) bool) sexp.Value {
	var kept sexp.Builder
	for c := range d.m.Cells(list) {
		if !unwanted(c.Car()) {
			kept.Add(&d.m.Heap, c.Car())
		}
	}
	return kept.List()
}

// delist takes x off the list in a variable.
func (d *Debugger) delist(name string, x sexp.Value) {
	d.setList(name, d.without(d.list(name), func(v sexp.Value) bool { return v == x }))
}

// enlist puts x at the front of the list in a variable, and nowhere else on it.
func (d *Debugger) enlist(name string, x sexp.Value) {
	d.delist(name, x)
	d.setList(name, d.m.Cons(x, d.list(name)))
}

// saveInfo puts (name . info) at the front of the list in a variable, in place of
// any older entry for the name.
func (d *Debugger) saveInfo(list string, name, info sexp.Value) {
	others := d.without(d.list(list), func(v sexp.Value) bool { return v.Car() == name })
	d.setList(list, d.m.Cons(d.m.Cons(name, info), others))
}

func (d *Debugger) prop(name sexp.Value, property string) sexp.Value {
	return d.m.Prop(name, d.m.Intern(property))
}

// setProp sets a property, or removes it if v is NIL.
func (d *Debugger) setProp(name sexp.Value, property string, v sexp.Value) {
	switch s := name.Symbol(); {
	case s == nil:
	case v.IsNil():
		d.m.RemProp(s, d.m.Intern(property))
	default:
		d.m.PutProp(s, d.m.Intern(property), v)
	}
}

// addProp puts v at the end of the list that a property holds.
func (d *Debugger) addProp(name sexp.Value, property string, v sexp.Value) {
	d.setProp(name, property, d.m.List(append(d.m.Elements(d.prop(name, property)), v)...))
}

func (d *Debugger) definition(name sexp.Value) sexp.Value {
	if s := name.Symbol(); s != nil {
		return d.m.Dialect.Definition(d.m, s)
	}
	return sexp.Nil()
}

func (d *Debugger) isOn(list string, name sexp.Value) bool {
	return d.m.Memb(name, d.list(list)) != nil
}

// property is Heap.Prop that neither polls nor fails.
func property(s *sexp.Symbol, key sexp.Value) sexp.Value {
	for c := range s.Plist().Props() {
		if c.Car() == key {
			return c.Cdr().Car()
		}
	}
	return sexp.Nil()
}
