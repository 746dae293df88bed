package history

import (
	"slices"
	"sort"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The journal does not log bound variables, which would slow every loop. Yet a
// SETQ that is typed in a break must be undoable, so the bindings that are older
// than an event are compared before and after it.

// maxWatched is how many of the newest bindings are compared.
const maxWatched = 20_000

func (r rebinding) inForce(m *interp.Machine) bool {
	return r.frame < m.Frames() && m.Serial(r.frame) == r.serial
}

// WatchBindings notes the values of the bound variables. Done adds to the effects
// those that have changed.
func (e *Effects) WatchBindings() (done func()) {
	m := e.m
	var noted []sexp.Change
	for i := max(0, m.Bindings()-maxWatched); i < m.Bindings(); i++ {
		place := sexp.Place{Field: sexp.FieldBinding, Owner: m.BindingName(i).Atom(), Index: int32(i)}
		noted = append(noted, sexp.Change{Place: place, Before: m.BindingValue(i)})
	}
	return func() {
		for _, c := range noted {
			i := int(c.Index)
			if i >= m.Bindings() {
				return // the event has returned from the frames that it was typed in
			}
			if c.After = m.Fetch(c.Place); c.After == c.Before {
				continue
			}
			if frame := sort.Search(m.Frames(),
				func(f int) bool { return m.Frame(f).FirstBinding > i }) - 1; frame >= 0 {
				e.rebound = append(e.rebound, rebinding{c, frame, m.Serial(frame)})
			}
		}
	}
}

// rebindings returns the changes to bindings that still exist.
func (e *Effects) rebindings() []rebinding {
	return slices.DeleteFunc(slices.Clone(e.rebound), func(r rebinding) bool { return !r.inForce(e.m) })
}
