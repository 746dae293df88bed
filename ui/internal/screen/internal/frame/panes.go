// Package frame knows where the panes are: which has the focus and which are in front
// (panes.go), the boxes that they get (layout.go) and how those are drawn (draw.go).
// It knows nothing of Lisp or of keys.
package frame

import (
	"slices"

	"lispx/ui/internal/pane"
)

// Panes are all the panes of a screen.
type Panes struct {
	All                []pane.Pane // in the order of their tabs
	Prompt, Transcript pane.Pane   // are among them
	Focused            pane.Pane
	ComeBack           pane.Pane // gets the focus when the prompt or a passing pane is done with it
	Zoomed             bool      // only the one with the focus shows

	below  int                      // the rows that the user has given the transcript and the prompt, or 0
	shown  map[pane.Pane]pane.Place // as of the latest layout
	raised []pane.Pane              // the showing panes, frontmost last
}

// FocusPlace returns the place of the pane that has the focus.
func (ps *Panes) FocusPlace() pane.Place { return ps.Focused.Status().Place }

// MoveFocus gives p the keys.
func (ps *Panes) MoveFocus(p pane.Pane) {
	if !p.Status().Place.Passing() {
		ps.ComeBack = nil
	} else if !ps.FocusPlace().Passing() {
		ps.ComeBack = ps.Focused
	}
	ps.Focused = p
	ps.Raise(p)
}

// Raise brings p to the front of its tabs.
func (ps *Panes) Raise(p pane.Pane) {
	ps.raised = append(slices.DeleteFunc(ps.raised, func(other pane.Pane) bool { return other == p }), p)
}

// Cycle returns the panes that can have the focus.
func (ps *Panes) Cycle() []pane.Pane {
	return slices.DeleteFunc(slices.Clone(ps.All), func(p pane.Pane) bool {
		status := p.Status()
		return !status.Showing || status.Place.Passing() || status.Place == pane.Banner
	})
}

// Track raises the panes that have started to show, and reports whether the one with
// the focus has stopped.
func (ps *Panes) Track() (focusLost bool) {
	if clear(ps.shown); ps.shown == nil {
		ps.shown = map[pane.Pane]pane.Place{}
	}
	for _, p := range ps.All {
		if status := p.Status(); status.Showing {
			ps.shown[p] = status.Place
		}
	}
	hidden := func(p pane.Pane) bool {
		_, showing := ps.shown[p]
		return !showing
	}
	ps.raised = slices.DeleteFunc(ps.raised, hidden)
	for _, place := range []pane.Place{pane.Main, pane.Upper, pane.Lower} {
		for _, p := range ps.Showing(place) {
			switch {
			case slices.Contains(ps.raised, p):
			case place == pane.Lower:
				ps.raised = slices.Insert(ps.raised, 0, p)
			default:
				ps.Raise(p)
			}
		}
	}
	if hidden(ps.ComeBack) {
		ps.ComeBack = nil
	}
	return hidden(ps.Focused)
}

// Showing returns the panes in some places that have something to show.
func (ps *Panes) Showing(places ...pane.Place) (panes []pane.Pane) {
	for _, p := range ps.All {
		if place, showing := ps.shown[p]; showing && slices.Contains(places, place) {
			panes = append(panes, p)
		}
	}
	return panes
}

// front returns which of some tabs is open: the one in use, or the last raised.
// With folded set, that is never one whose place is Lower.
func (ps *Panes) front(tabs []pane.Pane, folded bool) pane.Pane {
	for _, p := range []pane.Pane{ps.Focused, ps.ComeBack} {
		if slices.Contains(tabs, p) {
			return p
		}
	}
	for _, p := range slices.Backward(ps.raised) {
		if slices.Contains(tabs, p) && (!folded || ps.shown[p] != pane.Lower) {
			return p
		}
	}
	return nil
}
