package screen

import (
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen/internal/dialog"
	"lispx/ui/internal/screen/internal/keymap"
)

// settling is how long a letter must stand alone to answer a careful question.
const settling = 400 * time.Millisecond

// questioned reports whether keys go to Lisp's question, which an overlay hides.
func (m *model) questioned() bool { return m.lisp.Asking() && m.panes.FocusPlace() != pane.Overlay }

// dialog returns the dialog that has the keys, or nil.
func (m *model) dialog() *dialog.Dialog {
	switch {
	case len(m.dialogs) > 0:
		return m.dialogs[0]
	case m.questioned():
		return m.confirming
	}
	return nil
}

// confirm opens a careful question of Lisp's. The keys that are waiting were typed
// before it could be seen.
func (m *model) confirm(question string, risky interp.Answer) {
	give := func(answer interp.Answer) func() { return func() { m.lisp.Answer(answer) } }
	m.confirming = &dialog.Dialog{
		Question: question, Cancel: give(interp.Unanswered), Unbidden: true, Kept: m.held,
		Choices: []pane.Choice{
			{Key: 'y', Label: "yes", Risky: risky == interp.Yes, Do: give(interp.Yes)},
			{Key: 'n', Label: "no", Risky: risky != interp.Yes, Do: give(interp.No)},
		},
	}
	m.held, m.typedAt = nil, time.Time{}
}

// close ends a dialog, and gives the prompt what was typed past it.
func (m *model) close(d *dialog.Dialog, then func()) {
	m.dialogs = slices.DeleteFunc(m.dialogs, func(other *dialog.Dialog) bool { return other == d })
	if m.confirming == d {
		m.confirming = nil
	}
	if len(d.Kept) > 0 {
		m.Focus(nil)
		m.held = append(d.Kept, m.held...)
	}
	if m.notice = nil; then != nil {
		then()
	}
}

// choose gives a key to a dialog, and reports whether it took it.
func (m *model) choose(d *dialog.Dialog, s keymap.Stroke, midText bool) bool {
	if m.keys.Is(s, "screen.back") || m.keys.Is(s, "screen.interrupt") {
		m.close(d, d.Cancel)
		return true
	}
	switch effect, choice := d.Press(s, midText); effect {
	case dialog.Typed:
		m.typedAt = time.Now()
	case dialog.Begun:
		// A slow typist's letter stands alone too, so after other typing a risky one needs Enter.
		if !choice.Risky || len(d.Kept) == 0 && m.prompt.Empty() {
			m.closeAtPause(d, choice)
		}
	case dialog.Followed:
		m.held = slices.Insert(m.held, 0, tea.Msg(tea.KeyMsg(s)))
		m.close(d, choice.Do)
	case dialog.Chosen:
		if s.Letter() != 0 && choice.Label == "no" {
			m.answered.expect(choice.Label, 1)
		}
		m.close(d, choice.Do)
	case dialog.Other:
		if b := m.working().Find(s); b != nil && b.Scope&pane.Anywhere != 0 {
			return !d.Unbidden // the help, the diff and quitting work at Lisp's question
		} else if len(d.Kept) > 0 {
			d.Keep(s)
		}
	}
	return true
}

func (m *model) closeAtPause(d *dialog.Dialog, choice pane.Choice) {
	strokes := m.strokes
	time.AfterFunc(settling, func() {
		m.Post(func() {
			if m.dialog() == d && m.strokes == strokes && len(m.held) == 0 {
				m.answered.expect(choice.Label, len(d.Typed()))
				m.close(d, choice.Do)
			}
		})
	})
}

// answer reports whether a key answers a question of Lisp's that is not careful.
func (m *model) answer(s keymap.Stroke) bool {
	switch letter := s.Letter(); {
	case letter == '^':
		m.lisp.Leave((*interp.Machine).Abort, "")
	case letter == 'y':
		m.answered.expect("yes", 1)
		m.lisp.Answer(interp.Yes)
	case letter == 'n':
		m.answered.expect("no", 1)
		m.lisp.Answer(interp.No)
	case s.Type == tea.KeyEsc:
		m.lisp.Answer(interp.No)
	default:
		return false
	}
	return true
}

// One letter is enough of an answer, but many will spell the word out or press Enter.
type answerRest struct {
	rest string    // that may yet be typed
	at   time.Time // of the latest letter
}

// expect notes an answer of which some letters have been typed.
func (a *answerRest) expect(word string, typed int) { *a = answerRest{word[typed:] + "\r", time.Now()} }

// takes reports whether a key belongs to the answer before it.
func (a *answerRest) takes(s keymap.Stroke) bool {
	was := *a
	if *a = (answerRest{}); was.rest == "" || time.Since(was.at) > typingPause {
		return false
	}
	if s.Letter() == rune(was.rest[0]) {
		*a = answerRest{was.rest[1:], time.Now()}
		return true
	}
	return s.Type == tea.KeyEnter
}
