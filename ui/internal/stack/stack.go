// Package stack shows the frames of a break, and has the keys that step through it.
//
// The pane holds only a window of the frames, so a stack of any depth costs the
// same. Its cursor is the chosen frame: moving it sends the command @.
package stack

import (
	"fmt"
	"strings"

	"lispx/assistant"
	"lispx/assistant/debug"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// reach is how many frames are fetched on each side of the cursor.
const reach = 60

type stack struct {
	host    pane.Host
	state   debug.State
	reading bool // the break itself is reading, and no editor within it
	editing bool
	editors int // that are open, also outside the break

	cursor   int // a frame, counted from the innermost
	top      int // the first frame in sight
	scrolled bool
	first    int // of the window
	window   []debug.Frame
	fetching bool
	rowFrame []int // the frame of each row drawn last, or -1

	unfolded  bool // the chosen frame shows its values at length
	atLength  []text.Line
	width     int
	withForms bool
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane { return []pane.Pane{&stack{host: host}} }

func (s *stack) Status() pane.Status {
	status := pane.Status{Name: "Stack", Place: pane.Upper, Showing: s.state.Level > 0}
	if !s.unfolded && !s.withForms {
		status.Rows = max(4, s.state.Frames+len(s.state.Watches)+3)
	}
	switch {
	case strings.Contains(s.state.Distance, " "): // the steps have not been counted
		status.Badge = text.New(text.Warning, "THE PAST, "+s.state.Distance+" BACK")
	case s.state.Back > 0:
		status.Footer = text.New(text.Warning, fmt.Sprintf("the past: %d back of %d", s.state.Back, s.state.Steps))
		status.Badge = text.New(text.Warning, fmt.Sprintf("THE PAST, %d BACK", s.state.Back))
	case s.state.Stepping:
		status.Footer = text.New(text.Faint, fmt.Sprintf("step %d", s.state.Steps+1))
	case s.state.Frames > 1:
		status.Footer = text.New(text.Faint, fmt.Sprintf("%d of %d", s.cursor+1, s.state.Frames))
	}
	return status
}

func (s *stack) Look(width int) pane.Query {
	s.width = width
	unfolded := s.unfolded
	return func(t *pane.Tools) func() {
		state, status := t.Debugger.State(), t.Assistant.Status()
		first := max(0, state.Chosen-reach)
		window := t.Debugger.Frames(first, 2*reach)
		var values []text.Line
		if unfolded {
			values = atLength(t.Machine, width)
		}
		return func() {
			s.atLength = values
			if state.Serial != s.state.Serial {
				s.top = 0
			}
			s.state, s.cursor, s.first, s.window = state, state.Chosen, first, window
			s.reading = status.Kind == assistant.BreakLevel
			s.editing = status.Kind == assistant.EditLevel && state.Level > 0
			s.editors, s.scrolled, s.fetching = status.Editors, false, false
		}
	}
}

func (s *stack) toggleValues() {
	s.unfolded = !s.unfolded
	s.host.Query(s.Look(s.width))
}

// fetch asks for the window around a frame.
func (s *stack) fetch(around int) {
	if s.fetching {
		return
	}
	s.fetching = true
	first := max(0, around-reach/2)
	s.host.Query(func(t *pane.Tools) func() {
		window := t.Debugger.Frames(first, 2*reach)
		return func() { s.first, s.window, s.fetching = first, window, false }
	})
}

func (s *stack) frame(i int) (debug.Frame, bool) {
	if i -= s.first; i >= 0 && i < len(s.window) {
		return s.window[i], true
	}
	return debug.Frame{}, false
}

// choose makes a frame the break's chosen one.
func (s *stack) choose(i int) {
	if i = max(0, min(i, s.state.Frames-1)); i != s.cursor {
		s.send(command.Word("@"), command.Word(fmt.Sprint("#", i+1)))
	}
}

// send gives the break a command, after closing the editors that are open in it.
func (s *stack) send(line ...command.Argument) {
	if s.editing {
		s.closeEditors(s.editors, line)
	} else {
		s.host.Send(command.Line(line))
	}
}

func (s *stack) closeEditors(open int, then command.Line) {
	s.host.Send(command.Line{command.Word("OK")})
	s.host.Query(func(t *pane.Tools) func() {
		if now := t.Assistant.Status(); now.Kind == assistant.EditLevel && now.Editors < open {
			return func() { s.closeEditors(now.Editors, then) }
		}
		return func() { s.host.Send(then) }
	})
}

func (s *stack) Click(_, y int) {
	if y < len(s.rowFrame) && s.rowFrame[y] >= 0 && (s.reading || s.editing) {
		s.choose(s.rowFrame[y])
	}
}

func (s *stack) Scroll(rows int) {
	s.top, s.scrolled = max(0, min(s.top+rows, s.state.Frames-1)), true
	if _, ok := s.frame(min(s.top+reach/2, s.state.Frames-1)); !ok || s.top < s.first {
		s.fetch(s.top)
	}
}
