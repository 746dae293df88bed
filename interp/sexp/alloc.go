package sexp

import (
	"runtime"
	"runtime/metrics"
)

const (
	defaultLimit = 2 << 30
	cellBytes    = 24

	// Cells are cut from slabs, which is several times faster than allocating
	// each. 21 cells fill the largest size class that has no allocation header.
	slabCells = 21

	// One live cell keeps its whole slab alive, and the dead cells there keep
	// other slabs alive, so some programs would leak without bound. While more
	// than slabCeiling bytes are alive, cells are therefore allocated singly,
	// which cuts such chains.
	slabCeiling = 64 << 20

	// The size of the heap is looked at after this many bytes were allocated.
	auditBytes = 2 << 20
)

type allocator struct {
	slab      *[slabCells]Cell
	left      uint  // unused cells in slab
	conses    int64 // cells allocated, those left in slab too
	unaudited int64
	limit     int64
	singly    bool
}

// Cons returns a new cell.
func (h *Heap) Cons(car, cdr Value) Value {
	var c *Cell
	if i := h.left - 1; i < slabCells {
		h.left = i
		c = &h.slab[slabCells-1-i]
	} else {
		c = h.refill()
	}
	c.car, c.cdr = car, cdr
	c.carStamp, c.cdrStamp = h.epoch, h.epoch
	return c.Value()
}

func (h *Heap) refill() *Cell {
	if h.singly {
		h.slab = nil
		h.conses++
		h.spend(cellBytes)
		return new(Cell)
	}
	// A chain of dead slabs ends where a round of the program's loop ends with a slab.
	// One slab in eight, chosen by a hash, skips a cell, or a loop that makes the same
	// number of cells each round might never do that.
	var skip uint
	if uint32(h.conses)*0x9E3779B1>>29 == 0 {
		skip = 1
	}
	h.slab, h.left = new([slabCells]Cell), slabCells-1-skip
	h.conses += int64(slabCells - skip)
	h.spend(slabCells * cellBytes)
	return &h.slab[skip]
}

// ConsCount returns the number of cells made so far.
func (h *Heap) ConsCount() int64 { return h.conses - int64(h.left) }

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
	if _, used := heapBytes(); used+bytes > h.limit && collect()+bytes > h.limit {
		h.refuse()
	}
}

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
	h.unaudited = 0
	live, used := heapBytes()
	h.singly = live > min(slabCeiling, h.limit/2)
	if !h.Pending() && (live > h.limit || used > h.limit+h.limit/4) && collect() > h.limit {
		h.pending.Or(pendingFull)
	}
}

// heapBytes returns what the last collection found alive, and what is in use now.
func heapBytes() (live, used int64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
}

func collect() int64 {
	runtime.GC()
	live, _ := heapBytes()
	return live
}
