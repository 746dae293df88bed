package history

import (
	"iter"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A Keeper enters events on history lists, and holds the lists to their time-slices
// and to their share of memory.
type Keeper struct {
	// Forgetting, if set, is told of each event that has dropped off the end of a list.
	Forgetting func(Event)

	m        *interp.Machine
	indexes  map[*sexp.Cell]*index // by the heads of the lists
	recorded int64                 // bytes that effects have taken, ever
	due      int64                 // the growth at which memory is next looked at
}

// An index lets the end of a list be found at once. A program may change the list,
// so the index is only a cache.
type index struct {
	first   *sexp.Cell // of the list, when the index was last right
	counted []slot     // the events that are no moves, oldest first
}

// A slot is where an event stands on its list.
type slot struct {
	cell   *sexp.Cell
	number int
}

// NewKeeper returns a keeper for the lists of one machine.
func NewKeeper(m *interp.Machine) *Keeper { return &Keeper{m: m, indexes: map[*sexp.Cell]*index{}} }

func (k *Keeper) indexOf(l List) *index {
	const most = 8 // a program can make any number of lists
	x := k.indexes[l.head.Cell()]
	if x != nil && x.first == l.head.Car().Cell() {
		return x
	}
	if len(k.indexes) == most {
		clear(k.indexes)
	}
	x = &index{first: l.head.Car().Cell()}
	for c, e := range l.slots() {
		if !e.IsMove() {
			x.counted = append(x.counted, slot{c, e.Number})
		}
	}
	slices.Reverse(x.counted)
	k.indexes[l.head.Cell()] = x
	return x
}

// Enter makes an event the newest of a list, which is one too long until Trim.
func (k *Keeper) Enter(l List, event sexp.Value) Event {
	if !l.On() {
		return EventOf(k.m, event, 0)
	}
	x := k.indexOf(l)
	e := l.Push(event)
	if x.first = l.head.Car().Cell(); !e.IsMove() {
		x.counted = append(x.counted, slot{x.first, e.Number})
	}
	return e
}

// MarkMove says of the newest event of a list that it only moved the user's attention.
func (k *Keeper) MarkMove(l List, e Event) {
	if !l.On() || l.head.Car().Car() != e.Value() || e.IsMove() {
		return
	}
	x := k.indexOf(l)
	x.counted = slices.Delete(x.counted, len(x.counted)-1, len(x.counted))
	e.Put(propMove, k.m.T)
}

// Withdraw takes the newest event off a list again, and gives its number back.
func (k *Keeper) Withdraw(l List, e Event) {
	if !l.On() || l.head.Car().Car() != e.Value() || e.IsMove() {
		return
	}
	x := k.indexOf(l)
	k.m.Unlogged(func() { k.m.SetCar(l.head.Cell(), l.head.Car().Cdr()) })
	l.set(numberField, e.Number-1)
	x.first, x.counted = l.head.Car().Cell(), slices.Delete(x.counted, len(x.counted)-1, len(x.counted))
}

// Trim cuts a list down to its time-slice.
func (k *Keeper) Trim(l List) {
	if !l.On() {
		return
	}
	x := k.indexOf(l)
	if extra := len(x.counted) - l.Size(); extra > 0 {
		clear(x.counted[:extra])
		x.counted = x.counted[extra:]
		k.cutAfter(x.counted[0].cell)
	}
}

func (k *Keeper) cutAfter(last *sexp.Cell) {
	rest := last.Cdr()
	k.m.Unlogged(func() { k.m.SetCdr(last, sexp.Nil()) })
	var forgotten []Event
	for c := range rest.Laps() {
		if e := EventOf(k.m, c.Car(), 0); e.Exists() && k.Forgetting != nil {
			forgotten = append(forgotten, e)
		}
	}
	for _, e := range slices.Backward(forgotten) {
		k.Forgetting(e)
	}
}

// Resize changes a time-slice. Earlier, if it is an earlier copy of the list's events,
// first gives back those that have been forgotten since.
func (k *Keeper) Resize(l List, size int, earlier sexp.Value) {
	m, last := k.m, k.m.Last(l.head.Car())
	if known := m.Memb(last.Value().Car(), earlier); known != nil && last != nil {
		older := m.List(m.Elements(known.Cdr())...)
		m.Unlogged(func() { m.SetCdr(last, older) })
	}
	l.set(sizeField, size)
	clear(k.indexes)
	defer func(tell func(Event)) { k.Forgetting = tell }(k.Forgetting)
	k.Forgetting = nil // UNDO can bring them back
	k.Trim(l)
}

// Recent yields the events of a list that are no moves, newest first.
func (k *Keeper) Recent(l List) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		if !l.On() {
			return
		}
		for _, s := range slices.Backward(k.indexOf(l).counted) {
			if e := EventOf(k.m, s.cell.Car(), s.number); e.Exists() && !yield(e) {
				return
			}
		}
	}
}
