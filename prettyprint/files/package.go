// Package files is the file package.
package files

import (
	"lispx/interp"
	"lispx/interp/lib"
)

// A Package knows which definitions belong to which files.
type Package struct{}

// Install defines LOAD, PRETTYDEF and their kin in m.
func Install(*interp.Machine, *lib.Streams) *Package { return &Package{} }

// Load loads a file without printing. It is called inside Machine.Catch.
func (*Package) Load(string) {}

// Loading returns the file and line of the form being loaded, if one is.
func (*Package) Loading() (path string, line int, ok bool) { return "", 0, false }
