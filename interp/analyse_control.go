package interp

import "lispx/interp/sexp"

// control analyses a control form whose arguments are in cells, or returns nil.
func (a *analyser) control(op Op, at *sexp.Cell, cells []*sexp.Cell, k *continuation, prog *statements) *node {
	if len(cells) == 0 {
		return nil
	}
	var run code
	switch op {
	case OpCond:
		return a.cond(at, cells, k, prog)
	case OpAnd, OpOr:
		last := func(at *sexp.Cell, k *continuation) *node { return a.node(at, k, prog) }
		return a.junction(at, cells, op == OpAnd, nil, a.constant(sexp.Nil()), k, last)
	case OpProgn:
		return a.block(cells[0], settling(at, k), prog)
	case OpSetq:
		return a.setq(at, cells).then(k)
	case OpSelectq:
		run = a.selectq(at, cells, prog)
	case OpProg:
		run = a.prog(at, cells[0])
	case OpGo:
		return a.jump(at, cells[0].Car(), prog).then(k)
	}
	return a.leaf(run).then(k)
}

//go:noinline
func (a *analyser) setq(at *sexp.Cell, cells []*sexp.Cell) *node {
	name := cells[0].Car().Symbol()
	if len(cells) != 2 || name == nil || name.Atom() == a.m.T {
		return nil
	}
	s, _ := a.site(at, nil, cells[1:])
	s.vars[0] = name
	n := a.leaf(func(m *Machine) sexp.Value {
		v := s.a.get(m)
		if m.live != s.version {
			return s.restOfSetq(m, v)
		}
		m.Set(s.vars[0], v)
		return v
	})
	n.kind, n.site = setqLeaf, s
	return n
}

//go:noinline
func (a *analyser) selectq(at *sexp.Cell, cells []*sexp.Cell, prog *statements) code {
	if len(cells) < 2 {
		return nil
	}
	var keys []sexp.Value
	var blocks []*node // one for each key
	for _, place := range cells[1 : len(cells)-1] {
		first := place.Car().Cell()
		if first == nil {
			continue
		}
		a.m.DependOnCell(first)
		keyCells, ok := []*sexp.Cell{first}, true
		if first.Car().IsCell() {
			keyCells, ok = a.cells(first.Car())
		}
		if !ok {
			return nil
		}
		then := a.block(first.Next(), nil, prog)
		for _, c := range keyCells {
			keys, blocks = append(keys, c.Car()), append(blocks, then)
		}
	}
	selector, version := a.operand(cells[0], nil), a.version
	otherwise := a.node(cells[len(cells)-1], nil, prog)
	return func(m *Machine) sexp.Value {
		v := selector.get(m)
		if m.live != version {
			return settle(m, at, walkSelectq(m, at, cells[0], v))
		}
		then := otherwise
		for i, key := range keys {
			if key == v {
				then = blocks[i]
				break
			}
		}
		then = then.follow()
		if v = then.get(m); m.live != version {
			return settle(m, at, then.after.run(m, v))
		}
		return v
	}
}

func (a *analyser) prog(at, first *sexp.Cell) code {
	places, ok := a.cells(first.Car())
	p := &progSite{vars: make([]progVariable, len(places)), at: at, bytes: a.bytes() + generalCallBytes}
	for i, place := range places {
		name, initial := place.Car(), a.constant(sexp.Nil()).operand
		if name.IsCell() {
			a.m.DependOnCell(name.Cell())
			name, initial = name.Car(), a.initial(name.Cdr().Cell())
		}
		_, constant := initial.constant()
		p.vars[i], p.computed = progVariable{initial, a.m.variable(name.Symbol()), place}, p.computed || !constant
		ok = ok && name.IsLitAtom()
	}
	// Its statements count their depth from the frame, as a function's body does.
	inner, tail := *a, first.Value()
	p.fn = &function{
		key: tail, version: a.version, kind: ProgFrame, Callee: Callee{Def: tail}, statements: inner.statements(tail),
	}
	if a.budget = inner.budget; !ok || p.fn.statements == nil {
		return nil
	}
	return p.enter()
}

// initial analyses the forms that give a PROG's variable its first value.
func (a *analyser) initial(first *sexp.Cell) operand {
	n := a.block(first, nil, nil)
	if _, ok := n.constant(); ok {
		return n.operand
	}
	return a.asLeaf(n).operand
}

// statements analyses the body of a PROG, or returns nil.
func (a *analyser) statements(tail sexp.Value) *statements {
	cells, ok := a.cells(tail)
	if !ok || len(cells) == 0 {
		return nil
	}
	p := &statements{labels: map[*sexp.Cell]int{}, body: tail.Cdr()}
	for _, c := range cells[1:] {
		if c.Car().IsCell() {
			p.places = append(p.places, c)
		} else {
			p.labels[c] = len(p.places)
		}
	}
	for _, c := range p.places {
		p.run = append(p.run, a.node(c, nil, p))
	}
	a.assemble(p.run)
	return p
}

// jump analyses a GO that ends a statement of the PROG that has its label.
//
//go:noinline
func (a *analyser) jump(at *sexp.Cell, label sexp.Value, prog *statements) *node {
	if prog == nil {
		return nil
	}
	i, ok := prog.labels[findLabel(prog.body, label)]
	if !ok {
		return nil
	}
	walk := a.walker(at)
	n := a.leaf(func(m *Machine) sexp.Value {
		if m.due() {
			return walk(m)
		}
		m.Clock.Ticks++
		m.jump = i + 1
		return sexp.Nil()
	})
	n.kind, n.target = goLeaf, i
	return n
}
