package record

import (
	"slices"

	"lispx/interp/sexp"
)

// maxWrites bounds a tape. Past it the older half is forgotten.
const maxWrites = 400_000

// A tape is a list of writes. Between two moments that one can go back to, it has
// only one for each place.
type tape struct {
	writes    []sexp.Change
	forgotten int                // how many came before those
	latest    map[sexp.Place]int // the number of the last write to each place
}

func (t *tape) end() int { return t.forgotten + len(t.writes) }

// record adds a write. One from the number since onwards may be merged with it.
func (t *tape) record(c sexp.Change, since int) {
	if n, ok := t.latest[c.Place]; ok && n >= since {
		t.writes[n-t.forgotten].After = c.After
		return
	}
	if len(t.writes) >= maxWrites {
		t.writes, t.latest = slices.Delete(t.writes, 0, maxWrites/2), nil
		t.forgotten += maxWrites / 2
	}
	if t.latest == nil {
		t.latest = map[sexp.Place]int{}
	}
	t.latest[c.Place] = t.end()
	t.writes = append(t.writes, c)
}

// since returns the writes from a number onwards, or nil if some are forgotten.
func (t *tape) since(n int) []sexp.Change {
	if n < t.forgotten {
		return nil
	}
	return t.writes[n-t.forgotten:]
}

// cut erases the writes from a number onwards.
func (t *tape) cut(n int) {
	t.writes, t.latest = slices.Delete(t.writes, n-t.forgotten, len(t.writes)), nil
}

// erase empties the tape. It keeps a little room, since a trace begins one at each outermost call.
func (t *tape) erase() {
	const little = 64
	if cap(t.writes) > little {
		*t = tape{}
	}
	clear(t.latest)
	t.writes, t.forgotten = slices.Delete(t.writes, 0, len(t.writes)), 0
}
