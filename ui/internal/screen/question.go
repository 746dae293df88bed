package screen

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A dialog is a question of the screen's own.
type dialog struct {
	question string
	choices  []pane.Choice
}

func (m *model) asking() bool { return m.waiting != nil && m.waiting.question }

// questioned reports whether keys go to Lisp's question, which an overlay hides.
func (m *model) questioned() bool { return m.asking() && !m.overlaid() }

func (m *model) choose(s stroke) {
	choices := m.dialogs[0].choices
	i := slices.IndexFunc(choices, func(c pane.Choice) bool { return c.Key == s.letter() })
	if i >= 0 || m.is(s, "screen.back") || m.is(s, "screen.interrupt") {
		m.dialogs = m.dialogs[1:]
	}
	if i >= 0 && choices[i].Do != nil {
		choices[i].Do()
	}
}

// answer reports whether a key answers Lisp's question.
func (m *model) answer(s stroke) bool {
	switch letter := s.letter(); {
	case letter == 'y' || letter == 'n' || s.Type == tea.KeyEsc:
		m.answerRest, m.answeredAt = map[rune]string{'y': "es\r", 'n': "o\r"}[letter], time.Now()
		m.whenIdle(func() {
			if m.asking() {
				m.resume(request{yes: letter == 'y'})
			}
		})
	case letter == '^':
		m.leave((*interp.Machine).Abort, "")
	default:
		return false
	}
	return true
}

// finishesAnswer reports whether a key belongs to the answer before it. One letter
// is enough, but many will spell the word out or press Enter.
func (m *model) finishesAnswer(s stroke) bool {
	rest, soon := m.answerRest, time.Since(m.answeredAt) < typingPause
	switch m.answerRest = ""; {
	case rest == "" || !soon:
		return false
	case s.letter() == rune(rest[0]):
		m.answerRest, m.answeredAt = rest[1:], time.Now()
		return true
	}
	return s.Type == tea.KeyEnter && m.prompt.Empty()
}

func (m *model) inPlaceOfPrompt(width int) []text.Line {
	switch {
	case len(m.dialogs) > 0:
		return text.New(text.Warning, m.dialogs[0].question+" ").WithCursor().Wrap(width)
	case m.asking():
		return []text.Line{m.prompt.Lead.WithCursor()}
	case m.focus == m.transcript:
		return []text.Line{m.transcript.SearchLine()}
	case m.focus.Status().Place == pane.Question:
		return m.focus.View(width, m.height, true)
	}
	return nil
}
