package sexp

import "slices"

// RenameBinding makes binding i one of s, with the value that it has.
func (h *Heap) RenameBinding(i int, s *Symbol) {
	// Each later binding is taken off, remembering its own value, and made again.
	later := slices.Clone(h.bindings[i:])
	for n := range slices.Backward(later) {
		later[n].hidden = later[n].symbol.value
		h.Unbind()
	}
	later[0].symbol = s
	for _, b := range later {
		h.Bind(b.symbol, b.hidden)
	}
}
