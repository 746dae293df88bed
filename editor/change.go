package editor

import "lispx/interp/sexp"

// An operation puts expressions somewhere near the current one.
type operation func(s *Session, items []sexp.Value) error

func changeCommands() []Command {
	replaceAt := func(s *Session, a sexp.Value) error {
		location, items, err := s.divide(a, "WITH", "BY", "TO")
		if err != nil {
			return err
		}
		return s.putAt(location, (*Session).putInstead, items)
	}
	return []Command{
		{Name: "n", List: true, Args: "e...", Help: "Replaces the nth element; (n) deletes it; (-n e...) inserts before it.", Run: (*Session).changeNumbered},
		{Name: "N", List: true, Args: "e...", Help: "Adds at the end of the current list.", Run: puts((*Session).putAtEnd, false)},
		{Name: "B", List: true, Args: "e...", Help: "Inserts before the current expression.", Run: puts((*Session).putBefore, true)},
		{Name: "A", List: true, Args: "e...", Help: "Inserts after the current expression.", Run: puts((*Session).putAfter, true)},
		{Name: ":", List: true, Args: "e...", Help: "Replaces the current expression.", Run: puts((*Session).putInstead, true)},
		{Name: "DELETE", Help: "Deletes the current expression.", Run: plain((*Session).delete)},
		{Name: ":", Help: "The same as DELETE.", Run: plain((*Session).delete)},
		{Name: "DELETE", List: true, Args: "@", Help: "Deletes what is at a location.",
			Run: func(s *Session, a sexp.Value) error { return s.putAt(a, (*Session).putInstead, sexp.Nil()) }},
		{Name: "INSERT", List: true, Args: "e... BEFORE @", Help: "Inserts BEFORE, AFTER or FOR what is at a location.", Run: (*Session).insert},
		{Name: "REPLACE", List: true, Args: "@ WITH e...", Help: "Replaces what is at a location.", Run: replaceAt},
		{Name: "CHANGE", List: true, Args: "@ TO e...", Help: "The same as REPLACE.", Run: replaceAt},
	}
}

func puts(op operation, glances bool) func(*Session, sexp.Value) error {
	return func(s *Session, args sexp.Value) error {
		items, err := s.supplied(args, glances)
		if err != nil {
			return err
		}
		return op(s, items)
	}
}

func errNothingToPut() error { return failf("there is nothing to put in") }

func (s *Session) changeNumbered(command sexp.Value) error {
	number := command.Car()
	n, _ := number.Int64()
	if n < 0 {
		number = sexp.Int(-n)
	}
	cell, err := s.numbered(s.chain.expr, number)
	if err != nil {
		return err
	}
	items, err := s.supplied(command.Cdr(), false)
	switch {
	case err != nil:
		return err
	case n < 0 && len(items) == 0:
		return errNothingToPut()
	case n < 0:
		s.insertBefore(cell, items)
	case len(items) == 0:
		return s.remove(s.chain.expr, cell)
	default:
		s.overwrite(cell, items, cell.Cdr())
	}
	return nil
}

func (s *Session) putAtEnd(items []sexp.Value) error {
	last, err := s.lastCell(s.chain.expr)
	switch {
	case err != nil:
		return err
	case len(items) == 0:
		return errNothingToPut()
	}
	s.attach(last, items, last.Cdr())
	return nil
}

// onTail does UP, and then some surgery on the first cell of the result.
func (s *Session) onTail(items []sexp.Value, surgery func(*sexp.Cell, []sexp.Value)) error {
	tail, err := s.chain.ascend()
	switch {
	case err != nil:
		return err
	case len(items) == 0:
		return errNothingToPut()
	case !tail.expr.IsCell():
		return failf("%s ends its list, and is not an element", s.show(tail.expr))
	}
	surgery(tail.expr.Cell(), items)
	return s.move(tail, nil)
}

func (s *Session) putBefore(items []sexp.Value) error { return s.onTail(items, s.insertBefore) }

func (s *Session) putAfter(items []sexp.Value) error { return s.onTail(items, s.insertAfter) }

func (s *Session) putInstead(items []sexp.Value) error {
	switch {
	case len(items) == 0:
		return s.delete()
	case len(items) == 1 && s.chain.ending:
		return s.setEnding(items[0])
	}
	return s.onTail(items, func(cell *sexp.Cell, items []sexp.Value) { s.overwrite(cell, items, cell.Cdr()) })
}

// setEnding replaces the atom that ends a list, which is the current expression.
func (s *Session) setEnding(x sexp.Value) error {
	if _, err := s.chain.placed(); err != nil {
		return err
	}
	list := s.chain.up
	last, err := s.lastCell(list.expr)
	if err != nil {
		return err
	}
	s.m.SetCdr(last, x)
	s.note()
	if x.IsNil() {
		return s.move(list.tail(last.Value()), nil)
	}
	return s.move(list.tail(x), nil)
}

// Replace puts x itself in place of the current expression, or of the first
// element of a tail, and makes it current. The whole expression can only be
// replaced by a list, which is copied into its first cell.
func (s *Session) Replace(x sexp.Value) error {
	if top := s.chain.expr.Cell(); s.chain.up == nil && top != nil && x.IsCell() {
		s.overwrite(top, []sexp.Value{x.Car()}, x.Cdr())
		return nil
	}
	if err := s.putInstead([]sexp.Value{x}); err != nil {
		return err
	}
	return s.enterFirst()
}

// enterFirst goes to the first element of a tail, and leaves the tail out of the chain.
func (s *Session) enterFirst() error {
	if first := s.chain.expr.Cell(); first != nil {
		s.chain = s.chain.whole().element(first)
	}
	return nil
}

// delete removes the current expression by whichever way works: from its tail,
// from the tail before that, or by making its list NIL.
func (s *Session) delete() error {
	c := s.chain
	at, err := c.placed()
	switch {
	case err != nil:
		return err
	case at.cell == nil:
		return s.setEnding(sexp.Nil())
	case at.cell.Next() != nil:
		tail, _ := c.ascend()
		return s.move(tail, s.remove(tail.expr, at.cell))
	}
	if previous, err := c.sibling(-1); err == nil {
		tail, _ := previous.ascend()
		return s.move(tail, s.remove(tail.expr, at.cell))
	}
	if c.up.up == nil {
		return failf("the whole expression cannot become empty")
	}
	return s.move(s.aside(func() error {
		s.chain = c.up
		return s.putInstead([]sexp.Value{at.cell.Cdr()})
	}))
}

// divide splits a command's arguments at the first of some words that it has, in
// order of preference.
func (s *Session) divide(args sexp.Value, words ...string) (before, after sexp.Value, err error) {
	for _, w := range words {
		var head sexp.Builder
		for cell := range s.m.Cells(args) {
			if word(cell.Car()) == w {
				return head.List(), cell.Cdr(), nil
			}
			head.Add(&s.m.Heap, cell.Car())
		}
	}
	return before, after, failf("%s is missing", words[0])
}

func (s *Session) insert(args sexp.Value) error {
	operations := map[string]operation{"BEFORE": (*Session).putBefore, "AFTER": (*Session).putAfter, "FOR": (*Session).putInstead}
	for _, w := range []string{"BEFORE", "AFTER", "FOR"} {
		if items, location, err := s.divide(args, w); err == nil {
			return s.putAt(location, operations[w], items)
		}
	}
	return failf("BEFORE, AFTER or FOR is missing")
}

func (s *Session) putAt(location sexp.Value, op operation, list sexp.Value) error {
	items, err := s.supplied(list, true)
	if err != nil {
		return err
	}
	return s.elsewhere(location, func() error { return op(s, items) })
}

// elsewhere makes a change at a location. The attention stays, unless the change
// removes what it was on, and \ leads to the change.
func (s *Session) elsewhere(location sexp.Value, change func() error) error {
	defer s.segmentScope()()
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
	s.ungroup()
	s.chain, s.unfind = start.Attached(), done.Attached()
	if s.chain != start && s.chain.expr != start.expr {
		s.chain = s.unfind
	}
	return nil
}
