// Package transcript shows what has been typed and printed. Only the visible lines
// are ever wrapped or drawn, so its length costs nothing.
package transcript

import (
	"fmt"
	"slices"

	"lispx/interp"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A Transcript is the pane. While it has the focus, typing searches it.
type Transcript struct {
	host pane.Host
	log
	search
	values

	scrolled      bool
	bottom        position // of the last visible row, if scrolled
	cleared       int      // earlier lines show only when scrolled to
	lent          bool     // the open line is shown in front of the prompt
	width, height int
}

// A position is one row of a wrapped line.
type position struct{ line, row int }

// New returns an empty transcript.
func New(host pane.Host) *Transcript { return &Transcript{host: host, width: 80, height: 1} }

// Write adds output.
func (t *Transcript) Write(style interp.Style, s string) {
	role := text.Plain
	switch style {
	case interp.StyleValue:
		role = text.Value
	case interp.StyleError:
		role = text.Error
	case interp.StyleRemark:
		role = text.Warning
	case interp.StyleTrace:
		role = text.Faint
	}
	t.write(role, s)
}

// Echo adds what was typed, with its first line on the open line.
func (t *Transcript) Echo(lines []text.Line) {
	for _, line := range lines {
		for _, span := range line {
			t.write(span.Role, span.Text)
		}
		t.endLine()
	}
}

// Lend returns the open line, if it is no wider than width, and leaves it out of
// the view until the next call, so that it can stand in front of the prompt.
func (t *Transcript) Lend(width int) text.Line {
	if t.lent = t.open.Width() <= width; !t.lent {
		return nil
	}
	return slices.Clone(t.open)
}

// Follow returns to the newest line.
func (t *Transcript) Follow() { t.scrolled, t.search = false, search{} }

// Status says in the footer how far the view is scrolled up.
func (t *Transcript) Status() pane.Status {
	status := pane.Status{Name: "Transcript", Place: pane.Unboxed, Showing: t.end() > 0 || t.open != nil}
	if below := t.last() - t.bottom.line; t.scrolled {
		status.Footer = text.New(text.Warning, fmt.Sprintf("↓ %d more", max(below, 1)))
	}
	return status
}

// Look returns nil: output comes by itself.
func (*Transcript) Look(int) pane.Query { return nil }

func (t *Transcript) last() int {
	if t.open == nil || t.lent {
		return t.end() - 1
	}
	return t.end()
}

func (t *Transcript) rows(line int) []text.Line { return t.highlighted(line).Wrap(t.width) }

func (t *Transcript) newest() position { return position{t.last(), len(t.rows(t.last())) - 1} }

// View returns exactly height rows, with the newest at the bottom.
func (t *Transcript) View(width, height int, _ bool) []text.Line {
	t.width, t.height = width, height
	t.room.Store(int32(width))
	view := make([]text.Line, height)
	t.rowLine = slices.Repeat([]int{-1}, height)
	if t.last() < t.first {
		return view
	}
	at, oldest := t.newest(), max(t.first, t.cleared)
	if t.scrolled {
		t.Scroll(0)
	}
	if t.scrolled {
		at, oldest = t.bottom, t.first
	}
	for line := at.line; line >= oldest && height > 0; line-- {
		rows := t.rows(line)
		if line == at.line {
			rows = rows[:min(at.row+1, len(rows))]
		}
		rows = rows[max(0, len(rows)-height):]
		height -= len(rows)
		copy(view[height:], rows)
		copy(t.rowLine[height:], slices.Repeat([]int{line}, len(rows)))
	}
	return view
}

// Scroll moves the view, but never so far up that rows are left empty.
func (t *Transcript) Scroll(rows int) {
	if t.last() < t.first {
		return
	}
	if !t.scrolled || t.bottom.line > t.last() {
		t.bottom = t.newest()
	}
	t.bottom = t.moved(position{max(t.bottom.line, t.first), t.bottom.row}, rows)
	top := t.moved(position{t.first, 0}, max(t.height-1, 0))
	if t.bottom.line < top.line || t.bottom.line == top.line && t.bottom.row < top.row {
		t.bottom = top
	}
	if t.scrolled = t.bottom != t.newest(); rows < 0 {
		t.cleared = 0
	}
}

func (t *Transcript) moved(p position, rows int) position {
	for p.row += rows; p.row < 0 && p.line > t.first; {
		p.line--
		p.row += len(t.rows(p.line))
	}
	for p.line < t.last() && p.row >= len(t.rows(p.line)) {
		p.row -= len(t.rows(p.line))
		p.line++
	}
	return position{p.line, max(0, min(p.row, len(t.rows(p.line))-1))}
}

// Keys returns the keys that scroll and search.
func (t *Transcript) Keys() []pane.Key {
	page := func() int { return max(t.height-1, 1) }
	return append([]pane.Key{
		{Name: "page-up", Keys: []string{"pgup"}, Scope: pane.Anywhere, Help: "Scrolls the transcript up a page.",
			Do: func() { t.Scroll(-page()) }},
		{Name: "page-down", Keys: []string{"pgdown"}, Scope: pane.Anywhere, Help: "Scrolls the transcript down a page.",
			Do: func() { t.Scroll(page()) }},
		{Name: "search", Keys: []string{"f3"}, Scope: pane.Anywhere,
			Help: "Searches the transcript for what you type next.", Do: func() { t.host.Focus(t) }},
		{Name: "clear", Keys: []string{"ctrl+l"}, Scope: pane.Anywhere,
			Help: "Moves the transcript out of sight; scrolling up brings it back.",
			Do:   func() { t.Follow(); t.cleared = t.end() }},
		{Name: "up", Keys: []string{"up"}, Hint: "scroll", Help: "Scrolls up a line.", Do: func() { t.Scroll(-1) }},
		{Name: "down", Keys: []string{"down"}, Hint: "scroll", Help: "Scrolls down a line.",
			Do: func() { t.Scroll(1) }},
		{Name: "first", Keys: []string{"home"}, Help: "Goes to the oldest line.", Do: func() { t.show(t.first) }},
		{Name: "last", Keys: []string{"end"}, Help: "Goes to the newest line.", Do: t.Follow},
		{Name: "older", Keys: []string{"enter", "ctrl+p", "ctrl+r", "f3"}, Hint: "older",
			Help: "Finds the text further up.", Do: func() { t.find(t.hit-1, -1) }},
		{Name: "newer", Keys: []string{"ctrl+n"}, Hint: "newer", Help: "Finds the text further down.",
			Do: func() { t.find(t.hit+1, 1) }},
	}, t.wanted.Keys(nil, t.findAnew)...)
}

// show puts a line in the middle of the view.
func (t *Transcript) show(line int) {
	t.scrolled, t.cleared, t.bottom = t.last() >= t.first, 0, position{line: line}
	t.Scroll(t.height / 2)
}
