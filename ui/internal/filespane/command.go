package filespane

import (
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

// A call is a call of a function with constants, to be spelt as the dialect and
// the waiting level want it typed.
type call struct {
	function string
	args     []argument
}

// An argument gives its text, and whether that needs quoting. It runs on Lisp's goroutine.
type argument func(m *interp.Machine) (text string, quoted bool)

func atom(name string) argument {
	return func(m *interp.Machine) (string, bool) { return m.Text(m.Intern(name), true), true }
}

// word is an atom of lispx's own, which takes the dialect's case.
func word(name string) argument {
	return func(m *interp.Machine) (string, bool) { return strings.Map(m.Dialect.FoldCase, name), true }
}

func atoms(names []string) argument {
	return func(m *interp.Machine) (string, bool) {
		var list sexp.Builder
		for _, name := range names {
			list.Add(&m.Heap, m.Intern(name))
		}
		return m.Text(list.List(), true), true
	}
}

// newFile is a name that may be no file's yet. In a string it keeps its case.
func newFile(name string) argument {
	return func(m *interp.Machine) (string, bool) {
		if m.Dialect.Syntax.ClassOf('"') == sexp.StringQuote {
			return m.Text(m.NewString(name), true), false
		}
		return atom(name)(m)
	}
}

func (c call) form(m *interp.Machine) string {
	words := []string{strings.Map(m.Dialect.FoldCase, c.function)}
	takesNames := strings.HasPrefix(c.function, "EDIT") || m.Dialect.Reading == interp.ReadsPairs
	for _, arg := range c.args {
		text, quoted := arg(m)
		switch class := m.Dialect.Syntax.ClassOf('\''); {
		case !quoted || takesNames:
		case class == sexp.Quote || class == sexp.QuoteMark:
			text = "'" + text
		default:
			text = "(" + m.Dialect.Syntax.QuoteName + " " + text + ")"
		}
		words = append(words, text)
	}
	if m.Dialect.Reading == interp.ReadsPairs {
		return words[0] + " (" + strings.Join(words[1:], " ") + ")"
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (c call) spell(t *pane.Tools) string {
	if t.Assistant.Status().Kind == assistant.EditLevel {
		return strings.Map(t.Machine.Dialect.FoldCase, "E ") + c.form(t.Machine)
	}
	return c.form(t.Machine)
}

func (b *browser) call(function string, args ...argument) { b.send(func() {}, call{function, args}) }

// send has Lisp make the calls. Then it calls next, whose queries come after them.
func (b *browser) send(next func(), calls ...call) {
	b.host.Query(func(t *pane.Tools) func() {
		commands := make([]string, len(calls))
		for i, c := range calls {
			commands[i] = c.spell(t)
		}
		return func() {
			for _, command := range commands {
				b.host.Send(command)
			}
			next()
		}
	})
}
