package sexp

// Unlogged runs body, whose writes no mark and no observer is told of. It is for
// a tool's own bookkeeping, which UNDO should neither see nor take back. Body
// must not run Lisp or set a mark.
func (h *Heap) Unlogged(body func()) {
	observer := h.observer
	h.floor, h.gate, h.observer = 0, 0, nil
	defer func() { h.Observe(observer) }()
	body()
}
