package catalog

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// Changes is how the user's work differs from one file.
type Changes struct {
	*File
	Now *Roster

	Edited, Arrived, Removed []kinds.Key
	// Edits has what is to be written for those of the Edited that are written as they are.
	Edits map[kinds.Key]Edit

	Added   []int        // indexes of Now.Entries that the text lacks
	Dropped []coms.Entry // forms that no command asks for any more

	// Rearranged says that the outline has changes of its own.
	Rearranged bool

	kept   map[kinds.Key]bool // the items whose things are saved, or will be
	others int                // how many changes are to no thing
}

// Count returns how many changes a save would make.
func (c *Changes) Count() int {
	return len(c.Edited) + len(c.Arrived) + len(c.Removed) + c.others + len(c.Marked)
}

// Keys returns the things that are unsaved.
func (c *Changes) Keys() []kinds.Key { return slices.Concat(c.Edited, c.Arrived, c.Removed) }

// FollowsOutline reports whether the outline has a say in a save: it is rearranged, or has places for new things.
func (c *Changes) FollowsOutline() bool {
	return c.Rearranged || c.Outline != nil && len(c.Arrived) > 0
}

// IsBlank reports whether nothing is in the file or is meant for it yet.
func (c *Changes) IsBlank() bool { return !c.Exists && len(c.Now.Entries) == 0 && !c.Unevaluated }

// keeps reports whether the file has the user's version of a thing, or will when it is saved.
func (c *Changes) keeps(key kinds.Key) bool {
	if c.items[key] == nil || c.Now.formed[key] {
		return c.Now.things[key] || c.Now.formed[key]
	}
	return c.kept[key]
}

// Changes returns what is unsaved in the file.
func (f *File) Changes() *Changes {
	f.c.Ledger.Settle()
	c := &Changes{File: f, Now: f.Roster(), Edits: map[kinds.Key]Edit{}, kept: make(map[kinds.Key]bool, len(f.order))}
	// A list that cannot be computed is no reason to empty the file.
	trusted := f.baseline != nil && !c.Now.Incomplete && !f.listsAreGone()
	for _, key := range f.order {
		it := f.items[key]
		edit, standing := it.compare()
		c.kept[key] = standing == saved
		switch {
		case trusted && f.baseline.things[key] && (!c.Now.covers(key) || f.hasLapsed(it)):
			c.Removed = append(c.Removed, key)
		case c.Now.onlyByForm(key) || f.baseline != nil && f.baseline.onlyByForm(key):
		case standing == edited:
			c.Edited, c.Edits[key], c.kept[key] = append(c.Edited, key), edit, true
		}
	}
	if f.baseline != nil {
		c.compareEntries(trusted)
		if c.Rearranged = f.Outline != nil && f.Outline.Differs(); c.Rearranged {
			c.others++
		}
	}
	return c
}

// compareEntries finds the entries that the baseline lacks, and its forms that are gone.
func (c *Changes) compareEntries(trusted bool) {
	m, l, base := c.c.M, c.c.Ledger, c.baseline
	// What the program has done to a thing changes none of the forms that are made from it.
	unchanged := func(key kinds.Key) bool {
		was, known := base.versions[key]
		return known && l.Drifted(key) && was.Equal(m, l.Own(key))
	}
	old := slices.DeleteFunc(slices.Clone(base.Entries), func(e coms.Entry) bool { return unchanged(e.Key) })
	seen := map[kinds.Key]bool{}
	note := func(key kinds.Key, list *[]kinds.Key) {
		if key.Name == nil {
			c.others++
		} else if !seen[key] {
			*list, seen[key] = append(*list, key), true
		}
	}
	for i, e := range c.Now.Entries {
		if e.Role == coms.Thing {
			if !seen[e.Key] && c.isArrival(e.Key) {
				c.Added, c.kept[e.Key] = append(c.Added, i), true
				note(e.Key, &c.Arrived)
			}
			continue
		}
		switch k := slices.IndexFunc(old, func(o coms.Entry) bool { return source.Same(m, o.Form, e.Form) }); {
		case unchanged(e.Key):
		case k == 0:
			old = old[1:]
		case k > 0:
			old = slices.Delete(old, k, k+1)
		case base.formed[e.Key]:
			c.Added = append(c.Added, i)
			note(e.Key, &c.Edited)
		default:
			c.Added = append(c.Added, i)
			note(e.Key, &c.Arrived)
		}
	}
	if trusted {
		c.Dropped = old
	}
	for _, e := range c.Dropped {
		if c.Now.formed[e.Key] {
			note(e.Key, &c.Edited)
		} else {
			note(e.Key, &c.Removed)
		}
	}
}

// isArrival reports whether a thing of the roster is to be added to the text. What only
// the program has made is so if the user has named it since the last save.
func (c *Changes) isArrival(key kinds.Key) bool {
	l, base := c.c.Ledger, c.baseline
	if c.items[key] != nil && (base.things[key] || !base.byForm[key]) {
		return false
	}
	if own := l.Own(key); base.things[key] { // it was left out on purpose, as it then was
		return own != nil && !own.Equal(c.c.M, base.versions[key]) && !c.c.isSpared(key, own)
	}
	if l.Own(key) == nil && !base.covers(key) && !c.members.has(key) && l.Drifted(key) {
		l.Adopt(key)
	}
	return l.Own(key) != nil
}

// listsAreGone reports whether a list of contents has lost its value.
func (f *File) listsAreGone() bool {
	return slices.ContainsFunc(listSuffixes(), func(suffix string) bool {
		key := f.listKey(suffix)
		if !f.baseline.things[key] || f.items[key] == nil {
			return false
		}
		v, defined := key.Root(f.c.M)
		return !defined && f.items[key].saved != nil || defined && !v.IsCell() && !v.IsNil()
	})
}

// IsSaved reports whether the text gives a thing the user's version.
func (c *Changes) IsSaved(key kinds.Key) bool {
	_, edited := c.Edits[key]
	return c.kept[key] && !edited && c.items[key] != nil
}

// WasFormed reports whether the text has forms that a command made from a thing.
func (c *Changes) WasFormed(key kinds.Key) bool { return c.baseline != nil && c.baseline.formed[key] }

// Things returns all that the text defines, and then whatever else is in the file or is to be.
func (c *Changes) Things() []kinds.Key {
	all, seen := slices.Clone(c.order), map[kinds.Key]bool{}
	others := c.Keys()
	for _, e := range c.Now.Entries {
		if e.Role == coms.Literal && e.Name != nil {
			others = append(others, e.Key)
		}
	}
	for _, key := range others {
		if c.items[key] == nil && !seen[key] {
			all, seen[key] = append(all, key), true
		}
	}
	return all
}
