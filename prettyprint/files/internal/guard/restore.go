package guard

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/host"
	"lispx/prettyprint/files/internal/outline"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
)

// Offer asks whether to restore the work that processes which died in this working folder have left.
func (g *Guard) Offer() {
	if g.keeper == nil {
		return
	}
	orphans, err := recovery.Orphans(g.folder, g.M.Dialect.Name)
	if err != nil {
		g.M.Terminal.Say(interp.StyleError, err.Error())
	}
	var names []string
	for _, o := range orphans {
		defer o.Release()
		for _, piece := range o.Pieces {
			names = append(names, piece.Name.Name)
		}
		if o.Draft != "" {
			names = append(names, "what was being typed")
		}
		for _, f := range o.Files {
			for _, name := range f.Removed {
				names = append(names, name.Name)
			}
			if f.Outline != nil {
				names = append(names, filepath.Base(f.Path))
			}
		}
	}
	if len(orphans) == 0 {
		return
	}
	question := fmt.Sprintf("lispx ended here with unsaved work: %s. Restore it?", host.Some(names))
	switch g.M.Terminal.Confirm(question, interp.No) {
	case interp.Unanswered:
		g.Remark("It will be offered again at the next start.")
	case interp.No:
		for _, o := range orphans {
			if aside, err := o.Decline(); err == nil && o == orphans[len(orphans)-1] {
				g.Remark("It will not be offered again. A copy is in %s.", aside)
			}
		}
	case interp.Yes:
		whole := map[*recovery.Orphan]bool{}
		for _, o := range orphans {
			whole[o] = g.restore(o.Record)
		}
		if g.Keep(); !g.keeper.Flush() {
			return
		}
		for _, o := range orphans {
			if whole[o] {
				_ = o.Remove() // at worst it is offered again
			} else if aside, err := o.Decline(); err == nil {
				g.Remark("Not all of it could be restored. A copy is in %s.", aside)
			}
		}
	}
}

// restore reports whether all of a record has come back. It goes on after an error,
// which is reported, so that as much as possible does.
func (g *Guard) restore(r recovery.Record) (whole bool) {
	m := g.M
	whole, g.Draft = true, cmp.Or(r.Draft, g.Draft)
	attempt := func(step func()) { whole = m.Catch(interp.Loud, step) == nil && whole }
	merged := map[*sexp.Symbol]bool{} // the lists of contents of files that have changed
	changed := map[*catalog.File]bool{}
	for _, saved := range r.Files {
		if active := g.At(saved.Path).IsActive(); !active && saved.Unevaluated {
			attempt(func() { g.Open(host.ShortPath(saved.Path), false).Unevaluated = true })
		} else if !active {
			_ = m.Catch(interp.Loud, func() { g.Begin(host.ShortPath(saved.Path)) }) // it may have failed then too
		}
		if f := g.At(saved.Path); f != nil && f.Digest() != saved.Digest {
			changed[f] = true
			for _, list := range f.Roster().Lists {
				merged[list.Variable()] = true
			}
		}
	}
	conflicts := map[*catalog.File][]kinds.Key{}
	order := kinds.InLoadOrder(m)
	slices.SortStableFunc(r.Pieces, func(a, b recovery.Piece) int {
		return slices.Index(order, a.Key(m).Kind) - slices.Index(order, b.Key(m).Kind)
	})
	for _, piece := range r.Pieces {
		key := piece.Key(m)
		home := g.Home(key)
		// The first format does not say what a piece started from.
		differs := changed[home] && (r.Version == 1 || home.Item(key).Digest() != piece.Base)
		if differs && key.Kind == kinds.Variable && merged[key.Name] {
			continue
		} else if differs {
			conflicts[home] = append(conflicts[home], key)
		}
		attempt(func() { g.restorePiece(key, piece) })
	}
	for _, saved := range r.Files {
		if f := g.At(saved.Path); f != nil {
			attempt(func() {
				f.Rearrange(keysOf(m, saved.Added), keysOf(m, saved.Removed))
				if saved.Outline != nil {
					outline.Of(g.Catalog, f).Restore(saved.Outline)
				}
				f.ReportConflicts(conflicts[f])
			})
		}
	}
	return whole
}

func (g *Guard) restorePiece(key kinds.Key, piece recovery.Piece) {
	m := g.M
	if key.Name == nil {
		m.Complain("CANNOT RESTORE", m.Intern(piece.Name.Name))
	}
	g.Ledger.Settle()
	defer m.ActAs(interp.ByProgram)()
	if piece.Input == "" {
		key.Remove(m)
	} else {
		g.give(key, piece.Input)
	}
	if g.Ledger.Adopt(key); piece.State != "" {
		g.give(key, piece.State)
	}
}

// give carries out an input, as quietly as it can.
func (g *Guard) give(key kinds.Key, text string) {
	m := g.M
	input, err := source.Read(m, text)
	if err != nil || len(input) != m.Dialect.InputLength() {
		m.Complain("CANNOT RESTORE", key.Name.Atom())
	}
	defined := source.Definitions(m, input)
	if g.HasCommands() && slices.ContainsFunc(defined,
		func(d source.Definition) bool { return d.Key == key && d.Holds() }) {
		key.Put(m, defined[0].Get(m))
	} else {
		m.Eval(m.InputForm(input))
	}
}
