package transcript

import (
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

type search struct {
	wanted pane.Field
	hit    int  // the line that was found last
	absent bool // from there upwards, so no longer text is there either
}

// Type adds to the text to find, and looks upwards from the last hit.
func (t *Transcript) Type(s string) {
	if t.wanted.Text == "" {
		if t.hit = t.last(); t.scrolled {
			t.hit = t.bottom.line
		}
	}
	if t.wanted.Type(s); !t.absent {
		t.findAnew()
	}
}

func (t *Transcript) findAnew() {
	t.wanted.Missing = false
	t.find(t.hit, -1)
	t.absent = t.wanted.Missing
}

func (t *Transcript) find(from, step int) {
	if t.wanted.Text == "" {
		return
	}
	matches := t.wanted.Matcher()
	for line := from; t.first <= line && line <= t.last(); line += step {
		if matches(t.line(line).String()) {
			t.hit, t.wanted.Missing, t.absent = line, false, false
			t.show(line)
			return
		}
	}
	t.wanted.Missing = true
}

func (t *Transcript) highlighted(n int) text.Line {
	if n == t.hit {
		return t.wanted.Marked(t.line(n), text.Selected)
	}
	return t.wanted.Marked(t.line(n), text.Hit)
}

// SearchLine returns what stands in place of the prompt while the transcript has the focus.
func (t *Transcript) SearchLine() text.Line { return t.wanted.Line("Find in the transcript: ") }

// EndSearch takes the highlights away, and leaves the view where it is.
func (t *Transcript) EndSearch() { t.search = search{} }
