// Package history holds the history lists of section 22.7, and finds events on them.
//
// A history list is Lisp data, so that a program can look into it:
//
//	(events number size modulus)    with the newest event first
//	(input prompt value . props)    is an event
//
// The types here are views of those cells. Keeping a list up to date is no side
// effect of any event, so it is done off the journal's record.
package history

import (
	"iter"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A List is a history list. Its zero value is a history that is switched off.
type List struct {
	m    *interp.Machine
	head sexp.Value
}

// New returns an empty history list with the given time-slice.
func New(m *interp.Machine, size int) sexp.Value {
	return m.List(sexp.Nil(), sexp.Int(0), sexp.Int(size), sexp.Int(modulusFor(size)))
}

// modulusFor returns the highest event number: the next hundred that keeps all
// the numbers of a time-slice apart.
func modulusFor(size int) int { return (size + 99) / 100 * 100 }

// Of views v as a history list, which is switched off if v is not one.
func Of(m *interp.Machine, v sexp.Value) List {
	for i := 1; i <= 3; i++ {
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

// Value returns the list itself.
func (l List) Value() sexp.Value { return l.head }

// Size returns the time-slice.
func (l List) Size() int { return number(l.head.Nth(2)) }

// Number returns the number of the event that is age events older than the newest.
func (l List) Number(age int) int {
	modulus := max(1, number(l.head.Nth(3)))
	return ((number(l.head.Nth(1))-age-1)%modulus+modulus)%modulus + 1
}

// cells yields the cells that hold the events. It neither polls nor fails, so
// that a list that a program has spoilt cannot stop the top level.
func (l List) cells() iter.Seq2[int, *sexp.Cell] {
	return func(yield func(int, *sexp.Cell) bool) {
		var ring sexp.Ring
		for age, c := 0, l.head.Car().Cell(); c != nil && !ring.Closed(c); age, c = age+1, c.Next() {
			if !yield(age, c) {
				return
			}
		}
	}
}

// Len returns the number of events.
func (l List) Len() (n int) {
	for range l.cells() {
		n++
	}
	return n
}

// Events yields the events, newest first.
func (l List) Events() iter.Seq[Event] {
	return func(yield func(Event) bool) {
		for age, c := range l.cells() {
			if e := EventOf(l.m, c.Car(), l.Number(age)); e.Exists() && !yield(e) {
				return
			}
		}
	}
}

// Save records a new event, which has no value yet. It returns that event, and
// the one that had to be forgotten, if any.
func (l List) Save(prompt, input sexp.Value) (saved, forgotten Event) {
	m := l.m
	return l.Enter(m.List(input, prompt, Bell(m)))
}

// Enter is Save for an event that is made already.
func (l List) Enter(event sexp.Value) (saved, forgotten Event) {
	if !l.On() {
		return EventOf(l.m, event, 0), Event{}
	}
	next := l.Number(-1)
	l.m.Unlogged(func() {
		l.m.SetCar(l.head.Cell(), l.m.Cons(event, l.head.Car()))
		l.m.SetCar(l.head.Cdr().Cell(), sexp.Int(next))
		forgotten = l.trim()
	})
	return EventOf(l.m, event, next), forgotten
}

// trim cuts the list down to its time-slice, and returns the newest event cut off.
func (l List) trim() (forgotten Event) {
	size := l.Size()
	for age, c := range l.cells() {
		if age == size-1 && c.Next() != nil {
			forgotten = EventOf(l.m, c.Cdr().Car(), l.Number(size))
			l.m.SetCdr(c, sexp.Nil())
		}
	}
	return forgotten
}

// Resize changes the time-slice.
func (l List) Resize(size int) {
	l.m.Unlogged(func() {
		l.m.SetCar(l.head.Cdr().Cdr().Cell(), sexp.Int(size))
		l.m.SetCar(l.head.Cdr().Cdr().Cdr().Cell(), sexp.Int(max(modulusFor(size), modulusFor(number(l.head.Nth(1))))))
		l.trim()
	})
}

// Recover extends the list with the events that come after its oldest in an
// earlier copy of it.
func (l List) Recover(earlier sexp.Value) {
	last := l.m.Last(l.head.Car())
	if known := l.m.Memb(last.Value().Car(), earlier); known != nil && last != nil {
		older := l.m.List(l.m.Elements(known.Cdr())...)
		l.m.Unlogged(func() { l.m.SetCdr(last, older) })
	}
}
