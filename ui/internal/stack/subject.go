package stack

import (
	"lispx/internal/inspect"
	"lispx/ui/internal/pane"
)

// Chosen implements pane.Subject with the variables of the chosen frame.
func (*stack) Chosen() func(*pane.Tools) bool {
	return func(t *pane.Tools) bool { return inspect.Of(t.Machine).PlantFrame() }
}
