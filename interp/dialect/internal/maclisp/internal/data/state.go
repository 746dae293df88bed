package data

import (
	"lispx/interp"
	"lispx/interp/dialect/internal/maclisp/internal/lisp"
	"lispx/interp/sexp"
)

// Data is what these functions keep for one machine.
type Data struct {
	*lisp.Env
	Obarray sexp.Value // the first one
	element element    // the latest that an array was asked for
}

// An element is a place in an array.
type element struct {
	array *sexp.Array
	index int
}

func (e element) put(m *interp.Machine, v sexp.Value) {
	m.Poll()
	switch typ := e.array.Tag().Car(); {
	case typ.Is("fixnum"):
		lisp.CheckFixnum(v)
	case typ.Is("flonum"):
		lisp.Flonum(v)
	}
	m.SetElement(e.array, e.index, v)
}
