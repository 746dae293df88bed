// Package need checks the arguments of primitives, for every dialect's library.
// Each function raises a Lisp error that names the argument, so a break can mend it.
package need

import "lispx/interp/sexp"

// Cell returns the cell that v must be.
func Cell(v sexp.Value) *sexp.Cell {
	if !v.IsCell() {
		sexp.Failf(sexp.ErrIllegalArg, v, "it is not a list")
	}
	return v.Cell()
}

// Symbol returns the symbol that v must be. NIL is none.
func Symbol(v sexp.Value) *sexp.Symbol {
	if v.Symbol() == nil {
		sexp.Failf(sexp.ErrNotAtom, v, "a symbol is needed")
	}
	return v.Symbol()
}
