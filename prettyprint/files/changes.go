package files

import (
	"slices"

	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/source"
)

// changes is how the workspace differs from one file.
type changes struct {
	*file
	now *roster

	edited, removed []source.Key
	added           []int        // indexes of now.Entries
	dropped         []coms.Entry // forms that no command asks for any more
}

func (c *changes) count() int {
	return len(c.edited) + len(c.removed) + len(c.added) + len(c.dropped) + len(c.marked)
}

// keeps reports whether the file answers for a thing's live value.
func (c *changes) keeps(key source.Key, v sexp.Value) bool {
	it := c.items[key]
	switch {
	case isRecord(key):
		return slices.ContainsFunc(c.now.Entries, func(e coms.Entry) bool { return e.Form == v })
	case it == nil:
		return c.now.things[key]
	}
	return (!it.dormant || it.stranger != v) && (it.holds || key.Kind == source.Function)
}

// keys returns the things that are unsaved.
func (c *changes) keys() []source.Key {
	return slices.Concat(c.edited, c.arrivals(), c.removed)
}

func (p *Package) allChanges() (all []*changes) {
	for _, f := range p.active() {
		if !f.isCompiled() {
			all = append(all, p.changesTo(f))
		}
	}
	return all
}

func (p *Package) changesTo(f *file) *changes {
	p.followAssignments(f)
	c := &changes{file: f, now: p.roster(f)}
	settled := f.baseline != nil
	trusted := settled && !c.now.Incomplete && !p.listsAreGone(f)
	for _, key := range f.order {
		switch {
		case trusted && f.baseline.things[key] && !c.now.things[key]:
			c.removed = append(c.removed, key)
		case c.now.byForm[key] && !c.now.things[key]:
		case p.isEdited(f.items[key]):
			c.edited = append(c.edited, key)
		}
	}
	if !settled {
		return c
	}
	seen, old := map[source.Key]bool{}, slices.Clone(f.baseline.Entries)
	for i, e := range c.now.Entries {
		if e.Role == coms.Thing {
			_, live := e.Live(p.m)
			if live && !seen[e.Key] && !f.baseline.things[e.Key] && (f.items[e.Key] == nil || f.baseline.byForm[e.Key]) {
				c.added, seen[e.Key] = append(c.added, i), true
			}
		} else if k := slices.IndexFunc(old, func(o coms.Entry) bool { return source.Same(p.m, o.Form, e.Form) }); k >= 0 {
			old = slices.Delete(old, k, k+1)
		} else {
			c.added = append(c.added, i)
		}
	}
	if trusted {
		c.dropped = old
	}
	return c
}

// listsAreGone reports whether a list of contents has lost its value, which is no
// reason to empty the file.
func (p *Package) listsAreGone(f *file) bool {
	return slices.ContainsFunc(listSuffixes(), func(suffix string) bool {
		key := p.listKey(f.stem, suffix)
		if !f.baseline.things[key] || f.items[key] == nil {
			return false
		}
		v, live := key.Live(p.m)
		return !live && !f.items[key].origin.Is("NOBIND") || live && !v.IsCell() && !v.IsNil()
	})
}

// valueOf returns what a save would write for an item.
func (p *Package) valueOf(it *item) (v sexp.Value, ok bool) {
	v, ok = it.Live(p.m)
	if ok && it.assigned {
		return it.origin, !it.origin.Is("NOBIND")
	}
	return v, ok
}

// isEdited reports whether an item needs saving. One that has lost its definition
// does not: only its removal from the file's contents takes it out of the text.
func (p *Package) isEdited(it *item) bool {
	if !it.holds && it.Kind != source.Function || it.hiddenBy != nil && p.isActive(it.hiddenBy) {
		return false
	}
	v, ok := p.valueOf(it)
	return ok && (!it.dormant || v != it.stranger) && (!p.isSaved(it, v) || p.changedManner(it))
}

func (p *Package) changedManner(it *item) bool {
	return !it.manner.IsNil() && !source.Same(p.m, it.manner, it.Manner(p.m))
}

// followAssignments tells the user's assignments from the program's: the user's
// are those of an event whose input names the variable, or of an editor on it.
func (p *Package) followAssignments(f *file) {
	m := p.m
	history := m.Var("LISPXHISTORY").Car()
	var named map[sexp.Value]bool
	says := func(word string) bool { return named[m.Intern(word)] || named[m.Intern(p.inCase(word))] }
	for _, it := range f.items {
		if !it.assigned || !it.holds {
			continue
		}
		if named == nil {
			named = map[sexp.Value]bool{}
			budget := 10_000
			collectAtoms(history.Car().Car(), named, &budget)
		}
		v, _ := it.Live(m)
		name := it.Name.Atom()
		switch earlier, known := it.origins[v]; {
		case known && v != it.seen && says("UNDO"):
			it.origin = earlier
		case named[name] && (says("EDITV") || says("EDITP")), v != it.seen && (named[name] || history.IsNil()):
			if it.origins == nil {
				it.origins = map[sexp.Value]sexp.Value{}
			}
			it.origins[it.seen] = it.origin
			it.origins[v], it.origin = v, v
		}
		it.seen = v
	}
}

func collectAtoms(v sexp.Value, atoms map[sexp.Value]bool, budget *int) {
	for ; v.IsCell() && *budget > 0; v = v.Cdr() {
		*budget--
		collectAtoms(v.Car(), atoms, budget)
	}
	atoms[v] = true
}

// AfterEvent is to be called when an input has been dealt with.
func (p *Package) AfterEvent() {
	for _, f := range p.files {
		p.followAssignments(f)
	}
	if p.Hurried == nil || !p.Hurried() {
		p.keep()
	}
}
