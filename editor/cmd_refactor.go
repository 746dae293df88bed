package editor

import (
	"errors"
	"slices"

	"lispx/internal/refactor"
	"lispx/interp"
	"lispx/interp/sexp"
)

func refactorRequest(m *interp.Machine) refactor.Request {
	return refactor.Request{Machine: m, Match: func(pattern, x sexp.Value) bool { return Match(m, pattern, x) }}
}

func refactorFunctions() (table []interp.Primitive) {
	for _, c := range refactor.Functions() {
		table = append(table, interp.Primitive{Name: c.Name, Args: c.Args, Help: c.Help, Later: true,
			Fn: func(m *interp.Machine, a []sexp.Value) sexp.Value {
				done, err := c.Run(refactorRequest(m), a)
				if errors.Is(err, refactor.Declined) {
					m.Abort()
				} else if err != nil {
					m.Complain("CAN'T "+c.Name+": "+err.Error(), sexp.Nil())
				}
				return done.Value
			}})
	}
	// MACLISP's own rename is for files.
	synonym := table[0]
	synonym.Name, synonym.Help = "RENAMEDEF", "RENAME, for a dialect in which that name is taken."
	return append(table, synonym)
}

func refactorCommands() (table []Command) {
	for _, c := range refactor.EditCommands() {
		table = append(table, Command{Name: c.Name, List: c.Args != "", Args: c.Args, Help: c.Help,
			Run: func(s *Session, args sexp.Value) error { return s.refactor(c, args) }})
	}
	return table
}

// refactor carries out a refactoring at the current expression, and then selects what has taken its place.
func (s *Session) refactor(c refactor.Command, args sexp.Value) (err error) {
	r, at := refactorRequest(s.m), s.chain.Form()
	r.Name, r.Top, r.InFile, r.Trial = s.Name(), at.Root(), s.InFile(), s.preview != nil
	for _, step := range at.Path() {
		r.Path = append(r.Path, step.Cell)
	}
	var done refactor.Outcome
	s.comments.Aside(s.rewrite.Work.Places, func() { done, err = c.Run(r, s.m.Elements(args)) })
	if err != nil {
		s.say("CAN'T " + c.Name + ": " + err.Error())
		return err
	}
	for _, place := range done.Places {
		s.rewrite.Note(place)
	}
	s.chain = at.Top()
	for _, cell := range r.Path {
		if !slices.Contains(slices.Collect(s.chain.Expr().Laps()), cell) {
			break
		}
		if s.chain = s.chain.Element(cell); slices.Contains(done.Places, cell) {
			break
		}
	}
	s.followName()
	return nil
}

// followName goes on under the new name of a function that has been renamed, or
// under the old one once that is undone.
func (s *Session) followName() {
	if h := s.home; h.what != "DEFINITION" || h.stale || h.fetch().IsCell() {
		return
	}
	for symbol := range s.m.Symbols() {
		if s.e.definition(symbol) == s.home.root {
			s.name, s.home.fetch = symbol.Atom(), s.e.definitionHome(symbol, s.home.root).fetch
			return
		}
	}
}
