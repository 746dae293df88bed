package frame

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// Draw adds the boxes to the rows of the screen, with what content gives for each pane.
func (l *Layout) Draw(rows []text.Line, content func(p pane.Pane, width, height int) []text.Line) {
	for _, b := range l.Boxes {
		var lines []text.Line
		if inside := b.Inside(); b.Front == nil {
			lines = []text.Line{l.topBorder(b, "─", "─")}
		} else {
			lines = l.surround(b, content(b.Front, inside.Width, inside.Height))
		}
		for y, line := range lines {
			rows[b.Y+y] = append(rows[b.Y+y].Fit(b.X), line...)
		}
	}
}

func (l *Layout) surround(b Box, content []text.Line) []text.Line {
	lines, inside := make([]text.Line, 0, b.Height), b.Inside()
	if b.Tabs == nil {
		for y := range b.Height {
			lines = append(lines, text.Join(text.New(text.Plain, " "), text.Row(content, y)).Cut(b.Width))
		}
		return lines
	}
	border, role := lipgloss.RoundedBorder(), l.borderRole(b)
	left, right := text.New(role, border.Left+" "), text.New(role, " "+border.Right)
	lines = append(lines, l.topBorder(b, border.TopLeft, border.TopRight))
	for y := range inside.Height {
		lines = append(lines, text.Join(left, text.Row(content, y).Fit(inside.Width), right))
	}
	footer := spaced(b.Front.Status().Footer.Cut(b.Width - 6))
	start := text.New(role, border.BottomLeft+strings.Repeat(border.Bottom, b.Width-3-footer.Width()))
	return append(lines, text.Join(start, footer, text.New(role, border.Bottom+border.BottomRight)))[:b.Height]
}

func (l *Layout) borderRole(b Box) text.Role {
	if b.Front == l.panes.Focused {
		return text.Accent
	}
	return text.Border
}

func (l *Layout) topBorder(b Box, left, right string) text.Line {
	role, dash := l.borderRole(b), lipgloss.RoundedBorder().Top
	line := text.New(role, left)
	for _, t := range l.tabs(b) {
		line = append(line.Add(role, strings.Repeat(dash, t.x-line.Width())), t.label...)
	}
	return line.Add(role, strings.Repeat(dash, b.Width-1-line.Width())+right)
}

func spaced(line text.Line) text.Line {
	if len(line) == 0 {
		return nil
	}
	return text.Join(text.New(text.Plain, " "), line).Add(text.Plain, " ")
}

// A tab is a pane's label in a top border.
type tab struct {
	pane  pane.Pane
	label text.Line
	x     int
}

// TabAt returns the pane whose label is at a column of a box's top border, or nil.
func (l *Layout) TabAt(b Box, x int) pane.Pane {
	for _, t := range l.tabs(b) {
		if t.x <= x && x < t.x+t.label.Width() {
			return t.pane
		}
	}
	return nil
}

// tabs places the labels. The open pane's title gets the room that the others leave.
func (l *Layout) tabs(b Box) []tab {
	panes, room, leastTitle := b.Tabs, b.Width-4, 16
	if b.Front != nil && b.Front.Status().Title == nil {
		leastTitle = text.Width(b.Front.Status().Name) + 2
	}
	for _, p := range panes {
		if p != b.Front {
			room -= text.Width(p.Status().Name) + 3
		}
	}
	if room < leastTitle && b.Front != nil {
		panes, room = []pane.Pane{b.Front}, b.Width-4
	}
	tabs, x := make([]tab, len(panes)), 2
	for i, p := range panes {
		status := p.Status()
		label := text.New(text.Faint, status.Name)
		if p == b.Front {
			if label = text.New(text.Strong, status.Name); len(status.Title) > 0 {
				label = status.Title
			}
			label = label.CutLeft(room - 2)
		}
		tabs[i] = tab{p, spaced(label), x}
		x += tabs[i].label.Width() + 1
	}
	// Side panes keep to the right of a wide box. At the left they would read as part
	// of the main pane's path, or as the transcript's heading.
	wide := l.side == 0 && (b.Front == nil || panes[0].Status().Place == pane.Main)
	for i, p := range panes {
		if place := p.Status().Place; wide && (place == pane.Upper || place == pane.Lower) {
			tabs[i].x += max(b.Width-1-x, 0)
		}
	}
	return slices.DeleteFunc(tabs, func(t tab) bool { return t.x+t.label.Width() > b.Width-2 })
}
