package files

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// TopLevel remembers what it must from one turn to the next.
type TopLevel struct {
	*Files
	inErrlist bool
	failures  int // of the user's top-level form, in a row
}

// Show prints a value where output goes, and makes it the value of *.
func (top *TopLevel) Show(m *interp.Machine, v sexp.Value) {
	top.setStar(v)
	for _, f := range top.destinations(nil) {
		if !f.IsTerminal() {
			top.output("\n", true, " ")(m, []sexp.Value{v, f.value})
			continue
		}
		m.Terminal.FreshLine()
		top.Notation.Print(v, top.printerFor(f, true),
			func(text string) { m.Terminal.Write(interp.StyleValue, text) })
		m.Terminal.Write(interp.StyleValue, "\n")
	}
}

// setStar is no side effect of the input, so UNDO passes it by.
func (top *TopLevel) setStar(v sexp.Value) { top.M.Unlogged(func() { top.M.SetVar("*", v) }) }

// Turn follows section 12.1. It takes the turn itself while a program has replaced
// the top-level form, or has switched input to a file.
func (top *TopLevel) Turn(m *interp.Machine, failed bool) bool {
	if failed {
		top.afterError()
	}
	if form := top.Get("toplevel"); !form.IsNil() {
		top.failures++
		top.setStar(m.Eval(form))
		top.failures = 0
		return true
	}
	source, f := top.defaultSource()
	if f == nil {
		return false
	}
	if form, ok := top.Notation.ReadForm(source); ok {
		top.Show(m, m.Eval(form))
	} else {
		top.endOfFile(f, nil)
	}
	return true
}

func (top *TopLevel) afterError() {
	const patience = 100
	m := top.M
	for _, name := range []string{"^q", "^r", "^w"} {
		m.SetVar(name, sexp.Nil())
	}
	top.setStar(m.Intern("*"))
	// A top-level form that never gets as far as reading would leave no way out.
	interrupted := m.LastError() != nil && m.LastError().Number == sexp.ErrInterrupted
	if !top.Get("toplevel").IsNil() && (interrupted || top.failures >= patience) {
		top.Set("toplevel", sexp.Nil())
		m.Terminal.Say(interp.StyleRemark, ";the standard top level is back")
	}
	if top.inErrlist = !top.inErrlist; top.inErrlist {
		for _, form := range m.Elements(m.Var("errlist")) {
			m.Eval(form)
		}
		top.inErrlist = false
	}
}
