package screen

import (
	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
)

const wheelRows = 3

func (m *model) point(mouse tea.MouseMsg) {
	for _, box := range m.layout.boxes {
		if !box.holds(mouse.X, mouse.Y) {
			continue
		}
		switch inside := box.inside(); {
		case mouse.Button == tea.MouseButtonWheelUp && box.front != nil:
			box.front.Scroll(-wheelRows)
		case mouse.Button == tea.MouseButtonWheelDown && box.front != nil:
			box.front.Scroll(wheelRows)
		case mouse.Button != tea.MouseButtonLeft || len(m.dialogs) > 0 || m.asking():
		case box.tabs != nil && mouse.Y == box.y:
			m.clickTab(box, mouse.X-box.x)
		case inside.holds(mouse.X, mouse.Y):
			m.clickIn(box.front, mouse.X-inside.x, mouse.Y-inside.y)
		}
		return
	}
}

func (m *model) clickTab(b box, x int) {
	for _, t := range m.tabs(b) {
		if place := t.pane.Status().Place; t.x <= x && x < t.x+t.label.Width() && place != pane.Banner {
			m.Focus(t.pane)
		}
	}
}

// clickIn leaves the focus in the prompt for a click on code, so that a command
// for what was clicked can be typed at once.
func (m *model) clickIn(p pane.Pane, x, y int) {
	switch place := p.Status().Place; {
	case p == m.focus || place == pane.Banner:
	case place == pane.Main || place == pane.Unboxed:
		m.Focus(nil)
	default:
		m.Focus(p)
	}
	p.Click(x, y)
}
