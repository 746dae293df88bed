package sexp

import (
	"runtime"
	"runtime/metrics"
)

const (
	defaultLimit = 2 << 30

	// The size of the heap is looked at after this many bytes were allocated.
	auditBytes = 2 << 20

	// Slabs are large, and then small, until this much more is alive than ever was least.
	largeSlabBytes = 8 << 20
	smallSlabBytes = 48 << 20
)

// An auditor holds the heap to its limit, and chooses the size of slabs.
type auditor struct {
	limit     int64
	unaudited int64
	spent     int64 // bytes allocated before those
	audits    int
	least     int64   // the fewest bytes that any collection found alive
	last      usage   // when survival was last measured
	survival  float64 // the share of what is allocated that stays alive
	piling    bool    // survival is high, and was so without slabs
	slabless  bool    // no slabs were chosen since last
}

// usage is Go's account of the whole process, in bytes.
type usage struct {
	live      int64 // found by the last collection
	used      int64 // now, garbage included
	allocated int64 // ever
}

func readUsage() usage {
	samples := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}, {Name: "/gc/heap/allocs:bytes"},
	}
	metrics.Read(samples)
	bytes := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{bytes(0), bytes(1), bytes(2)}
}

func collect() (live int64) {
	runtime.GC()
	return readUsage().live
}

// SetHeapLimit sets the bytes past which allocation is a Lisp error.
func (h *Heap) SetHeapLimit(bytes int64) { h.limit = bytes }

// HeapLimit returns the bytes past which allocation is a Lisp error.
func (h *Heap) HeapLimit() int64 { return h.limit }

// Reserve announces that count items of the given size are about to be
// allocated, and raises ErrArraysFull if they would not fit.
func (h *Heap) Reserve(count, size int) {
	if count < 0 || int64(count) > h.limit/int64(size) {
		h.refuse()
	}
	bytes := int64(count) * int64(size)
	if bytes < auditBytes {
		h.spend(bytes)
		return
	}
	if readUsage().used+bytes > h.limit && collect()+bytes > h.limit {
		h.refuse()
	}
	h.spent += bytes
}

// Allocated returns about how many bytes have been allocated for Lisp data, ever.
func (h *Heap) Allocated() int64 { return h.spent + h.unaudited }

func (h *Heap) refuse() {
	Failf(ErrArraysFull, Value{}, "that would not fit in a heap of %d MB; see --max-heap", h.limit>>20)
}

func (h *Heap) spend(bytes int64) {
	if h.unaudited += bytes; h.unaudited >= auditBytes {
		h.audit()
	}
}

// audit leaves the error to the next Poll, so that Cons cannot fail.
func (h *Heap) audit() {
	h.spent, h.unaudited = h.Allocated(), 0
	now := readUsage()
	h.learn(now)
	h.slabCells = h.chooseSlab(now)
	// Collecting a full heap takes seconds, so it waits until that is likely.
	likely := now.live + int64(h.survival*float64(now.used-now.live))
	due := now.live > h.limit || likely > h.limit+h.limit/16 || now.used > h.limit+h.limit/2
	if due && !h.Pending() && collect() > h.limit {
		h.pending.Or(pendingFull)
	}
}

// learn notes what a new collection says about the program.
func (a *auditor) learn(now usage) {
	if a.least == 0 || now.live < a.least {
		a.least = now.live
	}
	if allocated := now.allocated - a.last.allocated; now.live != a.last.live && allocated > now.live/4 {
		a.survival = min(1, max(0, float64(now.live-a.last.live)/float64(allocated)))
		a.piling = a.survival > 0.75 && (a.piling || a.slabless)
		a.last, a.slabless = now, true
	}
}

// chooseSlab returns the size of the slabs to use until the next audit.
//
// A large heap may be nothing but a chain of dead slabs, which cells allocated
// singly will cut. If it goes on growing as fast as they are allocated, the program
// is piling them up, and gets slabs again. It might stop that unnoticed, so they
// pause now and then, and end well before the limit.
func (a *auditor) chooseSlab(now usage) int {
	a.audits++
	switch grown := now.live - a.least; {
	case grown < min(largeSlabBytes, a.limit/16):
		a.slabless = false
		return largeSlab
	case grown < min(smallSlabBytes, a.limit/4), a.piling && a.audits%16 != 0 && now.used < a.limit/4*3:
		a.slabless = false
		return smallSlab
	}
	return singly
}
