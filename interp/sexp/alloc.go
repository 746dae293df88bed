package sexp

// Cells are cut from slabs, which is several times faster than allocating each.
// The price is that one live cell keeps its slab alive, and the dead cells there
// keep other slabs alive, in chains that may have no end. So slabs get smaller as
// more is alive (see audit.go), and loops end the slab between their rounds.
const (
	cellBytes = 24

	largeSlab = 287 // fills one of Go's size classes, with its header
	smallSlab = 21  // fills the largest size class that has no header
	singly    = 1

	roundCells = 4096 // a loop ends the slab at most once in this many cells
)

type allocator struct {
	slab      []Cell
	used      int   // cells of slab
	conses    int64 // cells allocated before slab
	slabCells int   // the size of the next slab
}

// Cons returns a new cell.
func (h *Heap) Cons(car, cdr Value) Value {
	i := h.used
	if uint(i) >= uint(len(h.slab)) {
		return h.consAnew(car, cdr)
	}
	c := &h.slab[i]
	h.used = i + 1
	c.car, c.cdr = car, cdr
	c.carStamp, c.cdrStamp = h.epoch, h.epoch
	return c.Value()
}

// take returns from 1 to n cells, which the caller must fill in.
func (h *Heap) take(n int) []Cell {
	if h.used == len(h.slab) {
		h.refill()
	}
	cells := h.slab[h.used:min(h.used+n, len(h.slab))]
	h.used += len(cells)
	return cells
}

//go:noinline
func (h *Heap) consAnew(car, cdr Value) Value {
	h.refill()
	return h.Cons(car, cdr)
}

func (h *Heap) refill() {
	h.endSlab()
	h.spend(int64(h.slabCells) * cellBytes)
	switch h.slabCells {
	case largeSlab:
		h.slab = new([largeSlab]Cell)[:]
	case smallSlab:
		h.slab = new([smallSlab]Cell)[:]
	default:
		h.slab = new([singly]Cell)[:]
	}
}

func (h *Heap) endSlab() {
	h.conses += int64(h.used)
	h.slab, h.used = nil, 0
}

// A Round is the point in the allocation of cells at which a loop's round began.
type Round struct{ conses int64 }

// FirstRound returns the Round of a loop that begins now.
func (h *Heap) FirstRound() Round { return Round{h.conses} }

// NextRound is called between the rounds of a loop, with what it returned last.
// If they made many cells, the next one shares no slab with them, and so does not
// keep their garbage alive.
func (h *Heap) NextRound(last Round) Round {
	if h.conses-last.conses < roundCells {
		return last
	}
	h.endSlab()
	return Round{h.conses}
}

// Scatter has the next cells, up to a few megabytes of them, allocated singly.
// The cells of one typed input point to those of the one before, so in slabs each
// would keep all earlier ones alive.
func (h *Heap) Scatter() {
	h.endSlab()
	h.slabCells = singly
}

// ConsCount returns the number of cells made so far.
func (h *Heap) ConsCount() int64 { return h.conses + int64(h.used) }
