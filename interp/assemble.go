package interp

import (
	"slices"

	"lispx/interp/sexp"
)

// The inner loops of a PROG mostly test, count and move pointers. Statements that
// do only that are also turned into instructions, which one Go loop runs without a
// call. An instruction knows only the usual case. Since a form's one side effect
// comes last, any other case can go back to the node that the form came from.

// An assembler makes the instructions of one PROG.
type assembler struct {
	*analyser
	run     []*node
	entries map[*node]*instruction
	waiting []*instruction // entries that are still to be filled in
	code    []*instruction // of the form at hand
}

// assemble gives instructions to the nodes of a PROG's statements that can have them.
func (a *analyser) assemble(run []*node) {
	s := &assembler{analyser: a, run: run, entries: map[*node]*instruction{}}
	for i, n := range run {
		if _, constant := n.constant(); !constant {
			s.entry(position{n, i})
		}
	}
	// Statements jump to one another in loops, so an entry is handed out before it is
	// made. It starts as an instruction that leaves, and is overwritten if its node allows.
	for len(s.waiting) > 0 {
		in := s.waiting[0]
		s.waiting, s.code = s.waiting[1:], nil
		if s.translate(in.from) {
			for _, each := range s.code {
				each.from = in.from
			}
			*in = *s.code[0]
			in.from.node.instructions = in
		}
	}
}

// entry returns the first instruction of a node. Until that is filled in, it leaves.
func (s *assembler) entry(p position) *instruction {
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
func (s *assembler) after(i int) *instruction {
	for i++; i < len(s.run); i++ {
		if _, constant := s.run[i].constant(); !constant {
			return s.entry(position{s.run[i], i})
		}
	}
	return s.leave(position{s.constant(sexp.Nil()), len(s.run) - 1})
}

func (s *assembler) leave(p position) *instruction {
	return &instruction{action: doLeave, x: s.m.T.Symbol(), from: p}
}

func (s *assembler) translate(p position) bool {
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
func (s *assembler) statement(n *node, next *instruction) bool {
	ok := s.effect(n)
	if ok {
		s.lead(next, nil)
	}
	return ok
}

// lead says where the last instruction goes on.
func (s *assembler) lead(next, miss *instruction) {
	last := s.code[len(s.code)-1]
	last.next, last.miss = next, miss
}

func (s *assembler) emit(what action, x, y operand) *instruction {
	in := &instruction{action: what, x: x.slot, xPart: x.part, y: y.slot, yPart: y.part, to: sexp.Temporary()}
	if len(s.code) > 0 {
		s.lead(in, nil)
	}
	s.code = append(s.code, in)
	return in
}

// test emits a test of a leaf. It reports whether the leaf is true when the test misses.
func (s *assembler) test(form *node) (negated, ok bool) {
	test := &node{kind: testIs, form: form}
	if site := form.site; form.kind == leafNode && site != nil && form.slot == s.m.empty {
		if args, ok := s.operands(site); ok {
			if negated = s.classify(test, site.fn.op(), args); test.x != s.m.empty {
				s.emit(action(test.kind-testIs), operand{slot: test.x, part: test.xPart},
					operand{slot: test.y, part: test.yPart}).value = test.value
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
func (s *assembler) effect(n *node) bool {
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
func (s *assembler) value(n *node) (operand, bool) {
	if n.slot != s.m.empty {
		return n.operand, true
	}
	in := s.compute(n, false)
	if in == nil {
		return operand{}, false
	}
	return operand{slot: in.to}, true
}

func (s *assembler) operands(of *site) (args []operand, ok bool) {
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
func (s *assembler) compute(n *node, outermost bool) *instruction {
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
		// An operand can take one CAR or CDR itself. Each further step needs a move.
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
