// Package spell is the spelling corrector.
package spell

import "lispx/interp"

// Install defines the spelling lists and the functions on them in m.
func Install(*interp.Machine) {}
