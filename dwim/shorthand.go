package dwim

import (
	"lispx/dwim/spell"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The rules here are for what the user did on purpose, so they need no approval.

func (d *DWIM) quote(v sexp.Value) sexp.Value { return d.m.List(d.m.Intern("QUOTE"), v) }

// unsave brings back a definition that waits on the EXPR property.
func (f *fault) unsave() (interp.Resume, bool) {
	m, name := f.m, f.word().Car()
	def := m.Prop(name, m.Intern("EXPR"))
	if !def.IsCell() || !f.definition(name).IsNil() {
		return noMatch()
	}
	if !f.unattended {
		f.beginEdit()
		m.Terminal.Say(interp.StyleRemark, m.Text(name, true)+" UNSAVED")
		m.Announce(interp.Repair{Fn: name, Wrong: m.Text(name, true), Right: "UNSAVED"})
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
