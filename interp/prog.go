package interp

import "lispx/interp/sexp"

// progOf returns what is known of the PROG whose tail, (variables statement...), is given.
func progOf(m *Machine, tail sexp.Value) *function {
	f := *m.cache.slot(tail)
	if f == nil || f.key != tail || f.version != m.version {
		f = m.cache.all[tail]
	}
	if f == nil || f.kind != ProgFrame {
		f = &function{key: tail, version: m.version, kind: ProgFrame, Callee: Callee{Def: tail}}
	}
	return f
}

func walkProg(m *Machine, at *sexp.Cell, tail sexp.Value) sexp.Value {
	return bindProg(m, at, tail, tail.Car().Cell(), len(m.args))
}

// bindProg evaluates the initial values of a PROG's variables from c on, and runs
// it. Each earlier variable is on the stack from base up, followed by its value.
func bindProg(m *Machine, at *sexp.Cell, tail sexp.Value, c *sexp.Cell, base int) sexp.Value {
	var ring sexp.Ring
	for ; c != nil && m.exit == nil; c = c.Next() {
		name, v := c.Car(), sexp.Nil()
		if name.IsCell() {
			name, v = name.Car(), walkBody(m, name.Cdr().Cell(), v)
		}
		if m.exit == nil && (!name.IsLitAtom() || ring.Closed(c)) {
			m.args = m.args[:base]
			return fail(m, at, sexp.ErrNotAtom, name)
		}
		m.args = append(m.args, name, v)
	}
	// All the values are computed before any variable is bound.
	pairs := m.args[base:]
	if m.args = m.args[:base]; m.exit != nil {
		return sexp.Nil()
	}
	f := progOf(m, tail)
	m.push(f, at, generalCallBytes)
	for i := 0; i < len(pairs); i += 2 {
		m.Bind(m.variable(pairs[i].Symbol()), pairs[i+1])
	}
	return m.leave(runProg(m, f), generalCallBytes)
}

// runProg runs the statements of the PROG whose frame is the innermost.
func runProg(m *Machine, f *function) sexp.Value {
	if f.statements == nil {
		return walkStatements(m, f.Def, f.Def.Cell())
	}
	v, stopped := runStatements(m, f, 0)
	if stopped == nil {
		return v
	}
	return walkStatements(m, f.Def, stopped)
}

// runStatements runs an analysed PROG from statement i. If the code goes stale
// or an exit comes, it returns the place after which the walker is to go on.
//
// The outer loop goes from statement to statement, and the inner one through the graph
// of one statement: it evaluates a test's form and follows the answer, until it has run a leaf.
func runStatements(m *Machine, f *function, i int) (v sexp.Value, stopped *sexp.Cell) {
	run, version, round := f.statements.run, f.version, m.FirstRound()
	for uint(i) < uint(len(run)) {
		n := run[i]
	statement:
		for {
			if n.instructions != nil {
				// They may run through many statements, and stop at a node that needs more.
				at := runInstructions(m, n.instructions)
				n, i = at.node, at.statement
			}
			round = m.NextRound(round)
			form := n
			if n.kind >= testForm {
				form = n.form
			}
			// SETQ and RETURN are done here, which saves the call of their closures.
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
					i = jump - 2 // less the 1 that was added, and the i++ below
					break statement
				}
			}
			switch {
			case m.live != version:
				return form.after.run(m, v), f.statements.places[i]
			case form == n: // it was a leaf
				break statement
			case v.IsNil():
				n = n.no
			case n.yes == form: // a clause that is only a test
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
func walkStatements(m *Machine, tail sexp.Value, c *sexp.Cell) sexp.Value {
	for round := m.FirstRound(); c != nil; round = m.NextRound(round) {
		if m.exit != nil {
			if m.exit.kind != exitGo || m.exit.frame != len(m.frames)-1 {
				break
			}
			// A GO to this PROG. Jumps are what makes it hot, and a label is the one
			// place where the walker can hand over to analysed statements.
			c = m.takeExit().at
			if f := countJump(m, tail); f.statements != nil {
				if i, ok := f.statements.labels[c]; ok {
					var v sexp.Value
					if v, c = runStatements(m, f, i); c == nil {
						return v
					}
					continue
				}
			}
		}
		if c = c.Next(); c != nil && c.Car().IsCell() {
			walk(m, c)
		} else if m.Pending() {
			poll(m, c)
		}
	}
	return sexp.Nil()
}

// countJump counts a jump in a PROG, and analyses the PROG once it is hot.
func countJump(m *Machine, tail sexp.Value) *function {
	f := progOf(m, tail)
	if f.uses++; f.uses == 1 {
		m.cache.keep(f)
	} else if f.uses == hotJumps && f.statements == nil && m.witness == nil {
		f.statements = newAnalyser(m).statements(tail)
	}
	return f
}

// goTo looks for a label in the PROG entered last, and in those around it in
// the same function.
func goTo(m *Machine, at *sexp.Cell, label sexp.Value) sexp.Value {
	i, floor := m.innermostProg()
	for ; i >= floor && (m.Dialect.LocalGo || !m.Named(i)); i-- {
		if f := m.frames[i].fn; f.kind == ProgFrame {
			if c := findLabel(f.Def.Cdr(), label); c != nil {
				if m.tick(); m.exit != nil {
					return sexp.Nil()
				}
				return m.raise(&exit{kind: exitGo, frame: i, at: c})
			}
			if m.Dialect.LocalGo {
				break
			}
		}
	}
	return repair(m, &Fault{Err: &sexp.Error{Number: sexp.ErrIllegalGo, Offender: label}, At: at})
}

// ProgReturn is the Fn of RETURN.
func ProgReturn(m *Machine, a []sexp.Value) sexp.Value {
	i, _ := m.innermostProg()
	if i < 0 {
		return sexp.Fail(sexp.ErrIllegalReturn, sexp.Nil())
	}
	return m.raise(&exit{kind: exitReturn, frame: i, value: a[0]})
}
