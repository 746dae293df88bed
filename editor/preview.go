package editor

import (
	"errors"

	"lispx/interp/sexp"
)

// previewCommands bounds a preview, since a loop need not end.
const previewCommands = 5000

type preview struct{ commands int }

func (p *preview) admit(c *Command) error {
	if p.commands++; c.Evaluates || p.commands > previewCommands {
		return exitPreview
	}
	return nil
}

// A Trial is what typed commands would do.
type Trial struct {
	Changes int          // how many they would make
	Places  []*sexp.Cell // the cells that would hold new elements
	Failure *Failure     // of the one that would fail, if any
	Skipped bool         // one of them evaluates Lisp, so it and the rest were not tried
}

// Preview tries the commands that read returns, and calls look while the session
// and its expression are as they would leave them. Then it takes everything back,
// even the atoms that were made. It prints nothing and evaluates nothing.
func (s *Session) Preview(read func() sexp.Value, look func(Trial)) {
	m, saved, mark := s.m, *s, s.m.Mark()
	atoms := 0
	for range m.Symbols() {
		atoms++
	}
	defer func() {
		m.Rollback(mark)
		*s = saved
		forgetAtoms(&m.Heap, atoms)
	}()
	s.state, s.named, s.preview = s.state.clone(), chainLists{}, &preview{}
	s.chain = s.Chain()
	var err error
	for inputs := read(); inputs.IsCell() && err == nil; {
		inputs, err = s.recordedStep(inputs.Cell(), true)
	}
	trial := Trial{Failure: failure(err), Skipped: errors.Is(err, exitPreview)}
	for _, e := range s.undo[min(len(saved.undo), len(s.undo)):] {
		if !e.block && e.inForce(&m.Heap) {
			trial.Changes += e.done().count
			trial.Places = append(trial.Places, e.done().places...)
		}
	}
	look(trial)
}

// forgetAtoms uninterns all but the oldest n atoms.
func forgetAtoms(h *sexp.Heap, n int) {
	var fresh []*sexp.Symbol
	for symbol := range h.Symbols() {
		if n--; n < 0 {
			fresh = append(fresh, symbol)
		}
	}
	for _, symbol := range fresh {
		h.Unintern(symbol)
	}
}
