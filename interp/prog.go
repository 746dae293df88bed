package interp

import "lispx/interp/sexp"

// A GO or RETURN that is the last thing its statement does needs no exit. It
// sets Machine.jump and returns: to jumpReturn, or to the index of the statement
// to go on with, plus one.
const jumpReturn = -1

// statements is the analysed body of a PROG.
type statements struct {
	run    []*node
	places []*sexp.Cell       // of each statement
	labels map[*sexp.Cell]int // the index of the statement after each label
	body   sexp.Value
}

// prog returns what is known of the PROG whose tail, (variables statement...), is given.
func (m *Machine) prog(tail sexp.Value) *function {
	f := *m.slot(tail)
	if f == nil || f.key != tail || f.version != m.version {
		f = m.cache.all[tail]
	}
	if f == nil || f.kind != ProgFrame {
		f = &function{key: tail, version: m.version, kind: ProgFrame, Callee: Callee{Def: tail}}
	}
	return f
}

func (m *Machine) walkProg(at *sexp.Cell, tail sexp.Value) sexp.Value {
	return m.bindProg(at, tail, tail.Car().Cell(), len(m.args))
}

// bindProg evaluates the initial values of a PROG's variables from c on, and runs
// it. Each earlier variable is on the stack from base up, followed by its value.
func (m *Machine) bindProg(at *sexp.Cell, tail sexp.Value, c *sexp.Cell, base int) sexp.Value {
	var ring sexp.Ring
	for ; c != nil && m.exit == nil; c = c.Next() {
		name, v := c.Car(), sexp.Nil()
		if name.IsCell() {
			name, v = name.Car(), m.walkBody(name.Cdr().Cell(), v)
		}
		if m.exit == nil && (!name.IsLitAtom() || ring.Closed(c)) {
			m.args = m.args[:base]
			return m.fail(at, sexp.ErrNotAtom, name)
		}
		m.args = append(m.args, name, v)
	}
	pairs := m.args[base:]
	if m.args = m.args[:base]; m.exit != nil {
		return sexp.Nil()
	}
	f := m.prog(tail)
	m.push(f, at, generalCallBytes)
	for i := 0; i < len(pairs); i += 2 {
		m.Bind(m.variable(pairs[i].Symbol()), pairs[i+1])
	}
	return m.leave(m.runProg(f), generalCallBytes)
}

// runProg runs the statements of the PROG whose frame is the innermost.
func (m *Machine) runProg(f *function) sexp.Value {
	if f.statements == nil {
		return m.walkStatements(f.Def, f.Def.Cell())
	}
	v, stopped := m.runStatements(f, 0)
	if stopped == nil {
		return v
	}
	return m.walkStatements(f.Def, stopped)
}

// runStatements runs an analysed PROG from statement i. If the code goes stale
// or an exit comes, it returns the place after which the walker is to go on.
func (m *Machine) runStatements(f *function, i int) (v sexp.Value, stopped *sexp.Cell) {
	run, version, round := f.statements.run, f.version, m.FirstRound()
	for uint(i) < uint(len(run)) {
		n := run[i]
	statement:
		for {
			if n.straight != nil {
				at := m.runStraight(n.straight)
				n, i = at.node, at.statement
			}
			round = m.NextRound(round)
			form := n
			if n.kind >= testForm {
				form = n.form
			}
			switch form.kind {
			case setqLeaf:
				if v = form.site.a.get(m); m.live == version {
					m.Set(form.site.vars[0], v)
				} else {
					v = form.site.restOfSetq(m, v)
				}
			case returnLeaf:
				if v = form.site.a.get(m); m.live == version {
					return v, nil
				}
				v = form.site.rest1(m, v)
			default:
				if v = form.get(m); m.jump != 0 {
					jump := m.jump
					if m.jump = 0; jump == jumpReturn {
						return v, nil
					}
					i = jump - 2
					break statement
				}
			}
			switch {
			case m.live != version:
				return form.after.run(m, v), f.statements.places[i]
			case form == n:
				break statement
			case v.IsNil():
				n = n.no
			case n.yes == form:
				break statement
			default:
				n = n.yes
			}
		}
		i++
	}
	return sexp.Nil(), nil
}

// walkStatements goes on with the innermost frame's PROG after the place c.
func (m *Machine) walkStatements(tail sexp.Value, c *sexp.Cell) sexp.Value {
	for round := m.FirstRound(); c != nil; round = m.NextRound(round) {
		if m.exit != nil {
			if m.exit.kind != exitGo || m.exit.frame != len(m.frames)-1 {
				break
			}
			c = m.takeExit().at
			if f := m.heatProg(tail); f.statements != nil {
				if i, ok := f.statements.labels[c]; ok {
					var v sexp.Value
					if v, c = m.runStatements(f, i); c == nil {
						return v
					}
					continue
				}
			}
		}
		if c = c.Next(); c != nil && c.Car().IsCell() {
			m.walk(c)
		} else if m.Pending() {
			m.poll(c)
		}
	}
	return sexp.Nil()
}

// heatProg counts a jump in a PROG, and analyses the PROG once it is hot.
func (m *Machine) heatProg(tail sexp.Value) *function {
	f := m.prog(tail)
	if f.uses++; f.uses == 1 {
		m.keep(f)
	} else if f.uses == hotJumps && f.statements == nil {
		f.statements = m.newAnalyser().statements(tail)
	}
	return f
}

// innermostProg returns the frame of the PROG entered last, or -1. A prompt hides
// the PROGs of the computation that it interrupted.
func (m *Machine) innermostProg() (frame, floor int) {
	for i := len(m.catchers) - 1; i >= 0; i-- {
		if m.catchers[i].mode >= Prompt {
			floor = m.catchers[i].frames
			break
		}
	}
	for i := len(m.frames) - 1; i >= floor; i-- {
		if m.frames[i].fn.kind == ProgFrame {
			return i, floor
		}
	}
	return -1, floor
}

// goTo looks for a label in the PROG entered last, and in those around it in
// the same function.
func (m *Machine) goTo(at *sexp.Cell, label sexp.Value) sexp.Value {
	i, floor := m.innermostProg()
	for ; i >= floor && (m.Dialect.LocalGo || !m.Named(i)); i-- {
		if f := m.frames[i].fn; f.kind == ProgFrame {
			if c := findLabel(f.Def.Cdr(), label); c != nil {
				return m.raise(&exit{kind: exitGo, frame: i, at: c})
			}
			if m.Dialect.LocalGo {
				break
			}
		}
	}
	return m.repair(&Fault{Err: &sexp.Error{Number: sexp.ErrIllegalGo, Offender: label}, At: at})
}

func findLabel(body, label sexp.Value) *sexp.Cell {
	var ring sexp.Ring
	for c := body.Cell(); c != nil && !ring.Closed(c) && !label.IsCell(); c = c.Next() {
		if c.Car() == label {
			return c
		}
	}
	return nil
}

// ProgReturn is the Fn of RETURN.
func ProgReturn(m *Machine, a []sexp.Value) sexp.Value {
	i, _ := m.innermostProg()
	if i < 0 {
		return sexp.Fail(sexp.ErrIllegalReturn, sexp.Nil())
	}
	return m.raise(&exit{kind: exitReturn, frame: i, value: a[0]})
}
