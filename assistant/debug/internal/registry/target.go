// Package registry keeps what is set on functions, as Lisp data, so that UNDO and SYSOUT
// deal with it like anything else. It sets nothing in motion: package layers reads the data.
//
// A broken function is on BROKENFNS, and its property BRKINFO lists what is set on it:
// (BREAK0 when coms), (BREAKDOWN times), BREAKIN's (where when coms), or a dialect's own entry.
package registry

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/dwim/spell"
	"lispx/internal/code"
	"lispx/interp/sexp"
)

// A Registry is the breaks, traces and breakpoints of one machine.
type Registry struct{ data.Access }

// A Target is a function to be broken or advised, and perhaps the one caller that counts.
type Target struct{ Fn, Caller sexp.Value }

// IsIn reports whether a specification is (FN1 IN FN2).
func IsIn(spec sexp.Value) bool { return data.Word(spec.Nth(1)) == "IN" && spec.Cdr().Cdr().IsCell() }

// Targets takes apart FN, (FN1 IN FN2) and lists of these, at any depth.
func (reg *Registry) Targets(spec sexp.Value, depth int) (all []Target) {
	reg.M.Descend(depth)
	switch {
	case !spec.IsCell():
		return []Target{{Fn: spec}}
	case IsIn(spec):
		for _, fn := range reg.Targets(spec.Car(), depth+1) {
			for _, caller := range reg.Targets(spec.Nth(2), depth+1) {
				all = append(all, Target{fn.Fn, caller.Fn})
			}
		}
	default:
		for c := range reg.M.Cells(spec) {
			all = append(all, reg.Targets(c.Car(), depth+1)...)
		}
	}
	return all
}

// Each returns what do makes of each target of a list of specifications.
func (reg *Registry) Each(spec sexp.Value, do func(Target) sexp.Value) (values []sexp.Value) {
	for _, t := range reg.Targets(spec, 0) {
		values = append(values, do(t))
	}
	return values
}

// Distribute is Each, with one value if the specification names one function.
func (reg *Registry) Distribute(spec sexp.Value, do func(Target) sexp.Value) sexp.Value {
	values := reg.Each(spec, do)
	if !spec.IsCell() || IsIn(spec) && len(values) == 1 {
		return values[0]
	}
	return reg.M.List(values...)
}

// NameOf returns the name that a target goes by, such as CAR-IN-FOO.
func (reg *Registry) NameOf(t Target) sexp.Value {
	if t.Caller.IsNil() {
		return t.Fn
	}
	return reg.M.Intern(reg.M.Text(t.Fn, false) + "-IN-" + reg.M.Text(t.Caller, false))
}

// TargetOf is the inverse of NameOf, given the value of the name's ALIAS.
func TargetOf(name, alias sexp.Value) Target {
	if alias.IsCell() {
		return Target{alias.Cdr(), alias.Car()}
	}
	return Target{Fn: name}
}

// Register returns the name for a target, with its ALIAS if it needs one. If the
// caller makes no such call, it returns a list that says so, and false.
func (reg *Registry) Register(t Target) (sexp.Value, bool) {
	if t.Caller.IsNil() {
		if reg.Prop(t.Fn, "ALIAS").IsCell() {
			return t.Fn, true
		}
		return spell.MustFunction(reg.M, t.Fn), true
	}
	t.Caller = spell.MustFunction(reg.M, t.Caller)
	if !code.Mentions(reg.Definition(t.Caller), t.Fn) || t.Fn.Symbol() == nil {
		return reg.Words("% NOT FOUND IN %", t.Fn, t.Caller), false
	}
	name := reg.NameOf(t)
	reg.SetProp(name, "ALIAS", reg.M.Cons(t.Caller, t.Fn))
	if reg.M.Memb(t.Fn, reg.Prop(t.Caller, "NAMESCHANGED")) == nil {
		reg.AddProp(t.Caller, "NAMESCHANGED", t.Fn)
	}
	return name, true
}

// DropAlias takes away a name's ALIAS once nothing is set on it.
func (reg *Registry) DropAlias(name sexp.Value) {
	alias := reg.Prop(name, "ALIAS")
	if !alias.IsCell() || reg.IsOn("BROKENFNS", name) || reg.IsOn("ADVISEDFNS", name) {
		return
	}
	reg.SetProp(name, "ALIAS", sexp.Nil())
	others := reg.Without(reg.Prop(alias.Car(), "NAMESCHANGED"), func(fn sexp.Value) bool { return fn == alias.Cdr() })
	reg.SetProp(alias.Car(), "NAMESCHANGED", others)
}

// chosen returns the specification that the arguments of UNBREAK and its kin
// make: all the names for none, and the first of them for T.
func (reg *Registry) chosen(args sexp.Value, names []sexp.Value) sexp.Value {
	switch {
	case args.IsNil():
		slices.Reverse(names)
		return reg.M.List(names...)
	case args.Car() == reg.M.T && args.Cdr().IsNil():
		return reg.M.List(names[:min(1, len(names))]...)
	}
	return args
}

// UndoAll serves UNBREAK and UNADVISE.
func (reg *Registry) UndoAll(args sexp.Value, list, saved string, undo func(Target) sexp.Value) sexp.Value {
	spec := reg.chosen(args, reg.M.Elements(reg.List(list)))
	if args.IsNil() {
		reg.SetList(saved, sexp.Nil())
	}
	if spec.IsNil() {
		return spec
	}
	return reg.M.List(reg.Each(spec, undo)...)
}

// RedoAll serves REBREAK and READVISE.
func (reg *Registry) RedoAll(args sexp.Value, saved string, redo func(name sexp.Value) []sexp.Value) sexp.Value {
	var names, values []sexp.Value
	for c := range reg.M.Cells(reg.List(saved)) {
		names = append(names, c.Car().Car())
	}
	if spec := reg.chosen(args, names); !spec.IsNil() {
		for _, t := range reg.Targets(spec, 0) {
			values = append(values, redo(reg.NameOf(t))...)
		}
	}
	return reg.M.List(values...)
}

// Among respells a name that is no function from the list in a variable.
func (reg *Registry) Among(list string, name sexp.Value) sexp.Value {
	if name.Symbol() == nil || reg.IsOn(list, name) || !reg.Definition(name).IsNil() {
		return name
	}
	var names []string
	for c := range reg.M.Cells(reg.List(list)) {
		names = append(names, reg.M.Text(c.Car(), false))
	}
	if right, ok := spell.Command(reg.M, spell.Site{TypeIn: true}, name.Symbol().Name(), names); ok {
		return reg.M.Intern(right)
	}
	return name
}
