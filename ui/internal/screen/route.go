package screen

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/text"
)

// Keys that follow each other sooner than this are one piece of typing. So text does
// not answer a question that has come up meanwhile, and the rest of an answer is no input.
const typingPause = 700 * time.Millisecond

const wheelRows = 3

// input queues a key or a click. Only an interrupt jumps the queue.
func (m *model) input(msg tea.Msg) {
	k, isKey := msg.(tea.KeyMsg)
	switch {
	case isKey && k.Type == tea.KeyRunes && !k.Paste && len(k.Runes) > 1:
		// Fast typing comes as one message, and the letters u and p are not the key "up".
		for _, r := range k.Runes {
			m.held = append(m.held, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
		}
	case isKey && !m.lisp.Waiting() && len(m.dialogs) == 0 && m.keys.Is(keymap.Stroke(k), "screen.interrupt"):
		m.cancel()
	default:
		m.held = append(m.held, msg)
	}
}

func (m *model) route(msg tea.Msg) {
	switch msg := msg.(type) {
	case tea.KeyMsg:
		m.notice = nil
		m.press(keymap.Stroke(msg))
	case tea.MouseMsg:
		if m.dragging && msg.Action == tea.MouseActionMotion {
			m.layout.MoveBorder(msg.Y)
			return
		}
		m.dragging = msg.Action == tea.MouseActionPress && msg.Button == tea.MouseButtonLeft &&
			msg.Y == m.layout.Border()
		if msg.Action == tea.MouseActionPress {
			m.notice = nil
			m.point(msg)
		}
	}
}

// working returns the bindings that work now. A question of Lisp's takes all keys but
// those that work anywhere.
func (m *model) working() keymap.Map {
	if m.questioned() {
		return m.keys.Working(nil, false)
	}
	return m.keys.Working(m.panes.Focused, !m.away() && m.prompt.Empty() && !m.lisp.Reading())
}

// press gives a key to the first that wants it: a question, a binding, or whoever takes text.
func (m *model) press(s keymap.Stroke) {
	m.strokes++
	if m.answered.takes(s) {
		return
	}
	midText := s.Text() != "" && time.Since(m.typedAt) < typingPause
	m.typedAt = time.Time{}
	if d := m.dialog(); d != nil && m.choose(d, s, midText) || d == nil && m.questioned() && !midText && m.answer(s) {
		return
	}
	working := m.working()
	// Over a slow link Esc and the next key arrive as one with Alt. An empty prompt
	// has no use for its Alt keys, and so must not swallow those.
	if s.Alt && m.prompt.Empty() {
		working = working.Where(func(b *keymap.Binding) bool { return b.Owner != m.prompt })
	}
	switch b := working.Find(s); {
	case b != nil && b.Owner != m.panes.Focused && b.Name != "help" && b.Name != "palette" && m.deliver(tea.KeyMsg(s)):
	case b != nil:
		b.Do()
	case s.Alt: // Esc and the next key came together
		s.Alt = false
		m.held = slices.Insert(m.held, 0, tea.Msg(tea.KeyMsg{Type: tea.KeyEsc}), tea.Msg(tea.KeyMsg(s)))
	case s.Text() == "":
	case m.questioned():
		m.typedAt = time.Now()
		m.Notice(text.New(text.Warning, "Please answer the question first: y or n."))
	default:
		m.typedAt = time.Now()
		_, types := m.panes.Focused.(pane.Typist)
		if drafter, ok := m.panes.Focused.(pane.Drafter); !types || ok && !drafter.Drafting() {
			m.Focus(nil)
		}
		m.panes.Focused.(pane.Typist).Type(s.Text())
	}
}

// deliver has the pane with the focus hand Lisp what is being typed in it. If there is any,
// the key or the click that came is put back, to be dealt with afterwards.
func (m *model) deliver(came tea.Msg) bool {
	drafter, ok := m.panes.Focused.(pane.Drafter)
	if ok = ok && drafter.Deliver(); ok {
		m.held = slices.Insert(m.held, 0, came)
	}
	return ok
}

func (m *model) point(mouse tea.MouseMsg) {
	for _, box := range m.layout.Boxes {
		switch inside := box.Inside(); {
		case !box.Holds(mouse.X, mouse.Y):
		case mouse.Button == tea.MouseButtonWheelUp && box.Front != nil:
			box.Front.Scroll(-wheelRows)
		case mouse.Button == tea.MouseButtonWheelDown && box.Front != nil:
			box.Front.Scroll(wheelRows)
		case mouse.Button != tea.MouseButtonLeft || len(m.dialogs) > 0 || m.lisp.Asking():
		case (box.Front != m.panes.Focused || mouse.Y == box.Y) && m.deliver(mouse):
		case box.Tabs != nil && mouse.Y == box.Y:
			if p := m.layout.TabAt(box, mouse.X-box.X); p != nil && p.Status().Place != pane.Banner {
				m.Focus(p)
			}
		case inside.Holds(mouse.X, mouse.Y):
			switch place := box.Front.Status().Place; {
			case box.Front == m.panes.Focused || place == pane.Banner:
			case place == pane.Main || place == pane.Unboxed:
				m.Focus(nil) // so that a command for the code that was clicked can be typed at once
			default:
				m.Focus(box.Front)
			}
			box.Front.Click(mouse.X-inside.X, mouse.Y-inside.Y)
		}
	}
}
