package interp

import (
	"strings"
	"unicode"

	"lispx/interp/sexp"
)

// A Reading says which expressions make one input, typed or in a file.
type Reading uint8

// The ways to read.
const (
	// ReadsLines is INTERLISP's way: a typed line is a form, or a function and its
	// arguments, and a file holds forms.
	ReadsLines Reading = iota
	ReadsForms         // each expression is an input, however many stand on a line
	ReadsPairs         // a function, and then the list of its unevaluated arguments
)

// Conversation says how a dialect talks with its user. The hooks may be nil, so
// the tools use the methods of Machine that are named with them.
type Conversation struct {
	Reading Reading
	Prompt  string
	// LowerCase says that the dialect's own names are in lower case.
	LowerCase bool
	// FoldsTyping says that typed letters take the case of those names.
	FoldsTyping bool

	// Turn is called by the top level, though not by a break, before it reads an
	// input, and is told whether the previous turn ended in an error. If it reports
	// true, it has read and carried out an input of its own in this turn.
	Turn func(m *Machine, failed bool) bool
	// Card is offered each line, typed or in a file, before it is read. If it
	// takes the line, the line is not read and an unfinished input is dropped.
	Card func(m *Machine, line string) bool
	// Form returns the form that carries out an input: see InputForm.
	Form func(m *Machine, input []sexp.Value) sexp.Value
	// Show prints the value of an input and ends the line: see ShowValue.
	Show func(m *Machine, v sexp.Value)
	// Message words an error: see Machine.Message.
	Message func(m *Machine, err *sexp.Error) string
}

// InputLength returns how many expressions make an input of a file, and a typed
// one too unless the dialect ReadsLines.
func (c *Conversation) InputLength() int {
	if c.Reading == ReadsPairs {
		return 2
	}
	return 1
}

// FoldCase maps a letter to the case of the dialect's own names.
func (c *Conversation) FoldCase(r rune) rune {
	if c.LowerCase {
		return unicode.ToLower(r)
	}
	return unicode.ToUpper(r)
}

// InCase returns a word of lispx's own in the case of the dialect's names.
func (c *Conversation) InCase(word string) string { return strings.Map(c.FoldCase, word) }

// InputForm returns the form that carries out an input of InputLength
// expressions. The form shares their cells. It evaluates nothing.
func (m *Machine) InputForm(input []sexp.Value) sexp.Value {
	if m.Dialect.Form == nil {
		return input[0]
	}
	return m.Dialect.Form(m, input)
}

// ShowValue prints the value of an input as the top level and a break do.
func (m *Machine) ShowValue(v sexp.Value) {
	if m.Dialect.Show != nil {
		m.Dialect.Show(m, v)
		return
	}
	m.Terminal.FreshLine()
	m.Terminal.Print(StyleValue, v, true)
	m.Terminal.Write(StyleValue, "\n")
}

// Message returns an error's message in the dialect's words and syntax.
func (m *Machine) Message(err *sexp.Error) string {
	place := ""
	if err.Place != "" {
		place = err.Place + ": "
	}
	if m.Dialect.Message != nil {
		return place + m.Dialect.Message(m, err)
	}
	return place + err.Error()
}
