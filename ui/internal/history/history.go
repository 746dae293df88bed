// Package history is the pane that lists the events of the history, newest first,
// and shows what the chosen one changed. While an editor is reading, the events
// are the edit commands. Each key sends the history command that could be typed.
package history

import (
	"fmt"
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/command"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// sideBySide is the width from which a low pane puts the details beside the list.
const sideBySide = 64

type browser struct {
	showing bool
	host    pane.Host
	history assistant.History
	shown   []assistant.Event // those that the search lets through
	list    pane.List
	search  search

	staying   bool // the next event comes from one of the pane's keys
	listWidth int
	details   pager
}

// New returns the package's panes.
func New(host pane.Host) []pane.Pane {
	b := &browser{host: host}
	b.list.OnMove = b.details.rewind
	return []pane.Pane{b}
}

func (b *browser) Status() pane.Status {
	status := pane.Status{Name: "History", Place: pane.Lower, Showing: b.showing}
	if b.history.OfEditor {
		status.Title = text.New(text.Strong, "History of edits")
	}
	if b.search.active() {
		status.Footer = b.search.line().Add(text.Faint, fmt.Sprintf("  %d of %d", len(b.shown), len(b.history.Events)))
	}
	return status
}

func (b *browser) Look(int) pane.Query {
	return func(t *pane.Tools) func() {
		history := t.Assistant.History()
		return func() { b.show(history) }
	}
}

// show has the choice follow a new event, unless that came from one of the pane's
// keys: then the user wants to see what became of the chosen one.
func (b *browser) show(history assistant.History) {
	newest := func(h assistant.History) string {
		if len(h.Events) == 0 {
			return ""
		}
		return h.Events[0].Number
	}
	same := newest(history) == newest(b.history)
	b.showing = len(history.Events) > 0 || b.showing && history.OfEditor // opening an editor moves no box
	stay := history.OfEditor == b.history.OfEditor && (same || b.staying)
	if b.history, b.staying = history, b.staying && same; !stay {
		b.search = search{}
	}
	b.filter(stay)
}

// send gives Lisp a history command.
func (b *browser) send(word command.Word, e assistant.Event, more ...command.Argument) {
	b.staying = true
	b.host.Send(command.Line{word, command.Number(e.ID)}.Then(more...))
}

func (b *browser) filter(keepChoice bool) {
	chosen := b.chosen().Number
	b.shown = slices.DeleteFunc(slices.Clone(b.history.Events),
		func(e assistant.Event) bool { return !b.search.matches(e) })
	row := slices.IndexFunc(b.shown, func(e assistant.Event) bool { return e.Number == chosen })
	if !keepChoice || row < 0 {
		row = 0
		b.details.rewind()
	}
	b.list.SetLen(len(b.shown))
	b.list.SetCursor(row)
}

// chosen returns the event under the cursor: the zero Event if there is none.
func (b *browser) chosen() assistant.Event {
	if len(b.shown) == 0 {
		return assistant.Event{}
	}
	return b.shown[b.list.Cursor()]
}

func (b *browser) View(width, height int, focused bool) []text.Line {
	b.listWidth = width
	switch {
	case len(b.history.Events) == 0:
		return []text.Line{text.New(text.Faint, "No command yet.")}
	case len(b.shown) == 0:
		return []text.Line{text.New(text.Faint, "No event has that text.")}
	case width >= sideBySide && width > 4*height:
		b.listWidth = width * 9 / 20
		return text.Beside(b.rows(height, focused), b.listWidth,
			b.details.view(b.chosen(), width-b.listWidth-3, height), height)
	case height < 6:
		return b.rows(height, focused)
	}
	// The list's height does not depend on the choice, so that rows stay under the mouse.
	rows := append(b.rows(min(len(b.shown), height/2), focused), text.Rule(width))
	return append(rows, b.details.view(b.chosen(), width, height-len(rows))...)
}

func (b *browser) rows(height int, focused bool) []text.Line {
	digits := 0
	for _, e := range b.shown {
		digits = max(digits, len(e.Number))
	}
	return b.list.View(b.listWidth, height, focused, func(i int) text.Line {
		return b.search.Marked(summary(b.shown[i], digits, b.listWidth), text.Hit)
	})
}

func (b *browser) Click(x, y int) {
	if x < b.listWidth {
		b.list.Click(y)
	}
}

func (b *browser) Scroll(rows int) { b.list.Scroll(rows) }

// Type adds to the search. Outside one, typing goes to the prompt as in any pane.
func (b *browser) Type(s string) {
	if !b.search.typing {
		b.host.Focus(nil)
		b.host.Offer(s, "")
		return
	}
	b.search.Type(s)
	b.filter(false)
}

func (b *browser) endSearch() {
	b.search = search{}
	b.filter(true)
}
