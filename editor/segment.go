package editor

import (
	"slices"

	"lispx/interp/sexp"
)

// A segment is a run of elements that THRU or TO has made into one list, for the
// length of the command whose location it is.
type segment struct {
	group sexp.Value
	in    sexp.Value // the list that it is an element of
	was   sexp.Changes
}

// group is (from THRU to), or with short set (from TO to).
func (s *Session) group(command sexp.Value, short bool) error {
	from, to := command.Car(), command.Nth(2)
	if !command.Cdr().Cdr().IsCell() {
		to, short = sexp.Int(-1), false
	}
	if m, ok := from.Int64(); ok && m > 0 {
		if n, ok := to.Int64(); ok && n > m {
			to = sexp.Int(n - m + 1)
		}
	}
	tail, err := s.aside(func() error {
		if err := s.either(from); err != nil {
			return err
		}
		return s.move(s.chain.ascend())
	})
	if err != nil {
		return err
	}
	last, err := s.element(tail, to)
	if err != nil {
		return err
	}
	cells := cellsOf(tail.expr)
	end := slices.Index(cells, last)
	if short {
		end--
	}
	if end < 0 {
		return failf("there is nothing before %s", s.show(to))
	}
	work, mark := s.work, s.m.Mark()
	s.enclose(cells[0], cells[end])
	if was := s.m.Commit(mark); s.segment != nil {
		*s.segment = segment{tail.expr.Car(), tail.whole().expr, was}
		s.work = work // only what is then done to the segment counts
	}
	return s.move(tail.element(cells[0]), nil)
}

// segmentScope starts a command that can work on a segment, and returns the
// function that ends it. If the command fails, that takes the grouping back.
func (s *Session) segmentScope() func() {
	outer := s.segment
	s.segment = &segment{}
	return func() {
		untouched := func(g *segment) bool {
			return !slices.ContainsFunc(g.was.List, func(c sexp.Change) bool { return s.m.Fetch(c.Place) != c.After })
		}
		if untouched(s.segment) {
			s.m.Undo(s.segment.was)
		} else {
			s.ungroup()
		}
		s.segment = outer
	}
}

// ungroup removes the segment's parentheses, if it is still in its list.
func (s *Session) ungroup() {
	if g := s.segment; g.group.IsCell() {
		if cell := member(g.group, g.in); cell != nil {
			work := s.work
			s.unwrap(cell)
			s.work = work
		}
	}
	*s.segment = segment{}
}

// meaning returns the expressions that x stands for: those of the segment if it is
// that, and otherwise x.
func (s *Session) meaning(x sexp.Value) []sexp.Value {
	if s.segment != nil && x.IsCell() && s.segment.group == x {
		return elementsOf(x)
	}
	return []sexp.Value{x}
}
