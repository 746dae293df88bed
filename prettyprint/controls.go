package prettyprint

import (
	"fmt"

	"lispx/interp"
	"lispx/prettyprint/internal/layout"
)

// Controls sums up the variables and settings that layouts follow. Whoever keeps
// a layout can tell by it when that is out of date.
func Controls(m *interp.Machine) string { return fmt.Sprint(layout.StyleOf(m, 0), m.Terminal.Radix) }
