package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// The inner loops of a PROG mostly test, count and move pointers. Statements that
// do only that are also turned into instructions, which one Go loop runs without a
// call. An instruction knows only the usual case. Since a form's one side effect
// comes last, any other case can go back to the node that the form came from.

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

// runStraight carries out instructions, and returns where the nodes are to go on.
func (m *Machine) runStraight(in *instruction) position {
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
			if m.Pending() {
				return in.from
			}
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

// A straightener makes the instructions of one PROG.
type straightener struct {
	*analyser
	run     []*node
	entries map[*node]*instruction
	waiting []*instruction // entries that are still to be filled in
	code    []*instruction // of the form at hand
}

// straighten gives instructions to the nodes of a PROG's statements that can have them.
func (a *analyser) straighten(run []*node) {
	s := &straightener{analyser: a, run: run, entries: map[*node]*instruction{}}
	for i, n := range run {
		if _, constant := n.constant(); !constant {
			s.entry(position{n, i})
		}
	}
	for len(s.waiting) > 0 {
		in := s.waiting[0]
		s.waiting, s.code = s.waiting[1:], nil
		if s.translate(in.from) {
			for _, each := range s.code {
				each.from = in.from
			}
			*in = *s.code[0]
			in.from.node.straight = in
		}
	}
}

// entry returns the first instruction of a node. Until that is filled in, it leaves.
func (s *straightener) entry(p position) *instruction {
	if _, constant := p.node.constant(); constant {
		return s.after(p.statement)
	}
	if s.entries[p.node] == nil {
		s.entries[p.node] = s.leave(p)
		s.waiting = append(s.waiting, s.entries[p.node])
	}
	return s.entries[p.node]
}

// after returns the first instruction after statement i.
func (s *straightener) after(i int) *instruction {
	for i++; i < len(s.run); i++ {
		if _, constant := s.run[i].constant(); !constant {
			return s.entry(position{s.run[i], i})
		}
	}
	return s.leave(position{s.constant(sexp.Nil()), len(s.run) - 1})
}

func (s *straightener) leave(p position) *instruction {
	return &instruction{action: doLeave, x: s.m.T.Symbol(), from: p}
}

func (s *straightener) translate(p position) bool {
	n := p.node
	switch {
	case n.kind == goLeaf:
		s.emit(doGo, s.constant(sexp.Nil()).operand, operand{}).next = s.after(n.target - 1)
		return true
	case n.kind < testForm:
		return s.statement(n, s.after(p.statement))
	}
	yes, no := s.after(p.statement), s.entry(position{n.no, p.statement})
	if n.yes != n.form {
		yes = s.entry(position{n.yes, p.statement})
	}
	if n.yes == n.no {
		return s.statement(n.form, yes)
	}
	negated, ok := s.test(n.form)
	if negated {
		yes, no = no, yes
	}
	s.lead(yes, no)
	return ok
}

// statement emits a leaf for its effect, and has next follow it.
func (s *straightener) statement(n *node, next *instruction) bool {
	ok := s.effect(n)
	if ok {
		s.lead(next, nil)
	}
	return ok
}

// lead says where the last instruction goes on.
func (s *straightener) lead(next, miss *instruction) {
	last := s.code[len(s.code)-1]
	last.next, last.miss = next, miss
}

func (s *straightener) emit(what action, x, y operand) *instruction {
	in := &instruction{action: what, x: x.slot, xPart: x.part, y: y.slot, yPart: y.part, to: sexp.Temporary()}
	if len(s.code) > 0 {
		s.lead(in, nil)
	}
	s.code = append(s.code, in)
	return in
}

// test emits a test of a leaf. It reports whether the leaf is true when the test misses.
func (s *straightener) test(form *node) (negated, ok bool) {
	test := &node{kind: testIs, form: form}
	if site := form.site; form.kind == leafNode && site != nil && form.slot == s.m.empty {
		if args, ok := s.operands(site); ok {
			if negated = s.classify(test, site.fn.op(), args); test.x != s.m.empty {
				s.emit(action(test.kind-testIs), operand{slot: test.x, part: test.xPart}, operand{slot: test.y, part: test.yPart}).value = test.value
				return negated, true
			}
		}
		s.code = nil
	}
	x := operand{}
	if form.kind == setqLeaf {
		x.slot, ok = form.site.vars[0], s.effect(form)
	} else {
		x, ok = s.value(form)
	}
	s.emit(ifIs, x, operand{})
	return true, ok
}

// effect emits a leaf whose value is not wanted.
func (s *straightener) effect(n *node) bool {
	if n.kind != setqLeaf {
		return s.compute(n, true) != nil
	}
	in := s.compute(n.site.args[0], true)
	if in != nil {
		in.to = n.site.vars[0]
	}
	return in != nil
}

// value emits a leaf that has no side effect, and returns where its value then is.
func (s *straightener) value(n *node) (operand, bool) {
	if n.slot != s.m.empty {
		return n.operand, true
	}
	in := s.compute(n, false)
	if in == nil {
		return operand{}, false
	}
	return operand{slot: in.to}, true
}

func (s *straightener) operands(of *site) (args []operand, ok bool) {
	for _, n := range of.args {
		x, ok := s.value(n)
		if args = append(args, x); !ok {
			return nil, false
		}
	}
	return args, true
}

// compute emits a leaf, which may have a side effect if it is the outermost. It
// returns the instruction that gives the value, or nil.
func (s *straightener) compute(n *node, outermost bool) *instruction {
	if n.slot != s.m.empty {
		return s.emit(doMove, n.operand, operand{})
	}
	if n.kind != leafNode || n.site == nil {
		return nil
	}
	op := n.site.fn.op()
	args, ok := s.operands(n.site)
	switch effect := slices.Index([]Op{OpCons, OpRplaca, OpRplacd}, op); {
	case !ok:
	case len(args) == 1 && op == OpCxr:
		in := s.emit(doMove, args[0], operand{})
		for _, part := range n.site.parts[:len(n.site.fn.parts)] {
			if in.xPart != sexp.Whole {
				in = s.emit(doMove, operand{slot: in.to}, operand{})
			}
			in.xPart = part
		}
		return in
	case len(args) == 1 && (op == OpAdd1 || op == OpSub1):
		return s.emit(doPlus, args[0], s.constant(sexp.Int(n.site.by)).operand)
	case len(args) == 2 && op >= OpPlus && op <= OpRemainder:
		return s.emit(doPlus+action(op-OpPlus), args[0], args[1])
	case len(args) == 2 && effect >= 0 && outermost:
		return s.emit(doCons+action(effect), args[0], args[1])
	}
	return nil
}
