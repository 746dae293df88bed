package transcript

import (
	"strings"

	"lispx/ui/internal/text"
)

// A search looks for text regardless of case.
type search struct {
	wanted  string
	hit     int // the line that was found last
	failing bool
	absent  bool // from there upwards, so no longer text is there either
}

// Type adds to the text to find, and looks upwards from the last hit.
func (t *Transcript) Type(s string) {
	if t.wanted == "" {
		if t.hit = t.last(); t.scrolled {
			t.hit = t.bottom.line
		}
	}
	if t.wanted += text.Escape(s); !t.absent {
		t.find(t.hit, -1)
		t.absent = t.failing
	}
}

func (t *Transcript) erase() {
	t.wanted, t.failing, t.absent = text.WithoutLast(t.wanted), false, false
	t.find(t.hit, -1)
}

func (t *Transcript) find(from, step int) {
	if t.wanted == "" {
		return
	}
	wanted := strings.ToUpper(t.wanted)
	for line := from; t.first <= line && line <= t.last(); line += step {
		if strings.Contains(strings.ToUpper(t.line(line).String()), wanted) {
			t.hit, t.failing, t.absent = line, false, false
			t.show(line)
			return
		}
	}
	t.failing = true
}

func (t *Transcript) highlighted(n int) text.Line {
	line := t.line(n)
	if t.wanted == "" {
		return line
	}
	mark := text.Hit
	if n == t.hit {
		mark = text.Selected
	}
	wanted, column := strings.ToUpper(t.wanted), 0
	pieces := strings.Split(strings.ToUpper(line.String()), wanted)
	for _, before := range pieces[:len(pieces)-1] {
		start := column + text.Width(before)
		column = start + text.Width(wanted)
		line = line.Marked(mark, start, column)
	}
	return line
}

// SearchLine returns what stands in place of the prompt while the transcript has the focus.
func (t *Transcript) SearchLine() text.Line {
	line := text.New(text.Accent, "Find in the transcript: ").Add(text.Plain, t.wanted).AddMarked(text.Plain, text.Cursor, " ")
	if t.failing {
		line = line.Add(text.Error, " not found")
	}
	return line
}

// EndSearch takes the highlights away, and leaves the view where it is.
func (t *Transcript) EndSearch() { t.search = search{} }
