package debug

import (
	"slices"

	"lispx/dwim/spell"
	"lispx/interp/sexp"
)

// A target is a function to be broken or advised, and perhaps the one caller that counts.
type target struct{ fn, caller sexp.Value }

func isIn(spec sexp.Value) bool { return word(spec.Nth(1)) == "IN" && spec.Cdr().Cdr().IsCell() }

// targets takes apart FN, (FN1 IN FN2) and lists of these, at any depth.
func (d *Debugger) targets(spec sexp.Value, depth int) (all []target) {
	d.m.Descend(depth)
	switch {
	case !spec.IsCell():
		return []target{{fn: spec}}
	case isIn(spec):
		for _, fn := range d.targets(spec.Car(), depth+1) {
			for _, caller := range d.targets(spec.Nth(2), depth+1) {
				all = append(all, target{fn.fn, caller.fn})
			}
		}
	default:
		for c := range d.m.Cells(spec) {
			all = append(all, d.targets(c.Car(), depth+1)...)
		}
	}
	return all
}

// each returns what do makes of each target of a list of specifications.
func (d *Debugger) each(spec sexp.Value, do func(target) sexp.Value) (values []sexp.Value) {
	for _, t := range d.targets(spec, 0) {
		values = append(values, do(t))
	}
	return values
}

// distribute is each, with one value if the specification names one function.
func (d *Debugger) distribute(spec sexp.Value, do func(target) sexp.Value) sexp.Value {
	values := d.each(spec, do)
	if !spec.IsCell() || isIn(spec) && len(values) == 1 {
		return values[0]
	}
	return d.m.List(values...)
}

// nameOf returns the name that a target goes by, such as CAR-IN-FOO.
func (d *Debugger) nameOf(t target) sexp.Value {
	if t.caller.IsNil() {
		return t.fn
	}
	return d.m.Intern(d.m.Text(t.fn, false) + "-IN-" + d.m.Text(t.caller, false))
}

// targetOf is the inverse of nameOf, given the value of the name's ALIAS.
func targetOf(name, alias sexp.Value) target {
	if alias.IsCell() {
		return target{alias.Cdr(), alias.Car()}
	}
	return target{fn: name}
}

// adopt returns the name for a target, with its ALIAS if it needs one. If the
// caller makes no such call, it returns a list that says so, and false.
func (d *Debugger) adopt(t target) (sexp.Value, bool) {
	if t.caller.IsNil() {
		if d.prop(t.fn, "ALIAS").IsCell() {
			return t.fn, true
		}
		return spell.MustFunction(d.m, t.fn), true
	}
	t.caller = spell.MustFunction(d.m, t.caller)
	found := false
	eachPlace(d.definition(t.caller), func(path []*sexp.Cell) { found = found || path[len(path)-1].Car() == t.fn })
	if !found || t.fn.Symbol() == nil {
		return d.words("% NOT FOUND IN %", t.fn, t.caller), false
	}
	name := d.nameOf(t)
	d.setProp(name, "ALIAS", d.m.Cons(t.caller, t.fn))
	if d.m.Memb(t.fn, d.prop(t.caller, "NAMESCHANGED")) == nil {
		d.addProp(t.caller, "NAMESCHANGED", t.fn)
	}
	return name, true
}

// disown takes away a name's ALIAS once nothing is set on it.
func (d *Debugger) disown(name sexp.Value) {
	alias := d.prop(name, "ALIAS")
	if !alias.IsCell() || d.isOn("BROKENFNS", name) || d.isOn("ADVISEDFNS", name) {
		return
	}
	d.setProp(name, "ALIAS", sexp.Nil())
	others := d.without(d.prop(alias.Car(), "NAMESCHANGED"), func(fn sexp.Value) bool { return fn == alias.Cdr() })
	d.setProp(alias.Car(), "NAMESCHANGED", others)
}

// chosen returns the specification that the arguments of UNBREAK and its kin
// make: all the names for none, and the first of them for T.
func (d *Debugger) chosen(args sexp.Value, names []sexp.Value) sexp.Value {
	switch {
	case args.IsNil():
		slices.Reverse(names)
		return d.m.List(names...)
	case args.Car() == d.m.T && args.Cdr().IsNil():
		return d.m.List(names[:min(1, len(names))]...)
	}
	return args
}

// undoAll serves UNBREAK and UNADVISE.
func (d *Debugger) undoAll(args sexp.Value, list, saved string, undo func(target) sexp.Value) sexp.Value {
	spec := d.chosen(args, d.m.Elements(d.list(list)))
	if args.IsNil() {
		d.setList(saved, sexp.Nil())
	}
	if spec.IsNil() {
		return spec
	}
	return d.m.List(d.each(spec, undo)...)
}

// redoAll serves REBREAK and READVISE.
func (d *Debugger) redoAll(args sexp.Value, saved string, redo func(name sexp.Value) []sexp.Value) sexp.Value {
	var names, values []sexp.Value
	for c := range d.m.Cells(d.list(saved)) {
		names = append(names, c.Car().Car())
	}
	if spec := d.chosen(args, names); !spec.IsNil() {
		for _, t := range d.targets(spec, 0) {
			values = append(values, redo(d.nameOf(t))...)
		}
	}
	return d.m.List(values...)
}

// among respells a name that is no function from the list in a variable.
func (d *Debugger) among(list string, name sexp.Value) sexp.Value {
	if name.Symbol() == nil || d.isOn(list, name) || !d.definition(name).IsNil() {
		return name
	}
	var names []string
	for c := range d.m.Cells(d.list(list)) {
		names = append(names, d.m.Text(c.Car(), false))
	}
	if right, ok := spell.Command(d.m, spell.Site{TypeIn: true}, name.Symbol().Name(), names); ok {
		return d.m.Intern(right)
	}
	return name
}
