package univac

import (
	"slices"
	"sort"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The 1108 keeps bindings on an association list, whose pairs a closure shares
// with its maker and with other closures. Here variables are shallow-bound, so a
// binding gets its pair only when FUNCTION captures it, a closure binds the
// variables afresh from its pairs, and SET writes to the pair and to every
// binding that stands for it.
type sharing struct {
	links []link // in order of binding
}

// A link ties a binding to its pair, for as long as the frame that made it lasts.
type link struct {
	binding, frame int
	serial         int32
	pair           *sexp.Cell // (variable . value); nil if it stands for the top-level value
}

func (l link) live(m *interp.Machine) bool {
	return l.binding < m.Bindings() && l.frame < m.Frames() && m.Serial(l.frame) == l.serial
}

// prune drops the links of bindings that have ended, which are the last ones.
func (s *sharing) prune(m *interp.Machine) {
	for len(s.links) > 0 && !s.links[len(s.links)-1].live(m) {
		s.links = s.links[:len(s.links)-1]
	}
}

func (s *sharing) find(binding int) (int, bool) {
	return slices.BinarySearchFunc(s.links, binding, func(l link, binding int) int { return l.binding - binding })
}

func (s *sharing) add(m *interp.Machine, binding int, pair *sexp.Cell) {
	frame := max(0, sort.Search(m.Frames(), func(i int) bool { return m.Frame(i).FirstBinding > binding })-1)
	i, _ := s.find(binding)
	s.links = slices.Insert(s.links, i, link{binding, frame, m.Serial(frame), pair})
}

// boundVariables returns each variable that has a binding, by whichever search is shorter.
func boundVariables(m *interp.Machine) (bound []*sexp.Symbol) {
	const few = 200
	if m.Bindings() > few {
		for s := range m.Symbols() {
			if s.IsBound() {
				bound = append(bound, s)
			}
		}
		return bound
	}
	for i := range m.Bindings() {
		if s := m.BindingName(i); !slices.Contains(bound, s) {
			bound = append(bound, s)
		}
	}
	return bound
}

// capture returns the list of the pairs of the bindings in force.
func (s *sharing) capture(m *interp.Machine) (pairs sexp.Value) {
	s.prune(m)
	for _, variable := range boundVariables(m) {
		binding := m.FindBinding(variable, m.Bindings())
		i, linked := s.find(binding)
		if !linked {
			s.add(m, binding, m.Cons(variable.Atom(), m.BindingValue(binding)).Cell())
		}
		if pair := s.links[i].pair; pair != nil {
			pairs = m.Cons(pair.Value(), pairs)
		}
	}
	return pairs
}

// reinstate makes captured bindings the ones in force, until the calling primitive returns.
func (s *sharing) reinstate(m *interp.Machine, pairs sexp.Value) {
	s.prune(m)
	bind := func(variable *sexp.Symbol, v sexp.Value, pair *sexp.Cell) {
		if m.Bind(variable, v); v.Is("NOBIND") {
			m.Unset(variable)
		}
		top := m.Frames() - 1
		s.links = append(s.links, link{m.Bindings() - 1, top, m.Serial(top), pair})
	}
	for _, variable := range boundVariables(m) {
		if m.Assoc(variable.Atom(), pairs).IsNil() {
			bind(variable, m.TopValue(variable), nil)
		}
	}
	for c := range m.Cells(pairs) {
		if pair := c.Car().Cell(); !isConstant(m, pair.Car().Symbol()) {
			bind(pair.Car().Symbol(), pair.Cdr(), pair)
		}
	}
}

// set changes the binding of a bound variable.
func (s *sharing) set(m *interp.Machine, variable *sexp.Symbol, v sexp.Value) {
	m.Set(variable, v)
	if s.prune(m); len(s.links) == 0 {
		return
	}
	i, linked := s.find(m.FindBinding(variable, m.Bindings()))
	if !linked {
		return
	}
	pair := s.links[i].pair
	if pair == nil {
		m.SetTopValue(variable, v)
	} else {
		m.SetCdr(pair, v)
	}
	for _, l := range s.links {
		if l.pair == pair && m.BindingName(l.binding) == variable {
			m.SetBinding(l.binding, v)
		}
	}
}
