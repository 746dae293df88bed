package stack

import (
	"slices"
	"strings"

	"lispx/assistant/debug"
	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/ui/internal/folded"
	"lispx/ui/internal/text"
)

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
		rows = append(rows, s.atLength...)
	}
	return rows
}

// inline puts variables on one line, and folds long values so that one does not
// push out the others.
func inline(variables []debug.Variable, width int) (line text.Line) {
	const least = 14
	entries := make([]text.Line, len(variables))
	widths := make([]int, len(variables))
	for i, v := range variables {
		entries[i] = text.New(text.Variable, "  "+v.Name).Add(text.Faint, " = ").Add(text.Value, v.Brief)
		widths[i] = entries[i].Width()
	}
	// The short ones leave what they do not need to the long ones.
	slices.Sort(widths)
	share := width
	for i, needed := range widths {
		if share = width / (len(widths) - i); needed > share {
			break
		}
		width -= needed
	}
	for _, entry := range entries {
		line = text.Join(line, entry.Cut(max(share, least)))
	}
	return line
}

// atLength prettyprints the variables of the chosen frame, on Lisp's goroutine.
func atLength(m *interp.Machine, width int) (rows []text.Line) {
	const indent, most, mostVariables = "    ", 8, 40
	_, variables := inspect.Of(m).Frame()
	for _, v := range variables[:min(len(variables), mostVariables)] {
		name := text.New(text.Variable, indent+v.Label).Add(text.Faint, " = ")
		lines, _ := folded.Lines(m, v.Value, max(width-len(indent)-2, 20), most)
		if name.Width()+text.Width(lines[0]) <= width && len(lines) == 1 {
			rows = append(rows, name.Add(text.Value, lines[0]))
			continue
		}
		rows = append(rows, name)
		for _, line := range lines {
			rows = append(rows, text.New(text.Value, indent+"  "+line).Wrap(width)...)
		}
	}
	return rows
}
