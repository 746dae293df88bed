package editor

import (
	"slices"
	"strings"

	"lispx/interp/sexp"
)

// A macro is an element of USERMACROS: (name NIL . commands) for an atomic command,
// and (name parameters . commands) for a list command. One without parameters gets
// a dummy, to tell it from an atomic command.
type macro struct{ definition sexp.Value }

func (mac macro) isList() bool { return !mac.definition.Nth(1).IsNil() }

func (mac macro) is(name sexp.Value, list bool) bool {
	return mac.definition.IsCell() && mac.isList() == list && word(mac.definition.Car()) == word(name)
}

func macroDefinition() []Command {
	return []Command{
		{Name: "M", List: true, Args: "name command...", unlogged: true, Run: (*Session).defineMacro,
			Help: "Defines a command; (M (name) parameters command...) defines a list command."},
	}
}

// macro returns the user's command with the given name and shape, or nil.
func (e *Editor) macro(name sexp.Value, list bool) *Command {
	for cell := range e.option("USERMACROS").Laps() {
		if mac := (macro{cell.Car()}); mac.is(name, list) {
			return &Command{Name: word(name), List: list, Run: mac.run}
		}
	}
	return nil
}

func (e *Editor) macroCommands() (all []Command) {
	for _, definition := range elementsOf(e.option("USERMACROS")) {
		mac := macro{definition}
		c := Command{Name: word(definition.Car()), List: mac.isList(), Run: mac.run}
		if c.Name == "" || e.byName[commandKey{c.Name, c.List}] != nil {
			continue
		}
		c.Help = "Your macro: " + e.m.Brief(definition.Cdr().Cdr(), 3, 8)
		if parameters := definition.Nth(1); c.List && !parameters.Car().IsNil() {
			c.Args = strings.Trim(e.m.Brief(parameters, 2, 8), "()")
		} else if c.List && !parameters.IsCell() {
			c.Args = e.m.Text(parameters, true) + "..."
		}
		all = append(all, c)
	}
	return all
}

func (mac macro) run(s *Session, args sexp.Value) error {
	values, parameters := map[sexp.Value]sexp.Value{}, mac.definition.Nth(1)
	for cell := range s.m.Cells(parameters) {
		values[cell.Car()], args, parameters = args.Car(), args.Cdr(), cell.Cdr()
	}
	values[parameters] = args
	delete(values, sexp.Nil())
	commands := mac.definition.Cdr().Cdr()
	if len(values) > 0 {
		commands = s.rebuild(commands, 0, func(x sexp.Value) sexp.Value {
			if v, ok := values[x]; ok {
				return v
			}
			return x
		})
	}
	return s.runAll(commands)
}

func (s *Session) defineMacro(args sexp.Value) error {
	m, name, list := s.m, args.Car(), args.Car().IsCell()
	parameters, commands := sexp.Nil(), args.Cdr()
	if list {
		if name, parameters, commands = name.Car(), commands.Car(), commands.Cdr(); parameters.IsNil() {
			parameters = m.List(sexp.Nil())
		}
	}
	if name.Symbol() == nil {
		return failf("%s cannot name a command", s.show(name))
	}
	definition := m.Cons(name, s.copy(m.Cons(parameters, commands)))
	others := slices.DeleteFunc(elementsOf(s.e.option("USERMACROS")), func(old sexp.Value) bool { return macro{old}.is(name, list) })
	m.Set(s.e.atom("USERMACROS").Symbol(), m.Cons(definition, m.List(others...)))
	s.e.enlist(name, list)
	return nil
}

// enlist adds the name of a command to EDITCOMSA or EDITCOMSL.
func (e *Editor) enlist(name sexp.Value, list bool) {
	variable := "EDITCOMSA"
	if list {
		variable = "EDITCOMSL"
	}
	if names := e.option(variable); member(name, names) == nil {
		e.m.Set(e.atom(variable).Symbol(), e.m.Cons(name, names))
	}
}
