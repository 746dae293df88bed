// Package stack shows the frames of a break.
package stack

import "lispx/ui/internal/pane"

// New returns the package's panes.
func New(pane.Host) []pane.Pane { return nil }
