// Package structure shows the expression being edited.
package structure

import "lispx/ui/internal/pane"

// New returns the package's panes.
func New(pane.Host) []pane.Pane { return nil }
