package source

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// hunks returns where two lists differ. Within a stretch that differs, an element is
// set against what looks like a new version of it, as a hunk of one with one.
func hunks(m *interp.Machine, old, now []*sexp.Cell) (all []hunk) {
	for _, h := range differences(len(old), len(now),
		func(i, j int) bool { return SameValue(m, old[i].Car(), now[j].Car()) }) {
		if h.iEnd-h.i == h.jEnd-h.j {
			all = append(all, h)
			continue
		}
		i, j := h.i, h.j
		related := func(i, j int) bool { return akin(m, old[h.i+i].Car(), now[h.j+j].Car()) }
		for _, gap := range differences(h.iEnd-h.i, h.jEnd-h.j, related) {
			gap = hunk{h.i + gap.i, h.i + gap.iEnd, h.j + gap.j, h.j + gap.jEnd}
			all = append(all, hunk{i, gap.i, j, gap.j}, gap)
			i, j = gap.iEnd, gap.jEnd
		}
		all = append(all, hunk{i, h.iEnd, j, h.jEnd})
	}
	return all
}

// akin reports whether two lists are versions of one, rather than one taking the
// other's place.
func akin(m *interp.Machine, old, now sexp.Value) bool {
	return old.IsCell() && now.IsCell() && (SameValue(m, old.Car(), now.Car()) ||
		old.Car().IsCell() && now.Car().IsCell() || SameValue(m, old.Cdr(), now.Cdr()))
}

// renamed reports whether a list has another head, and much the same arguments.
func renamed(m *interp.Machine, old, now sexp.Value) bool {
	alike, a, b := 0, old.Cdr(), now.Cdr()
	for ; a.IsCell() && b.IsCell(); a, b = a.Cdr(), b.Cdr() {
		if akin(m, a.Car(), b.Car()) || SameValue(m, a.Car(), b.Car()) {
			alike++
		} else {
			alike--
		}
	}
	return alike > 0 && a == b && !old.Car().IsCell() && !now.Car().IsCell()
}

// A hunk says that the old elements from i up to iEnd become the new ones from j up to jEnd.
type hunk struct{ i, iEnd, j, jEnd int }

// differences returns the hunks between the longest common subsequence of two
// sequences. If the part in which they differ is long, that is one hunk.
func differences(n, m int, alike func(i, j int) bool) (hunks []hunk) {
	// What is alike at either end needs no table.
	first := 0
	for first < min(n, m) && alike(first, first) {
		first++
	}
	for first < min(n, m) && alike(n-1, m-1) {
		n, m = n-1, m-1
	}
	const mostComparisons = 250_000
	if (n-first)*(m-first) > mostComparisons {
		return []hunk{{first, n, first, m}}
	}
	// common(i, j) is the length of the longest common subsequence from i and j on.
	width := m - first + 1
	table := make([]int, (n-first+1)*width)
	common := func(i, j int) *int { return &table[(i-first)*width+j-first] }
	for i := n - 1; i >= first; i-- {
		for j := m - 1; j >= first; j-- {
			if *common(i, j) = max(*common(i+1, j), *common(i, j+1)); alike(i, j) {
				*common(i, j) = *common(i+1, j+1) + 1
			}
		}
	}
	// Follow the table from the start, and end a hunk at each pair that is alike.
	h := hunk{first, first, first, first}
	for h.iEnd < n && h.jEnd < m {
		switch i, j := h.iEnd, h.jEnd; {
		case alike(i, j):
			hunks, h = append(hunks, h), hunk{i + 1, i + 1, j + 1, j + 1}
		case *common(i+1, j) >= *common(i, j+1):
			h.iEnd++
		default:
			h.jEnd++
		}
	}
	return append(hunks, hunk{h.i, n, h.j, m})
}
