package sexp

// Cells are cut from slabs, which is several times faster than allocating each.
// The price is that one live cell keeps its slab alive, and the dead cells there
// keep other slabs alive, in chains that may have no end. So slabs get smaller as
// more is alive (see budget.go), and loops end the slab between their rounds.
const (
	cellBytes  = 24
	roundCells = 4096 // a loop ends the slab at most once in this many cells
)

type allocator struct {
	slab   []Cell
	used   int   // cells of slab
	conses int64 // cells allocated before slab
	budget
}

// take returns from 1 to n cells, which the caller must fill in.
func (a *allocator) take(n int) []Cell {
	if a.used == len(a.slab) {
		a.refill()
	}
	cells := a.slab[a.used:min(a.used+n, len(a.slab))]
	a.used += len(cells)
	return cells
}

func (a *allocator) refill() {
	a.endSlab()
	a.spend(int64(a.slabCells) * cellBytes)
	switch a.slabCells {
	case largeSlab:
		a.slab = new([largeSlab]Cell)[:]
	case smallSlab:
		a.slab = new([smallSlab]Cell)[:]
	default:
		a.slab = new([singly]Cell)[:]
	}
}

func (a *allocator) endSlab() {
	a.conses += int64(a.used)
	a.slab, a.used = nil, 0
}

// A Round is the point in the allocation of cells at which a loop's round began.
type Round struct{ conses int64 }

// FirstRound returns the Round of a loop that begins now.
func (a *allocator) FirstRound() Round { return Round{a.conses} }

// NextRound is called between the rounds of a loop, with what it returned last.
// If they made many cells, the next one shares no slab with them, and so does not
// keep their garbage alive.
func (a *allocator) NextRound(last Round) Round {
	if a.conses-last.conses < roundCells {
		return last
	}
	a.endSlab()
	return Round{a.conses}
}

// Scatter has the next cells, up to a few megabytes of them, allocated singly.
// The cells of one typed input point to those of the one before, so in slabs each
// would keep all earlier ones alive.
func (a *allocator) Scatter() {
	a.endSlab()
	a.slabCells = singly
}

// ConsCount returns the number of cells made so far.
func (a *allocator) ConsCount() int64 { return a.conses + int64(a.used) }
