package editor

import (
	"fmt"
	"slices"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp/sexp"
)

// A location specification is a list of commands, among which anything that is no
// command is a pattern to search for.

// follow runs a location specification once.
func (s *Session) follow(location sexp.Value) error {
	return s.runIn(context{locating: true}, location)
}

// locate runs a location specification, and after a failure again from wherever it
// got to, until it fails at a place where it has failed before. A try that changes
// a list is the last, since it could make new places for ever. On a failure the chain
// stays where it got to.
func (s *Session) locate(location sexp.Value) error {
	type place struct {
		expr sexp.Value
		cell *sexp.Cell
	}
	here := func() place { return place{s.chain.Expr(), s.chain.Origin()} }
	changesList := func(c sexp.Change) bool { return c.Owner.IsCell() && c.Before != c.After }
	try := func() (changed bool, err error) {
		mark := s.m.Mark()
		defer func() { changed = slices.ContainsFunc(s.m.Commit(mark).List, changesList) }()
		return false, s.follow(location)
	}
	for tried := map[place]bool{}; ; {
		tried[here()] = true
		if changed, err := try(); !failed(err) || changed || tried[here()] {
			return err
		}
	}
}

// locateOne locates x, which is one argument of a command. A list that is no good as
// a location specification may still be a single pattern or command.
func (s *Session) locateOne(x sexp.Value) error {
	start := s.chain
	if x.IsNil() {
		return find(s, x)
	}
	err := s.locate(x)
	if failed(err) && x.IsCell() {
		s.chain = start
		return s.locate(s.m.List(x))
	}
	return err
}

// at returns the chain that one of the three above leads to, and stays where it is.
func (s *Session) at(location sexp.Value, run func(sexp.Value) error) (*chain.Chain, error) {
	return s.aside(func() error { return run(location) })
}

// inside is at, as if base's expression were all that there is. The location starts
// from a new top, and the chains that it makes are then grafted onto base.
func (s *Session) inside(base *chain.Chain, location sexp.Value, run func(sexp.Value) error) (*chain.Chain, error) {
	root, outer := chain.New(base.Expr()), s.confined
	graft := func(c *chain.Chain) *chain.Chain {
		if c == nil || c.Top() != root {
			return c
		}
		return c.Graft(base)
	}
	defer func() {
		s.confined = outer
		s.carryMarks(graft)
	}()
	found, err := s.aside(func() error {
		s.chain, s.unfind, s.confined = root, nil, root
		return run(location)
	})
	return graft(found), err
}

// element returns the cell of c's list whose element is the xth, or contains the
// location x: the manual's generalized NTH.
func (s *Session) element(c *chain.Chain, x sexp.Value) (*sexp.Cell, error) {
	if x.IsInteger() || !c.Expr().IsCell() {
		return lists.Numbered(s.m, c.Expr(), x)
	}
	if cell := lists.Member(x, c.Expr()); cell != nil {
		return cell, nil
	}
	found, err := s.inside(c, x, s.locateOne)
	if err != nil {
		return nil, err
	}
	links := found.Links()
	below := slices.Index(links, c)
	if below < 0 {
		return nil, fmt.Errorf("%s is not in this list", s.show(x))
	}
	// The way down may lead through tails of the list before it enters an element.
	cell := c.Expr().Cell()
	for _, link := range links[below+1:] {
		at := link.Position()
		if cell = at.Cell; !at.Tail {
			break
		}
	}
	if cell == nil {
		return nil, fmt.Errorf("%s is not an element", s.show(x))
	}
	return cell, nil
}

// changeAt makes a change at a location. The attention stays, unless the change
// removes what it was on, and \ leads to the change.
func (s *Session) changeAt(location sexp.Value, change func() error) error {
	defer s.rewrite.AllowSegment()()
	start := s.chain
	done, err := s.aside(func() error {
		if err := s.follow(location); err != nil {
			return err
		}
		return change()
	})
	if err != nil {
		return err
	}
	s.rewrite.Ungroup()
	if s.chain, s.unfind = start.Attached(), done.Attached(); s.chain.Expr() != start.Expr() {
		s.chain = s.unfind
	}
	return nil
}
