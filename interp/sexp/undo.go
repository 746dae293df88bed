package sexp

import "slices"

// Rollback closes m and restores every place changed since, leaving no trace
// in outer marks. It reports false, and restores nothing, if m was lost.
func (h *Heap) Rollback(m Mark) bool {
	if !h.makeInnermost(m) {
		return false
	}
	top := h.marks[len(h.marks)-1]
	if top.lost {
		h.merge()
		return false
	}
	defer h.beginRestoring()()
	h.floor = 0
	for _, r := range slices.Backward(h.log[top.start:]) {
		h.Store(r.place, r.before)
		s := h.stampOf(r.place)
		*s = r.stamp * max(-1, min(1, *s)) // keeps its sign
	}
	h.pop(top.start)
	return true
}

// Commit closes m and returns its changes, which also belong to the mark
// around it.
func (h *Heap) Commit(m Mark) Changes {
	if !h.makeInnermost(m) {
		return Changes{}
	}
	changes := h.Since(m)
	h.merge()
	return changes
}

// Detach closes m and returns its changes, which the marks around it forget.
// An event typed in a break is no part of the event that broke.
func (h *Heap) Detach(m Mark) Changes {
	if !h.makeInnermost(m) {
		return Changes{}
	}
	changes := h.Since(m)
	// What m made or logged is news to the outer marks.
	floor := h.newEpoch()
	for i := range h.marks {
		h.marks[i].floor = floor
	}
	h.pop(h.marks[len(h.marks)-1].start)
	return changes
}

// Since returns the changes made since m, which stays open.
func (h *Heap) Since(m Mark) Changes {
	if !h.isOpen(m) {
		return Changes{}
	}
	if slices.ContainsFunc(h.marks[m.depth-1:], func(o openMark) bool { return o.lost }) {
		return Changes{Lost: true}
	}
	var list []Change
	if records := h.log[h.marks[m.depth-1].start:]; len(records) > 0 {
		list = make([]Change, len(records))
		for i, r := range records {
			list[i] = Change{r.place, r.before, h.Fetch(r.place)}
		}
	}
	return Changes{List: list}
}

// Undo gives each changed place its earlier value. These writes are logged
// like any others, so an undo can be undone.
func (h *Heap) Undo(c Changes) {
	defer h.beginRestoring()()
	for _, change := range slices.Backward(c.List) {
		h.Store(change.Place, change.Before)
	}
}

// Redo gives each changed place its later value.
func (h *Heap) Redo(c Changes) {
	defer h.beginRestoring()()
	for _, change := range c.List {
		h.Store(change.Place, change.After)
	}
}
