package editor

import (
	"slices"

	"lispx/interp/sexp"
)

func markCommands() []Command {
	return []Command{
		{Name: "MARK", Help: "Remembers this place.", Run: plain((*Session).mark)},
		{Name: "_", Help: "Goes to the latest mark.", Run: plain((*Session).toMark)},
		{Name: "__", Help: "Goes to the latest mark, and forgets it.", Run: plain((*Session).popMark)},
		{Name: "MARK", List: true, Args: "name", Help: "Remembers this place in a variable.", unlogged: true, Run: (*Session).markAs},
		{Name: `\`, List: true, Args: "name", Help: "Goes to the place that a variable remembers.", Run: (*Session).toNamedMark},
		{Name: `\`, Help: "Goes back to before the latest search or jump.", Run: plain((*Session).back)},
		{Name: `\P`, Help: "Goes back to where the latest printing was done.", Run: plain((*Session).toPrinted)},
		{Name: "S", List: true, Args: "name @", Help: "Sets a variable to the expression at a location.", Run: (*Session).setVariable},
	}
}

func (s *Session) mark() error {
	s.marks = append(s.marks, s.chain)
	return nil
}

// Marked returns the chain at the latest MARK, or nil.
func (s *Session) Marked() *Chain {
	if len(s.marks) == 0 {
		return nil
	}
	return s.marks[len(s.marks)-1]
}

func (s *Session) toMark() error {
	if s.Marked() == nil {
		return failf("no place is marked")
	}
	return s.jump(s.Marked(), nil)
}

func (s *Session) popMark() error {
	err := s.toMark()
	if err == nil {
		s.marks = s.marks[:len(s.marks)-1]
	}
	return err
}

func (s *Session) markAs(args sexp.Value) error {
	return s.assign(args.Car(), s.named.list(&s.m.Heap, s.chain))
}

func (s *Session) assign(name, v sexp.Value) error {
	if name.Symbol() == nil || name == s.m.T {
		return failf("%s cannot be a variable", s.show(name))
	}
	s.m.Set(name.Symbol(), v)
	return nil
}

func (s *Session) toNamedMark(args sexp.Value) error {
	var list sexp.Value
	if name := args.Car().Symbol(); name != nil {
		list, _ = name.Value()
	}
	if !list.IsCell() {
		return failf("%s marks no place", s.show(args.Car()))
	}
	to := s.named.chain(&s.m.Heap, list)
	if to.Top() != s.chain.Top() && !s.glancing {
		return failf("%s marks a place in another expression", s.show(args.Car()))
	}
	return s.jump(to, nil)
}

func (s *Session) back() error {
	if s.unfind == nil {
		return failf("there is no jump to take back")
	}
	return s.jump(s.unfind, nil)
}

func (s *Session) toPrinted() error {
	to := s.printed[0]
	if to != nil && to.same(s.chain) {
		to = s.printed[1]
	}
	if to == nil {
		return failf("nothing was printed elsewhere")
	}
	return s.jump(to, nil)
}

func (s *Session) setVariable(args sexp.Value) error {
	at, err := s.aside(func() error { return s.locate(args.Cdr()) })
	if err != nil {
		return err
	}
	return s.assign(args.Car(), at.expr)
}

// aside returns the chain that body ends with, and leaves the attention as it was.
func (s *Session) aside(body func() error) (*Chain, error) {
	defer func(chain, unfind, jumped *Chain) { s.chain, s.unfind, s.jumped = chain, unfind, jumped }(s.chain, s.unfind, s.jumped)
	err := body()
	return s.chain, err
}

// glance returns what the current expression would be after some commands: ##.
func (s *Session) glance(commands sexp.Value) (sexp.Value, error) {
	defer func(glancing bool, marks []*Chain) { s.glancing, s.marks = glancing, marks }(s.glancing, s.marks)
	s.glancing, s.marks = true, slices.Clone(s.marks)
	at, err := s.aside(func() error { return s.runIn(context{}, commands) })
	return at.expr, err
}
