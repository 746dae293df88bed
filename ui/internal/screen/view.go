package screen

import (
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/lipgloss"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// floodFrame is the least time between two drawings while Lisp is busy, or works
// through a paste, which spares a slow link. The last is never lost: either the
// spinner ticks, or Lisp comes to wait.
const floodFrame = 50 * time.Millisecond

func (m *model) View() string {
	if flood := m.onlyOutput && m.Busy() || m.fromLisp && m.typedAhead() > 0 && !m.asking(); !flood || time.Since(m.drawn) > floodFrame {
		m.view, m.drawn = m.render(), time.Now()
	}
	return m.view
}

func (m *model) render() string {
	if m.width <= 0 || m.height <= 0 {
		return ""
	}
	rows := make([]text.Line, m.height)
	m.safely(func() { m.draw(rows) })
	var b strings.Builder
	for y, row := range rows {
		if y > 0 {
			b.WriteByte('\n')
		}
		m.theme.Draw(&b, row, m.width)
	}
	return b.String()
}

func (m *model) draw(rows []text.Line) {
	l := &m.layout
	for _, b := range l.boxes {
		for y, line := range m.drawBox(b) {
			rows[b.y+y] = append(rows[b.y+y].Fit(b.x), line...)
		}
	}
	inset := func(line text.Line) text.Line { return text.Join(text.New(text.Plain, " "), line).Cut(m.width) }
	keys, more := m.keyLines(m.width - 2)
	if l.title {
		rows[0] = inset(m.titleLine(m.width - 2))
	}
	if l.hint {
		rows[m.height-2] = inset(m.hintLine(m.width-2, more))
	}
	if l.keysLine {
		rows[m.height-1] = inset(keys)
	}
}

func (m *model) drawBox(b box) []text.Line {
	if b.front == nil {
		return []text.Line{m.topBorder(b, "─", "─")}
	}
	inside := b.inside()
	var content []text.Line
	m.safely(func() { content = m.content(b.front, inside.width, inside.height) })
	lines := make([]text.Line, 0, b.height)
	if b.tabs == nil {
		for y := range b.height {
			lines = append(lines, text.Join(text.New(text.Plain, " "), text.Row(content, y)).Cut(b.width))
		}
		return lines
	}
	border, role := lipgloss.RoundedBorder(), m.borderRole(b)
	left, right := text.New(role, border.Left+" "), text.New(role, " "+border.Right)
	lines = append(lines, m.topBorder(b, border.TopLeft, border.TopRight))
	for y := range inside.height {
		lines = append(lines, text.Join(left, text.Row(content, y).Fit(inside.width), right))
	}
	footer := spaced(b.front.Status().Footer.Cut(b.width - 6))
	filler := strings.Repeat(border.Bottom, b.width-3-footer.Width())
	return append(lines, text.Join(text.New(role, border.BottomLeft+filler), footer, text.New(role, border.Bottom+border.BottomRight)))[:b.height]
}

func (m *model) content(p pane.Pane, width, height int) []text.Line {
	if p == m.prompt {
		if stand := m.inPlaceOfPrompt(width); stand != nil {
			return stand[max(0, len(stand)-height):]
		}
	}
	content := p.View(width, height, p == m.focus)
	if p == m.transcript {
		m.addWelcome(content)
		if more := p.Status().Footer; more != nil && height > 0 {
			content[height-1] = text.Spread(content[height-1], more, width-1)
		}
	}
	return content
}

func (m *model) borderRole(b box) text.Role {
	if b.front == m.focus {
		return text.Accent
	}
	return text.Border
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

// tabs places the labels. The open pane's title gets the room that the others leave.
func (m *model) tabs(b box) []tab {
	room, leastTitle := b.width-4, 16
	if b.front != nil && b.front.Status().Title == nil {
		leastTitle = text.Width(b.front.Status().Name) + 2
	}
	panes := b.tabs
	for _, p := range panes {
		if p != b.front {
			room -= text.Width(p.Status().Name) + 3
		}
	}
	if room < leastTitle && b.front != nil {
		panes, room = []pane.Pane{b.front}, b.width-4
	}
	tabs, x := make([]tab, len(panes)), 2
	for i, p := range panes {
		status := p.Status()
		label := text.New(text.Faint, status.Name)
		if p == b.front {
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
	for i, p := range panes {
		if place := p.Status().Place; m.layout.side == 0 && (b.front == nil || panes[0].Status().Place == pane.Main) && (place == pane.Upper || place == pane.Lower) {
			tabs[i].x += max(b.width-1-x, 0)
		}
	}
	return slices.DeleteFunc(tabs, func(t tab) bool { return t.x+t.label.Width() > b.width-2 })
}

func (m *model) topBorder(b box, left, right string) text.Line {
	role, dash := m.borderRole(b), lipgloss.RoundedBorder().Top
	line := text.New(role, left)
	for _, t := range m.tabs(b) {
		line = append(line.Add(role, strings.Repeat(dash, t.x-line.Width())), t.label...)
	}
	return line.Add(role, strings.Repeat(dash, b.width-1-line.Width())+right)
}
