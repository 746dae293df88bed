// Package focus is where a break is looking: at which frame, and at which of the steps that
// led to it. The break's commands and the screen see variables and code through it.
package focus

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/interp/lib"
)

// A Focus is the chosen frame and step of one break.
type Focus struct {
	data.Access
	stack.Break
	Stack    *stack.Stack
	Recorder *record.Recorder
	Run      *record.Run    // that broke
	Noted    *record.Moment // the break's own, if the stepper has one

	Chosen   stack.Position
	WholeRow bool // a whole row is chosen, and typed forms are evaluated there
	Back     int  // how many steps in the past it is looking

	pastRow int         // and at which of that moment's frames
	rows    []stack.Row // that the screen lists
}

// Steps returns the moments before the present that can still be shown.
func (f *Focus) Steps() []*record.Moment { return f.Run.Past(f.Noted) }

// Moment returns the step that is being looked at, which is in the past.
func (f *Focus) Moment() *record.Moment {
	all := f.Steps()
	return all[len(all)-f.Back]
}

// pastFrame returns the chosen frame of the moment being looked at.
func (f *Focus) pastFrame() record.FrameImage {
	if frames := f.Moment().Frames; f.pastRow < len(frames) {
		return frames[f.pastRow]
	}
	return record.FrameImage{}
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
	if f.Back > 0 {
		return len(f.Moment().Frames)
	}
	return len(f.Listing())
}

// ChosenRow returns which of those is chosen, counted from the innermost.
func (f *Focus) ChosenRow() int {
	if f.Back > 0 {
		return f.pastRow
	}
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
	if frame, ok := lib.FrameOf(f.M.Var("LASTPOS")); ok && f.Back == 0 &&
		frame != max(0, f.Chosen.Frame) && frame < f.Frame {
		f.Chosen, f.WholeRow = stack.Position{Frame: frame}, false
	}
}

// LookAt has the break look so many steps back, once its loop has ended. Nothing
// may be computed but in the present.
func (f *Focus) LookAt(back int) {
	if back != f.Back {
		f.Back, f.pastRow = back, 0
		f.MoveTo(f.Top())
	}
}

// StepsAhead returns how far OVER or OUT leads among the steps that were taken, as
// a negative number.
func (f *Focus) StepsAhead(mode record.Mode, count int) int {
	all := f.Steps()
	from := len(all) - f.Back
	to := from
	for ; count > 0 && to < len(all); count-- {
		start := all[to]
		for to++; to < len(all) && start.Encloses(all[to], mode); to++ {
		}
	}
	return from - to
}
