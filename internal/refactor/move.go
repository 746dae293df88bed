package refactor

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The properties that are part of a function, and those that the debugger keeps of it.
const (
	functionProperties = "EXPR MACRO DMACRO BYTEMACRO " + interp.TemplateProperty
	debugProperties    = "BROKEN BROKEN-IN BRKINFO BRKPOINTS ADVISED ADVICE ADVICEORDER READVICE NAMESCHANGED ALIAS"
)

// holders returns the properties that make a name a function or a macro.
func (r *respelling) holders(name value) (all []value) {
	def := r.Dialect.Definition(r.Machine, name.Symbol())
	for c := range name.Symbol().Plist().Props() {
		if c.Cdr().Car() == def && def.IsCell() || slices.ContainsFunc(strings.Fields(functionProperties), c.Car().Is) {
			all = append(all, c.Car())
		}
	}
	return all
}

// copyFunction keeps a function's type, which in some dialects only its property or its value tells.
func (r *respelling) copyFunction() {
	old, name := r.old, r.new
	def := r.Dialect.Definition(r.Machine, old.Symbol())
	for _, property := range r.holders(old) {
		r.PutProp(name.Symbol(), property, r.Prop(old, property))
	}
	if r.isConstant(old) {
		r.SetDef(name.Symbol(), r.T)
		r.SetTopValue(name.Symbol(), r.TopValue(old.Symbol()))
	}
	if !def.IsNil() {
		r.Dialect.SetDefinition(r.Machine, name.Symbol(), def)
	}
}

func (r *respelling) removeFunction() {
	name := r.old
	holders := r.holders(name)
	if r.isCallable(name) {
		r.Dialect.SetDefinition(r.Machine, name.Symbol(), sexp.Nil())
	}
	for _, property := range holders {
		r.RemProp(name.Symbol(), property)
	}
}

// moveSettings carries over breaks and advice, also those that are set as (FN IN CALLER).
func (r *respelling) moveSettings() {
	old, name := r.old, r.new
	renamed := func(x value) value {
		if x == old {
			return name
		}
		return x
	}
	replace := func(list, old, name value) {
		for c := range list.Laps() {
			if c.Car() == old {
				r.SetCar(c, name)
			} else if c.Car().Car() == old {
				r.SetCar(c.Car().Cell(), name)
			}
		}
	}
	move := func(old, name value) {
		for _, property := range r.Elements(r.Words(debugProperties)) {
			if v := r.Prop(old, property); v == old {
				r.PutProp(name.Symbol(), property, name)
			} else if !v.IsNil() {
				r.PutProp(name.Symbol(), property, v)
			}
			r.RemProp(old.Symbol(), property)
		}
		for list := range strings.FieldsSeq("BROKENFNS ADVISEDFNS BRKINFOLST ADVINFOLST") {
			replace(r.Var(list), old, name)
		}
	}
	for _, set := range slices.Concat(r.Elements(r.Var("BROKENFNS")), r.Elements(r.Var("ADVISEDFNS"))) {
		if alias := r.Prop(set, r.Intern("ALIAS")); alias.Car() == old || alias.Cdr() == old {
			replace(r.Prop(alias.Car(), r.Intern("NAMESCHANGED")), old, name)
			caller, fn := renamed(alias.Car()), renamed(alias.Cdr())
			r.PutProp(set.Symbol(), r.Intern("ALIAS"), r.Cons(caller, fn))
			move(set, r.Intern(r.Text(fn, false)+"-IN-"+r.Text(caller, false)))
		}
	}
	move(old, name)
}
