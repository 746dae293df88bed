package structure

import (
	"slices"
	"strings"

	"lispx/ui/internal/text"
)

// A mode says why code is being shown.
type mode uint8

const (
	editing    mode = iota
	previewing      // it is as the command being typed would leave it
	broken          // it is the chosen frame's
	stepping        // likewise, and the stepper has stopped in it
	asking          // DWIM has a question about it
)

// A scene is a page and all that stands out on it.
type scene struct {
	*page
	mode    mode
	subject uint64 // tells one expression from another
	title   text.Line
	remark  text.Line // for the footer
	note    text.Line // for beside the running or faulty form

	// These are nodes: in order if there are several, and nowhere if there is none.
	selected, running, marked  int
	hits, changed, breakpoints []int

	spot     spot
	spelling *strings.Replacer // of the keys' commands
	pattern  string            // that the hits match, as it would be typed
}

func newScene(s *sheet, mode mode, subject uint64) *scene {
	return &scene{page: s.page, mode: mode, subject: subject, selected: nowhere, running: nowhere, marked: nowhere}
}

// A spot is where the editor's attention is. A tail counts as its first element.
type spot struct {
	path   []int // the numbers that lead there from the top
	of     int   // how many elements the list around it has
	tail   bool
	ending bool // it is the atom after a dot, and path leads to its list
	list   bool
	onward bool // a list around it has an element after it

	// The list that slurp, barf and splice work on is the current one, or the one around an atom.
	dotted bool // that list ends in an atom other than NIL
	single bool // it has one element
	last   bool // nothing follows it in its own list, not even an atom after a dot
}

func (at spot) top() bool { return len(at.path) == 0 && !at.ending }

// number says which element it is.
func (at spot) number() int {
	if len(at.path) == 0 {
		return 0
	}
	return at.path[len(at.path)-1]
}

// found returns the node that a search would have found to come here: an atom at
// the head of a list leads to the list.
func (s *scene) found() int {
	if head := s.selected + 1; s.nodes[s.selected].list && !s.nodes[head].list && slices.Contains(s.hits, head) {
		return head
	}
	return s.selected
}

// selection returns the text of the current expression, or of a tail's first element.
func (s *scene) selection() stretch {
	selected := s.nodes[s.selected].stretch
	if s.spot.ending {
		for e := range s.elements(s.selected) {
			selected.start = s.nodes[e].end
		}
		selected.start.Offset = min(selected.start.Offset+1, len(s.lines[selected.start.Line]))
	}
	return selected
}

// reach returns the text of the current expression, or of all of a tail.
func (s *scene) reach() stretch {
	reach := s.selection()
	if list := s.nodes[s.selected].parent; s.spot.tail && !s.spot.ending && list != nowhere {
		reach.end = s.nodes[list].end
	}
	return reach
}

// interest returns what is to be kept in sight. Of a selection too tall for that, it
// is the part that was last changed, if any.
func (s *scene) interest(height int) stretch {
	if s.selected == nowhere {
		return s.nodes[max(s.running, 0)].stretch
	}
	selection := s.selection()
	inside := func(n int) bool { return selection.covers(s.nodes[n].stretch) }
	if i := slices.IndexFunc(s.changed, inside); i >= 0 && selection.end.Line-selection.start.Line >= height {
		return s.nodes[s.changed[i]].stretch
	}
	return selection
}
