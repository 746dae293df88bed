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

	cursor   int // a frame, counted from the innermost
	top      int // the first frame in sight
	scrolled bool
	first    int // of the window
	window   []debug.Frame
	fetching bool
	rowFrame []int // the frame of each row drawn last, or -1

	unfolded  bool // the chosen frame shows its values at length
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

func (s *stack) Look(int) pane.Query {
	return func(t *pane.Tools) func() {
		state, kind := t.Debugger.State(), t.Assistant.Status().Kind
		first := max(0, state.Chosen-reach)
		window := t.Debugger.Frames(first, 2*reach)
		return func() {
			if state.Serial != s.state.Serial {
				s.top = 0
			}
			s.state, s.cursor, s.first, s.window = state, state.Chosen, first, window
			s.reading, s.editing = kind == assistant.BreakLevel, kind == assistant.EditLevel && state.Level > 0
			s.scrolled, s.fetching = false, false
		}
	}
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
		s.send(fmt.Sprintf("@ #%d", i+1))
	}
}

// send gives the break a command, after closing the editor that is open in it.
func (s *stack) send(command string) {
	if s.editing {
		s.host.Send("OK")
	}
	s.host.Send(command)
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

func (s *stack) View(width, height int, focused bool) []text.Line {
	rows := s.heading(width, max(height/2, 1))
	s.rowFrame = s.rowFrame[:0]
	for range rows {
		s.rowFrame = append(s.rowFrame, -1)
	}
	if !s.scrolled {
		s.bringIntoSight(width, height-len(rows))
	}
	for i := s.top; i < s.state.Frames && len(rows) < height; i++ {
		for _, row := range s.frameRows(i, width, focused) {
			rows, s.rowFrame = append(rows, row), append(s.rowFrame, i)
		}
	}
	return rows[:min(height, len(rows))]
}

func (s *stack) bringIntoSight(width, height int) {
	highest, used := s.cursor, len(s.frameRows(s.cursor, width, false))
	for highest > s.top {
		if used += len(s.frameRows(highest-1, width, false)); used > height {
			break
		}
		highest--
	}
	s.top = highest
}

func (s *stack) heading(width, most int) []text.Line {
	role := text.Strong
	if s.state.Error {
		role = text.Error
	}
	rows := text.New(role, s.state.Message).Wrap(width)
	rows = rows[:min(len(rows), 2)]
	if s.state.Last != "" {
		form, value := s.state.LastForm, s.state.Last
		tail := text.New(text.Faint, " = ").Add(text.Value, value).Cut(2 * width / 3)
		rows = append(rows, text.Join(text.New(text.Faint, form).Cut(width-tail.Width()), tail))
	}
	for _, watch := range s.state.Watches {
		rows = append(rows, text.New(text.Warning, "watch ").Add(text.Plain, watch))
	}
	return rows[:min(len(rows), most)]
}

func (s *stack) frameRows(i, width int, focused bool) (rows []text.Line) {
	frame, ok := s.frame(i)
	if !ok {
		return []text.Line{text.New(text.Faint, "  …")}
	}
	if s.withForms {
		for _, form := range frame.Forms {
			rows = append(rows, text.New(text.Plain, "  ").Add(text.Keyword, form))
		}
	}
	chosen := i == s.cursor
	row, role := text.New(text.Plain, "  "), text.Function
	if chosen {
		row = text.New(text.Accent, "▸ ")
	}
	if frame.BuiltIn {
		role = text.Keyword
	}
	if frame.Input == "" {
		row = row.Add(role, frame.Name)
	} else {
		row = text.Join(row, text.New(text.Faint, "← "+frame.Input).Cut(width-2-min(len(frame.Variables), 1)*width/2))
	}
	if !chosen || !s.unfolded {
		row = text.Join(row, inline(frame.Variables, width-row.Width()-2))
	}
	if frame.Exact {
		row = text.Spread(row, text.New(text.Faint, "↺"), width)
	}
	if chosen && focused {
		row = row.Fit(width).Marked(text.Selected, 0, width)
	}
	rows = append(rows, row)
	if chosen && !strings.HasSuffix(s.state.Message, s.state.Running) && s.state.Running != frame.Input {
		rows = append(rows, text.New(text.Faint, "    at ").Add(text.Plain, s.state.Running).Cut(width))
	}
	if chosen && s.unfolded {
		rows = append(rows, atLength(frame.Variables, width)...)
	}
	return rows
}

// inline puts variables on one line, and folds long values so that one does not
// push out the others.
func inline(variables []debug.Variable, width int) (line text.Line) {
	const least = 14
	for i, v := range variables {
		share := max(least, (width-line.Width())/(len(variables)-i))
		entry := text.New(text.Plain, "  ").Add(text.Variable, v.Name).Add(text.Faint, " = ").Add(text.Value, v.Brief)
		line = text.Join(line, entry.Cut(share))
	}
	return line
}

func atLength(variables []debug.Variable, width int) (rows []text.Line) {
	const indent, most = 4, 6
	for _, v := range variables {
		wrapped := text.New(text.Variable, v.Name).Add(text.Faint, " = ").Add(text.Value, v.Whole).Wrap(width - indent)
		for i, row := range wrapped[:min(len(wrapped), most)] {
			if i == most-1 && len(wrapped) > most {
				row = text.Join(row, wrapped[most])
			}
			rows = append(rows, text.Join(text.New(text.Plain, strings.Repeat(" ", indent)), row))
		}
	}
	return rows
}
