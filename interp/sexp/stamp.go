package sexp

import (
	"math"
	"slices"
)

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

// Epoch returns a number that Renew and Mark increase.
func (j *journal) Epoch() int { return int(j.epoch) }

// Written returns an epoch from that of the last Renew before p was last written or made, up to that of the
// write itself. P is no binding.
func (h *Heap) Written(p Place) int {
	s := *h.stampOf(p)
	return int(max(s, -s))
}
