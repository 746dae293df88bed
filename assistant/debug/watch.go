package debug

import (
	"slices"
	"strings"

	"lispx/assistant/internal/forms"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A watch is an entry of WATCHLST: (variable), or (form accessor argument...) with
// the arguments as they were evaluated when it was set.
type watch struct {
	entry   sexp.Value
	before  sexp.Value // what the place held when it was last looked at
	after   sexp.Value // what a variable has been set to
	written bool       // a variable has been set
}

func (d *Debugger) watchPrimitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "WATCH", Args: "PLACE...", Quoted: true, Fn: primitive(func(a []sexp.Value) sexp.Value { return d.watch(a[0]) }),
			Help: "Breaks when a variable, (GETP A P), (CAR X), (CDR X), (ELT A N) or (GETHASH K H) changes; with no PLACE, lists those watched."},
		{Name: "UNWATCH", Args: "PLACE...", Quoted: true, Fn: primitive(func(a []sexp.Value) sexp.Value { return d.unwatch(a[0]) }),
			Help: "Stops watching each PLACE, or all."},
	}
}

func isCxr(name string) bool {
	return len(name) > 2 && name[0] == 'C' && strings.Trim(name[1:], "AD") == "R" && name[len(name)-1] == 'R'
}

func isPlaceForm(form sexp.Value) bool {
	head := forms.Head(form)
	return form.Cdr().IsCell() && (isCxr(head) || slices.Contains([]string{"GETP", "GETPROP", "GET", "ELT", "GETHASH"}, head))
}

func (d *Debugger) watch(places sexp.Value) sexp.Value {
	m := d.m
	if isPlaceForm(places) { // WATCH(CAR X)
		places = m.List(places)
	}
	for c := range m.Cells(places) {
		entry := m.Cons(c.Car(), d.accessor(c.Car()))
		others := d.without(d.list("WATCHLST"), func(old sexp.Value) bool {
			return m.Equal(old.Car(), entry.Car()) && old.Nth(2) == entry.Nth(2)
		})
		d.setList("WATCHLST", m.Cons(entry, others))
	}
	if places.IsNil() {
		return d.watched(func(sexp.Value) bool { return true })
	}
	return places
}

// accessor returns what follows a place in its entry.
func (d *Debugger) accessor(place sexp.Value) sexp.Value {
	m, head := d.m, forms.Head(place)
	if place.Symbol() != nil && place != m.T {
		return sexp.Nil()
	}
	if !isPlaceForm(place) {
		sexp.Failf(sexp.ErrIllegalArg, place, "it is not a variable, (GETP A P), (CAR X), (CDR X), (ELT A N) or (GETHASH K H)")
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

func part(list sexp.Value, letter byte) sexp.Value {
	if letter == 'A' {
		return list.Car()
	}
	return list.Cdr()
}

// fetch returns what the place of an accessor holds. It raises no error.
func fetch(accessor sexp.Value) (sexp.Value, bool) {
	owner, key := accessor.Nth(1), accessor.Nth(2)
	switch head := forms.Head(accessor); {
	case isCxr(head):
		return part(owner, head[1]), owner.IsCell()
	case head == "GETP" && owner.Symbol() != nil:
		return property(owner.Symbol(), key), true
	case head == "GETHASH" && owner.HashArray() != nil:
		return owner.HashArray().Get(key), true
	case head == "ELT" && owner.Array() != nil && key.IsSmall() && key.Small() >= 1 && key.Small() <= owner.Array().Len():
		return owner.Array().At(key.Small() - 1), true
	}
	return sexp.Nil(), false
}

// watched lists some of the places that are watched, oldest first.
func (d *Debugger) watched(wanted func(place sexp.Value) bool) (list sexp.Value) {
	for c := range d.m.Cells(d.list("WATCHLST")) {
		if wanted(c.Car().Car()) {
			list = d.m.Cons(c.Car().Car(), list)
		}
	}
	return list
}

func (d *Debugger) unwatch(places sexp.Value) sexp.Value {
	if isPlaceForm(places) {
		places = d.m.List(places)
	}
	named := func(place sexp.Value) bool {
		return places.IsNil() || slices.ContainsFunc(d.m.Elements(places), func(v sexp.Value) bool { return d.m.Equal(v, place) })
	}
	found := d.watched(named)
	d.setList("WATCHLST", d.without(d.list("WATCHLST"), func(entry sexp.Value) bool { return named(entry.Car()) }))
	return found
}

func (d *Debugger) readWatches() {
	old := d.watches
	d.watches = nil
	for entry := range d.dependOnList("WATCHLST") {
		w := &watch{entry: entry}
		w.before, _ = fetch(entry.Cdr())
		if i := slices.IndexFunc(old, func(w *watch) bool { return w.entry == entry }); i >= 0 {
			w = old[i]
		}
		d.watches = append(d.watches, w)
	}
	d.listen()
}

// describeWatches returns each watched place with what it holds, oldest first.
func (d *Debugger) describeWatches() (all []string) {
	d.current()
	for _, w := range slices.Backward(d.watches) {
		v, ok := fetch(w.entry.Cdr())
		if s := w.entry.Car().Symbol(); !ok && s != nil {
			v = d.m.ValueBelow(s, d.m.Bindings())
		}
		all = append(all, d.brief(w.entry.Car())+" = "+d.brief(v))
	}
	return all
}
