// Package trace shows the tree of traced calls.
package trace

import "lispx/ui/internal/pane"

// New returns the package's panes.
func New(pane.Host) []pane.Pane { return nil }
