// Package lib is INTERLISP's library of built-in functions.
//
// Each file holds one topic: a table of primitives, and the code behind it.
// [Install] defines them all, and other dialects take the entries that suit them
// from [Primitives].
//
// The table of open files, [Streams], is here too. It exists in every dialect,
// and the packages that load and save programs go through it.
package lib

import (
	"slices"

	"lispx/interp"
)

// Primitives returns the library's table, which does its input and output
// through streams. An entry works in any dialect, under any name.
func Primitives(streams *Streams) []interp.Primitive {
	return slices.Concat[[]interp.Primitive]()
}

// Install defines the library in m.
func Install(m *interp.Machine, streams *Streams) {
	m.Define(Primitives(streams)...)
	installLater(m, streams)
}
