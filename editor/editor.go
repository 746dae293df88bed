// Package editor is the list-structure editor.
package editor

import "lispx/interp"

// An Editor is a machine's editor.
type Editor struct{}

// Install defines EDITF and its kin in m.
func Install(*interp.Machine) *Editor { return &Editor{} }
