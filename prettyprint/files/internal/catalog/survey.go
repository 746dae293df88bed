package catalog

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
)

// A Survey is all that is unsaved.
type Survey struct {
	Files []*Changes
	// Loose is the user's work that no file would save, kind by kind.
	Loose []kinds.Key
	// Scratch holds the variables that would be loose, but that no code names.
	Scratch []kinds.Key
	// Serial is the same for two glances if only the Edited differ.
	Serial int
}

// An exemption is a version of a thing that needs no saving though it is in no file: the
// system's own, what loading has computed, or what was taken out on purpose.
type exemption struct {
	version *ledger.Version
	root    sexp.Value
	holds   flag
}

// Spare has a thing offered no file for as long as it stays as it is.
func (c *Catalog) Spare(key kinds.Key) {
	root, _ := key.Root(c.M)
	c.Forget()
	c.spared[key] = &exemption{version: c.Ledger.Own(key), root: root}
}

// Dismiss is Spare, but UNDO takes it back.
func (c *Catalog) Dismiss(key kinds.Key) {
	if !c.isSpared(key, c.Ledger.Own(key)) {
		c.Spare(key)
		holds := &c.spared[key].holds
		c.M.Unlogged(func() { holds.set(c.M, false) })
		holds.set(c.M, true)
	}
}

func (c *Catalog) isSpared(key kinds.Key, v *ledger.Version) bool {
	e := c.spared[key]
	return e != nil && e.holds.or(true) && e.version.Equal(c.M, v)
}

// Survey returns all that is unsaved.
func (c *Catalog) Survey() Survey {
	var s Survey
	c.Ledger.Settle()
	for _, f := range c.Active() {
		if !f.IsCompiled() {
			s.Files = append(s.Files, f.Changes())
		}
	}
	var loose []kinds.Key
	filed := map[sexp.Value]bool{}
	for key, own := range c.Ledger.All() {
		if slices.ContainsFunc(s.Files, func(f *Changes) bool { return f.keeps(key) }) {
			root, _ := key.Root(c.M)
			filed[root] = root.IsCell()
		} else if !c.isSpared(key, own) && !c.Ledger.IsTools(key) && !c.Ledger.IsLoading(key) {
			loose = append(loose, key)
		}
	}
	// A load may give one list two names, as MOVD does. The second follows the first.
	loose = slices.DeleteFunc(loose, func(key kinds.Key) bool {
		root, _ := key.Root(c.M)
		return filed[root] && c.spared[key] != nil && c.spared[key].root == root
	})
	named := c.named.among(c, loose)
	for _, kind := range kinds.InLoadOrder(c.M) {
		for _, key := range loose {
			if key.Kind == kind && kind == kinds.Variable && !named[key.Name] && !c.Home(key).Item(key).isEditable() {
				s.Scratch = append(s.Scratch, key)
			} else if key.Kind == kind {
				s.Loose = append(s.Loose, key)
			}
		}
	}
	return s
}

func (it *Item) isEditable() bool { return it != nil && it.holds && !it.unloaded }

// Of returns the changes to a file of the survey.
func (s Survey) Of(f *File) *Changes {
	if i := slices.IndexFunc(s.Files, func(c *Changes) bool { return c.File == f }); i >= 0 {
		return s.Files[i]
	}
	return f.Changes()
}

// Work returns the things whose versions would be lost without a save, each once.
func (s Survey) Work() (keys []kinds.Key) {
	seen := map[kinds.Key]bool{}
	add := func(key kinds.Key) {
		if !seen[key] {
			keys, seen[key] = append(keys, key), true
		}
	}
	for _, c := range s.Files {
		for _, key := range slices.Concat(c.Edited, c.Arrived) {
			add(key)
		}
		for _, key := range c.Removed {
			if own := c.c.Ledger.Own(key); own == nil || c.items[key] != nil && !c.kept[key] {
				add(key)
			}
		}
	}
	for _, key := range slices.Concat(s.Loose, s.Scratch) {
		add(key)
	}
	return keys
}
