package interp

import "lispx/interp/sexp"

// A progVariable is one entry in a PROG's list of variables.
type progVariable struct {
	initial operand
	symbol  *sexp.Symbol
	place   *sexp.Cell
}

// A progSite is an analysed PROG.
type progSite struct {
	vars     []progVariable
	computed bool // some initial value is not a constant
	at       *sexp.Cell
	fn       *function
	bytes    int
}

//go:noinline
func (p *progSite) enter() code {
	return func(m *Machine) sexp.Value {
		if p.computed {
			if v, entered := p.bindComputed(m); !entered {
				return v
			}
		} else {
			m.push(p.fn, p.at, p.bytes)
			for i := range p.vars {
				v, _ := p.vars[i].initial.slot.Peek(sexp.Whole)
				m.Bind(p.vars[i].symbol, v)
			}
		}
		v, stopped := runStatements(m, p.fn, 0)
		if stopped != nil {
			v = walkStatements(m, p.fn.Def, stopped)
		}
		if m.exit != nil {
			return settle(m, p.at, m.leave(v, p.bytes))
		}
		for i := len(p.vars) - 1; i >= 0; i-- {
			m.Release(p.vars[i].symbol)
		}
		m.pop(p.bytes)
		return v
	}
}

// bindComputed makes the PROG's frame. If the code goes stale first, it runs the
// whole PROG instead.
func (p *progSite) bindComputed(m *Machine) (v sexp.Value, entered bool) {
	base := len(m.args)
	for i := range p.vars {
		v := p.vars[i].initial.get(m)
		if m.args = append(m.args, p.vars[i].symbol.Atom(), v); m.live != p.fn.version {
			return settle(m, p.at, bindProg(m, p.at, p.fn.Def, p.vars[i].place.Next(), base)), false
		}
	}
	m.push(p.fn, p.at, p.bytes)
	for i := range p.vars {
		m.Bind(p.vars[i].symbol, m.args[base+2*i+1])
	}
	m.args = m.args[:base]
	return v, true
}
