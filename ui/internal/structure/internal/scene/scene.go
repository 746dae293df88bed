// Package scene is code as the structure pane shows it: lines of text, the stretch of
// each element in them, and what stands out. It is plain data, for any goroutine.
package scene

import (
	"slices"

	"lispx/ui/internal/command"
	"lispx/ui/internal/text"
)

// A Mode says why code is being shown.
type Mode uint8

// The modes.
const (
	Editing    Mode = iota
	Previewing      // it is as the command being typed would leave it
	Broken          // it is the chosen frame's
	Stepping        // likewise, and the stepper has stopped in it
	Asking          // DWIM has a question about it
	Resting         // it is a file's, and the editor is not taking commands for it
)

// A Scene is a page and all that stands out on it.
type Scene struct {
	*Page
	Mode    Mode
	Subject uint64 // tells one expression from another
	Title   text.Line
	Remark  text.Line // for the footer
	Value   text.Line // of the selection, for beside it
	Note    text.Line // for beside the running or faulty form
	Failed  bool      // that form has
	Words   int       // how many siblings it is written as, if several
	// Values are for the ends of lines, by their number.
	Values map[int]text.Line

	// These are nodes: in order if there are several, and Nowhere if there is none.
	Selected, Running, Marked  int
	Hits, Changed, Breakpoints []int
	Findings                   []int // where a mistake is likely
	// Through is the sibling at the other end of a selection of several, or 0.
	Through int

	Spot    Spot
	Pattern command.Argument // that the hits match, or nil
}

// New returns a scene on which nothing stands out.
func New(page *Page, mode Mode, subject uint64) *Scene {
	return &Scene{Page: page, Mode: mode, Subject: subject, Selected: Nowhere, Running: Nowhere, Marked: Nowhere}
}

// A Spot is where the editor's attention is. A tail counts as its first element.
type Spot struct {
	Path   []int // the numbers that lead there from the top
	Of     int   // how many elements the list around it has
	Tail   bool
	Ending bool // it is the atom after a dot, and Path leads to its list
	List   bool
	Onward bool // a list around it has an element after it

	// A mark, as in 'X or ,X, is the first element of a list of two. To the keys the two are one.
	Marks       int   // how many it starts with
	Under       int   // how many stand directly before it
	Whole       *Spot // of the first of those
	InCommaTail bool  // it is the comma or the B of (A . ,B)

	Target Target
}

// A Target is the list that slurp, barf and splice work on: the current one, or the one
// around an atom.
type Target struct {
	In, Out   int  // the way to it: past so many marks, or out of so many lists
	Marks     int  // how many stand directly before it
	Dotted    bool // it ends in an atom other than NIL
	CommaTail bool // it ends as (A . ,B) does
	Single    bool // it has one element
	Last      bool // nothing follows it in its own list, not even an atom after a dot
}

// IsTop reports whether it is the whole expression.
func (at Spot) IsTop() bool { return len(at.Path) == 0 && !at.Ending }

// Number says which element it is.
func (at Spot) Number() int {
	if len(at.Path) == 0 {
		return 0
	}
	return at.Path[len(at.Path)-1]
}

// Found returns the node that a search would have found to come here: an atom at
// the head of a list leads to the list.
func (s *Scene) Found() int {
	if head := s.Selected + 1; s.Nodes[s.Selected].List && !s.Nodes[head].List && slices.Contains(s.Hits, head) {
		return head
	}
	return s.Selected
}

// AtLastHit reports whether there are hits, but none further on in a direction.
func (s *Scene) AtLastHit(forward bool) bool {
	if len(s.Hits) == 0 {
		return false
	}
	return forward && s.Hits[len(s.Hits)-1] <= s.Found() || !forward && s.Hits[0] >= s.Selected
}

// Below returns the path of the first element to start some lines below the selection,
// or above it, and whether there is one.
func (s *Scene) Below(lines int) (path []int, ok bool) {
	if s.Nodes[s.Selected].Start.Line+lines >= len(s.Lines) && s.Beyond(true) {
		return []int{s.File}, true
	}
	line := max(0, min(s.Nodes[s.Selected].Start.Line+lines, len(s.Lines)-1))
	n := s.from(line)
	if n == len(s.Nodes) || lines < 0 && n > 0 && s.Nodes[n].Start.Line > line { // none starts on that line
		n = s.from(s.Nodes[n-1].Start.Line)
	}
	return s.Numbers(n), lines < 0 || n > s.Selected
}

// selection returns the text of the current expression, or of a tail's first element.
func (s *Scene) selection() Stretch {
	selected := s.Nodes[s.Selected].Stretch
	if s.Through != 0 {
		return Stretch{s.Nodes[min(s.Selected, s.Through)].Start, s.Nodes[max(s.Selected, s.Through)].End}
	}
	if s.Spot.Ending {
		for e := range s.Elements(s.Selected) {
			selected.Start = s.Nodes[e].End
		}
		selected.Start.Offset = min(selected.Start.Offset+1, len(s.Lines[selected.Start.Line]))
	}
	return selected
}

// reach returns the text of the current expression, or of all of a tail.
func (s *Scene) reach() Stretch {
	reach := s.selection()
	if list := s.Nodes[s.Selected].Parent; s.Spot.Tail && !s.Spot.Ending && list != Nowhere {
		reach.End = s.Nodes[list].End
	}
	return reach
}

// interest returns what is to be kept in sight. Of a selection too tall for that, it
// is the part that was last changed, if any.
func (s *Scene) interest(height int) Stretch {
	if s.Selected == Nowhere {
		return s.Nodes[max(s.Running, 0)].Stretch
	}
	selection := s.selection()
	inside := func(n int) bool { return selection.covers(s.Nodes[n].Stretch) }
	if i := slices.IndexFunc(s.Changed, inside); i >= 0 && selection.End.Line-selection.Start.Line >= height {
		return s.Nodes[s.Changed[i]].Stretch
	}
	return selection
}
