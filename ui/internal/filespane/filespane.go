// Package filespane shows the files and what is unsaved in them.
package filespane

import "lispx/ui/internal/pane"

// New returns the package's panes.
func New(pane.Host) []pane.Pane { return nil }
