package spell

import (
	"strings"

	"lispx/interp"
	"lispx/interp/sexp"
)

// GuessFunction returns the defined function that a word was meant to be. It is
// silent, and works even when corrections are not Enabled. Words on the spelling
// lists win ties with the other functions. For a Foreign name it is the equivalent,
// or one of the user's own functions, but never a built-in that merely looks like it.
func GuessFunction(m *interp.Machine, word sexp.Value, applyFormat bool) (sexp.Value, bool) {
	lists := []sexp.Value{m.Var(appliedFunctions), m.Var(calledFunctions)}
	if !applyFormat {
		lists = lists[1:]
	}
	remark, same := Foreign(m, m.Brief(word, 1, 1))
	right, ok := guess(m, word, func(s *sexp.Symbol) bool {
		return isFunction(m, s) && (remark == "" || interp.AsPrimitive(m.Dialect.Definition(m, s)) == nil)
	}, lists...).atom(m)
	if !same.IsNil() && (!ok || !strings.EqualFold(right.Symbol().Name(), word.Symbol().Name())) {
		return same, true
	}
	return right, ok
}

// GuessVariable is GuessFunction for a variable that has a value.
func GuessVariable(m *interp.Machine, word sexp.Value) (sexp.Value, bool) {
	return guess(m, word, hasValue, m.Var(variables)).atom(m)
}

func isFunction(m *interp.Machine, s *sexp.Symbol) bool {
	return !m.Dialect.Definition(m, s).IsNil() || m.Prop(s.Atom(), m.Intern("EXPR")).IsCell()
}

func hasValue(s *sexp.Symbol) bool {
	_, ok := s.Value()
	return ok
}

// unlistedCloseness is asked of a name that the user has neither used nor defined.
// Among a thousand such names most short words have a neighbour: REST is not RESET.
const unlistedCloseness = 81

// guess searches the lists in turn, and then every atom, for one that is accepted.
func guess(m *interp.Machine, word sexp.Value, accept func(*sexp.Symbol) bool, lists ...sexp.Value) *search {
	if word.Symbol() == nil {
		return &search{}
	}
	s := newSearch(word.Symbol().Name(), usualCloseness, keyboardOf(m))
	acceptName := func(name string) bool {
		atom, _ := m.Lookup(name)
		return atom.Symbol() != nil && atom != word && accept(atom.Symbol())
	}
	for _, list := range lists {
		s.among(names(m, list), acceptName)
	}
	s.among(func(yield func(string) bool) {
		for symbol := range m.Symbols() {
			if m.Poll(); !yield(symbol.Name()) {
				return
			}
		}
	}, func(name string) bool {
		return acceptName(name) &&
			(s.rate(name) >= unlistedCloseness || m.Dialect.Definition(m, m.Intern(name).Symbol()).IsCell())
	})
	if atom, ok := s.atom(m); ok {
		for _, list := range lists {
			m.Unlogged(func() { promote(m, list, atom) })
		}
	}
	return s
}

func (s *search) atom(m *interp.Machine) (sexp.Value, bool) {
	if name, ok := s.result(); ok {
		return m.Intern(name), true
	}
	return sexp.Nil(), false
}
