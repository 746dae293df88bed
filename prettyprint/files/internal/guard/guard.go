// Package guard looks after the unsaved work of a user at a terminal: it has a record of
// that kept after every input, and offers the record that a dead process has left.
package guard

import (
	"fmt"
	"strings"

	"lispx/internal/disk"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/load"
	"lispx/prettyprint/files/internal/outline"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
)

// A Guard keeps the record of one process.
type Guard struct {
	*load.Loader
	folder  string
	keeper  *recovery.Keeper // nil if there is no state folder
	printed map[kinds.Key]printout
	warned  bool
	// Draft is kept with the rest, and is set by a restore.
	Draft string

	outlines map[*catalog.File]*recovery.Outline // as they are in the glances that have
	serial   int                                 // this number
}

// A printout is the text of a piece, kept for as long as the thing stays the same.
type printout struct {
	own, state           *ledger.Version
	ownInput, stateInput string
}

// New returns a guard that keeps its record under the folder state, or with "" none.
func New(l *load.Loader, state string) *Guard {
	g := &Guard{Loader: l}
	if state != "" {
		g.folder = recovery.Folder(state, disk.RealPath("."))
		g.keeper = recovery.NewKeeper(g.folder)
	}
	return g
}

// Keep hands the unsaved work to the keeper.
func (g *Guard) Keep() {
	if g == nil || g.keeper == nil {
		return
	}
	r, survey := &recovery.Record{Version: recovery.Version, Dialect: g.M.Dialect.Name, Draft: g.Draft}, g.Glance()
	if g.serial != survey.Serial {
		g.serial, g.outlines = survey.Serial, map[*catalog.File]*recovery.Outline{}
	}
	unsaved := g.Draft != ""
	for _, c := range survey.Files {
		unsaved = unsaved || len(c.Removed) > 0 || c.Rearranged
		f := recovery.File{Path: c.Path, Digest: c.Digest(), Unevaluated: c.Unevaluated,
			Added: namesOf(c.Arrived), Removed: namesOf(c.Removed)}
		if c.FollowsOutline() {
			if g.outlines[c.File] == nil {
				g.outlines[c.File] = outline.Of(g.Catalog, c.File).Record()
			}
			f.Outline = g.outlines[c.File]
		}
		r.Files = append(r.Files, f)
	}
	before := g.printed
	g.printed = map[kinds.Key]printout{}
	for _, key := range survey.Work() {
		p := g.printout(key, before[key])
		if g.printed[key] = p; p.ownInput != "" || p.own == nil {
			r.Pieces = append(r.Pieces, recovery.Piece{
				Name: recovery.NameOf(key), Input: p.ownInput, State: p.stateInput,
				Base: g.Home(key).Item(key).Digest()})
		}
	}
	if !unsaved && r.Pieces == nil {
		r = nil
	}
	if err := g.keeper.Keep(r); err != nil && !g.warned {
		g.warned = true
		g.M.Terminal.Say(interp.StyleError, fmt.Sprintf("Unsaved work is not being kept for recovery: %v", err))
	}
}

// printout returns the user's version of a thing and, for data, what the program has made of that.
func (g *Guard) printout(key kinds.Key, last printout) printout {
	p := printout{own: g.Ledger.Own(key), ownInput: last.ownInput}
	if p.own != last.own {
		p.ownInput = g.text(key, p.own)
	}
	if p.own.Copied() && !key.Kind.IsCode() && g.Ledger.Drifted(key) {
		if p.state, p.stateInput = g.Ledger.Present(key), last.stateInput; p.state.Copied() &&
			!p.state.Equal(g.M, last.state) {
			p.stateInput = g.text(key, p.state)
		}
	}
	return p
}

func (g *Guard) text(key kinds.Key, v *ledger.Version) string {
	if v == nil {
		return ""
	}
	var text strings.Builder
	input, _, _ := v.Written(g.M, key)
	for _, form := range input {
		text.WriteString(source.Text(g.M, form) + "\n")
	}
	return text.String()
}

// Abandon says that the user is quitting on purpose, so that nothing is to be
// offered at the next start. It may be called from any goroutine.
func (g *Guard) Abandon() {
	if g != nil && g.keeper != nil {
		g.keeper.Discard()
	}
}

// Close waits until the disk has the record. It may be called from any goroutine.
func (g *Guard) Close() {
	if g != nil && g.keeper != nil {
		g.keeper.Flush()
	}
}

func namesOf(keys []kinds.Key) (names []recovery.Name) {
	for _, key := range keys {
		names = append(names, recovery.NameOf(key))
	}
	return names
}

func keysOf(m *interp.Machine, names []recovery.Name) (keys []kinds.Key) {
	for _, name := range names {
		if key := name.Key(m); key.Name != nil {
			keys = append(keys, key)
		}
	}
	return keys
}
