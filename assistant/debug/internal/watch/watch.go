// Package watch notices changes to the places on WATCHLST.
//
// The journal tells of a write before it happens, in the middle of a built-in, where no break
// can be held. So a write only sets a flag, and the places are compared when the form that may
// have written has ended. A form that began before the watch was set has nothing around it to
// do that: there an interrupt stops the computation at its next poll.
package watch

import (
	"slices"

	"lispx/assistant/debug/internal/data"
	"lispx/assistant/debug/internal/record"
	"lispx/assistant/debug/internal/stack"
	"lispx/internal/code"
	"lispx/internal/inspect"
	"lispx/interp"
	"lispx/interp/sexp"
)

// Watches are the watched places of one machine.
type Watches struct {
	data.Access
	Stack    *stack.Stack
	Recorder *record.Recorder
	// Changed holds a break on a place that the form at another has changed. That form has
	// given v, and the result stands for it.
	Changed func(name sexp.Value, at *sexp.Cell, message []string, v sexp.Value) sexp.Value

	all         []*watch
	dirty       bool   // a watched place may have changed since they were looked at
	unsubscribe func() // nil unless they hear of writes
}

// Primitives returns WATCH and UNWATCH.
func (ws *Watches) Primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "WATCH", Args: "PLACE...", Quoted: true, Template: "NIL",
			Fn: data.Fn(func(a []sexp.Value) sexp.Value { return ws.Watch(a[0]) }),
			Help: "Breaks when a variable, (GETP A P), (CAR X), (CDR X), (ELT A N) or (GETHASH K H) changes; " +
				"with no PLACE, lists those watched."},
		{Name: "UNWATCH", Args: "PLACE...", Quoted: true, Template: "NIL",
			Fn:   data.Fn(func(a []sexp.Value) sexp.Value { return ws.Unwatch(a[0]) }),
			Help: "Stops watching each PLACE, or all."},
	}
}

// A watch is an entry of WATCHLST: (variable), or (form accessor argument...) with
// the arguments as they were evaluated when it was set.
type watch struct {
	entry   sexp.Value
	before  sexp.Value // what the place held when it was last looked at
	after   sexp.Value // what a variable has been set to
	written bool       // a variable has been set
}

// Watch puts places on WATCHLST and returns them. Given none, it lists those that are there.
func (ws *Watches) Watch(places sexp.Value) sexp.Value {
	m := ws.M
	if IsPlaceForm(places) { // WATCH(CAR X)
		places = m.List(places)
	}
	for c := range m.Cells(places) {
		place := ws.named(c.Car())
		entry := m.Cons(place, ws.accessor(place))
		others := ws.Without(ws.List("WATCHLST"), func(old sexp.Value) bool {
			return m.Equal(old.Car(), entry.Car()) && old.Nth(2) == entry.Nth(2)
		})
		ws.SetList("WATCHLST", m.Cons(entry, others))
	}
	if places.IsNil() {
		return ws.watched(func(sexp.Value) bool { return true })
	}
	return places
}

// named returns a place as it is, or by its name if it is a variable in the inspector.
func (ws *Watches) named(place sexp.Value) sexp.Value {
	if code.Head(place) == "GETPART" {
		if variable := inspect.Of(ws.M).Accessor(place.Cdr()); !variable.IsCell() {
			return variable
		}
	}
	return place
}

// accessor returns what follows a place in its entry.
func (ws *Watches) accessor(place sexp.Value) sexp.Value {
	if code.Head(place) == "GETPART" {
		place = inspect.Of(ws.M).Accessor(place.Cdr())
	}
	m, head := ws.M, code.Head(place)
	if place.Symbol() != nil && place != m.T {
		return sexp.Nil()
	}
	if !IsPlaceForm(place) {
		sexp.Failf(sexp.ErrIllegalArg, place,
			"it is not a variable, (GETP A P), (CAR X), (CDR X), (ELT A N) or (GETHASH K H)")
	}
	first, second := m.Eval(place.Nth(1)), m.Eval(place.Nth(2))
	switch {
	case isCxr(head):
		for i := len(head) - 2; i > 1; i-- {
			first = part(first, head[i])
		}
		head = "C" + head[1:2] + "R"
	case head == "GETHASH":
		first, second = second, first
	case head != "ELT":
		head = "GETP"
	}
	accessor := m.List(m.Intern(head), first, second)
	if _, ok := fetch(accessor); !ok {
		sexp.Failf(sexp.ErrIllegalArg, place, "there is no such place")
	}
	return accessor
}

// watched lists some of the places that are watched, oldest first.
func (ws *Watches) watched(wanted func(place sexp.Value) bool) (list sexp.Value) {
	for c := range ws.M.Cells(ws.List("WATCHLST")) {
		if wanted(c.Car().Car()) {
			list = ws.M.Cons(c.Car().Car(), list)
		}
	}
	return list
}

// Unwatch takes places, or all, off WATCHLST, and returns those that were there.
func (ws *Watches) Unwatch(places sexp.Value) sexp.Value {
	if IsPlaceForm(places) {
		places = ws.M.List(places)
	}
	named := func(place sexp.Value) bool {
		return places.IsNil() || slices.ContainsFunc(ws.M.Elements(places),
			func(v sexp.Value) bool { return ws.M.Equal(v, place) })
	}
	found := ws.watched(named)
	ws.SetList("WATCHLST", ws.Without(ws.List("WATCHLST"), func(entry sexp.Value) bool { return named(entry.Car()) }))
	return found
}

// Describe returns each watched place with what it holds, oldest first.
func (ws *Watches) Describe() (all []string) {

	for _, w := range slices.Backward(ws.all) {
		v, ok := fetch(w.entry.Cdr())
		if s := w.entry.Car().Symbol(); !ok && s != nil {
			v = ws.M.ValueBelow(s, ws.M.Bindings())
		}
		all = append(all, ws.Brief(w.entry.Car())+" = "+ws.Brief(v))
	}
	return all
}
