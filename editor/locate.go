package editor

import (
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

func locationCommands() []Command {
	times := func(n int) func(*Session, sexp.Value) error {
		return func(s *Session, location sexp.Value) error {
			return s.jump(s.aside(func() (err error) {
				for i := 0; i < n && err == nil; i++ {
					err = s.locate(location)
				}
				return err
			}))
		}
	}
	return []Command{
		{Name: "LC", List: true, Args: "@", Help: "Goes to a location: commands, among which anything else is searched for.", Run: times(1)},
		{Name: "2ND", List: true, Args: "@", Help: "Goes to the second such location.", Run: times(2)},
		{Name: "3RD", List: true, Args: "@", Help: "Goes to the third such location.", Run: times(3)},
		{Name: "LCL", List: true, Args: "@", Help: "Goes to a location within the current expression.",
			Run: func(s *Session, a sexp.Value) error { return s.jump(s.local(s.chain, a, s.locate)) }},
		{Name: "NTH", List: true, Args: "n", Help: "Goes to the tail whose first element is the nth, or contains the location n.", Run: (*Session).nth},
		{Name: "_", List: true, Args: "pattern", Help: "Goes out to the nearest list that matches, or that starts with the atom.",
			Run: func(s *Session, a sexp.Value) error { return s.jump(s.outTo(s.chain, a.Car())) }},
		{Name: "BELOW", List: true, Args: "pattern n", Help: "Goes out to n links (1 if left out) short of where (_ pattern) would.",
			Run: func(s *Session, a sexp.Value) error { return s.jump(s.below(a)) }},
		{Name: "NEX", List: true, Args: "pattern", Help: "Does BELOW and then NX: goes to the next clause or statement.", Run: (*Session).nextBelow},
		{Name: "NEX", Help: "Goes to the next element of the marked list.",
			Run: func(s *Session, _ sexp.Value) error { return s.nextBelow(s.m.List(s.m.Intern("_"))) }},
		{Name: "pattern ..", List: true, Args: "@", Help: "Finds a match of the pattern that contains the location.", Run: (*Session).containing},
	}
}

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
	for tried := map[place]bool{}; ; {
		tried[place{s.chain.expr, s.chain.cell}] = true
		changed, err := s.attempt(location)
		if failure(err) == nil || changed || tried[place{s.chain.expr, s.chain.cell}] {
			return err
		}
	}
}

// attempt is follow, and reports whether that changed a list.
func (s *Session) attempt(location sexp.Value) (changed bool, err error) {
	mark := s.m.Mark()
	defer func() {
		changed = slices.ContainsFunc(s.m.Commit(mark).List, func(c sexp.Change) bool { return c.Owner.IsCell() && c.Before != c.After })
	}()
	return false, s.follow(location)
}

// at returns the chain that a location specification leads to on its first try.
func (s *Session) at(location sexp.Value) (*Chain, error) {
	return s.aside(func() error { return s.follow(location) })
}

// local returns where a location leads if base's expression is all that there is.
func (s *Session) local(base *Chain, location sexp.Value, run func(sexp.Value) error) (*Chain, error) {
	root := &Chain{expr: base.expr}
	rejoin := func(c *Chain) *Chain {
		if c == nil || c.top() != root {
			return c
		}
		return c.graft(base)
	}
	defer func() {
		for i, mark := range s.marks {
			s.marks[i] = rejoin(mark)
		}
		s.printed = [2]*Chain{rejoin(s.printed[0]), rejoin(s.printed[1])}
	}()
	found, err := s.aside(func() error {
		s.chain, s.unfind = root, nil
		return run(location)
	})
	if f := failure(err); f != nil {
		f.Reason = strings.Replace(f.Reason, "after here", "in "+s.m.Brief(base.expr, 1, 3), 1)
	}
	return rejoin(found), err
}

// either locates x, which is one argument of a command. A list that is no good as
// a location specification may still be a single pattern or command.
func (s *Session) either(x sexp.Value) error {
	start := s.chain
	if x.IsNil() {
		return s.find(x)
	}
	err := s.locate(x)
	if failure(err) != nil && x.IsCell() {
		s.chain = start
		return s.locate(s.m.List(x))
	}
	return err
}

// element returns the cell of c's list whose element is the xth, or contains the
// location x: the manual's generalized NTH.
func (s *Session) element(c *Chain, x sexp.Value) (*sexp.Cell, error) {
	if x.IsInteger() || !c.expr.IsCell() {
		return s.numbered(c.expr, x)
	}
	if cell := member(x, c.expr); cell != nil {
		return cell, nil
	}
	found, err := s.local(c, x, s.either)
	if err != nil {
		return nil, err
	}
	links := found.links()
	below := slices.Index(links, c)
	if below < 0 {
		return nil, failf("%s is not in this list", s.show(x))
	}
	cell := c.expr.Cell()
	for _, link := range links[below+1:] {
		at := link.position()
		if cell = at.cell; !at.tail {
			break
		}
	}
	if cell == nil {
		return nil, failf("%s is not an element", s.show(x))
	}
	return cell, nil
}

func (s *Session) nth(args sexp.Value) error {
	cell, err := s.element(s.chain, args.Car())
	switch {
	case err != nil:
		return err
	case args.Car().IsInteger():
		return s.move(s.chain.tail(cell.Value()), nil)
	}
	return s.jump(s.chain.tail(cell.Value()), nil)
}

// outTo returns the nearest link of c that a pattern matches.
func (s *Session) outTo(c *Chain, pattern sexp.Value) (*Chain, error) {
	f := s.newSearch(pattern)
	for ; c != nil; c = c.up {
		ok, err := f.matchesLink(c)
		if err != nil {
			return nil, err
		}
		if ok {
			f.announce()
			return c, nil
		}
	}
	return nil, f.missing("around here")
}

func (f *search) matchesLink(c *Chain) (bool, error) {
	s := f.s
	switch {
	case word(f.pattern.Car()) == "IF":
		var holds bool
		_, err := s.aside(func() (err error) {
			s.chain = c
			holds, err = s.holds(f.pattern.Nth(1))
			return err
		})
		return holds, err
	case c.expr.IsCell() && f.matches(f.pattern, c.expr.Car()) && (!f.pattern.IsCell() || word(f.pattern.Car()) == "*ANY*"):
		return true, nil
	}
	return f.pattern.IsCell() && f.matches(f.pattern, c.expr), nil
}

func (s *Session) below(args sexp.Value) (*Chain, error) {
	target, err := s.linkNamed(args.Car())
	if err != nil {
		return nil, err
	}
	n, err := s.linkCount(args.Nth(1))
	if err != nil {
		return nil, err
	}
	links := s.chain.links()
	i := slices.IndexFunc(links, func(c *Chain) bool { return c.expr == target.expr })
	if i < 0 {
		return nil, failf("that place is not around here")
	}
	for ; n > 0 && i+1 < len(links); i++ {
		if !links[i+1].IsTail() {
			n--
		}
	}
	if n > 0 {
		return nil, failf("the current expression is not that far below it")
	}
	return links[i], nil
}

// linkNamed returns the chain that BELOW's first argument leads to.
func (s *Session) linkNamed(x sexp.Value) (*Chain, error) {
	switch {
	case word(x) == `\` && s.jumped != nil:
		return s.jumped, nil
	case x.IsInteger() || s.e.named(x, false) != nil || word(x.Car()) == `\` || word(x.Car()) == "_":
		return s.at(s.m.List(x))
	}
	return s.outTo(s.chain, x)
}

func (s *Session) linkCount(form sexp.Value) (n int64, err error) {
	if form.IsNil() {
		return 1, nil
	}
	if form, err = s.evaluate(interp.Internal, form); err != nil {
		return 0, err
	}
	if n, ok := form.Int64(); ok && n >= 0 {
		return n, nil
	}
	return 0, failf("%s is not a count", s.show(form))
}

func (s *Session) nextBelow(args sexp.Value) error {
	c, err := s.below(args)
	if err != nil {
		return err
	}
	return s.jump(c.next())
}

// containing is (pattern .. @).
func (s *Session) containing(command sexp.Value) error {
	f, tried := s.newSearch(command.Car()), map[*sexp.Cell]bool{}
	for c, err := f.next(s.chain); err == nil && !tried[c.Place()]; c, err = f.next(c) {
		tried[c.Place()] = true
		found, err := s.local(c, command.Cdr().Cdr(), s.locate)
		if err == nil {
			return s.jump(s.outTo(found, command.Car()))
		}
		if failure(err) == nil {
			return err
		}
	}
	return failf("no %s after here contains that", s.show(command.Car()))
}
