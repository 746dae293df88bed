package editor

import (
	"slices"

	"lispx/interp/sexp"
)

// A session edits cells, but its user means a name's definition, value or property
// list. Lisp can give the name a new one, or cut out the part being edited, whenever
// it runs. So between commands the session looks at what the name holds now.

// A home is where the expression being edited is kept.
type home struct {
	what  string            // in messages, such as "DEFINITION"
	fetch func() sexp.Value // what is there now; nil if the expression has no home
	root  sexp.Value        // what the session is editing
	stale bool              // the user has been told that this is not what is there
}

// homeOf returns which part of name expr is.
func (e *Editor) homeOf(name, expr sexp.Value) home {
	symbol := name.Symbol()
	if symbol == nil {
		return home{}
	}
	value := func() sexp.Value {
		v, _ := symbol.Value()
		return v
	}
	saved := func() sexp.Value { return e.m.Prop(name, e.atom("EXPR")) }
	for _, h := range []home{
		e.definitionOf(symbol),
		{what: "VALUE", fetch: value},
		{what: "PROPERTY LIST", fetch: symbol.Plist},
		{what: "SAVED DEFINITION", fetch: saved},
	} {
		if h.root = expr; h.fetch() == expr {
			return h
		}
	}
	return home{}
}

func (e *Editor) definitionOf(name *sexp.Symbol) home {
	return home{what: "DEFINITION", fetch: func() sexp.Value { return e.definition(name) }}
}

// CatchUp brings the session in line with what Lisp or the history has changed since
// its last command, and tells the user if that moves it. Step does this too.
func (s *Session) CatchUp() {
	if s.followHome(); s.adrift {
		return
	}
	if attached := s.chain.Attached(); attached.expr != s.chain.expr {
		s.say("THE CURRENT EXPRESSION WAS REMOVED. NOW AT " + s.m.Brief(attached.expr, briefLevel, 6))
	}
	s.chain = s.chain.Attached()
}

// followHome goes on with what has replaced the expression, at the same place as far
// as there is one. It cannot if that is no list, or while a command is under way.
func (s *Session) followHome() {
	h := &s.home
	if h.fetch == nil {
		return
	}
	switch live := h.fetch(); {
	case live == h.root:
		h.stale = false
	case !live.IsCell() || s.pinned:
		if !h.stale {
			s.say(s.whyStale())
		}
		h.stale = true
	default:
		h.root, h.stale = live, false
		s.say(s.show(s.name) + " HAS A NEW " + h.what + ". NOW EDITING THAT")
		s.shelveUndo()
		s.chain, s.unfind, s.adrift = s.rejoin(s.chain), s.rejoin(s.unfind), false
		for i, mark := range s.marks {
			s.marks[i] = s.rejoin(mark)
		}
	}
}

func (s *Session) whyStale() string {
	return "THIS IS NO LONGER THE " + s.home.what + " OF " + s.show(s.name)
}

// Stale reports whether the expression is no longer its name's, and nothing that
// could be edited has taken its place.
func (s *Session) Stale() bool { return s.home.stale }

// rejoin returns the place in the present expression that corresponds to one in an
// earlier: the same cell if it is still there, or else the one with the same numbers.
func (s *Session) rejoin(old *Chain) *Chain {
	if old == nil || s.home.fetch == nil || s.pinned || old.Top() == s.home.root {
		return old
	}
	c := &Chain{expr: s.home.root}
	if same := s.chainTo(c, old.Place()); same != nil {
		return same
	}
	for _, step := range old.Path() {
		cells := cellsOf(c.expr)
		if step.Number > len(cells) {
			break
		}
		c = c.element(cells[step.Number-1])
	}
	return c
}

// shelveUndo makes UNDO pass by the changes to cells that are not in the present
// expression. They count again if the earlier one comes back.
func (s *Session) shelveUndo() {
	present := map[*sexp.Cell]bool{}
	for todo := []sexp.Value{s.home.root}; len(todo) > 0; todo = todo[1:] {
		for cell := todo[0].Cell(); cell != nil && !present[cell]; cell = cell.Next() {
			present[cell], todo = true, append(todo, cell.Car())
		}
	}
	matters := func(c sexp.Change) bool { return !c.Owner.IsCell() || present[c.Owner.Cell()] }
	for _, e := range s.undo {
		e.shelved = !e.block && e.before.Top() != s.home.root && !slices.ContainsFunc(e.changes.List, matters)
	}
}
