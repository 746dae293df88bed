package maclisp

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// turns is what the top level remembers from one turn to the next.
type turns struct {
	inErrlist bool
	failures  int // of the user's top-level form, in a row
}

// show prints a value where output goes, and makes it the value of *.
func (l *lisp) show(m *interp.Machine, v sexp.Value) {
	l.setStar(v)
	for _, f := range l.destinations(nil) {
		if !f.IsTerminal() {
			l.output("\n", true, " ")(m, []sexp.Value{v, f.value})
			continue
		}
		m.Terminal.FreshLine()
		l.print(v, l.printerFor(f, true), func(text string) { m.Terminal.Write(interp.StyleValue, text) })
		m.Terminal.Write(interp.StyleValue, "\n")
	}
}

// setStar is no side effect of the input, so UNDO passes it by.
func (l *lisp) setStar(v sexp.Value) { l.m.Unlogged(func() { l.m.SetVar("*", v) }) }

// turn follows section 12.1. It takes the turn itself while a program has replaced
// the top-level form, or has switched input to a file.
func (l *lisp) turn(m *interp.Machine, failed bool) bool {
	if failed {
		l.afterError()
	}
	if form := l.get("toplevel"); !form.IsNil() {
		l.turns.failures++
		l.setStar(m.Eval(form))
		l.turns.failures = 0
		return true
	}
	source, f := l.defaultSource()
	if f == nil {
		return false
	}
	if form, ok := l.readForm(source); ok {
		l.show(m, m.Eval(form))
	} else {
		l.endOfFile(f, nil)
	}
	return true
}

func (l *lisp) afterError() {
	const patience = 100
	m := l.m
	for _, name := range []string{"^q", "^r", "^w"} {
		m.SetVar(name, sexp.Nil())
	}
	l.setStar(m.Intern("*"))
	// A top-level form that never gets as far as reading would leave no way out.
	interrupted := m.LastError() != nil && m.LastError().Number == sexp.ErrInterrupted
	if !l.get("toplevel").IsNil() && (interrupted || l.turns.failures >= patience) {
		l.set("toplevel", sexp.Nil())
		m.Terminal.Say(interp.StyleRemark, ";the standard top level is back")
	}
	if l.turns.inErrlist = !l.turns.inErrlist; l.turns.inErrlist {
		for _, form := range m.Elements(m.Var("errlist")) {
			m.Eval(form)
		}
		l.turns.inErrlist = false
	}
}
