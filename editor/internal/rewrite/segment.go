package rewrite

import (
	"slices"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/lists"
	"lispx/interp/sexp"
)

// A Segment is a run of elements that THRU or TO has made into one list, for the
// length of the command whose location it is.
type Segment struct {
	Group sexp.Value // NIL if there is none
	in    sexp.Value // the list that it is an element of
	was   sexp.Changes
}

// AllowSegment starts a command that can work on a segment, and returns the function
// that ends it. If the command has failed, that takes the grouping back.
func (r *Rewriter) AllowSegment() (end func()) {
	outer := r.Segment
	r.Segment = &Segment{}
	return func() {
		touched := func(c sexp.Change) bool { return r.m.Fetch(c.Place) != c.After }
		if slices.ContainsFunc(r.Segment.was.List, touched) {
			r.Ungroup()
		} else {
			r.m.Undo(r.Segment.was)
		}
		r.Segment = outer
	}
}

// Group encloses the start of a tail, up to one of its cells, and returns the chain of
// the new list. Unless a segment is allowed, the parentheses are there to stay.
func (r *Rewriter) Group(tail *chain.Chain, last *sexp.Cell) *chain.Chain {
	first, work, mark := tail.Expr().Cell(), r.Work, r.m.Mark()
	r.Enclose(first, last)
	if was := r.m.Commit(mark); r.Segment != nil {
		*r.Segment = Segment{first.Car(), tail.Whole().Expr(), was}
		r.Work = work // only what is then done to the segment counts
	}
	return tail.Element(first)
}

// Ungroup removes the segment's parentheses, if it is still in its list.
func (r *Rewriter) Ungroup() {
	if g := r.Segment; g.Group.IsCell() {
		if cell := lists.Member(g.Group, g.in); cell != nil {
			work := r.Work
			_ = r.Unwrap(cell) // one that has been given a dot stays a list
			r.Work = work
		}
	}
	*r.Segment = Segment{}
}

// IsSegment reports whether x is the segment's list.
func (r *Rewriter) IsSegment(x sexp.Value) bool {
	return r.Segment != nil && x.IsCell() && r.Segment.Group == x
}

// Meaning returns the expressions that x stands for: those of the segment if it is
// that, and otherwise x.
func (r *Rewriter) Meaning(x sexp.Value) []sexp.Value {
	if r.IsSegment(x) {
		return lists.Elements(x)
	}
	return []sexp.Value{x}
}
