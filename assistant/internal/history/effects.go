package history

import (
	"cmp"
	"slices"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Effects are the side effects of one input, or of one repair that DWIM made during it.
type Effects struct {
	sexp.Changes
	Forms   []sexp.Value // what UNDOSAVE was given, each (function argument...)
	Repairs []*Effects
	Words   []string // of a repair: what DWIM said
	IsUndo  bool     // they are those of an UNDO, which a plain UNDO passes over

	m       *interp.Machine
	mark    sexp.Mark
	open    bool
	rebound []rebinding
	born    int64 // orders effects in time
	// undone is a cell, and is set like any other, so that undoing an UNDO resets it.
	// It holds how many changes there were when they were undone.
	undone  *sexp.Cell
	summary *Summary
}

// PrintName is how the SIDE property of an event prints.
func (*Effects) PrintName() string { return "#CHANGES" }

// flag marks the cells that say whether effects are undone.
type flag struct{}

func (flag) PrintName() string { return "#UNDONE" }

func isFlag(c sexp.Change) bool {
	_, ok := c.Owner.Cdr().Object().(flag)
	return ok
}

// Begin starts to record effects, until End.
func Begin(m *interp.Machine) *Effects {
	undone := m.Cons(sexp.Nil(), sexp.Wrap(flag{})).Cell()
	return &Effects{m: m, undone: undone, mark: m.Mark(), open: true, born: m.ConsCount()}
}

// NewestFirst compares effects by when they began.
func NewestFirst(a, b *Effects) int { return cmp.Compare(b.born, a.born) }

// End stops the recording. Finish is the heap's Commit or its Detach.
func (e *Effects) End(finish func(sexp.Mark) sexp.Changes) {
	e.Changes, e.open = finish(e.mark), false
}

// Now returns the changes so far.
func (e *Effects) Now() sexp.Changes {
	if e.open {
		return e.m.Since(e.mark)
	}
	return e.Changes
}

// Empty reports whether there is nothing to undo.
func (e *Effects) Empty() bool {
	changes := e.Now()
	return len(changes.List) == 0 && !changes.Lost && len(e.Forms) == 0 && len(e.rebindings()) == 0
}

// Undone reports whether the effects have been taken back. Those of an event that
// was undone in a break, and went on to change more, have not.
func (e *Effects) Undone() bool {
	return !e.undone.Car().IsNil() && number(e.undone.Car()) == len(e.Now().List)
}

// Reverted reports whether every changed place holds its earlier value again, as
// after the editor's own UNDO.
func (e *Effects) Reverted() bool {
	seen, changed := map[sexp.Place]bool{}, false
	for _, c := range e.List {
		if !seen[c.Place] && e.m.Fetch(c.Place) != c.Before {
			return false
		}
		seen[c.Place], changed = true, changed || c.Before != c.After
	}
	return changed
}

// Undo takes the effects back. Later are the effects that came after them, newest first.
func (e *Effects) Undo(later []*Effects) {
	m, changes := e.m, e.Now()
	for _, form := range slices.Backward(e.Forms) {
		m.Apply(form.Car(), form.Cdr())
	}
	properties := propertiesAfterUndo(m, changes, later)
	m.Undo(changes)
	for _, r := range e.rebindings() {
		m.Store(r.Place, r.Before)
	}
	m.SetCar(e.undone, sexp.Int(len(changes.List)))
	for _, p := range properties {
		p.install(m)
	}
}

// Drop lets go of the changes, which can then no longer be undone.
func (e *Effects) Drop() { e.Changes, e.Repairs, e.summary = sexp.Changes{Lost: true}, nil, nil }

// AsEffects returns the effects that v holds, or nil.
func AsEffects(v sexp.Value) *Effects {
	e, _ := v.Object().(*Effects)
	return e
}

// Effects returns the side effects of the event's inputs that had any, the latest first.
func (e Event) Effects() []*Effects {
	var all []*Effects
	for _, part := range slices.Backward(e.Parts()) {
		if effects := AsEffects(part.Get(PropSide)); effects != nil && !effects.Empty() {
			all = append(all, effects)
		}
	}
	return all
}

// Undid reports whether the event took some effects back, and that still stands.
func (e Event) Undid(effects *Effects) bool {
	return slices.ContainsFunc(e.Effects(), func(x *Effects) bool {
		return x.IsUndo && !x.Undone() && slices.ContainsFunc(x.List, func(c sexp.Change) bool {
			return c.Owner.Cell() == effects.undone && !c.After.IsNil()
		})
	})
}

// Forget erases the record of the event's side effects.
func (e Event) Forget() {
	for _, part := range e.Parts() {
		if part.Has(PropSide) {
			part.Put(PropSide, sexp.Nil())
		}
	}
}

// maxKept bounds the changes that one list holds on to, so that a time-slice of
// huge events cannot fill the heap.
const maxKept = 3 * sexp.MaxChanges

// Prune drops the changes of the oldest events, if the list holds too many.
func (l List) Prune() {
	kept := 0
	for event := range l.Events() {
		for _, e := range event.Effects() {
			if kept+len(e.List) > maxKept {
				e.Drop()
			}
			kept += len(e.List)
		}
	}
}
