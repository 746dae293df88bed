package trace

import (
	"lispx/internal/inspect"
	"lispx/ui/internal/pane"
)

// Chosen implements pane.Subject with the arguments and the value of the chosen call.
func (t *tree) Chosen() func(*pane.Tools) bool {
	call := t.calls[t.chosen()]
	return func(tools *pane.Tools) bool {
		in := inspect.Of(tools.Machine)
		in.PlantGroup(func() (string, []inspect.Part) { return call.Name, in.Call(call.Serial) })
		return true
	}
}
