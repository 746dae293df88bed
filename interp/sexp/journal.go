package sexp

import (
	"math"
	"slices"
)

// MaxChanges is how many places one mark can log. Past it the mark is lost:
// nothing written since can be taken back.
const MaxChanges = 2_000_000

// A stamp is the epoch in which a place was made or last logged. A write needs
// logging only if the stamp is older than the latest mark. The stamp is negated
// while analysed code depends on the place, so one comparison with the gate
// tells whether a write needs any attention at all.
type stamp int32

const never = stamp(math.MaxInt32)

func (s *stamp) depend() {
	if *s > 0 {
		*s = -*s
	}
}

// stamps are those of a row of places. They are all one until the first is logged.
type stamps struct {
	born stamp
	each []stamp
}

func (s *stamps) at(i, length int) *stamp {
	if s.each == nil {
		s.each = slices.Repeat([]stamp{s.born}, length)
	}
	return &s.each[i]
}

type journal struct {
	gate   stamp // writes to places stamped below it are announced
	floor  stamp // and those stamped below this are logged
	epoch  stamp
	log    []record
	marks  []openMark
	serial int
	audience
}

type record struct {
	place  Place
	before Value
	stamp  stamp // the place's stamp before it was logged
}

type openMark struct {
	start  int // where its records begin in the log
	serial int
	floor  stamp
	lost   bool
}

// A Mark is a moment to which the workspace can be rolled back. Marks nest.
// Each is closed once, by Rollback, Commit or Detach, which also commits any
// mark still open inside it. Closing it again does nothing.
type Mark struct{ depth, serial int }

// A Change is what happened to one place.
type Change struct {
	Place
	Before, After Value
}

// Changes is what happened between the setting and the closing of a mark. It
// leaves out places made in that time.
type Changes struct {
	List []Change // in order of first writing
	Lost bool     // there were more than MaxChanges, so List is empty
}

// Mark starts logging changes afresh.
func (h *Heap) Mark() Mark {
	h.serial++
	h.marks = append(h.marks, openMark{start: len(h.log), serial: h.serial, floor: h.newEpoch()})
	h.setGate()
	return Mark{len(h.marks), h.serial}
}

// Rollback closes m and restores every place changed since, leaving no trace
// in outer marks. It reports false, and restores nothing, if m was lost.
func (h *Heap) Rollback(m Mark) bool {
	if !h.surface(m) {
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
	if !h.surface(m) {
		return Changes{}
	}
	changes := h.Since(m)
	h.merge()
	return changes
}

// Detach closes m and returns its changes, which the marks around it forget.
// An event typed in a break is no part of the event that broke.
func (h *Heap) Detach(m Mark) Changes {
	if !h.surface(m) {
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

// announce is the door: it is told of a write before the write happens.
func (h *Heap) announce(s *stamp, p Place, before, after Value) {
	change := Change{p, before, after}
	if h.overheard {
		h.tell(EveryWrite, change)
	}
	was, isCode := max(*s, -*s), *s < 0
	now := was
	if !h.unlogged && (was < max(h.floor, h.renewed) || h.restoring) {
		h.tell(FirstWrites, change)
		now = h.epoch
	}
	if was < h.floor {
		h.log = append(h.log, record{p, before, was})
		h.checkSize()
	}
	switch {
	case !isCode:
		*s = now
	case before == after:
		*s = -now
	default:
		*s = now
		if h.tell(CodeWrites, change); h.OnCode != nil {
			h.OnCode()
		}
	}
}

func (h *Heap) checkSize() {
	if top := &h.marks[len(h.marks)-1]; top.lost || len(h.log)-top.start > MaxChanges {
		top.lost = true
		h.truncate(top.start)
		h.setGate()
	}
}

// newEpoch returns a floor above every stamp given so far. Once the epochs run
// out every write is logged, which is slower but still right.
func (h *Heap) newEpoch() stamp {
	if h.epoch == never-1 {
		return never
	}
	h.epoch++
	return h.epoch
}

func (h *Heap) setGate() {
	h.floor, h.gate, h.overheard = 0, 0, false
	if h.unlogged {
		return
	}
	if n := len(h.marks); n > 0 && !h.marks[n-1].lost {
		h.floor = h.marks[n-1].floor
	}
	h.gate = max(h.floor, h.renewed)
	if h.overheard = h.observer != nil || len(h.subscribers[EveryWrite]) > 0; h.overheard || h.restoring {
		h.gate = never
	}
}

func (h *Heap) isOpen(m Mark) bool {
	return m.depth > 0 && m.depth <= len(h.marks) && h.marks[m.depth-1].serial == m.serial
}

// surface makes m the innermost mark, if it is open.
func (h *Heap) surface(m Mark) bool {
	if !h.isOpen(m) {
		return false
	}
	for len(h.marks) > m.depth {
		h.merge()
	}
	return true
}

// merge closes the innermost mark, and hands the mark around it the records
// that it does not have already.
func (h *Heap) merge() {
	top := h.marks[len(h.marks)-1]
	if len(h.marks) == 1 {
		h.pop(top.start)
		return
	}
	outer := &h.marks[len(h.marks)-2]
	outer.lost = outer.lost || top.lost
	kept := slices.DeleteFunc(h.log[top.start:], func(r record) bool { return r.stamp >= outer.floor })
	h.pop(top.start + len(kept))
	h.checkSize()
}

func (h *Heap) pop(logLength int) {
	h.marks = h.marks[:len(h.marks)-1]
	h.truncate(logLength)
	h.setGate()
}

func (h *Heap) truncate(length int) {
	clear(h.log[length:])
	h.log = h.log[:length]
	if length == 0 && cap(h.log) > 4096 {
		h.log = nil
	}
}

// Unlogged runs body, whose writes no mark logs and no subscriber hears of, unless
// they change code. It is for a tool's own bookkeeping, which UNDO should neither
// see nor take back. Body must not run Lisp or set a mark.
func (h *Heap) Unlogged(body func()) {
	defer func(was bool) {
		h.unlogged = was
		h.setGate()
	}(h.unlogged)
	h.unlogged = true
	h.setGate()
	body()
}
