package b6700

import (
	"errors"
	"regexp"
	"strings"

	"lispx/interp/sexp"
)

// A macro of EDIT's is text. It is kept as a property of its name: a list of that
// text, as an atom, and then the parameters.
const macroProperty = "EDITMACRO"

const deepestMacro = 10_000

func (c *editor) defineMacro(in *commandText, _ []sexp.Value) error {
	m := c.m
	name, parameters, named := in.heading()
	in.skipBlanks()
	text, ok := in.delimited()
	if !named || !ok || m.Intern(name).IsNil() {
		return errors.New(`it is written # NAME (X,Y) $"TEXT"`)
	}
	definition := []sexp.Value{m.Intern(text)}
	for _, parameter := range parameters {
		definition = append(definition, m.Intern(strings.ToUpper(parameter)))
	}
	m.PutProp(m.Intern(name).Symbol(), m.Intern(macroProperty), m.List(definition...))
	return nil
}

// invoking makes the command that runs a macro up to the given number of times. A
// failure ends only the macro, and is no surprise in one that is repeated.
func invoking(times int) action {
	return func(c *editor, in *commandText, _ []sexp.Value) error {
		name, arguments, ok := in.heading()
		definition := c.m.Prop(c.m.Intern(name), c.m.Intern(macroProperty))
		if !ok || !definition.IsCell() {
			return errors.New("there is no such macro")
		}
		if c.macros >= deepestMacro {
			return errors.New("macros are nested too deep")
		}
		c.macros++
		defer func() { c.macros-- }()
		text, failed := c.expand(definition, arguments), ""
		for i := 0; i < times && failed == "" && !c.done; i++ {
			c.m.Poll()
			failed = c.obey(&commandText{text})
		}
		if failed != "" && times == 1 {
			c.report(failed)
		}
		return nil
	}
}

// expand puts the arguments for the parameters in a macro's text. A dot before a
// parameter joins the argument to what precedes it.
func (c *editor) expand(definition sexp.Value, arguments []string) string {
	texts := map[string]string{}
	for i, parameter := range c.m.Elements(definition.Cdr()) {
		text := " "
		if i < len(arguments) && arguments[i] != "" {
			text = arguments[i]
		}
		texts[c.m.Text(parameter, false)] = text
	}
	words := regexp.MustCompile(`\.?[\pL\pN]+`)
	return words.ReplaceAllStringFunc(c.m.Text(definition.Car(), false), func(word string) string {
		if text, ok := texts[strings.ToUpper(strings.TrimPrefix(word, "."))]; ok {
			c.m.Reserve(len(text), 2)
			return text
		}
		return word
	})
}
