// Package workspace has the small questions about atoms and inputs that every part of the
// assistant asks, and the ways in which they all refuse and keep their own variables.
package workspace

import (
	"errors"
	"iter"
	"strings"

	"lispx/editor"
	"lispx/interp"
	"lispx/interp/sexp"
)

// An Access is a machine as the assistant's parts use it. They embed it.
type Access struct{ M *interp.Machine }

// HasValue reports whether an atom is a variable with a value.
func (x Access) HasValue(atom sexp.Value) bool {
	if atom.Symbol() == nil {
		return false
	}
	_, ok := atom.Symbol().Value()
	return ok
}

// IsFunction reports whether an atom has a definition.
func (x Access) IsFunction(atom sexp.Value) bool {
	return atom.Symbol() != nil && !x.M.Dialect.Definition(x.M, atom.Symbol()).IsNil()
}

// IsApply reports whether an input is a function and the list of its arguments.
func (x Access) IsApply(input sexp.Value) bool {
	args := input.Cdr()
	return args.IsCell() && args.Cdr().IsNil() && (args.Car().IsCell() || args.Car().IsNil())
}

// IsLambda reports whether v is a LAMBDA or NLAMBDA expression.
func IsLambda(v sexp.Value) bool { return v.Car().Is("LAMBDA") || v.Car().Is("NLAMBDA") }

// SetQuietly sets one of the assistant's own variables, as no side effect of any event.
func (x Access) SetQuietly(name string, v sexp.Value) {
	x.M.Unlogged(func() { x.M.SetVar(name, v) })
}

// Guarded runs something whose error is reported, and does no other harm.
func (x Access) Guarded(body func()) { _ = x.M.Catch(interp.Loud, body) }

// Refuse says why a command cannot be carried out, and abandons it.
func (x Access) Refuse(message string) {
	x.M.Terminal.Say(interp.StyleError, message)
	x.M.Abort()
}

// RefuseWord is Refuse for a word that makes no sense.
func (x Access) RefuseWord(word sexp.Value) { x.Refuse(x.M.Brief(word, 3, 8) + " ?") }

// RefuseEdit is Refuse for an error of the editor's.
func (x Access) RefuseEdit(err error) {
	var failure *editor.Failure
	if errors.As(err, &failure) {
		x.Refuse(failure.Command + " ?")
	}
	x.Refuse(err.Error())
}

// NumberText spells an event's number as the dialect reads it, which may be in octal.
func (x Access) NumberText(n int) string { return x.M.Text(sexp.Int(n), true) }

// Text returns v as it could be typed.
func (x Access) Text(v sexp.Value) string { return x.M.Text(v, true) }

// WordsText returns some expressions with spaces between them.
func WordsText(line []sexp.Value, text func(sexp.Value) string) string {
	words := make([]string, len(line))
	for i, word := range line {
		words[i] = text(word)
	}
	return strings.Join(words, " ")
}

// StringText returns the characters of a string, or "" for anything else.
func StringText(v sexp.Value) string {
	if s := v.Str(); s != nil {
		return s.Text()
	}
	return ""
}

// ElementsOf yields the elements of a list at every depth, and atoms after dots.
// The list may be circular.
func ElementsOf(m *interp.Machine, list sexp.Value) iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		seen := map[*sexp.Cell]bool{}
		for todo := []sexp.Value{list}; len(todo) > 0; {
			rest := todo[len(todo)-1]
			for todo = todo[:len(todo)-1]; rest.IsCell() && !seen[rest.Cell()]; rest = rest.Cdr() {
				m.Poll()
				if seen[rest.Cell()] = true; !yield(rest.Car()) {
					return
				}
				if rest.Car().IsCell() {
					todo = append(todo, rest.Car())
				}
			}
			if !rest.IsNil() && !rest.IsCell() && !yield(rest) {
				return
			}
		}
	}
}

// AtomsOf returns the symbols in a list, at every depth.
func AtomsOf(m *interp.Machine, list sexp.Value) map[sexp.Value]bool {
	atoms := map[sexp.Value]bool{}
	for v := range ElementsOf(m, list) {
		if v.Symbol() != nil {
			atoms[v] = true
		}
	}
	return atoms
}

// MapAtoms returns a copy of v in which change has replaced all that is not a list.
func MapAtoms(m *interp.Machine, v sexp.Value, depth int, change func(sexp.Value) sexp.Value) sexp.Value {
	m.Descend(depth)
	var b sexp.Builder
	for c := range m.Cells(v) {
		b.Add(&m.Heap, MapAtoms(m, c.Car(), depth+1, change))
		v = c.Cdr()
	}
	if v.IsNil() {
		return b.List()
	}
	return b.End(&m.Heap, change(v))
}
