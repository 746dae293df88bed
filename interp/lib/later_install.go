package lib

import "lispx/interp"

// installLater defines the names that later Interlisps made common.
func installLater(*interp.Machine, *Streams) {}
