package coms

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A List is the arguments of one command, and where they are kept.
type List struct {
	Type string     // the name of the command
	Head sexp.Value // what stands before the arguments: that name, or the property of a PROP

	after    *sexp.Cell   // they are the cdr of this cell,
	variable *sexp.Symbol // or the value of this variable,
	computed sexp.Value   // or else this, and so cannot be changed

	nested     bool // the command is inside a declaration
	overridden bool // computed stands for the value of the variable
}

// Get returns the arguments.
func (l List) Get(m *interp.Machine) sexp.Value {
	switch {
	case l.after != nil:
		return l.after.Cdr()
	case l.variable != nil && !l.overridden:
		return m.TopValue(l.variable)
	}
	return l.computed
}

// Variable returns the variable that holds the arguments, if one does.
func (l List) Variable() *sexp.Symbol { return l.variable }

// Open reports whether the list is one that a new name can go on.
func (l List) Open() bool { return !l.nested && (l.after != nil || l.variable != nil) }

func (l List) set(m *interp.Machine, elements []sexp.Value) {
	if l.after != nil {
		m.SetCdr(l.after, m.List(elements...))
	} else if l.variable != nil {
		m.SetTopValue(l.variable, m.List(elements...))
	}
}

// Append puts elements at the end of the list.
func (l List) Append(m *interp.Machine, elements ...sexp.Value) {
	l.set(m, append(m.Elements(l.Get(m)), elements...))
}

// IsRestOf reports whether the arguments are written in the given command itself.
func (l List) IsRestOf(command sexp.Value) bool {
	return l.after != nil && (l.after == command.Cell() || l.after == command.Cdr().Cell())
}

// Delete takes out the elements that match.
func (l List) Delete(m *interp.Machine, matches func(sexp.Value) bool) {
	if elements := m.Elements(l.Get(m)); slices.ContainsFunc(elements, matches) {
		l.set(m, slices.DeleteFunc(elements, matches))
	}
}
