package stack

import (
	"iter"
	"math"

	"lispx/assistant/debug/internal/place"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Row is what the screen lists as one frame: a function with the PROGs and
// built-ins that it has entered, a built-in where a break came, or an input.
type Row struct{ First, Last int }

// heads reports whether frame i begins a row.
func (s *Stack) heads(i int) bool {
	switch s.M.Frame(i).Kind {
	case interp.FunctionFrame:
		return s.madeFor(i) == nil
	case interp.PrimitiveFrame:
		b := s.breakAt(i + 1)
		return b != nil && s.breakAt(i) == nil && (b.At == nil || b.Fault != nil && b.Fault.Primitive != nil)
	}
	return s.IsRoot(i)
}

// Rows yields the rows from frame top outwards.
func (s *Stack) Rows(top int) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for i, last := top, top; i >= 0; i-- {
			switch {
			case s.Waits(i): // a break is in no row, and parts two computations
				last = i - 1
			case s.heads(i) || i == 0 || s.Waits(i-1):
				if !yield(Row{i, last}) {
					return
				}
				last = i - 1
			}
		}
	}
}

// RowOf returns the row that frame i belongs to.
func (s *Stack) RowOf(i int) Row {
	for i+1 < s.M.Frames() && !s.heads(i+1) && !s.Waits(i+1) {
		i++
	}
	for r := range s.Rows(i) {
		return r
	}
	return Row{i, i}
}

// RowName returns the function that a row runs, or NIL for type-in.
func (s *Stack) RowName(r Row) sexp.Value {
	if advised, ok := s.Advising[r.First]; ok {
		return s.adviceName(advised)
	}
	return s.M.Frame(r.First).Name
}

// RowVariables returns the variables of a row's function, and then those of its PROGs and statements.
func (s *Stack) RowVariables(r Row) []Variable {
	all := s.Variables(r.First)
	for i := r.First + 1; i <= r.Last; i++ {
		if s.M.Frame(i).Kind == interp.ProgFrame || s.madeFor(i) != nil {
			all = append(all, s.Variables(i)...)
		}
	}
	return all
}

// EntriesWithin returns the innermost of the entries that BT lists for a row, but for its head.
func (s *Stack) EntriesWithin(r Row) (names []string) {
	const most = 20
	for p, name := range s.Entries(Position{r.Last, math.MaxInt}, -1, r.Last+1, true) {
		if p.Frame < r.First || p == (Position{Frame: r.First}) || len(names) == most {
			break
		}
		if s.breakAt(p.Frame) == nil {
			names = append(names, s.Brief(name))
		}
	}
	return names
}

// FrameSource returns the code that a position runs.
func (s *Stack) FrameSource(p Position) (place.Source, bool) {
	if p.Frame < 0 {
		return place.Source{}, false
	}
	if controls := s.Controls(p.Frame); p.Form > 0 && p.Form < len(controls) {
		return s.SourceOf(p.Frame, controls[p.Form-1])
	}
	last := s.RowOf(p.Frame).Last
	return s.SourceOf(last, s.Running(last))
}
