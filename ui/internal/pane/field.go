package pane

import (
	"strings"

	"lispx/ui/internal/text"
)

// longestField, in bytes, keeps a stray paste from making every search slow.
const longestField = 1000

// A Field is one short line that is typed and erased at its end: the text of a
// search or a filter, or the answer to a question. It matches in any case.
type Field struct {
	Text string
	// Missing says that the text was looked for and not found.
	Missing bool
}

// Type adds typed or pasted text.
func (f *Field) Type(s string) {
	if len(f.Text)+len(s) <= longestField {
		f.Text += s
	}
}

// Keys returns the keys that take text off, and then call changed.
func (f *Field) Keys(when func() bool, changed func()) []Key {
	cut := func(keep func(string) string) func() {
		return func() {
			f.Text = keep(f.Text)
			changed()
		}
	}
	return []Key{
		{Name: "field-erase", Keys: []string{"backspace", "ctrl+h"}, When: when,
			Help: "Takes the last character off a search or an answer.", Do: cut(text.WithoutLast)},
		{Name: "field-clear", Keys: []string{"ctrl+u", "ctrl+w"}, When: when,
			Help: "Empties a search or an answer.", Do: cut(func(string) string { return "" })},
	}
}

// Line returns the field after a label, with the cursor.
func (f *Field) Line(label string) text.Line {
	line := text.New(text.Accent, label).Add(text.Plain, f.Text).WithCursor()
	if f.Missing {
		line = line.Add(text.Error, " not found")
	}
	return line
}

// Matcher returns a function that reports whether the field's text occurs in
// another. Both count as they are shown, so ^[ finds an escape.
func (f *Field) Matcher() func(string) bool {
	wanted := folded(f.Text)
	return func(s string) bool { return strings.Contains(folded(s), wanted) }
}

// Marked returns a line with a mark wherever the field's text occurs in it.
func (f *Field) Marked(line text.Line, mark text.Mark) text.Line {
	if f.Text == "" {
		return line
	}
	wanted, column := folded(f.Text), 0
	pieces := strings.Split(folded(line.String()), wanted)
	for _, before := range pieces[:len(pieces)-1] {
		start := column + text.Width(before)
		column = start + text.Width(wanted)
		line = line.Marked(mark, start, column)
	}
	return line
}

func folded(s string) string { return strings.ToUpper(text.Escape(s)) }
