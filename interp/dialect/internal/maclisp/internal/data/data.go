// Package data has MACLISP's functions on lists, symbols, obarrays, strings and arrays.
package data

import "slices"

// Install defines the functions in the machine, and makes the first obarray.
func (d *Data) Install() {
	d.M.Define(slices.Concat(
		listTable(), mappingTable(), d.symbolTable(), stringTable(), d.arrayTable(), d.obarrayTable(),
	)...)
	d.Obarray = d.firstObarray()
}
