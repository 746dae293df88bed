package rewrite

import (
	"errors"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/internal/code"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Comment puts in a comment that is a list, at the nearest place where its value is
// not used, and returns the cell that holds it.
func (r *Rewriter) Comment(at *chain.Chain, comment sexp.Value) (*sexp.Cell, error) {
	var path []*sexp.Cell
	top := at.Form()
	for ; top.Up() != nil; top = top.Up().Whole() {
		if top.Place() != nil {
			path = append(path, top.Place())
		}
	}
	slices.Reverse(path)
	w := way{r.m, top.Expr(), path, code.Along(r.m, top.Expr(), path)}
	i, items := len(path)-1, []sexp.Value{comment}
	for i >= 0 && w.fate(i) == used {
		i--
	}
	switch {
	case i >= 0 && w.valueIsUsed(i):
		r.InsertBefore(path[i], items)
	case i >= 0:
		r.InsertAfter(path[i], items)
	case w.body() == nil:
		return nil, errors.New("there is no place here where a comment would be harmless")
	default:
		r.InsertBefore(w.body(), items)
	}
	return r.Work.Places[len(r.Work.Places)-1], nil
}

// A way is the path from the top of the code to a form, with the part of each cell.
type way struct {
	m     *interp.Machine
	top   sexp.Value
	path  []*sexp.Cell
	parts []code.Part
}

// A fate is what becomes of the value of a form.
type fate uint8

const (
	used    fate = iota // or the form is none
	dropped             // it is a statement, and not the last
	tested              // it chooses a clause, whose forms follow
	result              // it is the value of the body that it ends
)

// list returns the list that the ith cell of the path is in.
func (w way) list(i int) sexp.Value {
	if i == 0 {
		return w.top
	}
	return w.path[i-1].Car()
}

func (w way) inClause(i int) bool {
	return i > 0 && (w.parts[i-1].Role == code.Clause || w.parts[i-1].Role == code.Case)
}

func (w way) fate(i int) fate {
	part, isLast := w.parts[i], w.path[i].Next() == nil
	switch t := w.m.Template(w.list(i).Car()); {
	case part.Role == code.Test && w.inClause(i) && !isLast:
		return tested
	case part.Role == code.Label:
		return dropped
	case part.Role != code.Statement || !part.Repeated:
		return used
	case !isLast || !w.inClause(i) && t != nil && t.Labelled:
		return dropped
	}
	return result
}

// valueIsUsed reports whether a comment after a form of a body would change a value.
// It follows the value outwards through the clauses and PROGNs that hand it on.
func (w way) valueIsUsed(i int) bool {
	for w.fate(i) == result {
		if w.inClause(i) {
			i--
		} else if atoms.Word(w.list(i).Car()) != "PROGN" {
			return true
		}
		if i--; i < 0 || w.fate(i) == used || w.fate(i) == tested {
			return true
		}
	}
	return false
}

// body returns the first cell of the body of the whole, such as a LAMBDA expression's, or nil.
func (w way) body() *sexp.Cell {
	for c, part := range code.Parts(w.m, w.top, code.Whole(w.m, w.top)) {
		if part.Repeated && (part.Role == code.Statement || part.Role == code.Label) {
			return c
		}
	}
	return nil
}
