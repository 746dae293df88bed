package editor

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// A Command is one entry of the editor's table. A word may name both an atomic
// command and a list command, which are two entries.
type Command struct {
	Name string // in upper case; it is matched in any case
	List bool   // it is written (Name Args)
	Args string // an atomic command with Args takes the next input as well
	Help string // one line

	// Evaluates says that it runs Lisp, asks the user or has other effects that the
	// journal cannot take back, so that it is never previewed.
	Evaluates bool

	// Run gets the list of the arguments. What it writes becomes one undo entry.
	Run func(s *Session, args sexp.Value) error

	unlogged bool // what it writes is no change to the expression, so UNDO passes it by
	searched bool // in a location specification it is a pattern, not a command
	added    bool // it is not the manual's
}

// usage returns c as it is written, such as "(BI n m)".
func (c *Command) usage() string {
	usage := strings.TrimSpace(c.Name + " " + c.Args)
	if c.List {
		return "(" + usage + ")"
	}
	return usage
}

type commandKey struct {
	name string
	list bool
}

// Define adds commands to the table. One with the name and shape of an earlier
// one takes its place. Since the manual does not know them, they give way to a
// user's macro of the same name, and are patterns in a location specification.
func (e *Editor) Define(table ...Command) {
	table = slices.Clone(table)
	for i := range table {
		table[i].added, table[i].searched = true, true
	}
	e.define(table)
}

func (e *Editor) define(table []Command) {
	for _, c := range table {
		key := commandKey{c.Name, c.List}
		if old := e.byName[key]; old != nil {
			*old = c
			continue
		}
		e.byName[key] = &c
		if !isSchema(c.Name) {
			e.enlist(e.atom(c.Name), c.List)
		}
		e.commands = append(e.commands, &c)
	}
}

// Commands returns the table, by topic, and then the user's macros.
func (e *Editor) Commands() []Command {
	var all []Command
	for _, c := range e.commands {
		all = append(all, *c)
	}
	return slices.Concat(all, e.macroCommands())
}

// IsCommand reports whether an input is a number, names a command or macro of
// either shape, or is a list that the editor would take as a command.
func (e *Editor) IsCommand(input sexp.Value) bool {
	if input.IsCell() {
		c, _ := e.listCommand(input, false)
		return c != nil
	}
	return input.IsInteger() || e.named(input, false) != nil || e.named(input, true) != nil
}

// named returns the command or macro that a word names, or nil.
func (e *Editor) named(name sexp.Value, list bool) *Command {
	if name.Symbol() == nil {
		return nil
	}
	c := e.byName[commandKey{word(name), list}]
	if c != nil && !c.added {
		return c
	}
	return cmp.Or(e.macro(name, list), c)
}

// isSchema tells the entries that stand for a shape, such as "n", from words.
func isSchema(name string) bool { return name != strings.ToUpper(name) }

// listCommand returns the command that a list is, if any, and its arguments.
func (e *Editor) listCommand(input sexp.Value, locating bool) (*Command, sexp.Value) {
	named, short := e.named(input.Car(), true), !input.Cdr().Cdr().Cdr().IsCell()
	schema := ""
	switch second := word(input.Nth(1)); {
	case second == "..":
		schema = "pattern .."
	case second == "THRU" && short:
		schema = "from THRU"
	case second == "TO" && short && (named == nil || locating):
		schema = "from TO"
	case named != nil:
		return named, input.Cdr()
	case input.Car().IsInteger():
		schema = "n"
	}
	return e.byName[commandKey{schema, true}], input
}

// atom returns the atom with one of the editor's names, in the dialect's case.
func (e *Editor) atom(name string) sexp.Value {
	return e.m.Intern(strings.Map(e.m.Dialect.FoldCase, name))
}

// option returns the value of one of the editor's variables, or NIL.
func (e *Editor) option(name string) sexp.Value {
	return e.m.Var(strings.Map(e.m.Dialect.FoldCase, name))
}

// limit returns the value of a variable that holds a bound, or NIL for none.
func (e *Editor) limit(name string) int {
	if n, ok := e.option(name).Int64(); ok {
		return int(n)
	}
	return math.MaxInt
}

// word returns the spelling by which an atom is matched against the editor's own
// words, or "" for anything but a symbol.
func word(v sexp.Value) string {
	s := v.Symbol()
	if s == nil {
		return ""
	}
	name := strings.ToUpper(s.Name())
	if strings.ContainsAny(name, "←↑") {
		name = strings.ReplaceAll(strings.ReplaceAll(name, "←", "_"), "↑", "^")
	}
	return name
}

// A Failure says why a command could not be carried out.
type Failure struct {
	Command string // the faulty command or pattern, which is printed before the ?
	Reason  string // in plain words

	warning string // what the manual has printed first, if anything
}

func (f *Failure) Error() string { return f.Command + " ? " + f.Reason }

// failf returns a failure of whichever command is being run.
func failf(format string, args ...any) error {
	return &Failure{Reason: fmt.Sprintf(format, args...)}
}

// failure returns the Failure that err is, or nil for success and for an exit.
func failure(err error) *Failure {
	var f *Failure
	errors.As(err, &f)
	return f
}

// An exit passes up through the commands under way, and ends the session.
type exit string

func (x exit) Error() string { return string(x) }

const (
	exitOK   exit = "OK"
	exitStop exit = "STOP"
	exitSave exit = "SAVE"
	// exitPreview ends a preview at a command that cannot be taken back.
	exitPreview exit = "not previewed"
)
