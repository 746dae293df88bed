package history

import (
	"iter"
	"math"
	"slices"

	"lispx/interp/sexp"
)

// What an event costs is the memory that only the history keeps alive: its record,
// and the old values and results that the workspace has let go of. That changes after
// the event, so it is measured, by a census, each time enough has been allocated for
// the answer to be different. Between two censuses the history can grow by no more
// than is allocated, and the time that they take is in proportion to that.
//
// The census goes from the newest event to the oldest, and pays for each piece of an
// event from one of two allowances. When the one for small pieces runs out, the list
// ends there. A large piece that does not fit the other is dropped alone. So no number
// of huge events can push an ordinary one out of reach.
const (
	heapShare   = 8        // the history may keep this fraction of the heap's limit
	editorShare = 4        // and the editor's this fraction of that
	smallShare  = 4        // of which this fraction is for small pieces
	largePiece  = 64 << 10 // bytes
	sparedAge   = 30       // among this many events, the first piece that is too large is kept anyway

	effectsBytes = 256
	changeBytes  = 40
)

// Forgotten stands for a value or an input that was too large to keep.
type Forgotten struct{}

// PrintName is how ?? shows it.
func (Forgotten) PrintName() string { return "#FORGOTTEN" }

// Bound holds the two histories to their share of memory. It is called with the effects of
// each event that ends.
func (k *Keeper) Bound(latest *Effects, lisp, editor List) {
	k.recorded += latest.bytes()
	growth, budget := k.m.Allocated()+k.recorded, k.m.HeapLimit()/heapShare
	if k.due == 0 {
		k.due = growth + budget/8
	}
	if growth < k.due {
		return
	}
	census := k.m.NewCensus()
	for _, l := range []List{lisp, editor} { // a variable or a value may lead to them
		for c := range l.slots() {
			census.Exclude(c)
		}
	}
	k.due = growth + max(budget/8, census.Workspace()/2)
	ends := []*sexp.Cell{audit(census, lisp, budget), audit(census, editor, budget/editorShare)}
	clear(k.indexes)
	for _, last := range ends {
		if last != nil {
			k.cutAfter(last)
		}
	}
}

// An allowance is what the events of a list may still take.
type allowance struct {
	census       *sexp.Census
	small, large int64
	spare        bool // the next piece that is too large is kept
}

// audit drops the large pieces that do not fit a budget. It returns the cell at which the
// list has to end, or nil.
func audit(census *sexp.Census, l List, budget int64) *sexp.Cell {
	a := allowance{census, budget / smallShare, budget - budget/smallShare, true}
	age := 0
	for c, e := range l.slots() {
		before := a.small
		a.payFor(e)
		if !e.IsMove() {
			if age++; l.Size() < MaxSlice { // the user has said how many to keep
				a.small = before
			}
		}
		if a.spare = a.spare && age < sparedAge; a.small < 0 {
			return c
		}
	}
	return nil
}

// payFor takes an event's pieces in the order of their worth: what undoes it, its values,
// and then all the rest.
func (a *allowance) payFor(e Event) {
	parts := e.Parts()
	for _, part := range parts {
		if x := part.Effects(); x != nil && !x.open && !a.pay(x.bytes(), x.values()) {
			part.SetEffects(x.lost()) // NAME and ARCHIVE may share x
		}
	}
	for _, part := range parts {
		if v, _ := part.Result(); !a.pay(0, only(v)) {
			part.SetResult(sexp.Wrap(Forgotten{}))
		}
	}
	if a.pay(0, only(e.Value())) {
		return
	}
	e.SetInput(e.m.List(sexp.Wrap(Forgotten{})))
	for _, part := range append(parts, e.Entry) {
		for _, name := range []string{PropCommand, PropUseArgs, PropOperand, PropError, PropMessage} {
			if part.Has(name) {
				part.Put(name, sexp.Nil())
			}
		}
	}
}

func only(v sexp.Value) iter.Seq[sexp.Value] { return slices.Values([]sexp.Value{v}) }

// pay reports whether there is room for a piece: some bytes of Go's, and some values.
func (a *allowance) pay(own int64, values iter.Seq[sexp.Value]) bool {
	bytes, fits := a.census.Add(values, max(a.large, largePiece)-own)
	switch bytes += own; {
	case fits && bytes <= largePiece:
		a.small -= bytes
	case fits:
		a.large -= bytes
	case a.spare:
		a.spare = false
		_, fits = a.census.Add(values, math.MaxInt64)
	default:
		a.large /= 2 // or each older event that holds the same value would measure as much of it again
	}
	return fits
}

// bytes returns the size of the record itself.
func (e *Effects) bytes() int64 {
	bytes := int64(effectsBytes + changeBytes*(cap(e.List)+len(e.rebound)))
	for _, repair := range e.Repairs {
		bytes += repair.bytes()
	}
	if e.summary != nil {
		for _, d := range e.summary.First {
			bytes += int64(changeBytes + len(d.Place) + len(d.Before) + len(d.After))
		}
	}
	return bytes
}

// values yields all that the record refers to.
func (e *Effects) values() iter.Seq[sexp.Value] {
	return func(yield func(sexp.Value) bool) {
		all := func(c sexp.Change) bool { return yield(c.Owner) && yield(c.Key) && yield(c.Before) && yield(c.After) }
		for _, x := range append([]*Effects{e}, e.Repairs...) {
			for _, c := range x.List {
				if !all(c) {
					return
				}
			}
		}
		for _, r := range e.rebound {
			if !all(r.Change) {
				return
			}
		}
		for _, form := range e.Forms {
			if !yield(form) {
				return
			}
		}
	}
}

// lost returns effects like e that can no longer be undone.
func (e *Effects) lost() *Effects {
	return &Effects{
		Changes: sexp.Changes{Lost: true}, IsUndo: e.IsUndo, m: e.m, born: e.born, undone: e.undone, count: e.count,
	}
}
