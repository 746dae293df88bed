package editor

import (
	"slices"

	"lispx/interp/sexp"
)

// An entry of the undo list holds what one command wrote, or is a block.
type entry struct {
	name          string
	changes       sexp.Changes
	before, after *Chain
	work          work
	block         bool
	shelved       bool // it changed only an expression that has since been replaced
	// undone holds T once the entry is undone. It is Lisp data so that the history,
	// in undoing an UNDO, brings the entry back as well.
	undone *sexp.Cell
}

// work is what a command did, as its user would put it.
type work struct {
	count  int          // of operations
	places []*sexp.Cell // that hold new elements
}

// note counts one operation, which left new elements at the given places.
func (s *Session) note(places ...*sexp.Cell) {
	s.work.count++
	s.work.places = append(s.work.places, places...)
}

// record starts an undo entry, and returns the function that ends it. That is
// deferred, so that a command that is cut short can be undone too.
func (s *Session) record(c call) func() {
	e, outer, mark := &entry{name: s.undoName(c), before: s.chain}, s.work, s.m.Mark()
	s.work = work{}
	return func() {
		e.changes, e.after, e.work = s.m.Commit(mark), s.chain, s.work
		e.changes.List = slices.DeleteFunc(e.changes.List, func(c sexp.Change) bool { return c.Before == c.After })
		s.work = outer
		if len(e.changes.List) > 0 || e.changes.Lost || e.work.count > 0 {
			e.undone = s.m.List(sexp.Nil()).Cell()
			s.undo, s.undone, s.sought = append(s.undo, e), nil, nil
		}
	}
}

func (s *Session) undoName(c call) string {
	switch {
	case !c.input.IsCell():
		return s.show(c.input)
	case c.Name == "n":
		return "(" + s.show(c.input.Car()) + " --)"
	case isSchema(c.Name):
		return s.show(c.input.Nth(1))
	}
	return s.show(c.input.Car())
}

// inForce reports whether there is something of e to undo. The history can take a
// change back behind the editor's back.
func (e *entry) inForce(h *sexp.Heap) bool {
	stands := func(c sexp.Change) bool { return h.Fetch(c.Place) != c.Before }
	return !e.shelved && e.undone.Car().IsNil() && (len(e.changes.List) == 0 || slices.ContainsFunc(e.changes.List, stands))
}

// latest returns the index of the newest entry that is a block or in force, or -1.
func (s *Session) latest() int {
	for i, e := range slices.Backward(s.undo) {
		if e.block || e.inForce(&s.m.Heap) {
			return i
		}
	}
	return -1
}

// latestChange returns the index of the newest entry that is in force, or -1.
func (s *Session) latestChange() int {
	for i, e := range slices.Backward(s.undo) {
		if !e.block && e.inForce(&s.m.Heap) {
			return i
		}
	}
	return -1
}

func undoCommands() []Command {
	return []Command{
		{Name: "UNDO", Help: "Takes back the latest change.", unlogged: true, Run: plain((*Session).undoOne)},
		{Name: "!UNDO", Help: "Takes back every change of this session, or since TEST.", unlogged: true, Run: plain((*Session).undoAll)},
		{Name: "TEST", Help: "Sets a block that UNDO and !UNDO stop at.", Run: plain((*Session).block)},
		{Name: "UNBLOCK", Help: "Removes the block that UNDO has come to.", Run: plain((*Session).unblock)},
	}
}

func (s *Session) undoOne() error {
	switch i := s.latest(); {
	case i < 0:
		s.say("NOTHING SAVED")
	case s.undo[i].block:
		s.say("BLOCKED")
	default:
		return s.takeBack(s.undo[i])
	}
	return nil
}

func (s *Session) undoAll() error {
	i := s.latest()
	if i < 0 || s.undo[i].block {
		return s.undoOne()
	}
	for ; i >= 0 && !s.undo[i].block; i-- {
		if !s.undo[i].inForce(&s.m.Heap) {
			continue
		}
		if err := s.takeBack(s.undo[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) takeBack(e *entry) error {
	if e.changes.Lost {
		return failf("%s changed too much to be undone", e.name)
	}
	s.m.Undo(e.changes)
	s.m.SetCar(e.undone, s.m.T)
	s.chain, s.undone = s.rejoin(e.before), append(s.undone, e)
	s.say(e.name + " UNDONE")
	return nil
}

func (s *Session) redo() error {
	for len(s.undone) > 0 {
		e := s.undone[len(s.undone)-1]
		if s.undone = s.undone[:len(s.undone)-1]; e.shelved || e.undone.Car().IsNil() {
			continue
		}
		if slices.ContainsFunc(e.changes.List, func(c sexp.Change) bool { return s.m.Fetch(c.Place) != c.Before }) {
			s.undone = nil
			return failf("what %s changed has changed again since", e.name)
		}
		s.m.Redo(e.changes)
		s.m.SetCar(e.undone, sexp.Nil())
		s.chain = s.rejoin(e.after)
		s.say(e.name + " REDONE")
		return nil
	}
	return failf("nothing was just undone")
}

func (s *Session) block() error {
	s.undo, s.undone = append(s.undo, &entry{block: true}), nil
	return nil
}

func (s *Session) unblock() error {
	if i := s.latest(); i >= 0 && s.undo[i].block {
		s.undo = slices.Delete(s.undo, i, i+1)
	} else {
		s.say("NOT BLOCKED")
	}
	return nil
}

// Changed returns the cells that hold what the latest change put in, unless that
// was undone or made in an earlier session.
func (s *Session) Changed() []*sexp.Cell {
	i := s.latest()
	if i < 0 || s.undo[i].block || len(s.undone) > 0 {
		return nil
	}
	return s.undo[i].done().places
}

// done returns e's work, which for a command from outside the package only the
// journal knows.
func (e *entry) done() work {
	if e.work.count > 0 {
		return e.work
	}
	w := work{count: 1}
	for _, c := range e.changes.List {
		if c.Field == sexp.FieldCar {
			w.places = append(w.places, c.Owner.Cell())
		}
	}
	return w
}
