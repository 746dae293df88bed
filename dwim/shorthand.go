package dwim

import (
	"strings"

	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The rules here are for what the user did on purpose, so they need no approval.

func (d *DWIM) quote(v sexp.Value) sexp.Value { return d.m.List(d.m.Intern("QUOTE"), v) }

// quoteMark deals with a ' that the reader has left in an atom, or as one.
func (f *fault) quoteMark() (interp.Resume, bool) {
	word, ok := strings.CutPrefix(f.spelling(), "'")
	switch next := f.At.Next(); {
	case !ok:
		return noMatch()
	case word != "":
		f.m.SetCar(f.At, f.quote(f.atom(word)))
	case next == nil:
		return giveUp()
	default:
		f.m.SetCar(f.At, f.quote(next.Car()))
		f.m.SetCdr(f.At, next.Cdr())
	}
	return retry()
}

// functionLambda spells out (F/L (Y) ...) and (F/L ...), whose variable is X.
func (f *fault) functionLambda() (interp.Resume, bool) {
	m, form := f.m, f.word()
	if !form.Car().Is("F/L") {
		return noMatch()
	}
	rest := form.Cdr()
	if !f.startsWithVariables(rest) {
		rest = m.Cons(m.List(m.Intern("X")), rest)
	}
	m.SetCar(form, m.Intern("FUNCTION"))
	m.SetCdr(form, m.List(m.Cons(m.Intern("LAMBDA"), rest)))
	return retry()
}

func (f *fault) startsWithVariables(rest sexp.Value) bool {
	first := rest.Car()
	if !rest.Cdr().IsCell() || !first.IsCell() && !first.IsNil() || !f.definition(first.Car()).IsNil() {
		return false
	}
	for c := range f.m.Cells(first) {
		if !c.Car().IsLitAtom() {
			return false
		}
	}
	return true
}

// unsave brings back a definition that waits on the EXPR property.
func (f *fault) unsave() (interp.Resume, bool) {
	m, name := f.m, f.word().Car()
	def := m.Prop(name, m.Intern("EXPR"))
	if !def.IsCell() || !f.definition(name).IsNil() {
		return noMatch()
	}
	if !f.unattended {
		m.Terminal.Say(interp.StyleRemark, m.Text(name, true)+" UNSAVED")
	}
	m.Call(m.BuiltIn("UNSAVEDEF"), name)
	return f.retryIfDefined()
}

func (f *fault) retryIfDefined() (interp.Resume, bool) {
	if f.definition(f.word().Car()).IsNil() {
		return giveUp()
	}
	return retry()
}

// loadDefinition loads the file, or the functions from it, that the FILEDEF property names.
func (f *fault) loadDefinition() (interp.Resume, bool) {
	m, name := f.m, f.word().Car()
	where := m.Prop(name, m.Intern("FILEDEF"))
	if where.IsNil() || !f.definition(name).IsNil() {
		return noMatch()
	}
	file, load, args, what := where, "LOAD", []sexp.Value{where}, where
	if where.IsCell() {
		file, load, args, what = where.Car(), "LOADFNS", []sexp.Value{where.Cdr(), where.Car()}, where.Cdr()
	}
	switch {
	case m.Call(m.BuiltIn("INFILEP"), file).IsNil():
		return noMatch()
	case f.unattended:
		f.suggest("it is on the file " + m.Text(file, true))
		return giveUp()
	case !m.Terminal.Ask("SHALL I LOAD " + m.Text(what, true) + " ?"):
		return giveUp()
	}
	m.Call(m.BuiltIn(load), args...)
	return f.retryIfDefined()
}

// editCommand hands an input that is an edit command back to the assistant.
func (f *fault) editCommand() (interp.Resume, bool) {
	t, _ := f.typeIn()
	if t.TakeAsEdit == nil || !spell.Enabled(f.m) || !f.isWholeInput() || !t.TakeAsEdit() {
		return noMatch()
	}
	return interp.Resume{Action: interp.Return}, true
}
