// Package dialog tells which keys answer a question.
//
// To most questions one letter is the answer, and it may be typed ahead. A question
// that has a risky choice is careful: it takes only an answer that stands alone, and
// keeps all other typing for afterwards.
package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"lispx/ui/internal/pane"
	"lispx/ui/internal/screen/internal/keymap"
	"lispx/ui/internal/text"
)

// A Dialog is a question with its choices.
type Dialog struct {
	Question string
	Choices  []pane.Choice
	Cancel   func() // may be nil
	// Unbidden says that Lisp asks, so the user may be in the middle of other typing.
	Unbidden bool
	Kept     []tea.Msg // what was typed and is no answer

	reply []keymap.Stroke // the start of an answer
}

// An Effect is what a key does to a dialog.
type Effect uint8

// The effects.
const (
	Swallowed Effect = iota
	Typed            // it is text, and is kept
	Begun            // it begins or continues an answer, which may count if no other key comes soon
	Chosen           // the dialog is answered
	Followed         // likewise, by the keys before this one, which is for afterwards
	Other            // it is no text, and the dialog has no use for it
)

// Press gives the dialog a key, which midText says came soon after some text. The letters
// of a careful answer count at Enter, or at a key that cannot be the next of a piece of
// text. A letter inside or at the start of other text is just typing.
func (d *Dialog) Press(s keymap.Stroke, midText bool) (Effect, pane.Choice) {
	begun, isBegun := d.Reply()
	next, goesOn := d.spelt(append(slices.Clone(d.reply), s))
	goesOn = goesOn && s.Letter() != 0
	switch careful := slices.ContainsFunc(d.Choices, func(c pane.Choice) bool { return c.Risky }); {
	case goesOn && (!careful || !midText && !d.Unbidden && !next.Risky):
		return Chosen, next
	case !careful:
	case goesOn && !midText:
		d.reply = append(d.reply, s)
		return Begun, next
	case isBegun && s.Type == tea.KeyBackspace:
		d.reply = d.reply[:len(d.reply)-1]
	case isBegun && s.Type == tea.KeyEnter:
		return Chosen, begun
	case isBegun && !begun.Risky && (s.Text() == "" || strings.HasPrefix(s.Text(), "(")):
		return Followed, begun
	case s.Text() != "":
		d.Keep(s)
		return Typed, pane.Choice{}
	default:
		return Other, pane.Choice{}
	}
	return Swallowed, pane.Choice{}
}

// Keep takes the start of an answer for typing after all, and a key with it.
func (d *Dialog) Keep(s keymap.Stroke) {
	for _, s := range append(d.reply, s) {
		d.Kept = append(d.Kept, tea.KeyMsg(s))
	}
	d.reply = nil
}

// Reply returns the choice that has been begun, if one has.
func (d *Dialog) Reply() (pane.Choice, bool) { return d.spelt(d.reply) }

// Typed returns the letters of the Reply.
func (d *Dialog) Typed() string { return typed(d.reply) }

// spelt returns the choice whose key or label some keys spell, or begin to.
func (d *Dialog) spelt(keys []keymap.Stroke) (pane.Choice, bool) {
	word := strings.ToLower(typed(keys))
	for _, c := range d.Choices {
		if key := string(c.Key); word == key || strings.HasPrefix(word, key) && strings.HasPrefix(c.Label, word) {
			return c, true
		}
	}
	return pane.Choice{}, false
}

func typed(keys []keymap.Stroke) string {
	var b strings.Builder
	for _, s := range keys {
		b.WriteString(s.Text())
	}
	return b.String()
}

// Advice says what the keys typed so far have come to, if anything.
func (d *Dialog) Advice() text.Line {
	if c, ok := d.Reply(); ok {
		return text.New(text.Accent, "enter").Add(text.Faint, " answers "+c.Label)
	}
	if len(d.Kept) > 0 {
		return text.New(text.Warning, "What you typed is kept for after the question.")
	}
	return nil
}
