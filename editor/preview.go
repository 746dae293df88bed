package editor

import (
	"errors"
	"maps"

	"lispx/interp/sexp"
)

// The bounds of a preview. A loop need not end, and the journal must not lose count.
const (
	previewCommands = 5000
	previewWrites   = sexp.MaxChanges / 4
)

type preview struct {
	commands, writes int
	bindings         int           // how many there were at the start
	rebound          []sexp.Change // the writes to those, which the journal does not log
}

func (p *preview) observe(c sexp.Change) {
	if c.Field == sexp.FieldBinding && int(c.Index) < p.bindings {
		p.rebound = append(p.rebound, c)
	}
	if p.writes++; p.writes == previewWrites {
		sexp.Failf(sexp.ErrListsFull, sexp.Nil(), "there are too many changes to preview")
	}
}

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
// even the atoms that were made. It prints nothing and evaluates nothing, and
// whoever observes the heap is not told.
func (s *Session) Preview(read func() sexp.Value, look func(Trial)) {
	m, saved, clipboard, tried := s.m, *s, s.e.clipboard, &preview{bindings: s.m.Bindings()}
	mark, observer := m.Mark(), m.Observe(tried.observe)
	atoms := 0
	for range m.Symbols() {
		atoms++
	}
	defer func() {
		m.Observe(nil)
		m.Undo(sexp.Changes{List: tried.rebound})
		m.Rollback(mark)
		m.Observe(observer)
		*s, s.e.clipboard = saved, clipboard
		forgetAtoms(&m.Heap, atoms)
	}()
	s.state, s.named, s.preview = s.clone(), maps.Clone(s.named), tried
	var err error
	for inputs := read(); inputs.IsCell() && err == nil; {
		inputs, err = s.typedStep(inputs.Cell())
	}
	work := s.undo.WorkSince(saved.undo.Len())
	look(Trial{Changes: work.Count, Places: work.Places, Failure: failure(err), Skipped: errors.Is(err, exitPreview)})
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
