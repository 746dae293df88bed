// Package atoms knows how the editor's words and variables are spelt in a dialect,
// and takes atoms apart into characters.
package atoms

import (
	"fmt"
	"math"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Word returns the spelling by which an atom is matched against the editor's own
// words, or "" for anything but a symbol.
func Word(v sexp.Value) string {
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

// Named returns the atom with one of the editor's names, in the dialect's case.
func Named(m *interp.Machine, name string) sexp.Value {
	return m.Intern(m.Dialect.InCase(name))
}

// Option returns the value of one of the editor's variables, or NIL.
func Option(m *interp.Machine, name string) sexp.Value {
	return m.Var(m.Dialect.InCase(name))
}

// Limit returns the value of a variable that holds a bound, or NIL for none.
func Limit(m *interp.Machine, name string) int {
	if n, ok := Option(m, name).Int64(); ok {
		return int(n)
	}
	return math.MaxInt
}

// Show returns x, cut short, for a message.
func Show(m *interp.Machine, x sexp.Value) string { return m.Brief(x, 4, 12) }

// Plural returns a count with its noun.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Text returns the characters of a symbol or a string.
func Text(x sexp.Value) (string, bool) {
	switch {
	case x.Symbol() != nil:
		return x.Symbol().Name(), true
	case x.Str() != nil:
		return x.Str().Text(), true
	}
	return "", false
}

// Pack returns the atom, which may be a number, that has the given characters.
func Pack(m *interp.Machine, text string) sexp.Value {
	if text != "" {
		if n, ok := m.Dialect.Syntax.ParseNumber(text); ok {
			return n
		}
	}
	return m.Intern(text)
}

// Unpack returns the list of the characters of a text.
func Unpack(m *interp.Machine, text string) sexp.Value {
	var list sexp.Builder
	for _, c := range text {
		list.Add(&m.Heap, Pack(m, string(c)))
	}
	return list.List()
}

// Concatenate returns the characters of all the elements of a list.
func Concatenate(m *interp.Machine, list sexp.Value) string {
	var text strings.Builder
	for cell := range m.Cells(list) {
		text.WriteString(m.Text(cell.Car(), false))
	}
	return text.String()
}
