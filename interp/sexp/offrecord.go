package sexp

// OffRecord runs body, whose writes no mark logs and no observer sees. It is for
// the tools' own bookkeeping, such as the history and the spelling lists, which
// UNDO must neither take back nor count as a side effect. Body must not run Lisp
// or set a mark.
func (h *Heap) OffRecord(body func()) {
	floor, gate, observer := h.floor, h.gate, h.observer
	defer func() { h.floor, h.gate, h.observer = floor, gate, observer }()
	h.floor, h.gate, h.observer = 0, 0, nil
	body()
}
