// Package analyze finds out who calls what.
package analyze

import "lispx/interp"

// Install defines PRINTSTRUCTURE and its kin in m.
func Install(*interp.Machine) {}
