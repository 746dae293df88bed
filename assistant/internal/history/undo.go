package history

import (
	"maps"
	"slices"

	"lispx/interp/sexp"
)

// Undo takes the effects back, place by place.
func (e *Effects) Undo() { e.undo(nil) }

// undo also sees to it that, of some property lists, only what e changed is taken back.
func (e *Effects) undo(edits []propertyEdit) {
	m, changes := e.m, e.Now()
	for _, form := range slices.Backward(e.Forms) {
		m.Apply(form.Car(), form.Cdr())
	}
	wanted := make([]properties, len(edits))
	for i, edit := range edits {
		wanted[i] = propertiesOf(edit.before.owner).reverting(edit)
	}
	m.Undo(changes)
	for _, r := range e.rebindings() {
		m.Store(r.Place, r.Before)
	}
	m.SetCar(e.undone, sexp.Int(len(changes.List)))
	for _, p := range wanted {
		p.install(m)
	}
}

// An Undoing takes back the effects of several events, one after another.
type Undoing struct{ edits map[*Effects][]propertyEdit }

// PlanUndo prepares to undo the chosen effects in the order given. Its time is in
// proportion to all that has changed since the oldest of them.
func (p *Past) PlanUndo(chosen []*Effects) Undoing {
	missing := map[*Effects]bool{}
	for _, x := range chosen {
		missing[x] = true
	}
	isChosen := maps.Clone(missing)
	var since []*Effects // newest first
	for e := range p.All() {
		if len(missing) == 0 {
			break
		}
		for _, x := range e.Effects() {
			since = append(since, x)
			delete(missing, x)
		}
	}
	since = append(since, slices.SortedFunc(maps.Keys(missing), NewestFirst)...) // named or archived ones

	// In reverse order, with nothing passed over, undoing each place gets all right.
	// One UNDO among several brings other effects back, so that is never in order.
	affected := slices.DeleteFunc(slices.Clone(since), func(x *Effects) bool { return !x.stands() && !isChosen[x] })
	revives := len(chosen) > 1 && slices.ContainsFunc(chosen, func(x *Effects) bool { return x.IsUndo })
	if len(chosen) == 0 || !revives && slices.Equal(affected, chosen) {
		return Undoing{}
	}
	return Undoing{propertyEdits(p.walk.m, since)}
}

// Undo takes back one of the chosen effects.
func (u Undoing) Undo(x *Effects) { x.undo(u.edits[x]) }
