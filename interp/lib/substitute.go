package lib

import "lispx/interp/sexp"

func substitutionTable() table {
	return table{
		{Name: "SUBST", Args: "NEW OLD X", Help: "A copy of X with NEW for whatever is EQUAL to OLD.",
			Fn: func(m *machine, a []value) value { return (&substitution{m, a[0], a[1], false}).copy(a[2], 0) }},
		{Name: "LSUBST", Args: "NEW OLD X", Help: "As SUBST, but the elements of NEW are spliced in.",
			Fn: func(m *machine, a []value) value { return (&substitution{m, a[0], a[1], true}).copy(a[2], 0) }},
		{Name: "DSUBST", Args: "NEW OLD X", Help: "Puts NEW for whatever is EQ to OLD by changing X.",
			Fn: func(m *machine, a []value) value { return (&substitution{m, a[0], a[1], false}).inPlace(a[2], 0) }},
		{Name: "SUBLIS", Args: "ALIST X FLG",
			Help: "X with the CDR of each pair of ALIST for the atom that is its CAR; FLG copies all.",
			Fn: func(m *machine, a []value) value {
				return (&renaming{m: m, pairs: a[0], always: !a[2].IsNil()}).apply(a[1], 0)
			}},
		{Name: "SUBPAIR", Args: "OLD NEW X FLG",
			Help: "X with each element of NEW for the matching atom of OLD; FLG copies all.",
			Fn: func(m *machine, a []value) value {
				return (&renaming{m: m, pairs: pairUp(m, a[0], a[1]), always: !a[3].IsNil()}).apply(a[2], 0)
			}},
	}
}

type substitution struct {
	m        *machine
	new, old value
	segment  bool
}

// end returns what takes the place of the end of a list.
func (s *substitution) end(v value) value {
	if !v.IsNil() && isEqual(s.m, s.old, v) {
		return s.m.Copy(s.new)
	}
	return v
}

func (s *substitution) copy(v value, depth int) value {
	if !v.IsCell() {
		return s.end(v)
	}
	m := s.m
	m.Descend(depth)
	var b sexp.Builder
	var w walk
	for ; v.IsCell(); v = v.Cdr() {
		w.step(m, v.Cell())
		switch element := v.Car(); {
		case !isEqual(m, s.old, element):
			if element.IsCell() {
				element = s.copy(element, depth+1)
			}
			b.Add(&m.Heap, element)
		case s.segment:
			addAll(m, &b, m.Copy(s.new))
		default:
			b.Add(&m.Heap, m.Copy(s.new))
		}
	}
	return b.End(&m.Heap, s.end(v))
}

func (s *substitution) inPlace(v value, depth int) value {
	m := s.m
	if v == s.old && depth == 0 {
		return m.Copy(s.new)
	}
	m.Descend(depth)
	for c := range m.Cells(v) {
		if c.Car() == s.old {
			m.SetCar(c, m.Copy(s.new))
		} else if c.Car().IsCell() {
			s.inPlace(c.Car(), depth+1)
		}
		if end := c.Cdr(); end == s.old && !end.IsNil() && !end.IsCell() {
			m.SetCdr(c, m.Copy(s.new))
			break
		}
	}
	return v
}

// pairUp makes SUBLIS's list from SUBPAIR's two.
func pairUp(m *machine, olds, news value) value {
	var b sexp.Builder
	for c := range m.Cells(olds) {
		b.Add(&m.Heap, m.Cons(c.Car(), news.Car()))
		olds, news = c.Cdr(), news.Cdr()
	}
	if !olds.IsNil() {
		b.Add(&m.Heap, m.Cons(olds, news))
	}
	return b.List()
}

// A renaming replaces atoms, and shares whatever it leaves unchanged.
type renaming struct {
	m        *machine
	pairs    value
	always   bool // copy even what is unchanged
	searches int
	index    map[value]value // of the pairs, if they are many and searched often
}

func (r *renaming) pair(atom value) value {
	if r.searches++; r.searches == fewSearches && r.m.Length(r.pairs) > fewSearches {
		r.index = map[value]value{}
		for c := range r.m.Cells(r.pairs) {
			if pair := c.Car(); pair.IsCell() && r.index[pair.Car()].IsNil() {
				r.index[pair.Car()] = pair
			}
		}
	}
	if r.index != nil {
		return r.index[atom]
	}
	return findPair(r.m, atom, r.pairs)
}

func (r *renaming) atom(v value) value {
	switch pair := r.pair(v); {
	case !pair.IsCell():
		return v
	case r.always:
		return r.m.Copy(pair.Cdr())
	default:
		return pair.Cdr()
	}
}

func (r *renaming) apply(v value, depth int) value {
	if !v.IsCell() {
		return r.atom(v)
	}
	m := r.m
	m.Descend(depth)
	var b sexp.Builder
	var w walk
	shared := v // the tail in which nothing has changed yet
	copyShared := func() {
		for ; shared != v && shared.IsCell(); shared = shared.Cdr() {
			m.Poll()
			b.Add(&m.Heap, shared.Car())
		}
	}
	for ; v.IsCell(); v = v.Cdr() {
		w.step(m, v.Cell())
		if element := r.apply(v.Car(), depth+1); element != v.Car() || r.always {
			copyShared()
			b.Add(&m.Heap, element)
			shared = v.Cdr()
		}
	}
	if !v.IsNil() {
		if end := r.atom(v); end != v {
			copyShared()
			shared = end
		}
	}
	return b.End(&m.Heap, shared)
}
