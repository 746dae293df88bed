// Package command is what keys send to Lisp: plain data that the screen's goroutine can
// build. On Lisp's it becomes expressions, which are never read from text, and also
// the text that would have had the same effect if it had been typed, for the transcript.
package command

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// An Argument is one expression of a command.
type Argument interface {
	value(m *interp.Machine) sexp.Value
}

type (
	// A Word is an atom of lispx's own, which takes the dialect's case.
	Word string
	// An Atom is the user's atom of exactly that name.
	Atom string
	// A Number is an integer, whatever the radix.
	Number int
	// A List is a list.
	List []Argument
	// A Value came from a query, and is only handed back.
	Value sexp.Value
	// A Long is a Value of which the transcript shows only the start.
	Long sexp.Value
	// A File is the name of one, as a function that evaluates it takes it.
	File string
	// NewFile is File, for a name that may be no file's yet.
	NewFile = File
	// A Blank is where the cursor goes in an offered Line, after the text that it holds.
	Blank string

	quoted struct{ Argument }
)

// Quoted is an argument for a function that evaluates it.
func Quoted(arg Argument) Argument { return quoted{arg} }

// Atoms is a list of them.
func Atoms(names []string) (list List) {
	for _, name := range names {
		list = append(list, Atom(name))
	}
	return list
}

// Numbers is a line of them.
func Numbers(numbers ...int) (line Line) {
	for _, n := range numbers {
		line = append(line, Number(n))
	}
	return line
}

func (w Word) value(m *interp.Machine) sexp.Value { return m.Intern(m.Dialect.InCase(string(w))) }
func (a Atom) value(m *interp.Machine) sexp.Value { return m.Intern(string(a)) }
func (n Number) value(*interp.Machine) sexp.Value { return sexp.Int(int(n)) }
func (l List) value(m *interp.Machine) sexp.Value { return m.List(values(m, l)...) }
func (v Value) value(*interp.Machine) sexp.Value  { return sexp.Value(v) }
func (v Long) value(*interp.Machine) sexp.Value   { return sexp.Value(v) }
func (Blank) value(*interp.Machine) sexp.Value    { return sexp.Nil() }

// A string keeps its case when it is typed, so it is the plainer spelling.
func (f File) value(m *interp.Machine) sexp.Value {
	if hasStrings(m) {
		return m.NewString(string(f))
	}
	return Quoted(Atom(f)).value(m)
}

func (q quoted) value(m *interp.Machine) sexp.Value {
	if m.Dialect.Reading == interp.ReadsPairs { // the top level evaluates no argument
		return q.Argument.value(m)
	}
	return m.List(m.Intern(m.Dialect.Syntax.QuoteName), q.Argument.value(m))
}

func hasStrings(m *interp.Machine) bool { return m.Dialect.Syntax.ClassOf('"') == sexp.StringQuote }

func values(m *interp.Machine, args []Argument) []sexp.Value {
	all := make([]sexp.Value, len(args))
	for i, arg := range args {
		all[i] = arg.value(m)
	}
	return all
}

// A Line is the expressions of one line of input.
type Line []Argument

// Then returns l with more at its end.
func (l Line) Then(more ...Argument) Line { return slices.Concat(l, more) }

// Words implements pane.Command.
func (l Line) Words(t *pane.Tools) []sexp.Value { return values(t.Machine, l) }

// Text implements pane.Command.
func (l Line) Text(t *pane.Tools) string {
	words := make([]string, len(l))
	for i, arg := range l {
		words[i] = spell(t, arg)
	}
	return strings.Join(words, " ")
}

// cursor stands for a Blank in the text of a Line. It is no UTF-8, so it is in no name.
const cursor = "\xff"

// Around returns the text of l before and after its Blank.
func (l Line) Around(t *pane.Tools) (before, after string) {
	before, after, _ = strings.Cut(l.Text(t), cursor)
	return before, after
}

// longest is the most columns that a Long takes.
const longest = 76

func spell(t *pane.Tools, arg Argument) string {
	d := t.Machine.Dialect
	switch arg := arg.(type) {
	case Blank:
		return string(arg) + cursor
	case Long:
		return text.New(text.Plain, Text(t, sexp.Value(arg))).Cut(longest).String()
	case List:
		return "(" + Line(arg).Text(t) + ")"
	case File:
		if !hasStrings(t.Machine) {
			return spell(t, Quoted(Atom(arg)))
		}
	case quoted:
		class := d.Syntax.ClassOf('\'')
		if d.Reading != interp.ReadsPairs && (class == sexp.Quote || class == sexp.QuoteMark) {
			return "'" + spell(t, arg.Argument)
		}
	}
	return Text(t, arg.value(t.Machine))
}

// A Call is a call of a function with constants, as the level that is waiting takes one.
type Call struct {
	function Word
	args     List
	forLisp  bool // it is not for an editor that may be waiting
}

// New returns a call of one of lispx's own functions.
func New(function string, args ...Argument) Call { return Call{function: Word(function), args: args} }

// Lisp returns a call as the top level takes it.
func Lisp(c Call) Call {
	c.forLisp = true
	return c
}

func (c Call) line(t *pane.Tools) Line {
	line := Line{append(List{c.function}, c.args...)}
	if t.Machine.Dialect.Reading == interp.ReadsPairs {
		line = Line{c.function, c.args}
	}
	if t.Assistant.Status().Kind == assistant.EditLevel && !c.forLisp {
		return Line{Word("E")}.Then(line...)
	}
	return line
}

// Words implements pane.Command.
func (c Call) Words(t *pane.Tools) []sexp.Value { return c.line(t).Words(t) }

// Text implements pane.Command.
func (c Call) Text(t *pane.Tools) string { return c.line(t).Text(t) }

// Around returns the text of c before and after its Blank.
func (c Call) Around(t *pane.Tools) (before, after string) { return c.line(t).Around(t) }

// Send has Lisp make the calls. Then it calls next, whose queries come after them.
func Send(host pane.Host, next func(), calls ...Call) {
	for _, c := range calls {
		host.Send(c)
	}
	next()
}

// Quietly makes a pane.Quiet of a function. The command that it stands for may be nil.
func Quietly(standsFor pane.Command, run func(*pane.Tools)) pane.Command {
	if standsFor == nil {
		standsFor = Line{}
	}
	return quiet{standsFor, run}
}

type quiet struct {
	pane.Command
	run func(*pane.Tools)
}

func (q quiet) Run(t *pane.Tools) { q.run(t) }
