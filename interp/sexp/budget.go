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

// The sizes of slabs, in cells.
const (
	largeSlab = 287 // fills one of Go's size classes, with its header
	smallSlab = 21  // fills the largest size class that has no header
	singly    = 1
)

// A budget holds the heap to its limit, and chooses the size of slabs.
type budget struct {
	requests
	slabCells    int // the size of the next slab
	limit        int64
	unaudited    int64
	spent        int64 // bytes allocated before those
	audits       int
	least        int64   // the fewest bytes that any collection found alive
	last         usage   // when survival was last measured
	survival     float64 // the share of what is allocated that stays alive
	accumulating bool    // survival is high, and was so without slabs
	slabless     bool    // no slabs were chosen since last
}

// SetHeapLimit sets the bytes past which allocation is a Lisp error.
func (b *budget) SetHeapLimit(bytes int64) { b.limit = bytes }

// HeapLimit returns the bytes past which allocation is a Lisp error.
func (b *budget) HeapLimit() int64 { return b.limit }

// Reserve announces that count items of the given size are about to be
// allocated, and raises ErrArraysFull if they would not fit.
func (b *budget) Reserve(count, size int) {
	if count < 0 || int64(count) > b.limit/int64(size) {
		b.refuse()
	}
	bytes := int64(count) * int64(size)
	// A small amount may overdraw the limit until the next audit. A large one is checked
	// first, and garbage is collected only if it stands in the way.
	if bytes < auditBytes {
		b.spend(bytes)
		return
	}
	if readUsage().used+bytes > b.limit && collect()+bytes > b.limit {
		b.refuse()
	}
	b.spent += bytes
}

// Allocated returns about how many bytes have been allocated for Lisp data, ever.
func (b *budget) Allocated() int64 { return b.spent + b.unaudited }

func (b *budget) refuse() {
	Failf(ErrArraysFull, Value{}, "that would not fit in a heap of %d MB; see --max-heap", b.limit>>20)
}

func (b *budget) spend(bytes int64) {
	if b.unaudited += bytes; b.unaudited >= auditBytes {
		b.audit()
	}
}

// audit leaves the error to the next Poll, so that Cons cannot fail.
func (b *budget) audit() {
	b.spent, b.unaudited = b.Allocated(), 0
	now := readUsage()
	b.learn(now)
	b.slabCells = b.chooseSlab(now)
	// Only a collection tells what is alive, and that of a full heap takes seconds. So it
	// waits until the limit is likely passed: by what the last one found, together with
	// the share of the bytes since then that usually survives.
	likely := now.live + int64(b.survival*float64(now.used-now.live))
	due := now.live > b.limit || likely > b.limit+b.limit/16 || now.used > b.limit+b.limit/2
	if due && !b.Pending() && collect() > b.limit {
		b.request(pendingFull)
	}
}

// learn notes what a new collection says about the program.
func (b *budget) learn(now usage) {
	if b.least == 0 || now.live < b.least {
		b.least = now.live
	}
	// A different live size means that Go has collected. The growth since the last
	// sample, over what was allocated, is the survival; a short stretch would be noise.
	if allocated := now.allocated - b.last.allocated; now.live != b.last.live && allocated > now.live/4 {
		b.survival = min(1, max(0, float64(now.live-b.last.live)/float64(allocated)))
		// Slabs keep garbage alive, so high survival counts only once it was seen without them.
		b.accumulating = b.survival > 0.75 && (b.accumulating || b.slabless)
		b.last, b.slabless = now, true
	}
}

// chooseSlab returns the size of the slabs to use until the next audit.
//
// A large heap may be nothing but a chain of dead slabs, which cells allocated
// singly will cut. If it goes on growing as fast as they are allocated, the program
// is keeping them all, and gets slabs again. It might stop that unnoticed, so they
// pause now and then, and end well before the limit.
func (b *budget) chooseSlab(now usage) int {
	b.audits++
	switch grown := now.live - b.least; {
	case grown < min(largeSlabBytes, b.limit/16):
		b.slabless = false
		return largeSlab
	case grown < min(smallSlabBytes, b.limit/4), b.accumulating && b.audits%16 != 0 && now.used < b.limit/4*3:
		b.slabless = false
		return smallSlab
	}
	return singly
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
