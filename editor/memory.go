package editor

import (
	"slices"

	"lispx/editor/internal/atoms"
	"lispx/editor/internal/chain"
	"lispx/interp/sexp"
)

// memoriesKept is how many expressions' sessions can be continued without SAVE.
const memoriesKept = 30

// A memory is the state in which a session was left.
type memory struct{ state }

// PrintName is how the EDIT-SAVE property prints.
func (*memory) PrintName() string { return "#EDIT-STATE" }

func (mem *memory) isOf(c *chain.Chain) bool { return mem != nil && mem.chain.Root() == c.Root() }

// remember keeps the state for the next session on the same expression. A
// program's call on a nameless expression is not worth a place.
func (s *Session) remember(saved, typed bool) {
	mem, owner := &memory{s.clone()}, s.name.Symbol()
	if owner == nil && !typed {
		return
	}
	memories := slices.DeleteFunc(s.e.memories, func(old *memory) bool { return old.isOf(s.chain) })
	s.e.memories = append(slices.Delete(memories, 0, max(0, len(memories)+1-memoriesKept)), mem)
	switch property := atoms.Named(s.m, "EDIT-SAVE"); {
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
	saved, _ := s.m.Prop(s.name, atoms.Named(s.m, "EDIT-SAVE")).Object().(*memory)
	switch i := slices.IndexFunc(s.e.memories, func(mem *memory) bool { return mem.isOf(start) }); {
	case i >= 0:
		s.state = s.e.memories[i].clone()
	case saved.isOf(start):
		s.state = saved.clone()
	default:
		return
	}
	switch s.undo.Block(); {
	case !typed:
		s.attention = attention{chain: start}
	case saved.isOf(start) && start.Up() == nil:
		s.chain, s.unfind = saved.chain.Attached(), saved.unfind
	default:
		s.chain, s.unfind = start, s.chain.Attached()
	}
}
