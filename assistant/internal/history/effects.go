package history

import (
	"cmp"
	"slices"
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// Effects are the side effects of one input, or of one repair that DWIM made during it.
type Effects struct {
	sexp.Changes
	Forms   []sexp.Value // what UNDOSAVE was given, each (function argument...)
	Repairs []*Effects
	Mended  []interp.Repair // of a repair: what DWIM announced
	IsUndo  bool            // they are those of an UNDO, which a plain UNDO passes over

	m       *interp.Machine
	mark    sexp.Mark
	open    bool
	rebound []rebinding
	count   int   // of the changes, once they are all known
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
	e.count = len(e.List)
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
	return !e.undone.Car().IsNil() && number(e.undone.Car()) == e.size()
}

func (e *Effects) size() int {
	if e.open {
		return len(e.Now().List)
	}
	return e.count
}

// stands reports whether the effects are an ordinary input's, and have not been taken back.
func (e *Effects) stands() bool { return !e.IsUndo && !e.Undone() }

// Words returns the words by which UNDO : knows a repair, the faulty one first.
func (e *Effects) Words() (words []string) {
	for _, r := range e.Mended {
		text := r.Wrong + " " + e.m.Text(r.Fn, true) + " " + r.Right
		words = append(words, strings.Fields(text)...)
	}
	return words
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

// AsEffects returns the effects that v holds, or nil.
func AsEffects(v sexp.Value) *Effects {
	e, _ := v.Object().(*Effects)
	return e
}

// Effects returns the entry's side effects, or nil.
func (e Entry) Effects() *Effects { return AsEffects(e.Get(PropSide)) }

// SetEffects records them.
func (e Entry) SetEffects(effects *Effects) { e.Put(PropSide, sexp.Wrap(effects)) }

// Effects returns the side effects of the event's inputs that had any, the latest first.
func (e Event) Effects() []*Effects {
	var all []*Effects
	for _, part := range slices.Backward(e.Parts()) {
		if effects := part.Effects(); effects != nil && !effects.Empty() {
			all = append(all, effects)
		}
	}
	return all
}

// Forget erases the record of the event's side effects.
func (e Event) Forget() {
	for _, part := range e.Parts() {
		if part.Has(PropSide) {
			part.Put(PropSide, sexp.Nil())
		}
	}
}

// A rebinding is a change to a binding, which means something only while the frame
// that made the binding lasts.
type rebinding struct {
	sexp.Change
	frame  int
	serial int32
}

// A Summary says what some effects come to.
type Summary struct {
	Count int // of the places that were changed
	First []Difference
	Lost  bool // there were too many to keep

	undid []*sexp.Cell // the flags of the effects that were taken back
}

// A Difference says in words what became of one place.
type Difference struct{ Place, Before, After string }
