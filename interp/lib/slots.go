package lib

import (
	"strconv"

	"lispx/interp"
	"lispx/interp/internal/arith"
	"lispx/interp/sexp"
)

// A stackSlot is a place on the parameter stack: a binding, or an argument
// without a name. CAR, CDR, RPLACA and RPLACD work on it.
type stackSlot struct {
	index int // of the binding, or of the argument
	frame int // that holds the argument
	named bool
}

func (s *stackSlot) PrintName() string {
	return "#" + strconv.FormatInt(0o20000+int64(s.index+s.frame), 8)
}

func (p *stackPointers) slot(s stackSlot) value {
	if p.slots[s].IsNil() {
		p.slots[s] = sexp.Wrap(&s)
	}
	return p.slots[s]
}

func (s *stackSlot) check(m *machine) {
	if s.named && s.index >= m.Bindings() ||
		!s.named && (s.frame >= m.Frames() || s.index >= len(m.Frame(s.frame).Args)) {
		sexp.Failf(sexp.ErrStackArg, sexp.Wrap(s), "that call has returned")
	}
}

func (s *stackSlot) value(m *machine) value {
	if s.check(m); s.named {
		return m.BindingValue(s.index)
	}
	return m.Frame(s.frame).Args[s.index]
}

func (s *stackSlot) variable(m *machine) value {
	if s.check(m); s.named {
		return m.BindingName(s.index).Atom()
	}
	return sexp.Nil()
}

func (s *stackSlot) set(m *machine, v value) {
	if s.check(m); s.named {
		m.SetBinding(s.index, v)
	} else {
		m.Frame(s.frame).Args[s.index] = v
	}
}

func (s *stackSlot) rename(m *machine, name value) {
	if s.check(m); !s.named {
		sexp.Failf(sexp.ErrStackArg, sexp.Wrap(s), "that argument is bound to no variable")
	}
	m.RenameBinding(s.index, variableArg(m, name))
}

// slotsOf returns the arguments of a call, or the variables of a PROG.
func slotsOf(m *machine, frame int) (slots []stackSlot) {
	f := m.Frame(frame)
	for i := range f.Args {
		slots = append(slots, stackSlot{index: i, frame: frame})
	}
	if f.Kind != interp.PrimitiveFrame && f.Kind != interp.EvalFrame {
		for i := f.FirstBinding; i < f.EndBinding; i++ {
			slots = append(slots, stackSlot{index: i, named: true})
		}
	}
	return slots
}

func listingSlots(part func(*stackSlot, *machine) value) function {
	return func(m *machine, a []value) value {
		var b sexp.Builder
		for _, s := range slotsOf(m, frameArg(m, a[0])) {
			b.Add(&m.Heap, part(&s, m))
		}
		return b.List()
	}
}

// nthSlot counts on into the bindings before and after the call's own.
func (p *stackPointers) nthSlot(m *machine, a []value) value {
	n, frame := arith.Int(a[0]), frameArg(m, a[1])
	f := m.Frame(frame)
	if n >= 1 && n <= len(f.Args) {
		return p.slot(stackSlot{index: n - 1, frame: frame})
	}
	if n >= 1 {
		n -= len(f.Args)
	}
	index := f.FirstBinding + n - 1
	if index < 0 || index >= m.Bindings() {
		sexp.Failf(sexp.ErrStackArg, a[0], "the stack has no such slot")
	}
	return p.slot(stackSlot{index: index, named: true})
}

// bindingsAt returns how many bindings count as of a position or a slot.
func bindingsAt(m *machine, pos value) int {
	s, isSlot := pos.Object().(*stackSlot)
	switch {
	case pos.IsNil():
		return m.Bindings()
	case !isSlot:
		return m.Frame(frameArg(m, pos)).EndBinding
	}
	if s.check(m); s.named {
		return s.index + 1
	}
	return m.Frame(s.frame).FirstBinding
}

func (p *stackPointers) findSlot(m *machine, a []value) value {
	if count := bindingsAt(m, a[1]); !a[0].IsNil() {
		if i := m.FindBinding(symbolArg(a[0]), count); i >= 0 {
			return p.slot(stackSlot{index: i, named: true})
		}
	}
	return a[0]
}

func evalAsOf(m *machine, a []value) (v value) {
	form := a[1]
	m.Below(bindingsAt(m, a[0]), func() { v = m.Eval(form) })
	return v
}

// stackPointers hands out one value for each position and slot, so that EQ
// compares them.
type stackPointers struct {
	positions map[int]value
	slots     map[stackSlot]value
}

func newStackPointers() *stackPointers { return &stackPointers{map[int]value{}, map[stackSlot]value{}} }

// position returns NIL for a frame that does not exist.
func (p *stackPointers) position(m *machine, frame int) value {
	if _, ok := runningFrame(m, p.positions[frame]); !ok && frame >= 0 {
		p.positions[frame] = sexp.Wrap(stackPosition{frame, m.Serial(frame), true})
	}
	return p.positions[frame]
}
