package interp

import "lispx/interp/sexp"

// A FrameKind says what made a frame.
type FrameKind uint8

// The kinds of frames. COND and the other control forms make none: see Path.
const (
	FunctionFrame  FrameKind = iota // a function written in Lisp
	PrimitiveFrame                  // a built-in one
	ProgFrame
	EvalFrame // a form from outside the running code: type-in, or the argument of EVAL
)

// A Frame describes a call that has not returned.
type Frame struct {
	Kind FrameKind
	Name sexp.Value // the function's name; LAMBDA or the like if it has none; NIL for EvalFrame
	Def  sexp.Value // the definition as it was called; the PROG's tail; the form of an EvalFrame
	At   *sexp.Cell // the place of the calling form; nil if the function was applied

	// Its bindings are those from FirstBinding up to EndBinding.
	FirstBinding, EndBinding int
	// Args are the live arguments of a primitive or of a function that counts its
	// arguments. A write to them holds, if made before more Lisp runs.
	Args []sexp.Value
}

// Frames returns the number of frames. They are numbered from 0, outermost first.
func (m *Machine) Frames() int { return len(m.frames) }

// Frame describes frame i.
func (m *Machine) Frame(i int) Frame {
	fr := m.frames[i]
	f := Frame{Kind: fr.fn.kind, Name: fr.fn.key, Def: fr.fn.Def, At: fr.at, FirstBinding: int(fr.bindings), EndBinding: m.Bindings()}
	if i+1 < len(m.frames) {
		f.EndBinding = int(m.frames[i+1].bindings)
	}
	if f.Kind == PrimitiveFrame || fr.fn.Count != nil {
		f.Args = m.args[fr.firstArg:fr.endArgs]
	}
	switch {
	case f.Kind == EvalFrame:
		f.Def = fr.at.Car()
	case f.Kind == ProgFrame:
		f.Name = m.progName()
	case f.Kind == PrimitiveFrame && f.Name.Symbol() == nil:
		f.Name = m.Intern(fr.fn.Primitive.Name)
	case f.Name.IsCell():
		f.Name = f.Name.Car()
	}
	return f
}

// Serial returns a number that tells frame i from every frame that had, or will
// have, the same index.
func (m *Machine) Serial(i int) int32 {
	if m.frames[i].serial == 0 {
		m.serials++
		m.frames[i].serial = m.serials
	}
	return m.frames[i].serial
}

// Named reports whether frame i is that of a function that is written in Lisp
// and was called by name.
func (m *Machine) Named(i int) bool {
	f := m.frames[i].fn
	return f.kind == FunctionFrame && f.key.Symbol() != nil
}

func (m *Machine) progName() sexp.Value {
	for _, p := range m.primitives {
		if p.Op == OpProg {
			return m.Intern(p.Name)
		}
	}
	return m.Intern("PROG")
}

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
