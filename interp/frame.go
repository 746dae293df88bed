package interp

import "lispx/interp/sexp"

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

// Frame describes frame i.
func (m *Machine) Frame(i int) Frame {
	fr := m.frames[i]
	f := Frame{
		Kind: fr.fn.kind, Name: fr.fn.key, Def: fr.fn.Def, At: fr.at, FirstBinding: int(fr.bindings),
		EndBinding: m.Bindings(),
	}
	if i+1 < len(m.frames) {
		f.EndBinding = int(m.frames[i+1].bindings)
	}
	if fr.keepsArgs() {
		f.Args = m.args[fr.firstArg:fr.endArgs]
	}
	switch {
	case f.Kind == EvalFrame:
		f.Def = fr.at.Car()
	case f.Kind == ProgFrame:
		f.Name = progName(m)
	case f.Kind == PrimitiveFrame && f.Name.Symbol() == nil:
		f.Name = m.Intern(fr.fn.Primitive.Name)
	case f.Name.IsCell():
		f.Name = f.Name.Car()
	}
	return f
}

func progName(m *Machine) sexp.Value {
	for _, p := range m.primitives {
		if p.Op == OpProg {
			return m.Intern(p.Name)
		}
	}
	return m.Intern("PROG")
}

func (m *Machine) push(f *function, at *sexp.Cell, bytes int) {
	m.frames = append(m.frames, frame{f, at, extent{bindings: int32(m.Bindings()), firstArg: int32(m.Clock.Ticks)}})
	m.depth += bytes
}

func (m *Machine) pushArgs(f *function, at *sexp.Cell, base, count, bytes int) {
	m.frames = append(m.frames, frame{f, at, extent{int32(m.Bindings()), 0, int32(base), int32(base + count)}})
	m.depth += bytes
}

// leave ends the innermost frame, whose value is v.
func (m *Machine) leave(v sexp.Value, bytes int) sexp.Value {
	if m.witness != nil {
		witnessReturn(m, v)
	}
	m.UnbindTo(int(m.frames[len(m.frames)-1].bindings))
	m.pop(bytes)
	if m.exit != nil {
		return m.finishReturn()
	}
	return v
}

// finishReturn is called with an exit pending just after a frame was popped. It returns
// the frame's value if the exit ends there.
func (m *Machine) finishReturn() sexp.Value {
	if m.exit.kind != exitReturn || m.exit.frame != len(m.frames) {
		return sexp.Nil()
	}
	e := m.takeExit()
	if e.then == nil {
		return e.value
	}
	return runHook(m, nil, e.then)
}

// busy reports whether something must be attended to before going deeper.
func (m *Machine) busy() bool { return m.depth > m.limit || m.Pending() }
