package sexp

import "testing"

// grow tells a of collections at which the heap has doubled, up to the given size,
// with nothing freed. It returns the slab that is chosen most at the end.
func grow(a *budget, now *usage, to int64) int {
	slab := 0
	for now.live < to {
		now.allocated += now.live
		now.live *= 2
		now.used = now.live
		a.learn(*now)
		slab = max(a.chooseSlab(*now), a.chooseSlab(*now))
	}
	return slab
}

func TestSlabsFollowTheProgram(t *testing.T) {
	a, now := &budget{limit: defaultLimit}, &usage{live: 1 << 20}
	for _, step := range []struct {
		what string
		live int64
		want int
	}{
		{"a small heap", 4 << 20, largeSlab},
		{"a middling one", 32 << 20, smallSlab},
		{"a large one, which may be dead slabs", 64 << 20, singly},
		{"one that grew without slabs", 128 << 20, smallSlab},
		{"one that goes on growing", 1 << 30, smallSlab},
		{"one at the limit", 2 << 30, singly},
	} {
		if got := grow(a, now, step.live); got != step.want {
			t.Errorf("%s gets slabs of %d, want %d", step.what, got, step.want)
		}
	}
}

func TestALargeHeapThatStopsGrowingGetsNoSlabs(t *testing.T) {
	a, now := &budget{limit: defaultLimit}, &usage{live: 1 << 20}
	grow(a, now, 256<<20)
	now.allocated, now.live = now.allocated+now.live, now.live+1<<20
	if a.learn(*now); a.chooseSlab(*now) != singly {
		t.Error("it still gets slabs")
	}
}

func TestConsCountIsExactAcrossSlabs(t *testing.T) {
	h := NewHeap()
	const cells = 200_000
	round := h.FirstRound()
	for i := range cells {
		if h.Cons(Nil(), Nil()); i == cells/100 {
			h.Scatter()
		}
		round = h.NextRound(round)
	}
	if got := h.ConsCount(); got != cells {
		t.Errorf("counted %d of %d cells", got, cells)
	}
}
