package editor

import (
	"slices"

	"lispx/interp/sexp"
)

// memoriesKept is how many expressions' sessions can be continued without SAVE.
const memoriesKept = 30

// A memory is the state in which a session was left.
type memory struct{ state }

// PrintName is how the EDIT-SAVE property prints.
func (*memory) PrintName() string { return "#EDIT-STATE" }

func (mem *memory) isOf(c *Chain) bool { return mem.chain.Top() == c.Top() }

// remember keeps the state for the next session on the same expression. A
// program's call on a nameless expression is not worth a place.
func (s *Session) remember(saved, typed bool) {
	mem, owner := &memory{s.clone()}, s.name.Symbol()
	if owner == nil && !typed {
		return
	}
	memories := slices.DeleteFunc(s.e.memories, func(old *memory) bool { return old.isOf(s.chain) })
	s.e.memories = append(slices.Delete(memories, 0, max(0, len(memories)+1-memoriesKept)), mem)
	switch property := s.e.atom("EDIT-SAVE"); {
	case owner != nil && saved:
		s.m.PutProp(owner, property, sexp.Wrap(mem))
	case owner != nil && typed:
		s.m.RemProp(owner, property)
	}
}

// resume continues the latest session on the same expression, if there is one.
// Commands that a program gives always start where the program says.
func (s *Session) resume(typed bool) {
	start := s.chain
	saved, _ := s.m.Prop(s.name, s.e.atom("EDIT-SAVE")).Object().(*memory)
	switch i := slices.IndexFunc(s.e.memories, func(mem *memory) bool { return mem.isOf(start) }); {
	case i >= 0:
		s.state = s.e.memories[i].clone()
	case saved != nil && saved.isOf(start):
		s.state = saved.clone()
	default:
		return
	}
	s.undo, s.undone = append(s.undo, &entry{block: true}), nil
	switch {
	case !typed:
		s.state = state{chain: start, undo: s.undo}
	case saved != nil && saved.isOf(start) && start.up == nil:
		s.chain, s.unfind = saved.chain.Attached(), saved.unfind
	default:
		s.chain, s.unfind = start, s.chain.Attached()
	}
}
