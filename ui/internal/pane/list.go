package pane

import "lispx/ui/internal/text"

// A List is the position in a scrolling list with one chosen row. It holds no
// rows, so a list of any length costs only what is visible.
type List struct {
	// OnMove, if set, is called when a key or a click chooses another row.
	OnMove func()

	length, cursor, top, height int
	scrolled                    bool // by the wheel, so the chosen row may be out of sight
}

// Len returns the number of rows.
func (l *List) Len() int { return l.length }

// SetLen sets the number of rows.
func (l *List) SetLen(n int) { l.length, l.cursor = n, clamp(l.cursor, n-1) }

// Cursor returns the index of the chosen row: 0 in an empty list.
func (l *List) Cursor() int { return l.cursor }

// SetCursor chooses a row, or the nearest that there is, and brings it into sight.
func (l *List) SetCursor(i int) { l.cursor, l.scrolled = clamp(i, l.length-1), false }

// Move chooses a row further down, or up if rows is negative.
func (l *List) Move(rows int) {
	before := l.cursor
	if l.SetCursor(before + rows); l.cursor != before && l.OnMove != nil {
		l.OnMove()
	}
}

// Scroll moves the window and not the choice.
func (l *List) Scroll(rows int) { l.top, l.scrolled = clamp(l.top+rows, l.length-l.height), true }

// Click chooses the row at y in the window, and reports whether there is one.
func (l *List) Click(y int) bool {
	if y < 0 || y >= l.height || l.top+y >= l.length {
		return false
	}
	l.Move(l.top + y - l.cursor)
	return true
}

// Window returns the rows, from up to to, that show in the given height.
func (l *List) Window(height int) (from, to int) {
	l.height = max(height, 0)
	if !l.scrolled {
		l.top = min(max(l.top, l.cursor-l.height+1), l.cursor)
	}
	l.top = clamp(l.top, l.length-l.height)
	return l.top, min(l.top+l.height, l.length)
}

// View returns the visible rows, with the chosen one marked if the list has the focus.
func (l *List) View(width, height int, focused bool, row func(i int) text.Line) []text.Line {
	var rows []text.Line
	for i, to := l.Window(height); i < to; i++ {
		line := row(i)
		if focused && i == l.cursor {
			line = line.Fit(width).Marked(text.Selected, 0, width)
		}
		rows = append(rows, line)
	}
	return rows
}

// Keys returns the keys that move through the list.
func (l *List) Keys() []Key {
	return []Key{
		{Name: "up", Keys: []string{"up", "ctrl+p"}, Hint: "choose", Help: "Chooses the row above.",
			Do: func() { l.Move(-1) }},
		{Name: "down", Keys: []string{"down", "ctrl+n"}, Hint: "choose", Help: "Chooses the row below.",
			Do: func() { l.Move(1) }},
		{Name: "page-up", Keys: []string{"pgup"}, Help: "Goes up a page.", Do: func() { l.Move(-max(l.height-1, 1)) }},
		{Name: "page-down", Keys: []string{"pgdown"}, Help: "Goes down a page.",
			Do: func() { l.Move(max(l.height-1, 1)) }},
		{Name: "first", Keys: []string{"home"}, Help: "Chooses the first row.", Do: func() { l.Move(-l.length) }},
		{Name: "last", Keys: []string{"end"}, Help: "Chooses the last row.", Do: func() { l.Move(l.length) }},
	}
}

func clamp(i, most int) int { return max(0, min(i, most)) }
