// Package interscope answers questions about a program, as the manual's section 20.2 describes.
//
// It has no data base of its own: every answer comes from the index. A [Scope] follows links
// between functions and names in either direction (this file). The relations of CLUMPGET
// (relations.go) and the English questions (english.go, phrase.go) are both made of links, and
// paths.go finds the ways in which one function comes to call another.
package interscope

import (
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

type value = sexp.Value

// A Scope is a program, for the time of one question.
type Scope struct {
	M       *interp.Machine
	Program *index.Program
	// Interesting reports whether a function is to appear in answers.
	Interesting func(fn value) bool
	// Respell, if set, is offered a name that the program does not have, with those that it has.
	Respell func(wrong string, known []string) (string, bool)

	followed []followed
}

// A link is a way in which a function can stand to a name.
type link struct {
	fact  index.Relation
	reach reach
}

// A reach says whose code must do the thing.
type reach uint8

const (
	directly   reach = iota // the function's own
	indirectly              // that of a function below it
	somehow                 // either
)

func (l link) isCall() bool { return l.fact(code.Fact{Is: code.Called}) }

// followed is a link that an answer rests on.
type followed struct {
	link
	fns, names *code.Set
}

func setOf(members ...value) *code.Set {
	s := &code.Set{}
	s.Add(members...)
	return s
}

func where(members []value, keep func(value) bool) *code.Set {
	s := &code.Set{}
	for _, v := range members {
		if keep(v) {
			s.Add(v)
		}
	}
	return s
}

func (s *Scope) callees(fn value) []value { return where(s.Program.Callees(fn), s.Interesting).All() }
func (s *Scope) callers(fn value) []value { return where(s.Program.Callers(fn), s.Interesting).All() }

// widened returns what takes the place of some functions at a reach, given the way to go from them.
func widened(fns *code.Set, r reach, step func(value) []value) *code.Set {
	switch r {
	case indirectly:
		return index.Closure(fns.All(), step)
	case somehow:
		return setOf(slices.Concat(fns.All(), index.Closure(fns.All(), step).All())...)
	}
	return fns
}

// subjects returns the functions that have a link to any of some names.
func (s *Scope) subjects(l link, names *code.Set) *code.Set {
	fns := &code.Set{}
	for _, e := range s.Program.WhoOf(l.fact, names.Has) {
		if s.Interesting(e.Name) {
			fns.Add(e.Name)
		}
	}
	s.followed = append(s.followed, followed{l, fns, names})
	if fns = widened(fns, l.reach, s.callers); l.reach != directly {
		s.followed = append(s.followed, followed{link{fact: index.Calls}, fns, widened(
			s.followed[len(s.followed)-1].fns, somehow, s.callers)})
	}
	return fns
}

// objects returns the names to which any of some functions has a link.
func (s *Scope) objects(l link, fns *code.Set) *code.Set {
	fns = widened(fns, l.reach, s.callees)
	names := s.related(l.fact, fns.All()...)
	if l.isCall() {
		names = where(names.All(), s.Interesting)
	}
	s.followed = append(s.followed, followed{l, fns, names})
	return names
}

func (s *Scope) related(r index.Relation, fns ...value) *code.Set {
	names := &code.Set{}
	for _, fn := range fns {
		for _, e := range s.Program.Named(fn) {
			for name := range e.Related(r) {
				names.Add(name)
			}
		}
	}
	return names
}

// everything returns all the functions that have code, or else all the variables that they mention.
func (s *Scope) everything(functions bool) *code.Set {
	fns := &code.Set{}
	for _, e := range s.Program.Code() {
		if s.Interesting(e.Name) {
			fns.Add(e.Name)
		}
	}
	if functions {
		return fns
	}
	return s.related(isVariable, fns.All()...)
}

func isVariable(f code.Fact) bool { return index.Uses(f) || index.Binds(f) }

// has reports whether the program has a function, or else a variable, of some name.
func (s *Scope) has(name value, function bool) bool {
	switch {
	case name.Symbol() == nil:
		return false
	case !function:
		return s.Program.Who(name, func(f code.Fact) bool { return isVariable(f) || changes(f) }) != nil
	}
	return len(s.Program.Named(name)) > 0 || !s.M.Dialect.Definition(s.M, name.Symbol()).IsNil() ||
		s.Program.Callers(name) != nil
}

// Members returns the functions or the variables that an argument stands for. It may be one
// of them, a list of them, or a variable whose value is such a list.
func (s *Scope) Members(x value, functions bool) *code.Set {
	if x.IsCell() || x.IsNil() {
		return where(s.M.Elements(x), func(v value) bool { return v.Symbol() != nil })
	}
	if x.Symbol() == nil {
		sexp.Fail(sexp.ErrNotAtom, x)
	}
	if s.has(x, functions) {
		return setOf(x)
	}
	if list, _ := x.Symbol().Value(); list.IsCell() {
		return s.Members(list, functions)
	}
	// It may be in the wrong case, or misspelled.
	name := x.Symbol().Name()
	for other := range s.M.Symbols() {
		if other.Atom() != x && strings.EqualFold(other.Name(), name) && s.has(other.Atom(), functions) {
			return setOf(other.Atom())
		}
	}
	if s.Respell != nil {
		var known []string
		for _, v := range s.everything(functions).All() {
			known = append(known, v.Symbol().Name())
		}
		if right, ok := s.Respell(name, known); ok {
			x = s.M.Intern(right)
		}
	}
	return setOf(x)
}

// System returns the functions that x stands for, and all that they call.
func (s *Scope) System(x value) []value { return widened(s.Members(x, true), somehow, s.callees).All() }

// Hits returns the places that bear out an answer, or about as many of them as are asked for.
// A name for which there is none is shown by its definition.
func (s *Scope) Hits(answer value, most int) (hits []index.Hit) {
	names, shown, seen := setOf(s.M.Elements(answer)...), &code.Set{}, map[index.Place]bool{}
	for _, f := range s.followed {
		for _, fn := range f.fns.All() {
			among := func(name value) bool {
				if f.names.Has(name) && (answer == s.M.T || names.Has(fn) || names.Has(name)) {
					shown.Add(fn, name)
					return true
				}
				return false
			}
			for _, e := range s.Program.Named(fn) {
				if len(hits) > most {
					return hits
				}
				for _, p := range e.Places(f.fact, among) {
					if !seen[p] {
						seen[p], hits = true, append(hits, index.Hit{Place: p})
					}
				}
			}
		}
	}
	for _, name := range names.All() {
		if entries := s.Program.Named(name); len(entries) > 0 && !shown.Has(name) {
			hits = append(hits, index.Hit{Place: entries[0].Place(nil)})
		}
	}
	return hits
}
