package screen

import (
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/pane"
)

// In a pane letters are commands, so the focus may be there only by the user's choice,
// and that choice was made for one editor or break. When Lisp comes to another, the
// user expects its prompt, and the next form typed must not run as keys.

// moveOn takes note of where Lisp is now waiting, and moves the focus accordingly.
func (m *model) moveOn(now situation) {
	was, inCode := m.situation, m.panes.FocusPlace() == pane.Main
	if m.sawError && m.notice == nil && now.primary && now.lastError != was.lastError && now.lastError != nil {
		m.notice = adviceOnError(now.lastError.Number, m.keys)
	}
	m.situation, m.sawError = now, false
	// An editor that a key has opened, as to visit a definition, is left for the keys.
	for len(m.openedByKey) < now.status.Editors {
		m.openedByKey = append(m.openedByKey, inCode)
	}
	backToKeys := len(m.openedByKey) == now.status.Editors+1 && m.openedByKey[now.status.Editors]
	m.openedByKey = m.openedByKey[:now.status.Editors]

	stays := true
	switch {
	case m.lisp.Reading():
		stays = false
	case now.status.Kind == assistant.BreakLevel && now.breakSerial != was.breakSerial:
		// for their keys
		stays = now.stepping && slices.Contains([]pane.Place{pane.Upper, pane.Lower}, m.panes.FocusPlace())
	case now.status.Editors < was.status.Editors:
		stays = !inCode || backToKeys && now.status.Kind == assistant.EditLevel
	case now.status.Editors > was.status.Editors:
		stays = inCode
	case now.status.Breaks < was.status.Breaks:
		stays = false
	case m.lisp.Asking():
		stays = !inCode
	}
	if stays {
		return
	}
	if m.panes.ComeBack = nil; !m.panes.FocusPlace().Passing() {
		m.Focus(nil)
	}
}
