package scene

import "slices"

// A Window is a scene, scrolled to some line.
type Window struct {
	*Scene
	Top     int
	settled int // the height at which it was scrolled to what is of interest; since, it follows the wheel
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
	if s.Start.Line >= w.Top+2*height || s.End.Line < w.Top-height {
		margin = spare / 2
	}
	w.Top = min(max(w.Top, s.End.Line+margin+1-height), s.Start.Line-margin)
}

// Scroll moves the window, but not past the ends.
func (w *Window) Scroll(rows, height int) {
	w.Top = max(0, min(w.Top+rows, len(w.Lines)-height))
}
