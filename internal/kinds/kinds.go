// Package kinds says what a program is made of: functions, variables, properties,
// macros, records, advice and edit macros.
//
// One table (table.go) has an entry for each kind, which knows where such a thing is
// kept in the workspace, how it is given or taken away, and what a file says to
// define it. The file package, recovery and the Files pane know no kind by itself.
package kinds

import (
	"iter"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Kind is a kind of thing that a file can define. It fills a word, so that a Key is hashed as plain memory.
type Kind uint

// The kinds. Those after Property are INTERLISP's alone.
const (
	Function Kind = iota
	Variable
	Property
	Macro
	Record
	Advice
	EditMacro
)

// InLoadOrder returns a machine's kinds in the order that a new file has them in.
func InLoadOrder(m *interp.Machine) []Kind {
	if !m.Dialect.Has(interp.FileCommands) {
		return []Kind{Function, Variable, Property}
	}
	return []Kind{Record, Macro, Function, Variable, Property, Advice, EditMacro}
}

// OfType returns the kind that a word such as FNS stands for, with or without its S.
func OfType(m *interp.Machine, word string) (Kind, bool) {
	all := InLoadOrder(m)
	i := slices.IndexFunc(all,
		func(k Kind) bool { return word == k.Type() || word+"S" == k.Type() || word == k.Command() })
	return all[max(i, 0)], i >= 0
}

// Type returns the word by which a program names the kind, such as FNS.
func (k Kind) Type() string { return table[k].word }

// Command returns the name of the command that puts such things in a file.
func (k Kind) Command() string { return table[k].command }

// Noun returns what one such thing is called.
func (k Kind) Noun() string { return table[k].noun }

// Plural returns what several are called.
func (k Kind) Plural() string { return table[k].plural }

// IsCode reports whether such things are run, or say how code runs. The rest are data.
func (k Kind) IsCode() bool { return table[k].all != nil }

// Lapses reports whether such a thing leaves its file when it is taken away. A
// function or a variable stays until it is taken out.
func (k Kind) Lapses() bool { return k != Function && k != Variable }

// All yields the things of a kind of code that are defined, oldest first.
func (k Kind) All(m *interp.Machine) iter.Seq[Key] {
	return func(yield func(Key) bool) {
		if k.IsCode() {
			table[k].all(m, k, yield)
		}
	}
}

// Named returns the things of a kind that a name could stand for, defined or not.
// For Property those are the properties that the atom has.
func (k Kind) Named(m *interp.Machine, name *sexp.Symbol) (keys []Key) {
	if k == Property {
		for c := range name.Plist().Props() {
			if property := c.Car().Symbol(); property != nil {
				keys = append(keys, PropertyOf(m, name, property))
			}
		}
		return keys
	}
	for variant := range strings.SplitSeq(table[k].variants, " ") {
		key := Key{Kind: k, Name: name}
		if variant != "" {
			key.Property = m.Intern(variant).Symbol()
		}
		keys = append(keys, key)
	}
	return keys
}

// A Key names one thing.
type Key struct {
	Kind Kind
	Name *sexp.Symbol
	// Property is the property that holds a Property or a Macro. For an EditMacro it is
	// the spelling list, which tells an atomic command from a list command of that name.
	Property *sexp.Symbol
}

// PropertyOf returns the key of an atom's property, which may be a macro.
func PropertyOf(m *interp.Machine, name, property *sexp.Symbol) Key {
	if property.Atom().Is(macroProperty) && m.Dialect.Has(interp.FileCommands) {
		return Key{Macro, name, property}
	}
	return Key{Property, name, property}
}

// String returns the name of the thing as a message gives it.
func (k Key) String() string {
	if k.Kind == Property {
		return k.Name.Name() + ":" + k.Property.Name()
	}
	return k.Name.Name()
}

// Names returns the String of each key.
func Names(keys []Key) (names []string) {
	for _, key := range keys {
		names = append(names, key.String())
	}
	return names
}

// Root returns what the workspace holds for the thing, if it is defined. That is the
// same object for as long as the thing is not replaced.
func (k Key) Root(m *interp.Machine) (sexp.Value, bool) { return table[k.Kind].root(m, k) }

// Get returns the definition or value as a file has it, made of the live cells.
func (k Key) Get(m *interp.Machine) (sexp.Value, bool) {
	v, ok := k.Root(m)
	if view := table[k.Kind].view; ok && view != nil {
		v = view(m, k, v)
	}
	return v, ok
}

// Put gives the thing a definition or value such as Get returns, without a word.
func (k Key) Put(m *interp.Machine, v sexp.Value) { table[k.Kind].put(m, k, v) }

// Remove takes the thing's definition or value away.
func (k Key) Remove(m *interp.Machine) { table[k.Kind].remove(m, k) }

// Input returns the top-level input of a file that gives the thing a definition or
// value, or nil if the dialect has none. Where definitions are not grouped, a
// function can be given only the one that it has.
func (k Key) Input(m *interp.Machine, v sexp.Value) []sexp.Value { return table[k.Kind].input(m, k, v) }
