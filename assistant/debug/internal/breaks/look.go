package breaks

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// choose is the command @.
func (b *Stop) choose(args sexp.Value) {
	switch name, missing := b.Choose(args); {
	case name == "":
		b.M.SetVar("BRKCOMS", sexp.Nil())
		b.M.Terminal.Say(interp.StyleError, "("+b.Brief(missing)+" NOT FOUND)")
	case !b.scripted:
		b.say(name)
	}
}

func (b *Stop) query(args sexp.Value) {
	m, out := b.M, b.out()
	variables := b.ChosenVariables()
	if args.IsNil() {
		for _, v := range variables {
			out.Equation(v.Name, v.Value)
		}
	}
	for c := range m.Cells(args) {
		switch form := c.Car(); {
		case form.IsNil():
		case !form.IsInteger():
			var v sexp.Value
			b.AsOfChosen(func() { v = m.Eval(form) })
			out.Equation(b.Text(form), v)
		case form.IsSmall() && form.Small() >= 1 && form.Small() <= len(variables):
			out.Equation(variables[form.Small()-1].Name, variables[form.Small()-1].Value)
		default:
			sexp.Failf(sexp.ErrStackArg, form, "the number of variables in the frame is %d", len(variables))
		}
	}
}

func (b *Stop) listVariables(sexp.Value) {
	var names sexp.Builder
	for _, v := range b.ChosenVariables() {
		names.Add(&b.M.Heap, b.M.Intern(v.Name))
	}
	b.say(b.Text(names.List()))
}

func (b *Stop) showCause(sexp.Value) {
	if source, at := b.Cause(); at == nil {
		b.refuse(noForm)
	} else {
		b.say(b.FrameName(source.Name) + ": " + b.M.Brief(at.Car(), 6, 12))
	}
}
