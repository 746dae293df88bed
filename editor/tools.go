package editor

import (
	"lispx/editor/internal/chain"
	"lispx/editor/internal/pattern"
	"lispx/interp"
	"lispx/interp/sexp"
)

// These are for the commands that other tools define.

// Do carries out a list of commands as part of the one that is running. Its error is for that
// command to return: a *Failure, or the exit that OK or STOP has taken.
func (s *Session) Do(commands sexp.Value) error {
	err := s.runAll(commands)
	if failed(err) {
		return failure(err)
	}
	return err
}

// Goto makes current the element that some cells lead to from the top. Back returns to where the
// attention was or, if that element has been replaced meanwhile, to what stands in its place.
func (s *Session) Goto(path []*sexp.Cell) (back func()) {
	was := s.chain
	s.chain = chain.New(was.Root())
	for _, cell := range path {
		s.chain = s.chain.Element(cell)
	}
	return func() {
		if s.chain = was; was.Origin() != nil && !was.Position().Found {
			s.chain = was.Up().Element(was.Origin())
		}
	}
}

// Finder returns a function that finds each match of a pattern in x, in the order of printing.
// It gives found the cell that holds or starts the match, which is nil for x itself. Case does
// not count unless the pattern has both.
func Finder(m *interp.Machine, sought sexp.Value) func(x sexp.Value, found func(at *sexp.Cell, match sexp.Value)) {
	return pattern.NewFinder(m, sought).Find
}
