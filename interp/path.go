package interp

import "lispx/interp/sexp"

// Path returns the places of the lists around a place in the code that frame i
// runs, outermost first and ending in the place itself, or nil if it is not
// there. The path leads into the translations of forms that have one. From it
// come the COND entries of a backtrace, and the parent of a faulty form.
func (m *Machine) Path(i int, at *sexp.Cell) []*sexp.Cell {
	fr := m.frames[i]
	s := search{m: m, target: at, seen: map[*sexp.Cell]bool{}}
	var found bool
	switch {
	case at == nil:
	case fr.fn.kind == EvalFrame:
		found = s.place(fr.at)
	case fr.fn.kind != PrimitiveFrame:
		found = s.form(fr.fn.Def)
	case fr.fn.takesTail():
		found = s.list(m.args[fr.firstArg])
	case fr.at != nil:
		found = s.list(fr.at.Car().Cdr())
	}
	if !found {
		return nil
	}
	return s.path
}

// IsControl reports whether a form is a COND, a SETQ or another of the control
// forms that run without a frame.
func (m *Machine) IsControl(form sexp.Value) bool {
	if !form.IsCell() || form.Car().IsCell() {
		return false
	}
	p := m.function(form.Car()).Primitive
	return p != nil && p.Op.isControl() && p.Op != OpProg
}

type search struct {
	m      *Machine
	target *sexp.Cell
	path   []*sexp.Cell
	seen   map[*sexp.Cell]bool
}

func (s *search) list(list sexp.Value) bool {
	for c := list.Cell(); c != nil && !s.seen[c]; c = c.Next() {
		s.seen[c] = true
		if s.place(c) {
			return true
		}
	}
	return false
}

func (s *search) place(at *sexp.Cell) bool {
	s.path = append(s.path, at)
	if at == s.target || at.Car().IsCell() && len(s.path) < sexp.MaxNesting && s.form(at.Car()) {
		return true
	}
	s.path = s.path[:len(s.path)-1]
	return false
}

// form looks in what a list is evaluated as, and then in the list.
func (s *search) form(list sexp.Value) bool {
	for _, t := range [...]*translation{s.m.overrides[list.Cell()], s.m.translations[list.Cell()]} {
		if t != nil && s.list(t.at.Value()) {
			return true
		}
	}
	return s.list(list)
}
