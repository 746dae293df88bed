package editor

import (
	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/editor/internal/display"
	"lispx/editor/internal/lists"
	"lispx/editor/internal/search"
	"lispx/interp"
	"lispx/interp/sexp"
)

// A session edits cells, but its user means a name's definition, value or property
// list. Lisp can give the name a new one, or cut out the part being edited, whenever
// it runs. So between commands the session looks at what the name holds now.

// A home is where the expression being edited is kept.
type home struct {
	what   string            // in messages, such as "DEFINITION"
	fetch  func() sexp.Value // what is there now; nil if the expression has no home
	edited func()            // of a file: has the workspace follow its outline
	root   sexp.Value        // what the session is editing
	stale  bool              // the user has been told that this is not what is there
	pinned bool              // a command is under way, so the session stays on root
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
	saved := func() sexp.Value { return e.m.Prop(name, atoms.Named(e.m, "EXPR")) }
	for _, h := range []home{
		e.definitionHome(symbol, expr),
		{what: "VALUE", fetch: value, root: expr},
		{what: "PROPERTY LIST", fetch: symbol.Plist, root: expr},
		{what: "SAVED DEFINITION", fetch: saved, root: expr},
	} {
		if h.fetch() == expr {
			return h
		}
	}
	return home{}
}

func (e *Editor) definitionHome(name *sexp.Symbol, root sexp.Value) home {
	return home{what: "DEFINITION", fetch: func() sexp.Value { return e.definition(name) }, root: root}
}

// pin keeps the session on its expression until the result is called.
func (h *home) pin() (unpin func()) {
	was := h.pinned
	h.pinned = true
	return func() { h.pinned = was }
}

func (h *home) whyStale(name string) string { return "THIS IS NO LONGER THE " + h.what + " OF " + name }

// carry returns the place in the present expression that corresponds to one in an
// earlier: the same cell if it is still there, or else the one with the same numbers.
func (h *home) carry(m *interp.Machine, old *chain.Chain) *chain.Chain {
	if old == nil || h.fetch == nil || h.pinned || old.Root() == h.root {
		return old
	}
	c := chain.New(h.root)
	if same := search.ChainTo(m, c, old.Place()); same != nil {
		return same
	}
	for _, step := range old.Path() {
		cells := lists.Cells(c.Expr())
		if step.Number > len(cells) {
			break
		}
		c = c.Element(cells[step.Number-1])
	}
	return c
}

// CatchUp brings the session in line with what Lisp or the history has changed since
// its last command, and tells the user if that moves it. Step does this too.
func (s *Session) CatchUp() {
	if s.followHome(); s.adrift {
		return
	}
	attached := s.chain.Attached()
	if attached.Expr() != s.chain.Expr() {
		s.say("THE CURRENT EXPRESSION WAS REMOVED. NOW AT " + s.m.Brief(attached.Expr(), display.Brief, 6))
	}
	s.chain = attached
}

// Stale reports whether the expression is no longer its name's, and nothing that
// could be edited has taken its place.
func (s *Session) Stale() bool { return s.home.stale }

// followHome goes on with what has replaced the expression, at the same place as far
// as there is one. It cannot if that is no list, or while a command is under way.
func (s *Session) followHome() {
	h := &s.home
	if h.fetch == nil || s.preview != nil && s.InFile() {
		return
	}
	s.followName()
	switch live := h.fetch(); {
	case live == h.root:
		h.stale = false
	case !live.IsCell() || h.pinned:
		if !h.stale {
			s.say(h.whyStale(s.show(s.name)))
		}
		h.stale = true
	default:
		h.root, h.stale, s.adrift = live, false, false
		s.say(s.show(s.name) + " HAS A NEW " + h.what + ". NOW EDITING THAT")
		s.undo.Rebase(live)
		carry := func(c *chain.Chain) *chain.Chain { return h.carry(s.m, c) }
		s.chain, s.unfind = carry(s.chain), carry(s.unfind)
		s.carryMarks(carry)
	}
}
