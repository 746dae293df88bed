package maclisp

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// topLevel remembers what it must from one turn to the next.
type topLevel struct {
	*env
	files     *files
	notation  *notation
	inErrlist bool
	failures  int // of the user's top-level form, in a row
}

// show prints a value where output goes, and makes it the value of *.
func (top *topLevel) show(m *interp.Machine, v sexp.Value) {
	top.setStar(v)
	for _, f := range top.files.destinations(nil) {
		if !f.IsTerminal() {
			top.files.output("\n", true, " ")(m, []sexp.Value{v, f.value})
			continue
		}
		m.Terminal.FreshLine()
		top.notation.print(v, top.files.printerFor(f, true),
			func(text string) { m.Terminal.Write(interp.StyleValue, text) })
		m.Terminal.Write(interp.StyleValue, "\n")
	}
}

// setStar is no side effect of the input, so UNDO passes it by.
func (top *topLevel) setStar(v sexp.Value) { top.m.Unlogged(func() { top.m.SetVar("*", v) }) }

// turn follows section 12.1. It takes the turn itself while a program has replaced
// the top-level form, or has switched input to a file.
func (top *topLevel) turn(m *interp.Machine, failed bool) bool {
	if failed {
		top.afterError()
	}
	if form := top.get("toplevel"); !form.IsNil() {
		top.failures++
		top.setStar(m.Eval(form))
		top.failures = 0
		return true
	}
	source, f := top.files.defaultSource()
	if f == nil {
		return false
	}
	if form, ok := top.notation.readForm(source); ok {
		top.show(m, m.Eval(form))
	} else {
		top.files.endOfFile(f, nil)
	}
	return true
}

func (top *topLevel) afterError() {
	const patience = 100
	m := top.m
	for _, name := range []string{"^q", "^r", "^w"} {
		m.SetVar(name, sexp.Nil())
	}
	top.setStar(m.Intern("*"))
	// A top-level form that never gets as far as reading would leave no way out.
	interrupted := m.LastError() != nil && m.LastError().Number == sexp.ErrInterrupted
	if !top.get("toplevel").IsNil() && (interrupted || top.failures >= patience) {
		top.set("toplevel", sexp.Nil())
		m.Terminal.Say(interp.StyleRemark, ";the standard top level is back")
	}
	if top.inErrlist = !top.inErrlist; top.inErrlist {
		for _, form := range m.Elements(m.Var("errlist")) {
			m.Eval(form)
		}
		top.inErrlist = false
	}
}
