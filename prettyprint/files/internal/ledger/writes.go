package ledger

import (
	"lispx/interp"
	"lispx/interp/sexp"
)

// A cause is why a thing has changed. Where there are several, the greatest counts.
type cause uint8

const (
	byProgram cause = iota
	byUndo
	byFile
	byUser
)

// writes is what the journal has told since the ledger was last settled.
type writes struct {
	heard   bool // there were any
	program bool // the program made some, which are not kept
	lost    bool // there were too many others to keep
	undone  bool

	places map[sexp.Place]write
	order  []sexp.Place
	taken  int // how many of those takeAssignments has seen
	// owners has the cells, arrays and strings among the places, once a settling has begun.
	owners map[sexp.Value]cause
	// earlier has those of the writes that Refresh has taken.
	earlier map[sexp.Value]cause
	// claimed has those that were found to be part of a thing.
	claimed map[sexp.Value]bool
}

type write struct {
	cause  cause
	before sexp.Value
}

func (w *writes) hear(m *interp.Machine, c sexp.Change) {
	const most = 100_000
	w.heard = true
	earlier, known := write{}, false
	if m.Restoring() {
		if earlier, known = w.places[c.Place]; known && earlier.before == c.After {
			delete(w.places, c.Place) // as after a preview
			return
		}
	}
	now := write{byUser, c.Before}
	switch author := m.Author(); {
	case author == interp.ByProgram:
		w.program = true
		return
	case m.Restoring():
		now.cause, w.undone = byUndo, true
	case author == interp.ByFile:
		now.cause = byFile
	}
	switch earlier, known = w.places[c.Place]; {
	case known:
		now = write{max(earlier.cause, now.cause), earlier.before}
	case len(w.order) >= most:
		w.lost = true
		return
	case w.places == nil:
		w.places = map[sexp.Place]write{}
		fallthrough
	default:
		w.order = append(w.order, c.Place)
	}
	w.places[c.Place] = now
}

func (w *writes) index() {
	w.owners, w.claimed = map[sexp.Value]cause{}, map[sexp.Value]bool{}
	for place, write := range w.places {
		if place.Owner.Symbol() == nil {
			w.owners[place.Owner] = max(w.owners[place.Owner], write.cause)
		}
	}
}

func (w *writes) at(owner sexp.Value, field sexp.Field) cause {
	return w.places[sexp.Place{Owner: owner, Field: field}].cause
}

// onName returns who wrote any of the places in which a dialect may keep what a name has.
func (w *writes) onName(name *sexp.Symbol) cause {
	atom := name.Atom()
	why := max(w.at(atom, sexp.FieldDef), w.at(atom, sexp.FieldValue), w.at(atom, sexp.FieldPlist))
	for c := range name.Plist().Laps() {
		why = max(why, w.owners[c.Value()])
	}
	return why
}

// A search looks for written places in values, which may be circular.
type search struct {
	*writes
	all   bool // the earlier writes count too
	cause cause
	steps int
	limit int
	seen  map[sexp.Value]bool // only once the search is long
}

// within returns who wrote any part of a value, and claims those parts.
func (s *search) within(v sexp.Value) cause {
	s.cause, s.seen = byProgram, nil
	if len(s.owners) > 0 || s.all && len(s.earlier) > 0 {
		s.visit(v, s.steps, 0)
	}
	return s.cause
}

func (s *search) visit(v sexp.Value, start, depth int) {
	const long = 20_000
	var ring sexp.Ring
	for first := true; !v.IsAtom() && s.steps < s.limit && depth < sexp.MaxNesting; v, first = v.Cdr(), false {
		if s.steps++; first && s.steps-start > long {
			if s.seen[v] {
				return
			} else if s.seen == nil {
				s.seen = map[sexp.Value]bool{}
			}
			s.seen[v] = true
		}
		if why, written := s.owners[v]; written {
			s.cause, s.claimed[v] = max(s.cause, why), true
		} else if s.all {
			s.cause = max(s.cause, s.earlier[v])
		}
		if !v.IsCell() {
			for part := range parts(v) {
				s.visit(part, start, depth+1)
			}
			return
		}
		if s.visit(v.Car(), start, depth+1); ring.Closed(v.Cell()) {
			return
		}
	}
}
