package screen

import (
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// There are two kinds of questions. To most, such as DWIM's, one letter is the answer,
// and it may be typed ahead. A question that has a risky choice is careful: it takes
// only an answer that stands alone, and keeps all other typing for afterwards.

// settling is how long a letter must stand alone to answer a careful question.
const settling = 400 * time.Millisecond

// A dialog is a question with its choices.
type dialog struct {
	question string
	choices  []pane.Choice
	cancel   func() // may be nil

	// These are used if it is careful.
	reply []stroke  // the start of an answer
	kept  []tea.Msg // what was typed and is no answer
}

func (d *dialog) careful() bool {
	return slices.ContainsFunc(d.choices, func(c pane.Choice) bool { return c.Risky })
}

// spelt returns the choice whose key or label some keys spell, or begin to.
func (d *dialog) spelt(keys []stroke) (pane.Choice, bool) {
	word := strings.ToLower(typedText(keys))
	i := slices.IndexFunc(d.choices, func(c pane.Choice) bool {
		return word == string(c.Key) || strings.HasPrefix(word, string(c.Key)) && strings.HasPrefix(c.Label, word)
	})
	if i < 0 {
		return pane.Choice{}, false
	}
	return d.choices[i], true
}

// keep takes the start of an answer for typing after all, and some keys with it.
func (d *dialog) keep(keys ...stroke) {
	for _, s := range slices.Concat(d.reply, keys) {
		d.kept = append(d.kept, tea.KeyMsg(s))
	}
	d.reply = nil
}

func typedText(keys []stroke) string {
	var b strings.Builder
	for _, s := range keys {
		b.WriteString(s.text())
	}
	return b.String()
}

func (m *model) asking() bool { return m.waiting != nil && m.waiting.question }

// questioned reports whether keys go to Lisp's question, which an overlay hides.
func (m *model) questioned() bool { return m.asking() && !m.overlaid() }

// dialog returns the dialog that has the keys, or nil.
func (m *model) dialog() *dialog {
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
	give := func(answer interp.Answer) func() {
		return func() { m.whenIdle(func() { m.resume(request{answer: answer}) }) }
	}
	m.confirming = &dialog{question: question, cancel: give(interp.Unanswered), kept: m.held, choices: []pane.Choice{
		{Key: 'y', Label: "yes", Risky: risky == interp.Yes, Do: give(interp.Yes)},
		{Key: 'n', Label: "no", Risky: risky != interp.Yes, Do: give(interp.No)},
	}}
	m.held, m.typedAt = nil, time.Time{}
}

// close ends a dialog, and gives the prompt what was typed past it.
func (m *model) close(d *dialog, then func()) {
	m.dialogs = slices.DeleteFunc(m.dialogs, func(other *dialog) bool { return other == d })
	if m.confirming == d {
		m.confirming = nil
	}
	if len(d.kept) > 0 {
		m.Focus(nil)
		m.held = append(d.kept, m.held...)
	}
	if m.notice = nil; then != nil {
		then()
	}
}

// choose gives a key to a dialog, and reports whether it took it.
func (m *model) choose(d *dialog, s stroke) bool {
	switch c, chosen := d.spelt([]stroke{s}); {
	case m.is(s, "screen.back") || m.is(s, "screen.interrupt"):
		m.close(d, d.cancel)
	case d.careful():
		return m.chooseWithCare(d, s)
	case chosen && s.letter() != 0:
		m.close(d, c.Do)
	}
	return true
}

// chooseWithCare collects the letters of an answer. They count at Enter, at a pause,
// or at a key that cannot be the next of a piece of text. A letter inside or at the
// start of other text is just typing.
func (m *model) chooseWithCare(d *dialog, s stroke) bool {
	begun, isBegun := d.spelt(d.reply)
	_, goesOn := d.spelt(append(slices.Clone(d.reply), s))
	midText := time.Since(m.typedAt) < typingPause
	m.typedAt = time.Time{}
	switch first, _ := d.spelt([]stroke{s}); {
	case s.letter() != 0 && goesOn && !midText && !isBegun && !first.Risky && d != m.confirming:
		// The user has called this question up, and this answer loses nothing.
		if first.Label == "no" {
			m.expectRest(first.Label, 1)
		}
		m.close(d, first.Do)
	case s.letter() != 0 && goesOn && !midText:
		d.reply = append(d.reply, s)
		m.settle(d)
	case isBegun && s.Type == tea.KeyBackspace:
		d.reply = d.reply[:len(d.reply)-1]
	case isBegun && s.Type == tea.KeyEnter:
		m.close(d, begun.Do)
	case isBegun && !begun.Risky && (s.text() == "" || strings.HasPrefix(s.text(), "(")):
		m.held = slices.Insert(m.held, 0, tea.Msg(tea.KeyMsg(s)))
		m.close(d, begun.Do)
	case s.text() != "":
		d.keep(s)
		m.typedAt = time.Now()
	case slices.ContainsFunc(m.working(), func(b *binding) bool { return b.Scope&pane.Anywhere != 0 && key.Matches(s, b.keys) }):
		return d != m.confirming // the help, the diff and quitting work at Lisp's question
	case len(d.kept) > 0:
		d.keep(s)
	}
	return true
}

// settle takes the reply for the answer unless another key comes soon. But a slow
// typist's letter stands alone too, so after other typing a risky one needs Enter.
func (m *model) settle(d *dialog) {
	c, _ := d.spelt(d.reply)
	if c.Risky && (len(d.kept) > 0 || !m.prompt.Empty()) {
		return
	}
	strokes := m.strokes
	time.AfterFunc(settling, func() {
		m.Post(func() {
			if m.dialog() == d && m.strokes == strokes && len(m.held) == 0 {
				m.expectRest(c.Label, len(d.reply))
				m.close(d, c.Do)
			}
		})
	})
}

// advice says what the keys typed at a careful question have come to, if anything.
func (d *dialog) advice() text.Line {
	if c, ok := d.spelt(d.reply); ok {
		return text.New(text.Accent, "enter").Add(text.Faint, " answers "+c.Label)
	}
	if len(d.kept) > 0 {
		return text.New(text.Warning, "What you typed is kept for after the question.")
	}
	return nil
}

// answer reports whether a key answers a question of Lisp's that is not careful.
func (m *model) answer(s stroke) bool {
	answer := interp.No
	switch letter := s.letter(); {
	case letter == '^':
		m.leave((*interp.Machine).Abort, "")
		return true
	case letter == 'y':
		answer = interp.Yes
		m.expectRest("yes", 1)
	case letter == 'n':
		m.expectRest("no", 1)
	case s.Type != tea.KeyEsc:
		return false
	}
	m.whenIdle(func() {
		if m.asking() {
			m.resume(request{answer: answer})
		}
	})
	return true
}

// expectRest notes an answer of which some letters have been typed.
func (m *model) expectRest(word string, typed int) {
	m.answerRest, m.answeredAt = word[typed:]+"\r", time.Now()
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
	switch d := m.dialog(); {
	case d != nil:
		return text.New(text.Warning, d.question+" ").Add(text.Plain, typedText(d.reply)).WithCursor().Wrap(width)
	case m.asking():
		return []text.Line{m.prompt.Lead.WithCursor()}
	case m.focus == m.transcript:
		return []text.Line{m.transcript.SearchLine()}
	case m.focus.Status().Place == pane.Question:
		return m.focus.View(width, m.height, true)
	}
	return nil
}
