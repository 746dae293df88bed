package interp

import "lispx/interp/sexp"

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
		// The primitive gets its frame all the same, for a backtrace or a RETFROM.
		m.args = append(m.args, list, fn, sexp.Nil())
		m.pushArgs(s.fn, s.at, base, s.count, s.bytes)
		var values sexp.Builder
		round := m.FirstRound()
		for n := 0; list.IsCell() && n < longList && m.live == s.version && !m.due(); n++ {
			round = m.NextRound(round)
			v := callOne(m, f, list.Cell().Car())
			if list = list.Cell().Cdr(); Op(len(op)) == OpMapcar {
				values.Add(&m.Heap, v)
			}
		}
		m.args = m.args[:base]
		if m.exit != nil {
			return settle(m, s.at, m.leave(list, s.bytes))
		}
		if m.pop(s.bytes); !list.IsCell() {
			return values.List()
		}
		// Something is unusual, so the primitive does what is left of the list.
		m.args = append(m.args, list, fn)
		rest := callFunction(m, s.fn, s.at, base)
		return settle(m, s.at, values.End(&m.Heap, rest))
	}
}
