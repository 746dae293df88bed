// Package coms interprets PRETTYDEF's commands.
//
// Expand turns a list of commands into the flat sequence of things and forms that
// they stand for, and writes nothing. PRETTYDEF prints that sequence. A save
// compares it with the sequence that the file had when it was loaded, and WHEREIS
// searches it.
package coms

import (
	"slices"
	"strings"

	"lispx/dwim/spell"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// A Role says what an Entry stands for.
type Role uint8

// The roles.
const (
	Thing   Role = iota // the definition or value that Key has at the time of writing
	Literal             // Form, as it is; Key has a name if Form was made from a thing
	Action              // whatever Form prints when it is evaluated at that time
	Unknown             // Form is a command that means nothing
)

// An Entry is one part of a file.
type Entry struct {
	kinds.Key
	Role Role
	Form sexp.Value
	// Within is the start of the declaration that the entry goes in, or NIL.
	Within sexp.Value
}

// Contents is what a list of commands stands for.
type Contents struct {
	Entries []Entry
	Lists   []List
	// Vacant holds the properties that would be entries if the atoms had them. One
	// without a Property stands for all of its atom's.
	Vacant []kinds.Key
	// Incomplete says that a list could not be computed, so entries are missing.
	Incomplete bool
}

// A Purpose is what commands are expanded for.
type Purpose uint8

// The purposes.
const (
	// Asking prints nothing, changes nothing and passes over what is wrong.
	Asking Purpose = iota
	// Writing corrects misspelt commands and raises errors.
	Writing
)

type expander struct {
	Contents
	m       *interp.Machine
	streams *lib.Streams
	purpose Purpose
	table   []command
	within  sexp.Value
	depth   int
	// intercept, if set, is offered each command, and reports whether it has dealt with it.
	intercept func(com sexp.Value) bool
	// instead, if set, may give another value for a thing than it has.
	instead func(kinds.Key) (sexp.Value, bool)
}

// Expand returns what a list of commands stands for.
func Expand(m *interp.Machine, streams *lib.Streams, commands sexp.Value, purpose Purpose) Contents {
	x := &expander{m: m, streams: streams, purpose: purpose, table: table()}
	return x.expand(commands)
}

// Ask is Expand for Asking. A property, advice, and a variable that holds a list are
// taken to have the value that instead gives, if that gives one.
func Ask(m *interp.Machine, streams *lib.Streams, commands sexp.Value,
	instead func(kinds.Key) (sexp.Value, bool)) Contents {
	x := &expander{m: m, streams: streams, table: table(), instead: instead}
	return x.expand(commands)
}

// Search is Expand for Asking, but leaves out the commands that intercept takes.
func Search(
	m *interp.Machine, streams *lib.Streams, commands sexp.Value, intercept func(com sexp.Value) bool,
) Contents {
	x := &expander{m: m, streams: streams, table: table(), intercept: intercept}
	return x.expand(commands)
}

func (x *expander) expand(commands sexp.Value) Contents {
	x.guarded(func() { x.commands(List{Type: "COMS", computed: commands}) })
	return x.Contents
}

func (x *expander) guarded(body func()) {
	if x.purpose == Writing {
		body()
		return
	}
	defer x.m.SetLastError(x.m.LastError())
	if x.m.Catch(interp.Quiet, body) != nil {
		x.Incomplete = true
	}
}

func (x *expander) commands(list List) {
	const deepest = 200 // a macro or a COMS may lead back to itself
	if x.depth++; x.depth > deepest {
		sexp.Failf(sexp.ErrStackOverflow, sexp.Nil(), "PRETTYDEF's commands contain themselves")
	}
	x.Lists = append(x.Lists, list)
	for c := range x.m.Cells(list.Get(x.m)) {
		x.command(c.Car())
	}
	x.depth--
}

func (x *expander) command(com sexp.Value) {
	m := x.m
	if !com.IsCell() {
		x.variable(com)
		return
	}
	if x.intercept != nil && x.intercept(com) {
		return
	}
	if macro := m.Assoc(com.Car(), m.Var(m.Dialect.InCase("PRETTYMACROS"))); macro.IsCell() {
		x.macro(macro, com)
		return
	}
	name := TypeOf(m, com.Car())
	i := slices.IndexFunc(x.table, func(c command) bool { return c.name == name })
	switch {
	case i >= 0:
		x.table[i].expand(x, com)
	case x.purpose == Asking:
		x.Lists = append(x.Lists, List{Type: name, after: com.Cell()})
		x.add(Entry{Role: Unknown, Form: com})
	default:
		Respell(m, com)
		x.command(com)
	}
}

// TypeOf returns the name of a command as the table has it.
func TypeOf(m *interp.Machine, head sexp.Value) string { return strings.ToUpper(m.Brief(head, 1, 1)) }

// Names returns the names of the built-in commands.
func Names() (names []string) {
	for _, c := range table() {
		names = append(names, c.name)
	}
	return names
}

// Respell corrects the name of an unknown command, or raises an error.
func Respell(m *interp.Machine, com sexp.Value) {
	names := Names()
	for c := range m.Cells(m.Var(m.Dialect.InCase("PRETTYMACROS"))) {
		names = append(names, m.Text(c.Car().Car(), false))
	}
	if wrong := com.Car().Symbol(); wrong != nil {
		if right, ok := spell.Command(m, spell.Site{TypeIn: true}, wrong.Name(), names); ok && right != wrong.Name() {
			m.SetCar(com.Cell(), m.Intern(right))
			return
		}
	}
	m.Complain("BAD PRETTYCOM", com)
}

// macro expands a command by its entry (name variables command...) on PRETTYMACROS.
func (x *expander) macro(macro, com sexp.Value) {
	m := x.m
	args := x.list(TypeOf(m, com.Car()), com.Cell()).Get(m)
	bound := map[sexp.Value]sexp.Value{}
	variables := macro.Nth(1)
	for c := range m.Cells(variables) {
		bound[c.Car()], args, variables = args.Car(), args.Cdr(), c.Cdr()
	}
	if !variables.IsNil() {
		bound[variables] = args
	}
	x.commands(List{Type: "COMS", computed: x.substitute(bound, macro.Cdr().Cdr(), 0)})
}

func (x *expander) substitute(bound map[sexp.Value]sexp.Value, v sexp.Value, depth int) sexp.Value {
	if !v.IsCell() {
		if replacement, ok := bound[v]; ok {
			return replacement
		}
		return v
	}
	x.m.Descend(depth)
	var b sexp.Builder
	for c := range x.m.Cells(v) {
		b.Add(&x.m.Heap, x.substitute(bound, c.Car(), depth+1))
		v = c.Cdr()
	}
	return b.End(&x.m.Heap, x.substitute(bound, v, depth))
}

// list returns the arguments that follow a cell of a command. After a * they are
// the value of a form.
func (x *expander) list(kind string, after *sexp.Cell) List {
	m := x.m
	list := List{Type: kind, Head: after.Car(), after: after, nested: !x.within.IsNil()}
	if rest := after.Cdr(); rest.Car().Is("*") && rest.Cdr().IsCell() {
		list.after = nil
		if name := rest.Nth(1).Symbol(); name != nil && !m.TopValue(name).Is("NOBIND") {
			if list.variable = name; x.instead != nil {
				list.computed, list.overridden = x.instead(kinds.Key{Kind: kinds.Variable, Name: name})
			}
		} else if name != nil && x.purpose == Asking {
			x.Incomplete = true
		} else {
			x.guarded(func() { list.computed = m.Eval(rest.Nth(1)) })
		}
	}
	if kind != "COMS" {
		x.Lists = append(x.Lists, list)
	}
	return list
}

// arguments returns the elements that follow the name of a command.
func (x *expander) arguments(com sexp.Value) []sexp.Value {
	return x.m.Elements(x.list(TypeOf(x.m, com.Car()), com.Cell()).Get(x.m))
}

func (x *expander) add(e Entry) {
	e.Within = x.within
	x.Entries = append(x.Entries, e)
}

func (x *expander) literal(form sexp.Value) { x.madeFrom(kinds.Key{}, form) }

// madeFrom adds a form that says what a thing now is.
func (x *expander) madeFrom(key kinds.Key, form sexp.Value) {
	x.add(Entry{Key: key, Role: Literal, Form: form})
}

func (x *expander) thing(kind kinds.Kind, name sexp.Value) {
	switch {
	case name.Symbol() != nil:
		x.add(Entry{Key: kinds.Key{Kind: kind, Name: name.Symbol()}})
	case x.purpose == Writing && !name.IsNil():
		x.m.Complain("BAD PRETTYCOM", name)
	}
}

// inside runs body with its entries going into a declaration that starts so.
func (x *expander) inside(start sexp.Value, body func()) {
	defer func(outer sexp.Value) { x.within = outer }(x.within)
	if x.within.Car().Is("DECLARE:") && start.Car().Is("DECLARE:") {
		start = x.m.Prepend(x.m.Elements(x.within), start.Cdr())
	}
	x.within = start
	body()
}

// form returns a list that starts with the given words.
func (x *expander) form(words string, rest ...sexp.Value) sexp.Value {
	var start []sexp.Value
	for word := range strings.FieldsSeq(words) {
		start = append(start, x.m.Intern(x.m.Dialect.InCase(word)))
	}
	return x.m.Prepend(start, x.m.List(rest...))
}
