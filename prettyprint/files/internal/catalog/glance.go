package catalog

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
)

// A glance is the latest survey, and when it was made.
type glance struct {
	Survey
	at ledger.Moment
}

// Forget is for a change to the catalog that the ledger cannot hear of.
func (c *Catalog) Forget() { c.glance.at = ledger.Moment{} }

// Glance is Survey for the screen and for recovery, which ask after every key. If functions
// have only been edited since the last one, it looks at no others. So it may be late in seeing
// that a variable has become scratch, or that an edit has changed a second thing.
func (c *Catalog) Glance() Survey {
	g := &c.glance
	now, edited, only := c.Ledger.Refresh(g.at)
	if !only || slices.ContainsFunc(edited, func(key kinds.Key) bool { return !g.follow(c, key) }) {
		serial := g.Serial + 1
		g.Survey = c.Survey()
		g.Serial = serial
		now, _, _ = c.Ledger.Refresh(g.at)
	}
	g.at = now
	return g.Survey
}

// follow takes in the edit of a function, and reports whether that was all it took.
func (g *glance) follow(c *Catalog, key kinds.Key) bool {
	known := slices.Contains(g.Loose, key)
	for _, f := range g.Files {
		if known = known || slices.Contains(f.Arrived, key); f.items[key] == nil {
			continue
		}
		edit, standing := f.items[key].compare()
		if !f.kept[key] || !f.Now.things[key] || standing != saved && standing != edited {
			return false
		}
		f.Edited, known = slices.DeleteFunc(slices.Clone(f.Edited),
			func(other kinds.Key) bool { return other == key }), true
		if delete(f.Edits, key); standing == edited {
			f.Edited, f.Edits[key] = append(f.Edited, key), edit
		}
	}
	u := usage{m: c.M, key: key, version: c.Ledger.Own(key)}
	u.mentions(func(name *sexp.Symbol) {
		known = known && (!slices.Contains(g.Scratch, kinds.Key{Kind: kinds.Variable, Name: name}) || !u.isFree(name))
	})
	return known
}
