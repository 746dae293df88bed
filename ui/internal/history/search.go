package history

import (
	"slices"
	"strings"

	"lispx/assistant"
	"lispx/ui/internal/text"
)

// A search narrows the list to the events that hold some text, in any case.
type search struct {
	wanted string
	typing bool // letters go to it, rather than being keys
}

func (s search) active() bool { return s.typing || s.wanted != "" }

func (s search) matches(e assistant.Event) bool {
	if s.wanted == "" {
		return true
	}
	texts := slices.Concat([]string{e.Command, e.Error}, e.Inputs, e.Values, e.Remarks)
	for _, c := range e.Changes {
		texts = append(texts, c.Place, c.Before, c.After)
	}
	return strings.Contains(strings.ToUpper(strings.Join(texts, "\n")), strings.ToUpper(s.wanted))
}

// mark highlights the first occurrence in a row.
func (s search) mark(row text.Line) text.Line {
	wanted := strings.ToUpper(text.Escape(s.wanted))
	before, _, found := strings.Cut(strings.ToUpper(row.String()), wanted)
	if !found || wanted == "" {
		return row
	}
	return row.Marked(text.Hit, text.Width(before), text.Width(before+wanted))
}

func (s search) line() text.Line {
	line := text.New(text.Accent, "/").Add(text.Plain, s.wanted)
	if s.typing {
		line = line.AddMarked(text.Plain, text.Cursor, " ")
	}
	return line
}
