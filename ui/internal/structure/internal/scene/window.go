package scene

import (
	"fmt"
	"slices"
)

// A Window is a scene, scrolled to some line.
type Window struct {
	*Scene
	Top     int
	settled int  // the height at which it was scrolled to what is of interest; since, it follows the wheel
	lost    bool // what was at its top is not on this page
}

// Next returns a window on another scene, which may be nil, with the same code at its top.
func (w *Window) Next(s *Scene) Window {
	next := Window{Scene: s, Top: w.Top}
	if next.lost = w.lost; s == nil || w.Scene == nil || s.File == 0 || s.Page == w.Page {
		return next
	}
	// The pages of a file start at different forms, so the line counts from the form that it is in.
	anchor := w.Nodes[w.Form(max(w.from(w.Top+1)-1, 1)%len(w.Nodes))]
	next.Top, next.lost = 0, true
	for e := range s.Elements(0) {
		if s.Nodes[e].Number == anchor.Number && s.Subject == w.Subject {
			next.Top, next.lost = max(w.Top-anchor.Start.Line+s.Nodes[e].Start.Line, 0), w.lost
		}
	}
	return next
}

// Position says which lines are in sight, or which form of a long file is selected, unless all is.
func (w *Window) Position(height int) string {
	switch lines := len(w.Lines); {
	case w.Beyond(false) || w.Beyond(true):
		return fmt.Sprintf("form %d of %d", w.Nodes[w.Form(max(w.Selected, 1))].Number, w.File)
	case height > 0 && lines > height:
		return fmt.Sprintf("%d–%d of %d", w.Top+1, min(w.Top+height, lines), lines)
	}
	return ""
}

// Settle scrolls, once for each scene and height, to what is of interest. In a preview that is
// what would change.
func (w *Window) Settle(height int) {
	if w.settled == height {
		return
	}
	w.settled = height
	inSight := func(n int) bool { line := w.Nodes[n].Start.Line; return w.Top <= line && line < w.Top+height }
	switch {
	case w.Mode != Previewing || len(w.Changed) == 0:
		w.reveal(w.interest(height), height)
	case !slices.ContainsFunc(w.Changed, inSight):
		w.reveal(w.Nodes[w.Changed[0]].Stretch, height)
	}
	w.Scroll(0, height)
}

// reveal scrolls as little as shows a stretch with some lines around it, or else
// its start. What was far out of sight comes to the middle.
func (w *Window) reveal(s Stretch, height int) {
	spare := max(height-(s.End.Line-s.Start.Line+1), 0)
	margin := min(2, spare/2)
	if w.lost || s.Start.Line >= w.Top+2*height || s.End.Line < w.Top-height {
		margin = spare / 2
	}
	w.Top, w.lost = min(max(w.Top, s.End.Line+margin+1-height), s.Start.Line-margin), false
}

// Scroll moves the window, but not past the ends.
func (w *Window) Scroll(rows, height int) {
	w.Top = max(0, min(w.Top+rows, len(w.Lines)-height))
}
