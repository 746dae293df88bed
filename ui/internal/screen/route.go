package screen

import (
	"slices"
	"time"
	"unicode"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

const (
	wheelRows = 3
	// A letter that follows typed text sooner than this is more of that text, and so
	// no answer to a question that has come up meanwhile.
	typingPause = 700 * time.Millisecond
)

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

// A dialog is a question of the screen's own.
type dialog struct {
	question string
	choices  []pane.Choice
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

func (m *model) is(s stroke, name string) bool {
	return slices.ContainsFunc(m.bindings, func(b *binding) bool { return b.name == name && key.Matches(s, b.keys) })
}

func (m *model) route(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.notice = nil
		m.press(stroke(msg))
	case tea.MouseMsg:
		if msg.Action == tea.MouseActionPress {
			m.point(msg)
		}
	}
}

// working returns the bindings that work now, those that win a clash first.
func (m *model) working() (working []*binding) {
	for _, scope := range []pane.Scope{pane.EmptyPrompt, pane.Focused, pane.Anywhere} {
		for _, b := range m.bindings {
			if m.scopeOf(b) == scope && (b.When == nil || b.When()) {
				working = append(working, b)
			}
		}
	}
	return working
}

// scopeOf returns the narrowest of a binding's scopes that holds now, or 0.
func (m *model) scopeOf(b *binding) pane.Scope {
	switch modal := m.questioned(); {
	case b.Scope&pane.Focused != 0 && m.focus == b.owner && !modal:
		return pane.Focused
	case b.Scope&pane.EmptyPrompt != 0 && m.focus == m.prompt && m.prompt.Empty() && m.comeBack == nil && !modal && !m.reading():
		return pane.EmptyPrompt
	}
	return b.Scope & pane.Anywhere
}

func (m *model) press(s stroke) {
	if len(m.dialogs) > 0 {
		m.choose(s)
		return
	}
	midText := s.text() != "" && time.Since(m.typedAt) < typingPause
	if m.typedAt = (time.Time{}); m.questioned() && !midText && m.answer(s) {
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
