package screen

import (
	"slices"
	"time"
	"unicode"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// Keys that follow each other sooner than this are one piece of typing. So text does
// not answer a question that has come up meanwhile, and the rest of an answer is no input.
const typingPause = 700 * time.Millisecond

// A stroke is one key. It is spelt as in the tables.
type stroke tea.KeyMsg

func (s stroke) String() string {
	if s.Type == tea.KeySpace {
		s.Type, s.Runes = tea.KeyRunes, []rune("space")
	}
	return tea.KeyMsg(s).String()
}

// text returns what the key types.
func (s stroke) text() string {
	switch {
	case s.Alt:
	case s.Type == tea.KeySpace:
		return " "
	case s.Type == tea.KeyRunes:
		return string(s.Runes)
	}
	return ""
}

// input queues a key or a click. Only an interrupt jumps the queue.
func (m *model) input(msg tea.Msg) {
	k, isKey := msg.(tea.KeyMsg)
	switch {
	case isKey && k.Type == tea.KeyRunes && !k.Paste && len(k.Runes) > 1:
		// Fast typing comes as one message, and the letters u and p are not the key "up".
		for _, r := range k.Runes {
			m.held = append(m.held, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	case isKey && m.waiting == nil && len(m.dialogs) == 0 && m.is(stroke(k), "screen.interrupt"):
		m.cancel()
	default:
		m.held = append(m.held, msg)
	}
}

func (m *model) route(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.notice = nil
		m.press(stroke(msg))
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			m.notice = nil
			m.point(msg)
		}
	}
}

func (m *model) press(s stroke) {
	m.strokes++
	if m.finishesAnswer(s) {
		return
	}
	if d := m.dialog(); d != nil && m.choose(d, s) {
		return
	}
	midText := s.text() != "" && time.Since(m.typedAt) < typingPause
	if m.typedAt = (time.Time{}); m.questioned() && m.confirming == nil && !midText && m.answer(s) {
		return
	}
	// Over a slow link Esc and the next key arrive as one with Alt. An empty prompt
	// has no use for its Alt keys, and so must not swallow those.
	joined := s.Alt && m.prompt.Empty()
	for _, b := range m.working() {
		if key.Matches(s, b.keys) && (!joined || b.owner != m.prompt) {
			b.Do()
			return
		}
	}
	switch {
	case s.Alt: // Esc and the next key came together
		s.Alt = false
		m.held = slices.Insert(m.held, 0, tea.Msg(tea.KeyMsg{Type: tea.KeyEsc}), tea.Msg(tea.KeyMsg(s)))
	case s.text() == "":
	case m.questioned():
		m.typedAt = time.Now()
		m.Notice(text.New(text.Warning, "Please answer the question first: y or n."))
	default:
		m.typedAt = time.Now()
		if _, types := m.focus.(pane.Typist); !types {
			m.Focus(nil)
		}
		m.focus.(pane.Typist).Type(s.text())
	}
}

func (s stroke) letter() rune {
	if s.Type != tea.KeyRunes || len(s.Runes) != 1 || s.Alt {
		return 0
	}
	return unicode.ToLower(s.Runes[0])
}
