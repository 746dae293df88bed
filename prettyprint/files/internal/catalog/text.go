package catalog

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
	"lispx/prettyprint/files/internal/textfile"
)

// These keep a file's items in step with its text, through a load or a save.

func (f *File) put(it *Item) {
	if f.items[it.Key] == nil {
		f.order = append(f.order, it.Key)
	}
	f.items[it.Key] = it
}

// index finds the items of the text without loading it. It keeps those of the
// known ones that the text still agrees with, and gives the others to fresh.
func (f *File) index(known map[kinds.Key]*Item, fresh func(*Item)) {
	m := f.c.M
	f.items, f.order = map[kinds.Key]*Item{}, nil
	s := source.NewScanner(m, f.Text)
	for in, err := s.Next(); err == nil; in, err = s.Next() {
		f.NoteStem(in.Forms)
		for _, d := range source.Definitions(m, in.Forms) {
			f.put(f.NewItem(d))
		}
	}
	for _, key := range f.order {
		if old := known[key]; old.Agrees(f.items[key]) {
			f.items[key] = old
		} else {
			fresh(f.items[key])
		}
	}
}

// BeginLoad forgets what the file has defined, which Loaded is to tell anew. The function
// that it returns is for when the load ends, whole or not.
func (f *File) BeginLoad(text textfile.Text) (end func(whole bool)) {
	known := f.items
	f.SetText(text, true)
	f.items, f.order, f.baseline, f.Unevaluated = map[kinds.Key]*Item{}, nil, nil, false
	return func(whole bool) {
		if f.Partial = !whole; f.Partial {
			for key, it := range known {
				if f.items[key] == nil {
					f.items[key] = it
				}
			}
			f.index(f.items, (*Item).ignore)
		}
		f.takeStock(true)
		f.rebase()
		f.SetProperty(nil)
	}
}

// Loaded notes that the input of an item has just been evaluated.
func (f *File) Loaded(it *Item) {
	it.saved = f.c.Ledger.Accept(it.Key, it.text, it.holds)
	f.c.Spare(it.Key)
	f.put(it)
	for _, other := range f.c.files {
		if rival := other.items[it.Key]; other != f && rival != nil && (!it.holds || !rival.Agrees(it)) {
			rival.hiddenBy = f
		}
	}
}

// Absorb makes what a load has done on the side no work of the user's. The file may be nil.
func (c *Catalog) Absorb(effects map[kinds.Key]*ledger.Effect, by *File) {
	for key, effect := range effects {
		if effect.Before == nil || c.isSpared(key, effect.Before) || c.Home(key) != nil {
			c.Spare(key)
		}
		for _, f := range c.files {
			if it := f.items[key]; it != nil && it.holds && !it.isSavedAs(effect.After) {
				it.layers = append(it.layers, layer{*effect, by})
			} else if it != nil && it.holds {
				it.layers = nil
			}
		}
	}
}

// Clear has the file start from nothing.
func (f *File) Clear() {
	f.items, f.order = nil, nil
	f.SetText(f.Text.With(""), false)
	f.takeStock(false)
}

// Reprinted notes that the text has been made afresh from what the workspace holds.
func (f *File) Reprinted() {
	f.index(nil, func(it *Item) {
		it.saved = f.c.Ledger.Adopt(it.Key)
		f.c.Spare(it.Key)
	})
	f.Partial = false
	f.takeStock(false)
	f.rebase()
}

// Patched notes that the text has been given these versions of things, and has lost
// those that the changes remove.
func (c *Changes) Patched(written map[kinds.Key]Edit) {
	f, old, known := c.File, c.items, map[kinds.Key]*Item{}
	for key, it := range old {
		if _, rewritten := written[key]; !rewritten {
			known[key] = it
		}
	}
	f.index(known, func(it *Item) {
		edit, rewritten := written[it.Key]
		was := old[it.Key]
		if it.saved, it.added = edit.Version, was == nil || was.added; !rewritten {
			it.saved = f.c.Ledger.Own(it.Key)
		} else if was != nil {
			it.layers = slices.DeleteFunc(was.layers, func(l layer) bool { return edit.Last && l.by == f })
		}
		if !it.holds {
			f.c.Spare(it.Key)
		}
		if !rewritten && (f.Unevaluated || was != nil && was.unloaded) { // it was edited as text
			it.ignore()
		}
		if !rewritten && f.Outline != nil && !f.members.has(it.Key) && !c.Now.Has(it.Key) {
			f.Take([]kinds.Key{it.Key})
		}
	})
	for _, key := range c.Removed {
		f.c.Spare(key)
	}
	for key := range old {
		if f.items[key] == nil {
			f.c.Spare(key)
		}
	}
	if before := f.baseline; before != nil {
		f.setBaseline(func(key kinds.Key) bool { return before.things[key] })
	}
	f.rebase()
}

// NoteStem looks in an input for the name that the file was made under.
func (f *File) NoteStem(input []sexp.Value) {
	if len(input) == 0 {
		return
	}
	stem, ok := ListStem(Announced(input[0]))
	if name := input[0].Nth(2).Symbol(); !ok && name != nil && input[0].Car().Is("FILECREATED") {
		stem, ok = f.c.StemOf(name.Name()), true
	}
	if ok && !f.DefinesList() {
		f.Stem = stem
	}
}
