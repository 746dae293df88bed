package history

import (
	"slices"

	"lispx/assistant"
	"lispx/ui/internal/pane"
	"lispx/ui/internal/text"
)

// A search narrows the list to the events that hold some text.
type search struct {
	pane.Field
	typing bool // letters go to it, rather than being keys
}

func (s *search) active() bool { return s.typing || s.Text != "" }

func (s *search) matches(e assistant.Event) bool {
	texts := slices.Concat([]string{e.Command, e.Error}, e.Inputs, e.Values, e.Remarks)
	for _, c := range e.Changes {
		texts = append(texts, c.Place, c.Before, c.After)
	}
	return slices.ContainsFunc(texts, s.Matcher())
}

func (s *search) line() text.Line {
	if s.typing {
		return s.Line("/")
	}
	return text.New(text.Accent, "/").Add(text.Plain, s.Text)
}
