package screen

import (
	"strings"
	"time"

	"lispx/assistant"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen/internal/frame"
	"lispx/ui/internal/text"
)

// floodFrame is the least time between two drawings while Lisp is busy, or works
// through a paste, which spares a slow link. The last is never lost: either the
// spinner ticks, or Lisp comes to wait.
const floodFrame = 50 * time.Millisecond

func (m *model) View() string {
	flood := m.onlyOutput && m.Busy() || m.fromLisp && m.lisp.TypedAhead() > 0 && !m.lisp.Asking()
	if flood && time.Since(m.drawn) <= floodFrame {
		return m.view
	}
	var b strings.Builder
	if m.width > 0 && m.height > 0 {
		rows := make([]text.Line, m.height)
		m.safely(func() { m.draw(rows) })
		for y, row := range rows {
			if y > 0 {
				b.WriteByte('\n')
			}
			m.theme.Draw(&b, row, m.width)
		}
	}
	m.view, m.drawn = b.String(), time.Now()
	return m.view
}

func (m *model) arrange() {
	if m.panes.Track() {
		m.Focus(m.panes.ComeBack)
	}
	m.layout = m.panes.Arrange(frame.Needs{
		Width: m.width, Height: m.height, PromptRows: m.promptHeight,
		Dialog: len(m.dialogs) > 0, InBreak: m.situation.status.Kind == assistant.BreakLevel,
		Editing: m.situation.status.Kind == assistant.EditLevel,
	})
}

func (m *model) draw(rows []text.Line) {
	m.layout.Draw(rows, func(p pane.Pane, width, height int) (content []text.Line) {
		m.safely(func() { content = m.content(p, width, height) })
		return content
	})
	inset := func(line text.Line) text.Line { return text.Join(text.New(text.Plain, " "), line).Cut(m.width) }
	keys, more := m.keyLines(m.width - 2)
	if m.layout.Title {
		rows[0] = inset(m.titleLine(m.width - 2))
	}
	if m.layout.Hint {
		rows[m.height-2] = inset(m.hintLine(m.width-2, more))
	}
	if m.layout.Keys {
		rows[m.height-1] = inset(keys)
	}
}

func (m *model) content(p pane.Pane, width, height int) []text.Line {
	if p == m.prompt {
		if stand := m.inPlaceOfPrompt(width); stand != nil {
			return stand[max(0, len(stand)-height):]
		}
	}
	content := p.View(width, height, p == m.panes.Focused)
	if p != m.transcript {
		return content
	}
	if m.welcome && m.situation.dialect != "" {
		// Before any input, the only pane that can be showing there is that of a file's code.
		addWelcome(content, m.keys, m.situation.primary, m.panes.Showing(pane.Main) != nil)
	}
	if more := p.Status().Footer; more != nil && height > 0 {
		content[height-1] = text.Spread(content[height-1], more, width-1)
	}
	return content
}

// promptHeight also settles what stands in front of the prompt: the line that the
// program has left open, and Lisp's own prompt.
func (m *model) promptHeight(width int) int {
	switch {
	case m.lisp.Asking():
		m.prompt.Lead = m.transcript.Lend(width - 2)
	case m.lisp.Waiting():
		m.prompt.Lead = m.transcript.Lend(width/2).Add(text.Accent, m.lisp.Prompt()).Cut(width * 2 / 3)
	default:
		if m.transcript.Lend(-1); m.Busy() || m.prompt.Lead.Width() > 1 {
			m.prompt.Lead = nil
		}
	}
	m.prompt.Raw = m.lisp.Reading()
	if stand := m.inPlaceOfPrompt(width); stand != nil {
		return len(stand)
	}
	return m.prompt.Height(width)
}

func (m *model) inPlaceOfPrompt(width int) []text.Line {
	switch d := m.dialog(); {
	case d != nil:
		return text.New(text.Warning, d.Question+" ").Add(text.Plain, d.Typed()).WithCursor().Wrap(width)
	case m.lisp.Asking():
		return []text.Line{m.prompt.Lead.WithCursor()}
	case m.panes.Focused == m.transcript:
		return []text.Line{m.transcript.SearchLine()}
	case m.panes.FocusPlace() == pane.Question:
		return m.panes.Focused.View(width, m.height, true)
	}
	return nil
}
