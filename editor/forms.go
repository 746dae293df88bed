package editor

import (
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

func formCommands() []Command {
	return []Command{
		{Name: "JOINC", Help: "Joins this COND, or the next, with the one after it.", Run: plain((*Session).joinConds)},
		{Name: "SPLITC", List: true, Args: "n", Help: "Splits this COND, or the next, in two after its nth element.", Run: (*Session).splitCond},
		{Name: ";", List: true, Args: "word...", Help: "Inserts a comment at the nearest place where it changes no value.", Run: (*Session).comment},
	}
}

func (s *Session) nearestCond() (*Chain, error) {
	c, err := s.newSearch(s.m.List(s.e.atom("COND"), s.m.Intern("--"))).hereOrNext(s.chain)
	if err != nil {
		return nil, &Failure{Command: s.show(s.e.atom("COND")), Reason: "no COND here or after"}
	}
	_, err = c.placed()
	return c, err
}

func (s *Session) joinConds() error {
	first, err := s.nearestCond()
	if err != nil {
		return err
	}
	at := first.Place()
	second := at.Cdr().Car()
	if !second.IsCell() || second.Car() != first.expr.Car() {
		return failf("no COND directly follows this one")
	}
	if err := s.extend(first.expr, s.m.Prepend(elementsOf(second.Cdr()), ending(second))); err != nil {
		return err
	}
	s.m.SetCdr(at, at.Cdr().Cdr())
	s.note(at)
	return s.jump(first, nil)
}

func (s *Session) splitCond(args sexp.Value) error {
	cond, err := s.nearestCond()
	if err != nil {
		return err
	}
	last, err := s.element(cond, args.Car())
	switch {
	case err != nil:
		return err
	case last == cond.expr.Cell() || last.Next() == nil:
		return failf("one of the two would have no clause")
	}
	second := s.m.Cons(cond.expr.Car(), last.Cdr())
	s.m.SetCdr(last, sexp.Nil())
	s.insertAfter(cond.Place(), []sexp.Value{second})
	return s.jump(cond, nil)
}

// commentHead returns the atom that starts a comment, or NIL if the dialect's
// comments are not lists.
func (s *Session) commentHead() sexp.Value {
	if flag := s.m.Var("COMMENTFLG"); flag.Symbol() != nil {
		return flag
	}
	return sexp.Nil()
}

func (s *Session) comment(words sexp.Value) error {
	if s.commentHead().IsNil() {
		return failf("this dialect's comments are not lists")
	}
	comment := []sexp.Value{s.m.Cons(s.commentHead(), s.copy(words))}
	c := s.chain.form()
	for c.up != nil && s.role(c) == argument {
		c = c.up.whole()
	}
	if body := c.expr.Cdr().Cdr().Cell(); c.up == nil {
		if shape := s.m.Dialect.Shape(c.expr); body == nil || shape.Lead != 1 || shape.Body == interp.BodyClauses {
			return failf("there is no place here where a comment would be harmless")
		}
		s.insertBefore(body, comment)
	} else if s.valueIsUsed(c) {
		s.insertBefore(c.Place(), comment)
	} else {
		s.insertAfter(c.Place(), comment)
	}
	s.chain, s.unfind = s.chain.Attached(), s.chainTo(s.chain.top(), s.work.places[len(s.work.places)-1])
	return nil
}

// A role is what becomes of the value of a form.
type role uint8

const (
	argument  role = iota // it is used, or the form is none
	statement             // it is dropped
	test                  // it chooses a clause, whose forms follow
	result                // it is the value of the body that it ends
)

func (s *Session) role(c *Chain) role {
	list, at := c.up.whole(), c.Place()
	index := slices.Index(cellsOf(list.expr), at)
	shape := s.m.Dialect.Shape(list.expr)
	inBody := index > shape.Lead && shape.Body == interp.BodyForms || index > 0 && word(list.expr.Car()) == "PROGN"
	switch {
	case index < 0:
		return argument
	case s.isClause(list) && index == 0 && at.Next() != nil:
		return test
	case s.isClause(list):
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

func (s *Session) isClause(c *Chain) bool {
	if c.up == nil {
		return false
	}
	form := c.up.whole().expr
	shape, cells := s.m.Dialect.Shape(form), cellsOf(form)
	index := slices.Index(cells, c.Place())
	isDefault := shape.Lead > 0 && index == len(cells)-1 // of SELECTQ
	return shape.Body == interp.BodyClauses && index > shape.Lead && !isDefault
}

// valueIsUsed reports whether a comment after a form of a body would change a value.
func (s *Session) valueIsUsed(c *Chain) bool {
	for s.role(c) == result {
		if c = c.up.whole(); s.isClause(c) {
			c = c.up.whole()
		} else if word(c.expr.Car()) != "PROGN" {
			return true
		}
		if c.up == nil || s.role(c) == argument || s.role(c) == test {
			return true
		}
	}
	return false
}
