package past

import (
	"cmp"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Each run makes its own cells, so one that the user has pointed at in one run is found in another by
// its route: the places that lead to it from a variable, or from something older than the event.

// maxSearched bounds the search for routes.
const maxSearched = 400_000

// A route is a place, and the route to its owner unless that is the same in every run.
type route struct {
	sexp.Place
	owner *route
}

type routes map[sexp.Value]*route

func hasParts(v sexp.Value) bool {
	return v.IsCell() || v.Array() != nil || v.HashArray() != nil || v.Str() != nil
}

// routesTo searches breadth first: from the variables and the given places, then from the other places
// that a course has written. An object that is not found is taken to be older than the event.
func (ch *Chronicle) routesTo(c *course, objects []sexp.Value, roots ...sexp.Place) routes {
	m, wanted, found := ch.M, map[sexp.Value]bool{}, routes{}
	for _, v := range objects {
		if hasParts(v) {
			wanted[v] = true
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	seen := map[sexp.Value]bool{}
	var queue []*route
	visit := func(p sexp.Place, owner *route) {
		if v := m.Fetch(p); hasParts(v) && !seen[v] && len(seen) < maxSearched {
			if seen[v], queue = true, append(queue, &route{p, owner}); wanted[v] {
				found[v] = queue[len(queue)-1]
			}
		}
	}
	search := func() {
		for ; len(queue) > 0 && len(found) < len(wanted); queue = queue[1:] {
			eachPart(m.Fetch(queue[0].Place), func(p sexp.Place) { visit(p, queue[0]) })
		}
	}
	for _, b := range slices.Backward(ch.Bindings()) {
		if !slices.Contains(ch.BreakVariables(), b.Owner.Symbol().Name()) {
			roots = append(roots, b.Place)
		}
	}
	for _, p := range roots {
		visit(p, nil)
	}
	changes := c.changes().List
	for _, ofSymbols := range []bool{true, false} {
		for _, change := range changes {
			if (change.Owner.Symbol() != nil) == ofSymbols {
				visit(change.Place, nil)
			}
		}
		search()
	}
	return found
}

func eachPart(v sexp.Value, visit func(sexp.Place)) {
	switch {
	case v.IsCell():
		visit(sexp.Place{Owner: v, Field: sexp.FieldCar})
		visit(sexp.Place{Owner: v, Field: sexp.FieldCdr})
	case v.Array() != nil:
		for i := range v.Array().Len() {
			visit(sexp.Place{Owner: v, Field: sexp.FieldElement, Index: int32(i)})
		}
	case v.HashArray() != nil:
		for key := range v.HashArray().Links() {
			visit(sexp.Place{Owner: v, Field: sexp.FieldLink, Key: key})
		}
	}
}

// follow returns the function that gives each object's counterpart in the run at hand, as that is now.
func (all routes) follow(m *interp.Machine) func(sexp.Value) sexp.Value {
	counterparts := map[sexp.Value]sexp.Value{}
	for object, last := range all {
		var places []sexp.Place
		for r := last; r != nil; r = r.owner {
			places = append(places, r.Place)
		}
		v := places[len(places)-1].Owner
		for _, p := range slices.Backward(places) {
			if !alike(v, p.Owner) {
				v = sexp.Nil()
				break
			}
			p.Owner = v
			v = m.Fetch(p)
		}
		if alike(v, object) {
			counterparts[object] = v
		}
	}
	return func(v sexp.Value) sexp.Value { return cmp.Or(counterparts[v], v) }
}

// alike reports whether two objects have the same places.
func alike(x, y sexp.Value) bool {
	return x.Kind() == y.Kind() && (x.Array() == nil || x.Array().Len() == y.Array().Len()) &&
		(x.Str() == nil || x.Str().Len() == y.Str().Len())
}
