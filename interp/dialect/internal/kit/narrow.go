package kit

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Narrowed returns a borrowed entry that takes only the given arguments. The code
// gets NIL for the later ones that INTERLISP has.
func Narrowed(p interp.Primitive, args, help string) interp.Primitive {
	if usual, count := p.Fn, len(strings.Fields(p.Args)); p.Spread() {
		p.Fn = func(m *interp.Machine, a []sexp.Value) sexp.Value {
			padded := make([]sexp.Value, count)
			copy(padded, a)
			return usual(m, padded)
		}
	}
	p.Args, p.Help = args, help
	return p
}
