package lib

import (
	"strconv"

	"lispx/interp"
	"lispx/interp/sexp"
)

// A stackPosition is the number of a frame. One that a program asked for is
// pinned to its call, and means nothing once that has returned.
type stackPosition struct {
	frame  int
	serial int32
	pinned bool
}

func (p stackPosition) PrintName() string { return "#" + strconv.FormatInt(0o30000+int64(p.frame), 8) }

// Position returns a stack position for STKNAME and its kin, which stands for
// whatever call has that frame when it is used.
func Position(frame int) sexp.Value { return sexp.Wrap(stackPosition{frame: frame}) }

// FrameOf returns the frame that a stack position stands for, if v is one. The
// frame may have ended since.
func FrameOf(v sexp.Value) (frame int, ok bool) {
	p, ok := v.Object().(stackPosition)
	return p.frame, ok
}

// runningFrame is FrameOf for a call that has not returned.
func runningFrame(m *machine, v value) (frame int, ok bool) {
	p, ok := v.Object().(stackPosition)
	return p.frame, ok && p.frame < m.Frames() && (!p.pinned || m.Serial(p.frame) == p.serial)
}

// isCall leaves out the frames of EVAL's forms, since EVAL has one of its own.
// The outermost stands for the top level.
func isCall(m *machine, frame int) bool { return frame == 0 || m.Frame(frame).Kind != interp.EvalFrame }

func callName(m *machine, frame int) value {
	switch f := m.Frame(frame); {
	case f.Kind != interp.EvalFrame:
		return f.Name
	case frame == 0:
		return m.Intern("EVALQT")
	}
	return m.Intern("EVAL")
}

// nextCall returns the call after a frame in the given direction, or -1.
func nextCall(m *machine, frame, direction int) int {
	m.Poll()
	for frame += direction; frame >= 0 && frame < m.Frames(); frame += direction {
		if isCall(m, frame) {
			return frame
		}
	}
	return -1
}

func callAtOrAbove(m *machine, frame int) int { return nextCall(m, frame+1, -1) }

// caller returns the call that the running primitive was called from.
func caller(m *machine) int { return max(0, nextCall(m, m.Frames()-1, -1)) }

// searchCalls returns the nth call of a function from a frame on, or -1.
func searchCalls(m *machine, name value, n, frame int) int {
	direction := -1
	if n < 0 {
		n, direction = -n, 1
	}
	for ; frame >= 0; frame = nextCall(m, frame, direction) {
		if callName(m, frame) == name {
			if n--; n <= 0 {
				break
			}
		}
	}
	return frame
}

func frameArg(m *machine, pos value) int {
	frame, ok := runningFrame(m, pos)
	switch _, isPosition := FrameOf(pos); {
	case pos.IsNil():
		return caller(m)
	case pos == m.T:
		return 0
	case isPosition && !ok:
		sexp.Failf(sexp.ErrStackArg, pos, "that call has returned")
	case pos.Symbol() != nil:
		if frame = searchCalls(m, pos, 1, caller(m)); frame < 0 {
			sexp.Failf(sexp.ErrStackArg, pos, "no such function is running")
		}
	case !ok:
		sexp.Fail(sexp.ErrStackArg, pos)
	}
	return frame
}
