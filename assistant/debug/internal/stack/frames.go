// Package stack shows the evaluator's frames as the user knows them, in two ways: as the
// manual's entries, COND and PROG among them, for BT and @; and as the screen's rows, one for
// each function. It only looks, and so knows nothing of commands or of stepping.
package stack

import (
	"cmp"
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A Stack is a machine's frames, with what the debugger knows of some.
type Stack struct {
	data.Access
	Breaks   []*Break           // the open ones, outermost first
	Callers  map[int]*sexp.Cell // where restarted frames were called
	Advising map[int]sexp.Value // the frames that run advice, and whose it is
}

// A Break is the frame of a break.
type Break struct {
	Frame       int
	At          *sexp.Cell // the place that the computation had come to, if that is known
	Fault       *interp.Fault
	Interactive bool // it has read typed input
	Waiting     bool // it is doing so
}

// SetAside is called when the machine is given other frames, among which are some breaks. The result undoes it.
func (s *Stack) SetAside(breaks []Break) (putBack func()) {
	held := *s
	*s = Stack{Access: s.Access, Callers: map[int]*sexp.Cell{}, Advising: map[int]sexp.Value{}}
	for _, b := range breaks {
		s.Breaks = append(s.Breaks, &b)
	}
	return func() { *s = held }
}

// AddBreak says that frame i, beyond all known breaks, is one that is evaluating.
func (s *Stack) AddBreak(i int) {
	if s.breakAt(i) == nil {
		s.Breaks = append(s.Breaks, &Break{Frame: i})
	}
}

// breakAt returns the break that frame i is, or nil.
func (s *Stack) breakAt(i int) *Break {
	if n, ok := slices.BinarySearchFunc(s.Breaks, i, func(b *Break, i int) int { return cmp.Compare(b.Frame, i) }); ok {
		return s.Breaks[n]
	}
	return nil
}

// Waits reports whether frame i is a break that is waiting for the user. The
// frames beyond it are another computation's.
func (s *Stack) Waits(i int) bool {
	b := s.breakAt(i)
	return b != nil && b.Waiting
}

// CalledAt returns the place of the form that made frame i, or nil.
func (s *Stack) CalledAt(i int) *sexp.Cell {
	if at := s.M.Frame(i).At; at != nil {
		return at
	}
	return s.Callers[i]
}

// Running returns the place that frame i has come to, or nil.
func (s *Stack) Running(i int) *sexp.Cell {
	for i++; i < s.M.Frames(); i++ {
		b := s.breakAt(i)
		if b == nil {
			return s.CalledAt(i)
		}
		if b.At != nil && (b.Waiting || b.Fault != nil) || b.Waiting || i == s.M.Frames()-1 {
			return b.At
		}
	}
	return nil
}

// IsRoot reports whether frame i evaluates code that is no function's: an input or advice.
func (s *Stack) IsRoot(i int) bool {
	_, advice := s.Advising[i]
	return advice || s.Typed(i)
}

// Typed reports whether frame i evaluates an input, rather than a form that a
// built-in was given.
func (s *Stack) Typed(i int) bool {
	if s.M.Frame(i).Kind != interp.EvalFrame {
		return false
	}
	return i == 0 || s.breakAt(i-1) != nil || s.editing(i-1)
}

// editing reports whether frame i is a call of the editor.
func (s *Stack) editing(i int) bool {
	frame := s.M.Frame(i)
	name := data.Word(frame.Name)
	return frame.Kind == interp.PrimitiveFrame && len(name) > 4 && name[:4] == "EDIT"
}
