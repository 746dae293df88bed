package history

import (
	"lispx/internal/inspect"
	"lispx/ui/internal/pane"
)

// Chosen implements pane.Subject with the value of the chosen event.
func (b *browser) Chosen() func(*pane.Tools) bool {
	id, ofEditor := b.chosen().ID, b.history.OfEditor
	return func(t *pane.Tools) bool {
		in := inspect.Of(t.Machine)
		for event, v := range in.Results {
			if event == id && !ofEditor {
				in.Plant(v)
				return true
			}
		}
		return false
	}
}
