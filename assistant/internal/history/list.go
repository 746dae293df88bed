// Package history holds the history lists of section 22.7: their events, what each
// changed, how one is found and undone, and how long it is kept.
//
// A history list is Lisp data, so that a program can look into it:
//
//	(events number size modulus)    with the newest event first
//	(input prompt value . props)    is an event
//
// The types here are views of those cells. Keeping a list up to date is no side
// effect of any event, so it is done off the journal's record. A list may be very
// long, so nothing that is done for each input looks through all of it.
package history

import (
	"iter"

	"lispx/interp"
	"lispx/interp/sexp"
)

// MaxSlice is the time-slice of a list that only memory bounds.
const MaxSlice = 1_000_000

// The positions of a list's numbers.
const numberField, sizeField, modulusField = 1, 2, 3

// A List is a history list. Its zero value is a history that is switched off.
type List struct {
	m    *interp.Machine
	head sexp.Value
}

// New returns an empty history list.
func New(m *interp.Machine) sexp.Value {
	return m.List(sexp.Nil(), sexp.Int(0), sexp.Int(MaxSlice), sexp.Int(100))
}

// Of views v as a history list, which is switched off if v is not one.
func Of(m *interp.Machine, v sexp.Value) List {
	for i := numberField; i <= modulusField; i++ {
		if n := v.Nth(i); !n.IsInteger() || number(n) < min(i-1, 1) {
			return List{m: m}
		}
	}
	return List{m, v}
}

func number(v sexp.Value) int {
	n, _ := v.Int64()
	return int(n)
}

// On reports whether l records events.
func (l List) On() bool { return l.head.IsCell() }

// Size returns the time-slice.
func (l List) Size() int { return number(l.head.Nth(sizeField)) }

// NextNumber returns the number that the next event will get. Numbers are never used again.
func (l List) NextNumber() int { return number(l.head.Nth(numberField)) + 1 }

func (l List) set(field, n int) {
	c := l.head.Cell()
	for range field {
		c = c.Next()
	}
	l.m.Unlogged(func() { l.m.SetCar(c, sexp.Int(n)) })
}

// Push makes an event the newest, whatever the time-slice.
func (l List) Push(event sexp.Value) Event {
	next := l.NextNumber()
	l.m.Unlogged(func() { l.m.SetCar(l.head.Cell(), l.m.Cons(event, l.head.Car())) })
	if l.set(numberField, next); next > number(l.head.Nth(modulusField)) {
		l.set(modulusField, (next+99)/100*100)
	}
	return EventOf(l.m, event, next)
}

// A walk goes along a list as it was when the walk began. It neither polls nor fails,
// so that a list that a program has spoilt cannot stop the top level.
type walk struct {
	m               *interp.Machine
	at              *sexp.Cell
	ring            sexp.Ring
	number, modulus int
}

func (l List) walk() walk {
	return walk{m: l.m, at: l.head.Car().Cell(), number: l.NextNumber(), modulus: number(l.head.Nth(modulusField))}
}

// next returns the next older event with its cell, or nil at the end.
func (w *walk) next() (*sexp.Cell, Event) {
	for c := w.at; c != nil && !w.ring.Closed(c); c = w.at {
		if w.at, w.number = c.Next(), w.number-1; w.number < 1 {
			w.number = w.modulus // a program's own list may have gone round
		}
		if e := EventOf(w.m, c.Car(), w.number); e.Exists() {
			return c, e
		}
	}
	w.at = nil
	return nil, Event{}
}

// slots yields the events with their cells, newest first.
func (l List) slots() iter.Seq2[*sexp.Cell, Event] {
	return func(yield func(*sexp.Cell, Event) bool) {
		w := l.walk()
		for c, e := w.next(); c != nil && yield(c, e); c, e = w.next() {
		}
	}
}

// A Past is the events that a list had at one time, counted from the newest. It
// reads only as far into the list as it is asked to.
type Past struct {
	walk   walk
	hidden func(Event) bool
	read   []Event
}

// Past returns the events that l has now, without those that hidden, if it is set, is true of.
func (l List) Past(hidden func(Event) bool) *Past { return &Past{walk: l.walk(), hidden: hidden} }

// At returns event i, which does not exist if there are not so many.
func (p *Past) At(i int) Event {
	for i >= len(p.read) {
		c, e := p.walk.next()
		if c == nil {
			return Event{}
		}
		if p.hidden == nil || !p.hidden(e) {
			p.read = append(p.read, e)
		}
	}
	if i < 0 {
		return Event{}
	}
	return p.read[i]
}

// Rest returns the events that p has not had to read so far.
func (p *Past) Rest() *Past { return &Past{walk: p.walk, hidden: p.hidden} }

// All yields the events, newest first.
func (p *Past) All() iter.Seq[Event] {
	return func(yield func(Event) bool) {
		for i := 0; p.At(i).Exists() && yield(p.read[i]); i++ {
		}
	}
}

// Index returns the index of the newest event that is wanted, or -1.
func (p *Past) Index(wanted func(Event) bool) int {
	for i := 0; p.At(i).Exists(); i++ {
		if wanted(p.read[i]) {
			return i
		}
	}
	return -1
}

// Len returns the number of events.
func (p *Past) Len() int {
	p.Index(func(Event) bool { return false })
	return len(p.read)
}
