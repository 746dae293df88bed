package interp

import "lispx/interp/sexp"

// An action is what an instruction does: the tests are those of nodeKind.
type action uint8

const (
	ifIs action = iota
	ifSame
	ifLess
	ifEqual
	ifCell
	doGo
	doMove
	doPlus
	doDifference
	doTimes
	doQuotient
	doRemainder
	doCons
	doRplaca
	doRplacd
	doLeave
)

type instruction struct {
	action       action
	xPart, yPart sexp.Part
	x, y, to     *sexp.Symbol
	value        sexp.Value
	next, miss   *instruction
	from         position
}

// A position is a node in a statement of a PROG.
type position struct {
	node      *node
	statement int
}

// runInstructions carries out instructions, and returns where the nodes are to go on.
func runInstructions(m *Machine, in *instruction) position {
	for {
		x, ok := in.x.Peek(in.xPart)
		if !ok {
			return in.from
		}
		holds := false
		switch in.action {
		case ifIs:
			holds = x == in.value
			goto decided
		case ifCell:
			if holds = x.IsCell(); !holds && x.IsBoxed() {
				return in.from
			}
			goto decided
		case ifSame:
			y, ok := in.y.Peek(in.yPart)
			if holds = x == y; !ok {
				return in.from
			}
			goto decided
		case ifLess, ifEqual:
			y, _ := in.y.Peek(in.yPart)
			if !sexp.BothSmall(x, y) {
				return in.from
			}
			holds = in.action == ifLess && x.Address() < y.Address() || in.action == ifEqual && x == y
			goto decided
		case doGo:
			if m.Overdue(m.Clock.Ticks) {
				return in.from
			}
			m.Clock.Ticks++
			in = in.next
			continue
		case doMove:
		case doPlus:
			y, _ := in.y.Peek(in.yPart)
			if ok = sexp.BothSmall(x, y); ok {
				x, ok = sexp.SmallInt(x.Small() + y.Small())
			}
		case doDifference:
			y, _ := in.y.Peek(in.yPart)
			if ok = sexp.BothSmall(x, y); ok {
				x, ok = sexp.SmallInt(x.Small() - y.Small())
			}
		case doTimes:
			y, _ := in.y.Peek(in.yPart)
			product := int64(x.Small()) * int64(y.Small())
			if ok = sexp.BothSmall(x, y) && int64(int(product)) == product; ok {
				x, ok = sexp.SmallInt(int(product))
			}
		case doQuotient:
			y, _ := in.y.Peek(in.yPart)
			if ok = sexp.BothSmall(x, y) && int32(y.Small()) != 0; ok {
				x, ok = sexp.SmallInt(int(int32(x.Small()) / int32(y.Small())))
			}
		case doRemainder:
			y, _ := in.y.Peek(in.yPart)
			if ok = sexp.BothSmall(x, y) && int32(y.Small()) != 0; ok {
				x, ok = sexp.SmallInt(int(int32(x.Small()) % int32(y.Small())))
			}
		case doCons:
			y, known := in.y.Peek(in.yPart)
			if ok = known && m.IsUnwatched(in.to); ok {
				x = m.Cons(x, y)
			}
		case doRplaca:
			y, known := in.y.Peek(in.yPart)
			ok = known && m.IsUnwatched(in.to) && m.TrySetCar(x, y)
		case doRplacd:
			y, known := in.y.Peek(in.yPart)
			ok = known && m.IsUnwatched(in.to) && m.TrySetCdr(x, y)
		case doLeave:
			return in.from
		}
		// An instruction that computes has its value in x. If storing that would have to
		// be logged, nothing has changed yet, and the node does it all again.
		if !ok || !m.TrySet(in.to, x) {
			return in.from
		}
		in = in.next
		continue
	decided:
		if holds {
			in = in.next
		} else {
			in = in.miss
		}
	}
}
