// Package prettyprint lays out list structure.
package prettyprint

import (
	"lispx/interp"
	"lispx/interp/lib"
)

// Install defines PP and its kin in m.
func Install(*interp.Machine, *lib.Streams) {}
