// Package focus is where a break is looking: at which frame. The break's commands and the screen see
// variables and code through it.
package focus

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp/lib"
)

// A Focus is the chosen frame of one break.
type Focus struct {
	data.Access
	stack.Break
	Stack    *stack.Stack
	Recorder *record.Recorder
	Run      *record.Run    // that broke
	Noted    *record.Moment // the break's own, if the stepper has one

	Chosen   stack.Position
	WholeRow bool // a whole row is chosen, and typed forms are evaluated there

	rows []stack.Row // that the screen lists
}

// Top returns the innermost position outside the break.
func (f *Focus) Top() stack.Position {
	if f.Frame == 0 {
		return stack.Position{Frame: -1}
	}
	if f.At == nil {
		return stack.Position{Frame: f.Frame - 1}
	}
	return stack.Position{Frame: f.Frame - 1, Form: len(f.Stack.Controls(f.Frame - 1))}
}

// Listing returns the rows outside the break, innermost first.
func (f *Focus) Listing() []stack.Row {
	if f.rows == nil {
		f.rows = slices.Collect(f.Stack.Rows(f.Frame - 1))
	}
	return f.rows
}

// RowCount returns how many frames the screen lists.
func (f *Focus) RowCount() int {
	return len(f.Listing())
}

// ChosenRow returns which of those is chosen, counted from the innermost.
func (f *Focus) ChosenRow() int {
	n, _ := slices.BinarySearchFunc(f.Listing(), f.Chosen.Frame,
		func(r stack.Row, frame int) int { return frame - r.First })
	return max(0, min(n, f.RowCount()-1))
}

// MoveTo chooses a position.
func (f *Focus) MoveTo(p stack.Position) {
	f.Chosen, f.WholeRow = p, false
	f.M.SetVar("LASTPOS", lib.Position(max(0, p.Frame)))
}

// FollowLastpos chooses the frame that the user has set LASTPOS to.
func (f *Focus) FollowLastpos() {
	if frame, ok := lib.FrameOf(f.M.Var("LASTPOS")); ok &&
		frame != max(0, f.Chosen.Frame) && frame < f.Frame {
		f.Chosen, f.WholeRow = stack.Position{Frame: frame}, false
	}
}
