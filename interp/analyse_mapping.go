package interp

import "lispx/interp/sexp"

// callOne calls a plain function of one variable from a primitive.
func (m *Machine) callOne(f *function, x sexp.Value) sexp.Value {
	m.push(f, nil, applyBytes)
	m.Bind(f.Vars[0], x)
	body := f.body.follow()
	v := body.get(m)
	if m.live != f.version {
		return m.leave(body.after.run(m, v), applyBytes)
	}
	m.Release(f.Vars[0])
	m.pop(applyBytes)
	return v
}

// mapping is MAPCAR or MAPC. It goes on for as long as all is as usual, and
// leaves any rest of the list to the primitive.
//
//go:noinline
func mapping[O [OpMapcar]struct{} | [OpMapc]struct{}](s *site) code {
	const longList = 1 << 20 // a longer one may be circular
	return func(m *Machine) sexp.Value {
		var op O
		list := s.a.get(m)
		if m.live != s.version {
			return s.rest1(m, list)
		}
		fn := s.b.get(m)
		if m.live != s.version {
			return s.rest2(m, list, fn)
		}
		if list.IsNil() {
			return list
		}
		f := s.mapped
		if f == nil || f.key != fn {
			if f = m.function(fn); !f.plain || len(f.Vars) != 1 || f.Volatile {
				return s.rest2(m, list, fn)
			}
			s.mapped = f
		}
		base := len(m.args)
		m.args = append(m.args, list, fn, sexp.Nil())
		m.pushArgs(s.fn, s.at, base, s.count, s.bytes)
		var values sexp.Builder
		round := m.FirstRound()
		for n := 0; list.IsCell() && n < longList && m.live == s.version && !m.busy(); n++ {
			round = m.NextRound(round)
			v := m.callOne(f, list.Cell().Car())
			if list = list.Cell().Cdr(); Op(len(op)) == OpMapcar {
				values.Add(&m.Heap, v)
			}
		}
		m.args = m.args[:base]
		if m.exit != nil {
			return m.settle(s.at, m.leave(list, s.bytes))
		}
		if m.pop(s.bytes); !list.IsCell() {
			return values.List()
		}
		m.args = append(m.args, list, fn)
		rest := m.call(s.fn, s.at, base)
		return m.settle(s.at, values.End(&m.Heap, rest))
	}
}
