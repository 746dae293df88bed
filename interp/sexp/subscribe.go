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
func (j *journal) Subscribe(interest Interest, notify func(Change)) (cancel func()) {
	s, list := &subscriber{notify}, &j.subscribers[interest]
	*list = append(slices.Clip(*list), s)
	j.setGate()
	return func() {
		if i := slices.Index(*list, s); i >= 0 {
			*list = append((*list)[:i:i], (*list)[i+1:]...)
		}
		j.setGate()
	}
}

// Observe is Subscribe to EveryWrite for one observer, who replaces the previous
// one. It returns that. Nil is nobody.
func (j *journal) Observe(observer func(Change)) func(Change) {
	previous := j.observer
	j.observer = observer
	j.setGate()
	return previous
}

// Renew makes the next write to any place count as its first.
func (j *journal) Renew() {
	j.renewed = j.newEpoch()
	j.setGate()
}

// Restoring reports whether the write at hand is one of Undo, Redo or Rollback.
func (j *journal) Restoring() bool { return j.restoring }

func (j *journal) beginRestoring() (end func()) {
	was := j.restoring
	j.restoring = true
	j.setGate()
	return func() {
		j.restoring = was
		j.setGate()
	}
}

func (j *journal) tell(interest Interest, c Change) {
	if interest == EveryWrite && j.observer != nil {
		j.observer(c)
	}
	for _, s := range j.subscribers[interest] {
		s.notify(c)
	}
}

// Privately keeps writes from the present subscribers to FirstWrites, until end is called.
func (j *journal) Privately() (end func()) {
	held := j.subscribers[FirstWrites]
	j.subscribers[FirstWrites] = nil
	return func() {
		j.subscribers[FirstWrites] = slices.Concat(held, j.subscribers[FirstWrites])
		j.Renew()
	}
}
