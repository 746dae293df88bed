// Package history shows the events of the history.
package history

import "lispx/ui/internal/pane"

// New returns the package's panes.
func New(pane.Host) []pane.Pane { return nil }
