package inspect

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// An addressSet has one bit for each object, since Go's collector moves nothing. A map of a
// million values would take twenty times as long to fill.
type addressSet struct {
	pages  map[uint64]*[64]uint64
	number uint64 // of the page that was used last, since neighbours are mostly made together
	page   *[64]uint64
}

// add reports whether v is new to the set.
func (s *addressSet) add(v value) bool {
	word := v.Address() >> 3
	if number := word >> 12; s.page == nil || number != s.number {
		if s.number, s.page = number, s.pages[number]; s.page == nil {
			s.page = new([64]uint64)
			s.pages[number] = s.page
		}
	}
	bits, bit := &s.page[word>>6&63], uint64(1)<<(word&63)
	isNew := *bits&bit == 0
	*bits |= bit
	return isNew
}

// mostWalked bounds the search for sharing, which is repeated after each input.
const mostWalked = 4_000_000

// sharedIn numbers what can be reached from some roots in more than one way, in the order in
// which it is met again. Atoms are not looked into, since all of them are shared.
func sharedIn(m *interp.Machine, roots []value) map[value]int {
	labels, seen, left := map[value]int{}, addressSet{pages: map[uint64]*[64]uint64{}}, mostWalked
	var visit func(v value, depth int)
	visit = func(v value, depth int) {
		for ; left > 0 && !v.IsAtom() && v.Object() == nil && depth < sexp.MaxNesting; v = v.Cdr() {
			m.Poll()
			if left--; !seen.add(v) {
				if labels[v] == 0 {
					labels[v] = len(labels) + 1
				}
				return
			}
			if c := v.Cell(); c != nil {
				visit(c.Car(), depth+1)
				continue
			}
			if a := v.Array(); a != nil {
				for i := range min(a.Len(), left) {
					visit(a.At(i), depth+1)
				}
			} else if a := v.HashArray(); a != nil {
				for key, linked := range a.Scan() {
					visit(key, depth+1)
					visit(linked, depth+1)
				}
			}
			return
		}
	}
	for _, root := range roots {
		visit(root, 0)
	}
	return labels
}

// Measure returns how many different cells a list has, and the cdr of the last of them. That is
// one of the cells if the list is circular. The method is Brent's.
func Measure(list value) (length int, end value) {
	mark, lap, power := sexp.Nil(), 0, 1
	for end = list; end.IsCell() && end != mark; end, length, lap = end.Cdr(), length+1, lap+1 {
		if length+1 == power {
			mark, lap, power = end, 0, 2*power
		}
	}
	if !end.IsCell() {
		return length, end
	}
	// Two walkers a lap apart meet where the circle begins.
	ahead := list
	for range lap {
		ahead = ahead.Cdr()
	}
	for length, end = lap, list; end != ahead; length++ {
		end, ahead = end.Cdr(), ahead.Cdr()
	}
	return length, end
}
