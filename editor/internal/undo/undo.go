// Package undo keeps the undo list of an editor: for each command, what the heap's
// journal logged while it ran.
package undo

import (
	"errors"
	"fmt"
	"slices"

	"lispx/editor/internal/chain"
	"lispx/editor/internal/rewrite"
	"lispx/interp/sexp"
)

// An Entry holds what one command wrote, or is a block that UNDO stops at.
type Entry struct {
	Name          string
	Before, After *chain.Chain
	Block         bool

	changes sexp.Changes
	work    rewrite.Work
	shelved bool // it changed only an expression that has since been replaced
	// undone has the value T once the entry is undone. It is Lisp data so that the history,
	// in undoing an UNDO, brings the entry back as well.
	undone *sexp.Symbol
}

// inForce reports whether there is something of e to undo. The history can take a
// change back without the editor's knowing.
func (e *Entry) inForce(h *sexp.Heap) bool {
	stands := func(c sexp.Change) bool { return h.Fetch(c.Place) != c.Before }
	return !e.Block && !e.shelved && !e.isUndone() &&
		(len(e.changes.List) == 0 || slices.ContainsFunc(e.changes.List, stands))
}

// A List is the entries of a session.
type List struct {
	h       *sexp.Heap
	entries []*Entry // oldest first
	undone  []*Entry // what Redo can bring back, latest last
}

// New returns an empty list.
func New(h *sexp.Heap) List { return List{h: h} }

// Clone returns a list that can be added to on its own.
func (l *List) Clone() List { return List{l.h, slices.Clone(l.entries), slices.Clone(l.undone)} }

// Len returns the number of entries, in force or not.
func (l *List) Len() int { return len(l.entries) }

// Add returns a new entry for the caller to fill in, or nil if the command has done nothing.
func (l *List) Add(changes sexp.Changes, work rewrite.Work) *Entry {
	changes.List = slices.DeleteFunc(changes.List, func(c sexp.Change) bool { return c.Before == c.After })
	if len(changes.List) == 0 && !changes.Lost && work.Count == 0 {
		return nil
	}
	if work.Count == 0 { // of a command from another package, only the journal knows what it did
		work.Count = 1
		for _, c := range changes.List {
			if c.Field == sexp.FieldCar {
				work.Places = append(work.Places, c.Owner.Cell())
			}
		}
	}
	e := &Entry{changes: changes, work: work, undone: l.h.NewSymbol("undone")}
	l.entries, l.undone = append(l.entries, e), nil
	return e
}

// Latest returns the newest entry that is a block or in force, or nil.
func (l *List) Latest() *Entry {
	for _, e := range slices.Backward(l.entries) {
		if e.Block || e.inForce(l.h) {
			return e
		}
	}
	return nil
}

// SinceBlock returns the entries after the latest block, newest first.
func (l *List) SinceBlock() []*Entry {
	entries := slices.Clone(l.entries)
	slices.Reverse(entries)
	if i := slices.IndexFunc(entries, func(e *Entry) bool { return e.Block }); i >= 0 {
		return entries[:i]
	}
	return entries
}

// WorkSince returns the work in force of all but the oldest n entries.
func (l *List) WorkSince(n int) (work rewrite.Work) {
	for _, e := range l.entries[min(n, len(l.entries)):] {
		if e.inForce(l.h) {
			work.Count, work.Places = work.Count+e.work.Count, append(work.Places, e.work.Places...)
		}
	}
	return work
}

// Changed returns the places of the latest change, unless something was just undone.
func (l *List) Changed() []*sexp.Cell {
	if e := l.Latest(); e != nil && len(l.undone) == 0 {
		return e.work.Places
	}
	return nil
}

// Undo takes an entry back, and reports whether it was in force.
func (l *List) Undo(e *Entry) (bool, error) {
	switch {
	case !e.inForce(l.h):
		return false, nil
	case e.changes.Lost:
		return false, fmt.Errorf("%s changed too much to be undone", e.Name)
	}
	l.h.Undo(e.changes)
	l.h.SetTopValue(e.undone, l.h.T)
	l.undone = append(l.undone, e)
	return true, nil
}

// Redo makes again the change that was last undone, and returns its entry.
func (l *List) Redo() (*Entry, error) {
	for len(l.undone) > 0 {
		e := l.undone[len(l.undone)-1]
		if l.undone = l.undone[:len(l.undone)-1]; e.shelved || !e.isUndone() {
			continue
		}
		if slices.ContainsFunc(e.changes.List, func(c sexp.Change) bool { return l.h.Fetch(c.Place) != c.Before }) {
			l.undone = nil
			return nil, fmt.Errorf("what %s changed has changed again since", e.Name)
		}
		l.h.Redo(e.changes)
		l.h.SetTopValue(e.undone, sexp.Nil())
		return e, nil
	}
	return nil, errors.New("nothing was just undone")
}

// Block adds a block.
func (l *List) Block() { l.entries, l.undone = append(l.entries, &Entry{Block: true}), nil }

// Unblock removes the block that undoing has come to, and reports whether there is one.
func (l *List) Unblock() bool {
	latest := l.Latest()
	if latest == nil || !latest.Block {
		return false
	}
	l.entries = slices.DeleteFunc(l.entries, func(e *Entry) bool { return e == latest })
	return true
}

// Rebase makes undoing pass by the changes to cells that are not in root, which has
// replaced the expression. They count again if the earlier one comes back.
func (l *List) Rebase(root sexp.Value) {
	present := map[*sexp.Cell]bool{}
	for todo := []sexp.Value{root}; len(todo) > 0; todo = todo[1:] {
		for cell := todo[0].Cell(); cell != nil && !present[cell]; cell = cell.Next() {
			present[cell], todo = true, append(todo, cell.Car())
		}
	}
	matters := func(c sexp.Change) bool { return !c.Owner.IsCell() || present[c.Owner.Cell()] }
	for _, e := range l.entries {
		e.shelved = !e.Block && e.Before.Root() != root && !slices.ContainsFunc(e.changes.List, matters)
	}
}

func (e *Entry) isUndone() bool {
	v, _ := e.undone.Value()
	return !v.IsNil()
}
