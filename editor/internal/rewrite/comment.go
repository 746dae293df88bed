package rewrite

import (
	"errors"
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Comment puts in a comment that is a list, at the nearest place where its value is
// not used, and returns the cell that holds it.
func (r *Rewriter) Comment(at *chain.Chain, comment sexp.Value) (*sexp.Cell, error) {
	c, items := at.Form(), []sexp.Value{comment}
	for c.Up() != nil && roleOf(r.m, c) == argument {
		c = c.Up().Whole()
	}
	switch shape, body := r.m.Dialect.Shape(c.Expr()), c.Expr().Cdr().Cdr().Cell(); {
	case c.Up() != nil && valueIsUsed(r.m, c):
		r.InsertBefore(c.Place(), items)
	case c.Up() != nil:
		r.InsertAfter(c.Place(), items)
	case body == nil || shape.Lead != 1 || shape.Body == interp.BodyClauses:
		return nil, errors.New("there is no place here where a comment would be harmless")
	default: // at the start of a LAMBDA's body
		r.InsertBefore(body, items)
	}
	return r.Work.Places[len(r.Work.Places)-1], nil
}

// A role is what becomes of the value of a form.
type role uint8

const (
	argument  role = iota // it is used, or the form is none
	statement             // it is dropped
	test                  // it chooses a clause, whose forms follow
	result                // it is the value of the body that it ends
)

func roleOf(m *interp.Machine, c *chain.Chain) role {
	list, at := c.Up().Whole(), c.Place()
	index, shape := slices.Index(lists.Cells(list.Expr()), at), m.Dialect.Shape(list.Expr())
	inBody := index > shape.Lead && shape.Body == interp.BodyForms || index > 0 && isProgn(list)
	switch {
	case index < 0:
		return argument
	case isClause(m, list) && index == 0 && at.Next() != nil:
		return test
	case isClause(m, list):
		inBody = index > 0
	case shape.Body == interp.BodyStatements && index > shape.Lead:
		return statement
	}
	switch {
	case !inBody:
		return argument
	case at.Next() != nil:
		return statement
	}
	return result
}

func isProgn(c *chain.Chain) bool { return atoms.Word(c.Expr().Car()) == "PROGN" }

func isClause(m *interp.Machine, c *chain.Chain) bool {
	if c.Up() == nil {
		return false
	}
	form := c.Up().Whole().Expr()
	shape, cells := m.Dialect.Shape(form), lists.Cells(form)
	index := slices.Index(cells, c.Place())
	isDefault := shape.Lead > 0 && index == len(cells)-1 // of SELECTQ
	return shape.Body == interp.BodyClauses && index > shape.Lead && !isDefault
}

// valueIsUsed reports whether a comment after a form of a body would change a value.
// It follows the value outwards through the clauses and PROGNs that hand it on.
func valueIsUsed(m *interp.Machine, c *chain.Chain) bool {
	for roleOf(m, c) == result {
		if c = c.Up().Whole(); isClause(m, c) {
			c = c.Up().Whole()
		} else if !isProgn(c) {
			return true
		}
		if c.Up() == nil || roleOf(m, c) == argument || roleOf(m, c) == test {
			return true
		}
	}
	return false
}
