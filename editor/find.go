package editor

import "lispx/interp/sexp"

func findCommands() []Command {
	return []Command{
		{Name: "F", Args: "pattern", Help: "Finds the next match; an element of the current list comes first.",
			Run: func(s *Session, a sexp.Value) error { return s.find(a.Car()) }},
		{Name: "F", List: true, Args: "pattern how", Help: "Finds with how: N the next match, T this or the next, n the nth, NIL only in this list.",
			Run: func(s *Session, a sexp.Value) error { return s.findHow(a.Car(), a.Nth(1)) }},
		{Name: "FS", List: true, Args: "pattern...", Help: "Finds each pattern in turn.", Run: (*Session).findEach},
		{Name: "F=", List: true, Args: "expression how", Help: "Finds that very expression, by EQ.",
			Run: func(s *Session, a sexp.Value) error { return s.findHow(s.m.Cons(s.m.Intern("=="), a.Car()), a.Nth(1)) }},
		{Name: "ORF", List: true, Args: "pattern...", Help: "Finds the next match of any of the patterns.",
			Run: func(s *Session, a sexp.Value) error { return s.findNext(s.anyOf(a)) }},
		{Name: "BF", Args: "pattern", Help: "Finds the previous match.",
			Run: func(s *Session, a sexp.Value) error { return s.findBack(a.Car(), false) }},
		{Name: "BF", List: true, Args: "pattern T", Help: "Finds backwards; with T, from the end of the current expression.",
			Run: func(s *Session, a sexp.Value) error { return s.findBack(a.Car(), !a.Nth(1).IsNil()) }},
		{Name: "GO", List: true, Args: "label", Help: "Goes to what follows a PROG's label; (GO) follows the GO that is current.",
			searched: true, Run: (*Session).goToLabel},
	}
}

func (s *Session) anyOf(patterns sexp.Value) sexp.Value {
	return s.m.Cons(s.m.Intern("*ANY*"), patterns)
}

// seek starts a search whose hits the user is to see.
func (s *Session) seek(pattern sexp.Value) *search {
	if !s.locating && !s.glancing {
		s.sought = &pattern
	}
	return s.newSearch(pattern)
}

// land goes to what a search found.
func (f *search) land(found *Chain, err error) error {
	if err == nil {
		f.announce()
	}
	return f.s.jump(found, err)
}

// find is F, which prefers an element of the current list, such as a label, to an
// earlier match deeper down.
func (s *Session) find(pattern sexp.Value) error {
	f, c := s.seek(pattern), s.chain
	if cell := member(pattern, c.expr.Cdr()); cell != nil && cell.Value() != c.expr {
		return s.jump(f.chainOf(hit{in: c, cell: cell}), nil)
	}
	// A property list has no head, so its first name is found like any other, once.
	if c.expr.Car() == pattern && s.name.Symbol() != nil && c.expr == s.name.Symbol().Plist() && s.jumped != c {
		return s.jump(c, nil)
	}
	return f.land(f.next(c))
}

func (s *Session) findNext(pattern sexp.Value) error {
	f := s.seek(pattern)
	return f.land(f.next(s.chain))
}

// next returns the first match that is somewhere else than c.
func (f *search) next(c *Chain) (*Chain, error) {
	clear(f.seen)
	return f.first(func() bool { return f.onward(c) }, c, "after here")
}

// hereOrNext returns c if its expression matches, and otherwise the first match.
func (f *search) hereOrNext(c *Chain) (*Chain, error) {
	if f.tails == c.IsTail() && f.matches(f.pattern, c.expr) {
		return c, nil
	}
	return f.first(func() bool { return f.onward(c) }, nil, "here or after")
}

func (s *Session) findHow(pattern, how sexp.Value) error {
	f := s.seek(pattern)
	n, counted := how.Int64()
	switch {
	case how.IsNil():
		return f.land(f.first(func() bool { return f.among(s.chain) }, nil, "in this list"))
	case word(how) == "N":
		return f.land(f.next(s.chain))
	case word(how) == "T" || how == s.m.T:
		n = 1
	case !counted || n < 1:
		return failf("after the pattern comes N, T, NIL or a count, not %s", s.show(how))
	}
	found, err := f.hereOrNext(s.chain)
	for count := 1; err == nil && int64(count) < n; count++ {
		if found, err = f.next(found); err != nil {
			return &Failure{Command: s.show(pattern), Reason: "only " + plural(count, "instance") + " from here on"}
		}
	}
	return f.land(found, err)
}

// among tries the elements of the current list, and nothing in them.
func (f *search) among(c *Chain) bool {
	for cell := range c.expr.Laps() {
		if f.tryElement(c, cell) == stop || f.tryTail(c, cell) == stop {
			return true
		}
	}
	return false
}

func (s *Session) findEach(patterns sexp.Value) error {
	for cell := range s.m.Cells(patterns) {
		if err := s.find(cell.Car()); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) findBack(pattern sexp.Value, within bool) error {
	f, c := s.seek(pattern), s.chain
	if !within && c.up != nil {
		return f.land(f.first(func() bool { return f.before(c) }, c, "before here"))
	}
	return f.land(f.first(func() bool {
		at := c.position()
		return f.backward(c, cellsOf(c.expr), 0, 0) || at.found && !at.tail && f.tryElement(c.up, at.cell) == stop || f.before(c)
	}, nil, "here or before"))
}

func (s *Session) goToLabel(args sexp.Value) error {
	label := args.Car()
	if here := s.chain.form().expr; !args.IsCell() && word(here.Car()) == "GO" {
		label = here.Nth(1)
	}
	for c := s.chain; c != nil; c = c.up {
		if word(c.expr.Car()) != "PROG" || c.IsTail() {
			continue
		}
		if cell := member(label, c.expr.Cdr().Cdr()); cell != nil && cell.Next() != nil {
			return s.jump(c.element(cell.Next()), nil)
		} else if cell != nil {
			return s.jump(c.tail(cell.Value()), nil)
		}
	}
	return failf("no PROG around here has the label %s", s.show(label))
}
