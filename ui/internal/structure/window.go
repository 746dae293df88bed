package structure

import "slices"

// A window is a scene, scrolled to some line.
type window struct {
	*scene
	top     int
	settled bool // it has been scrolled to what is of interest, and now follows only the wheel
}

// settle scrolls, once for each scene, to what is of interest. In a preview that is
// what would change.
func (w *window) settle(height int) {
	if w.settled {
		return
	}
	w.settled = true
	inSight := func(n int) bool { line := w.nodes[n].start.Line; return w.top <= line && line < w.top+height }
	switch {
	case w.mode != previewing || len(w.changed) == 0:
		w.reveal(w.interest(height), height)
	case !slices.ContainsFunc(w.changed, inSight):
		w.reveal(w.nodes[w.changed[0]].stretch, height)
	}
	w.scroll(0, height)
}

// reveal scrolls as little as shows a stretch with some lines around it, or else
// its start. What was far out of sight comes to the middle.
func (w *window) reveal(s stretch, height int) {
	spare := max(height-(s.end.Line-s.start.Line+1), 0)
	margin := min(2, spare/2)
	if s.start.Line >= w.top+2*height || s.end.Line < w.top-height {
		margin = spare / 2
	}
	w.top = min(max(w.top, s.end.Line+margin+1-height), s.start.Line-margin)
}

func (w *window) scroll(rows, height int) {
	w.top = max(0, min(w.top+rows, len(w.lines)-height))
}
