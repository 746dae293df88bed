package univac

import (
	"slices"
	"sort"

	"lispx/interp"
	"lispx/interp/sexp"
)

// The 1108 keeps bindings on an association list, whose pairs a closure shares
// with its maker and with other closures. Here variables are shallow-bound, so a
// binding gets its pair only when FUNCTION captures it. A closure binds the
// variables afresh from its pairs. SET writes to the pair as well as the binding,
// and a closure that returns passes its values on to the bindings that it hid.
type environment struct {
	links  []link        // one for each of the oldest bindings
	latest map[share]int // the newest of the links with each share
	made   []*sexp.Cell  // a pair for each variable that SET made in a PROG under way
	scopes int           // the PROGs and levels of supervision under way
}

// A share is what a binding stands for.
type share struct {
	variable *sexp.Symbol
	pair     *sexp.Cell // (variable . value); nil for the top-level value
}

// A link ties a binding to its share, for as long as the frame that made it lasts.
type link struct {
	share
	frame    int
	serial   int32
	previous int        // the link before it with the same share, or -1
	visible  sexp.Value // the pairs in force as of this binding, one for each variable
}

// prune drops the links of bindings that have ended, which are the last ones.
func (e *environment) prune(m *interp.Machine) {
	for i, l := range slices.Backward(e.links) {
		if l.frame < m.Frames() && m.Serial(l.frame) == l.serial && i < m.Frame(l.frame).EndBinding &&
			m.BindingName(i) == l.variable {
			return
		}
		if e.links = e.links[:i]; l.previous < 0 {
			delete(e.latest, l.share)
		} else {
			e.latest[l.share] = l.previous
		}
	}
}

func (e *environment) visible() sexp.Value {
	if len(e.links) == 0 {
		return sexp.Nil()
	}
	return e.links[len(e.links)-1].visible
}

// link links the oldest binding that has no link.
func (e *environment) link(m *interp.Machine, s share) {
	binding := len(e.links)
	frame := max(0, sort.Search(m.Frames(), func(i int) bool { return m.Frame(i).FirstBinding > binding })-1)
	l := link{
		share: s, frame: frame, serial: m.Serial(frame), previous: -1, visible: withoutPair(m, e.visible(), s.variable),
	}
	if previous, ok := e.latest[s]; ok {
		l.previous = previous
	}
	if s.pair != nil {
		l.visible = m.Cons(s.pair.Value(), l.visible)
	}
	e.links, e.latest[s] = append(e.links, l), binding
}

// pairOf returns the pair for a variable in a list of them, or nil.
func pairOf(pairs sexp.Value, variable *sexp.Symbol) *sexp.Cell {
	for c := pairs.Cell(); c != nil; c = c.Next() {
		if c.Car().Car() == variable.Atom() {
			return c.Car().Cell()
		}
	}
	return nil
}

func withoutPair(m *interp.Machine, pairs sexp.Value, variable *sexp.Symbol) sexp.Value {
	unwanted := pairOf(pairs, variable).Value()
	if unwanted.IsNil() {
		return pairs
	}
	var before sexp.Builder
	for ; pairs.Car() != unwanted; pairs = pairs.Cdr() {
		before.Add(&m.Heap, pairs.Car())
	}
	return before.End(&m.Heap, pairs.Cdr())
}

// current returns the pairs of the bindings in force.
func (e *environment) current(m *interp.Machine) sexp.Value {
	for e.prune(m); len(e.links) < m.Bindings(); {
		m.Poll()
		variable := m.BindingName(len(e.links))
		e.link(m, share{variable, m.Cons(variable.Atom(), m.BindingValue(len(e.links))).Cell()})
	}
	return e.visible()
}

// capture returns the pairs that a closure keeps.
func (e *environment) capture(m *interp.Machine) sexp.Value {
	pairs := e.current(m)
	for _, pair := range e.made {
		if pairOf(pairs, pair.Car().Symbol()) == nil {
			pairs = m.Cons(pair.Value(), pairs)
		}
	}
	return pairs
}

// within runs body under captured pairs. It is called by a primitive, whose return
// ends the bindings.
func (e *environment) within(m *interp.Machine, pairs sexp.Value, body func() sexp.Value) sexp.Value {
	now := e.current(m)
	first := len(e.links)
	reinstate := func(s share) {
		if slices.Contains(e.made, s.pair) {
			s.pair = nil
		}
		if pairOf(now, s.variable) == s.pair || isConstant(m, s.variable) {
			return
		}
		v := s.pair.Value().Cdr()
		if i, linked := e.latest[s]; linked && s.pair == nil {
			v = m.BindingValue(i) // which is nearer than the top level
		} else if s.pair == nil {
			v = m.TopValue(s.variable)
		}
		if m.Bind(s.variable, v); v.Is("NOBIND") {
			m.Unset(s.variable)
		}
		e.link(m, s)
	}
	for c := range m.Cells(now) {
		if variable := c.Car().Car().Symbol(); pairOf(pairs, variable) == nil {
			reinstate(share{variable, nil})
		}
	}
	for c := range m.Cells(pairs) {
		reinstate(share{c.Car().Car().Symbol(), c.Car().Cell()})
	}
	defer e.passOn(m, first, len(e.links))
	return body()
}

// passOn gives the values of some bindings to the older ones with the same shares.
func (e *environment) passOn(m *interp.Machine, first, end int) {
	for i := first; i < min(end, len(e.links), m.Bindings()); i++ {
		if l := e.links[i]; l.previous >= 0 && m.BindingValue(l.previous) != m.BindingValue(i) {
			m.SetBinding(l.previous, m.BindingValue(i))
		}
	}
}

// set changes the newest binding of a variable. If there is none, it makes one in
// the latest PROG: a top-level value, which the end of the PROG takes away.
func (e *environment) set(m *interp.Machine, variable *sexp.Symbol, v sexp.Value) {
	if _, known := variable.Value(); !known && !variable.IsBound() && e.scopes > 0 {
		e.made = append(e.made, m.List(variable.Atom()).Cell())
	}
	if m.Set(variable, v); len(e.links) == 0 || !variable.IsBound() {
		return
	}
	e.prune(m)
	switch i := m.FindBinding(variable, m.Bindings()); {
	case i >= len(e.links):
	case e.links[i].pair == nil:
		m.SetTopValue(variable, v)
	default:
		m.SetCdr(e.links[i].pair, v)
	}
}

// openScope starts a PROG, and returns what ends it. The variables that SET made
// in it then live on only in their pairs, for any closure that has them.
func (e *environment) openScope(m *interp.Machine) (closeScope func()) {
	first := len(e.made)
	e.scopes++
	return func() {
		for _, pair := range e.made[first:] {
			if s := pair.Car().Symbol(); !isConstant(m, s) {
				m.SetCdr(pair, m.TopValue(s))
				m.SetTopValue(s, m.Intern("NOBIND"))
			}
		}
		e.made = e.made[:first]
		e.scopes--
	}
}
