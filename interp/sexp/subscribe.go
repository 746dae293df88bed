package sexp

import "slices"

// An Interest says which writes a subscriber is told of.
type Interest uint8

// The interests, cheapest first.
const (
	// CodeWrites are those that change a place named to one of the Depend methods.
	CodeWrites Interest = iota
	// FirstWrites are the first write to each place since the latest Mark or Renew,
	// unless the place is newer than that, and all that take a change back.
	FirstWrites
	// EveryWrite includes those to bound variables, and slows all assignments.
	EveryWrite
)

type subscriber struct{ notify func(Change) }

// audience is who hears of writes.
type audience struct {
	subscribers [EveryWrite + 1][]*subscriber // each list is replaced, never changed
	observer    func(Change)                  // see Observe
	overheard   bool                          // someone is to hear of every write
	renewed     stamp                         // see Renew
	restoring   bool
	unlogged    bool
}

// Subscribe has notify told of writes just before they happen, until cancel is
// called. Notify must not run Lisp or write to the heap.
func (h *Heap) Subscribe(interest Interest, notify func(Change)) (cancel func()) {
	s, list := &subscriber{notify}, &h.subscribers[interest]
	*list = append(slices.Clone(*list), s)
	h.setGate()
	return func() {
		*list = slices.DeleteFunc(slices.Clone(*list), func(other *subscriber) bool { return other == s })
		h.setGate()
	}
}

// Observe is Subscribe to EveryWrite for one observer, who replaces the previous
// one. It returns that. Nil is nobody.
func (h *Heap) Observe(observer func(Change)) func(Change) {
	previous := h.observer
	h.observer = observer
	h.setGate()
	return previous
}

// Renew makes the next write to any place count as its first.
func (h *Heap) Renew() {
	h.renewed = h.newEpoch()
	h.setGate()
}

// Restoring reports whether the write at hand is one of Undo, Redo or Rollback.
func (h *Heap) Restoring() bool { return h.restoring }

func (h *Heap) beginRestoring() (end func()) {
	was := h.restoring
	h.restoring = true
	h.setGate()
	return func() {
		h.restoring = was
		h.setGate()
	}
}

func (h *Heap) tell(interest Interest, c Change) {
	if interest == EveryWrite && h.observer != nil {
		h.observer(c)
	}
	for _, s := range h.subscribers[interest] {
		s.notify(c)
	}
}
