package structure

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// dialectSpelling escapes the names of the edit commands that some dialects would
// read as something else.
func dialectSpelling(m *interp.Machine) *strings.Replacer {
	var pairs []string
	for _, name := range []string{"!0", "!NX", ";"} {
		pairs = append(pairs, name, m.Text(m.NewSymbol(name).Atom(), true))
	}
	return strings.NewReplacer(pairs...)
}

// eachAtom is eachCell for the atoms in x.
func eachAtom(x sexp.Value, most int, visit func(sexp.Value)) bool {
	if !x.IsCell() {
		visit(x)
	}
	return eachCell(x, most, func(cell *sexp.Cell) {
		for _, v := range []sexp.Value{cell.Car(), cell.Cdr()} {
			if !v.IsCell() && !v.IsNil() {
				visit(v)
			}
		}
	})
}

// whyNotText says why x cannot be changed as text of about the given length, if it cannot.
func whyNotText(m *interp.Machine, x sexp.Value, longest int) string {
	length := 0
	whole := eachAtom(x, longest, func(v sexp.Value) {
		if length <= longest {
			length += len(m.Text(v, true)) + 1
		}
	})
	switch {
	case whole && length <= longest:
		return ""
	case m.Circular(x):
		return "The selection is circular, so it has no text."
	}
	return "The selection is too long for that: select a part of it."
}
