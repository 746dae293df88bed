package editor

import (
	"cmp"
	"slices"
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/interp"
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

type action = func(s *Session, args sexp.Value) error

// command makes an entry from the way that it is written, such as "(BI n m)".
func command(usage string, run action, help string) Command {
	inside, list := strings.CutPrefix(usage, "(")
	name, args, _ := strings.Cut(strings.TrimSuffix(inside, ")"), " ")
	return Command{Name: name, List: list, Args: args, Help: help, Run: run}
}

// infix makes an entry for a list that is known by its second element.
func infix(name, args string, run action, help string) Command {
	return Command{Name: name, List: true, Args: args, Help: help, Run: run}
}

func (c Command) evaluating() Command  { c.Evaluates = true; return c }
func (c Command) notLogged() Command   { c.unlogged = true; return c }
func (c Command) notLocating() Command { c.searched = true; return c }

// usage returns c as it is written.
func (c Command) usage() string {
	usage := strings.TrimSpace(c.Name + " " + c.Args)
	if c.List {
		return "(" + usage + ")"
	}
	return usage
}

// isSchema tells the entries that stand for a shape, such as "n", from words.
func (c Command) isSchema() bool { return c.Name != strings.ToUpper(c.Name) }

// A table holds a machine's commands, and finds the user's macros.
type table struct {
	m       *interp.Machine
	ordered []*Command
	byName  map[commandKey]*Command
}

type commandKey struct {
	name string
	list bool
}

func (t *table) add(commands ...Command) {
	for _, c := range commands {
		key := commandKey{c.Name, c.List}
		if old := t.byName[key]; old != nil {
			*old = c
			continue
		}
		if t.byName[key], t.ordered = &c, append(t.ordered, &c); !c.isSchema() {
			t.enlist(atoms.Named(t.m, c.Name), c.List)
		}
	}
}

// enlist adds the name of a command to EDITCOMSA or EDITCOMSL.
func (t *table) enlist(name sexp.Value, list bool) {
	variable := "EDITCOMSA"
	if list {
		variable = "EDITCOMSL"
	}
	if names := atoms.Option(t.m, variable); lists.Member(name, names) == nil {
		t.m.Set(atoms.Named(t.m, variable).Symbol(), t.m.Cons(name, names))
	}
}

func (t *table) atomic(name string) *Command { return t.byName[commandKey{name, false}] }

// named returns the command or macro that a word names, or nil.
func (t *table) named(name sexp.Value, list bool) *Command {
	if name.Symbol() == nil {
		return nil
	}
	c := t.byName[commandKey{atoms.Word(name), list}]
	if c != nil && !c.added {
		return c
	}
	return cmp.Or(findMacro(t.m, name, list), c)
}

// listed returns the command that a list is, if any, and its arguments.
func (t *table) listed(input sexp.Value, locating bool) (*Command, sexp.Value) {
	named, short := t.named(input.Car(), true), !input.Cdr().Cdr().Cdr().IsCell()
	schema := ""
	switch second := atoms.Word(input.Nth(1)); {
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
	return t.byName[commandKey{schema, true}], input
}

// Define adds commands to the table. One with the name and shape of an earlier
// one takes its place. Since the manual does not know them, they give way to a
// user's macro of the same name, and are patterns in a location specification.
func (e *Editor) Define(table ...Command) {
	for _, c := range table {
		c.added, c.searched = true, true
		e.table.add(c)
	}
}

// Commands returns the table, by topic, and then the user's macros.
func (e *Editor) Commands() (all []Command) {
	for _, c := range e.table.ordered {
		all = append(all, *c)
	}
	hidden := func(c Command) bool { return c.Name == "" || e.table.byName[commandKey{c.Name, c.List}] != nil }
	return append(all, slices.DeleteFunc(describeMacros(e.m), hidden)...)
}

// IsCommand reports whether an input is a number, names a command or macro of
// either shape, or is a list that the editor would take as a command.
func (e *Editor) IsCommand(input sexp.Value) bool {
	if input.IsCell() {
		c, _ := e.table.listed(input, false)
		return c != nil
	}
	return input.IsInteger() || e.table.named(input, false) != nil || e.table.named(input, true) != nil
}
