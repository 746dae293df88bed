package sexp

// Scatter has the next cells, up to a few megabytes of them, allocated singly.
// The cells of one typed input point to those of the one before, so in slabs each
// would keep all earlier ones alive.
func (h *Heap) Scatter() {
	h.conses -= int64(h.left)
	h.left, h.singly = 0, true
}
