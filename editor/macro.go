package editor

import (
	"fmt"
	"slices"
	"strings"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A macro is an element of USERMACROS: (name NIL . commands) for an atomic command,
// and (name parameters . commands) for a list command. One without parameters gets
// a dummy, to tell it from an atomic command.
type macro struct{ definition sexp.Value }

func (mac macro) isList() bool { return !mac.definition.Nth(1).IsNil() }

func (mac macro) is(name sexp.Value, list bool) bool {
	return mac.definition.IsCell() && mac.isList() == list && atoms.Word(mac.definition.Car()) == atoms.Word(name)
}

// findMacro returns the user's command with the given name and shape, or nil.
func findMacro(m *interp.Machine, name sexp.Value, list bool) *Command {
	for cell := range atoms.Option(m, "USERMACROS").Laps() {
		if mac := (macro{cell.Car()}); mac.is(name, list) {
			return &Command{Name: atoms.Word(name), List: list, Run: mac.run}
		}
	}
	return nil
}

func describeMacros(m *interp.Machine) (all []Command) {
	for _, definition := range lists.Elements(atoms.Option(m, "USERMACROS")) {
		mac := macro{definition}
		c := Command{Name: atoms.Word(definition.Car()), List: mac.isList(), Run: mac.run}
		c.Help = "Your macro: " + m.Brief(definition.Cdr().Cdr(), 3, 8)
		if parameters := definition.Nth(1); c.List && !parameters.Car().IsNil() {
			c.Args = strings.Trim(m.Brief(parameters, 2, 8), "()")
		} else if c.List && !parameters.IsCell() {
			c.Args = m.Text(parameters, true) + "..."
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
		commands = lists.MapAtoms(s.m, commands, func(x sexp.Value) sexp.Value {
			if v, ok := values[x]; ok {
				return v
			}
			return x
		})
	}
	return s.runAll(commands)
}

func defineMacro(s *Session, args sexp.Value) error {
	m, name, list := s.m, args.Car(), args.Car().IsCell()
	parameters, commands := sexp.Nil(), args.Cdr()
	if list {
		if name, parameters, commands = name.Car(), commands.Car(), commands.Cdr(); parameters.IsNil() {
			parameters = m.List(sexp.Nil())
		}
	}
	if name.Symbol() == nil {
		return fmt.Errorf("%s cannot name a command", s.show(name))
	}
	definition := m.Cons(name, lists.Copy(m, m.Cons(parameters, commands)))
	replaced := func(old sexp.Value) bool { return macro{old}.is(name, list) }
	others := slices.DeleteFunc(lists.Elements(atoms.Option(m, "USERMACROS")), replaced)
	m.Set(atoms.Named(m, "USERMACROS").Symbol(), m.Cons(definition, m.List(others...)))
	s.e.table.enlist(name, list)
	return nil
}
