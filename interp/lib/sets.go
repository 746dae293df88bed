package lib

import (
	"math"
	"slices"

	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

func setTable() table {
	return slices.Concat(table{
		{Name: "INTERSECTION", Args: "X Y", Fn: intersect,
			Help: "The elements of X that are EQUAL to one of Y, each once."},
		{Name: "UNION", Args: "X Y", Fn: lacking(true), Help: "Y, with the elements of X that it lacks in front."},
	}, later(table{
		{Name: "LDIFFERENCE", Args: "X Y", Fn: lacking(false), Help: "The elements of X that are not MEMBERs of Y."},
	}))
}

// An equalSet finds the element of a list that is EQUAL to a value. Once it has
// been searched often it indexes a long list, so that the set functions take
// linear time.
type equalSet struct {
	list     value
	searches int
	index    map[uint64]*sexp.Cell
}

const fewSearches = 32

// find returns the first cell whose element is EQUAL to x, or nil.
func (s *equalSet) find(m *machine, x value) *sexp.Cell {
	if s.searches++; s.searches == fewSearches {
		s.makeIndex(m)
	}
	if s.index == nil {
		return findEqual(m, x, s.list).Cell()
	}
	return s.index[s.key(m, x)]
}

func (s *equalSet) makeIndex(m *machine) {
	const entryBytes = 40
	n := m.Length(s.list)
	if n <= fewSearches {
		return
	}
	m.Reserve(n, entryBytes)
	s.index = make(map[uint64]*sexp.Cell, n)
	for c := range m.Cells(s.list) {
		if key := s.key(m, c.Car()); s.index[key] == nil {
			s.index[key] = c
		}
	}
}

// key returns where x is in the index, or would be: at its hash, unless another
// element has taken that.
func (s *equalSet) key(m *machine, x value) uint64 {
	for key := hashOf(x); ; key++ {
		if c := s.index[key]; c == nil || isEqual(m, x, c.Car()) {
			return key
		}
		m.Poll()
	}
}

// hashOf is the same for values that are EQUAL.
func hashOf(v value) uint64 {
	h := hasher{budget: 1000}
	h.add(v)
	return h.sum
}

type hasher struct {
	sum    uint64
	budget int // of cells, which makes it safe on any structure
}

func (h *hasher) mix(n uint64) { h.sum = (h.sum^n^n>>32)*0x9E3779B97F4A7C15 + 1 }

func (h *hasher) add(v value) {
	for ; v.IsCell() && h.budget > 0; v = v.Cdr() {
		h.budget--
		h.mix(0)
		h.add(v.Car())
	}
	switch {
	case v.IsCell():
	case v.IsNumber():
		h.mix(math.Float64bits(arith.Float(v) + 0))
	case v.Str() != nil:
		for _, c := range v.Str().Runes() {
			h.mix(uint64(c))
		}
	default:
		h.mix(v.Address())
	}
}

func intersect(m *machine, a []value) value {
	var b sexp.Builder
	y, taken := equalSet{list: a[1]}, map[*sexp.Cell]bool{}
	for c := range m.Cells(a[0]) {
		if match := y.find(m, c.Car()); match != nil && !taken[match] {
			taken[match] = true
			b.Add(&m.Heap, c.Car())
		}
	}
	return b.List()
}

// lacking lists the elements of X that are not in Y, and perhaps ends with Y.
func lacking(thenY bool) function {
	return func(m *machine, a []value) value {
		var b sexp.Builder
		y := equalSet{list: a[1]}
		for c := range m.Cells(a[0]) {
			if y.find(m, c.Car()) == nil {
				b.Add(&m.Heap, c.Car())
			}
		}
		return b.End(&m.Heap, only(thenY, a[1]))
	}
}
