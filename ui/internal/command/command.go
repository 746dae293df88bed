// Package command spells what a key sends to Lisp, as the dialect and the level
// that is waiting want it typed.
package command

import (
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
)

// A Call is a call of a function with constants.
type Call struct {
	function string
	args     []Argument
}

// New returns a call of one of lispx's own functions.
func New(function string, args ...Argument) Call { return Call{function, args} }

func (c Call) spell(t *pane.Tools) string {
	d := t.Machine.Dialect
	words := []string{Word(c.function)(t)}
	for _, arg := range c.args {
		words = append(words, arg(t))
	}
	form := "(" + strings.Join(words, " ") + ")"
	if d.Reading == interp.ReadsPairs {
		form = words[0] + " (" + strings.Join(words[1:], " ") + ")"
	}
	if t.Assistant.Status().Kind == assistant.EditLevel {
		return Word("E ")(t) + form
	}
	return form
}

// Send has Lisp make the calls. Then it calls next, whose queries come after them.
func Send(host pane.Host, next func(), calls ...Call) {
	host.Query(func(t *pane.Tools) func() {
		commands := make([]string, len(calls))
		for i, c := range calls {
			commands[i] = c.spell(t)
		}
		return func() {
			for _, command := range commands {
				host.Send(command)
			}
			next()
		}
	})
}

// An Argument gives its text. It runs on Lisp's goroutine.
type Argument func(t *pane.Tools) string

// Quoted is an argument for a function that evaluates it.
func Quoted(arg Argument) Argument {
	return func(t *pane.Tools) string {
		d := t.Machine.Dialect
		switch class := d.Syntax.ClassOf('\''); {
		case d.Reading == interp.ReadsPairs:
			return arg(t)
		case class == sexp.Quote || class == sexp.QuoteMark:
			return "'" + arg(t)
		}
		return "(" + d.Syntax.QuoteName + " " + arg(t) + ")"
	}
}

// Word is an atom of lispx's own, which takes the dialect's case.
func Word(name string) Argument {
	return func(t *pane.Tools) string { return strings.Map(t.Machine.Dialect.FoldCase, name) }
}

// Atom is the user's atom of exactly that name.
func Atom(name string) Argument {
	return func(t *pane.Tools) string { return Text(t, t.Machine.Intern(name)) }
}

// Atoms is a list of them.
func Atoms(names []string) Argument {
	return func(t *pane.Tools) string {
		var list sexp.Builder
		for _, name := range names {
			list.Add(&t.Machine.Heap, t.Machine.Intern(name))
		}
		return Text(t, list.List())
	}
}

// Printed is a value that is known only by how it prints.
func Printed(text string) Argument {
	return func(t *pane.Tools) string {
		if forms, err := sexp.ReadAll(&t.Machine.Heap, t.Machine.Dialect.Syntax, text); err == nil && len(forms) == 1 {
			return Text(t, forms[0])
		}
		return text
	}
}

// File is the name of a known file, quoted. Such a name matches in any case.
func File(name string) Argument {
	return Quoted(func(t *pane.Tools) string { return t.Machine.Text(t.Machine.Intern(name), true) })
}

// NewFile is File for a name that may be no file's yet. In a string it keeps its case.
func NewFile(name string) Argument {
	return func(t *pane.Tools) string {
		if m := t.Machine; m.Dialect.Syntax.ClassOf('"') == sexp.StringQuote {
			return m.Text(m.NewString(name), true)
		}
		return File(name)(t)
	}
}
