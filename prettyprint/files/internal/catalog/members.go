package catalog

import (
	"cmp"
	"slices"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
)

// members are the things that belong in a file though no list of contents names them.
type members struct {
	byKey map[kinds.Key]*member
	order []kinds.Key
}

type member struct {
	usual  bool // it belongs unless the user has said otherwise
	chosen flag
}

func (ms *members) add(key kinds.Key) *member {
	if ms.byKey == nil {
		ms.byKey = map[kinds.Key]*member{}
	}
	if ms.byKey[key] == nil {
		ms.byKey[key], ms.order = &member{}, append(ms.order, key)
	}
	return ms.byKey[key]
}

func (ms *members) has(key kinds.Key) bool {
	m := ms.byKey[key]
	return m != nil && m.chosen.or(m.usual)
}

// HasDropped reports whether a thing that no list names has been taken out of the file.
func (f *File) HasDropped(key kinds.Key) bool {
	return f.members.byKey[key] != nil && !f.members.has(key)
}

// Take makes things belong in a file that has no lists. Like the save that it is for, it cannot be undone.
func (f *File) Take(keys []kinds.Key) {
	f.c.Forget()
	for _, key := range keys {
		*f.members.add(key) = member{usual: true}
	}
}

// Unlisted returns the entries for what belongs in the file and is on none of its lists.
func (f *File) Unlisted() []coms.Entry {
	return slices.DeleteFunc(f.Roster().Entries, func(e coms.Entry) bool {
		return e.Role != coms.Thing || !f.members.has(e.Key)
	})
}

// Enlist makes things belong in the file. They go on its lists of contents, if it has any.
func (f *File) Enlist(keys []kinds.Key) {
	m := f.c.M
	for _, key := range keys {
		if it := f.items[key]; it != nil {
			if _, standing := it.compare(); standing == foreign {
				it.claimed.set(m, true)
			}
		} else if f.baseline != nil && f.baseline.things[key] {
			f.baseline.things[key] = false // it is excused no longer
		}
	}
	if f.Commands().IsNil() {
		for _, key := range keys {
			if !f.members.has(key) {
				f.members.add(key).chosen.set(m, true)
			}
		}
		return
	}
	defer f.adoptLists()
	f.adoptLists()
	r, seen := f.Roster(), map[kinds.Key]bool{}
	groups, order := map[kinds.Key][]kinds.Key{}, []kinds.Key(nil) // by kind and property
	for _, key := range keys {
		if member := f.members.byKey[key]; member != nil && !f.members.has(key) {
			member.chosen.set(m, true)
		} else if !r.things[key] && !r.formed[key] && !seen[key] {
			group := kinds.Key{Kind: key.Kind}
			if key.Kind == kinds.Property {
				group.Property = key.Property
			}
			if groups[group] == nil {
				order = append(order, group)
			}
			groups[group], seen[key] = append(groups[group], key), true
		}
	}
	for _, group := range order {
		f.addToLists(groups[group])
	}
}

// addToLists puts things that one command can name on the first list that takes them,
// or else in a new command.
func (f *File) addToLists(keys []kinds.Key) {
	m, first := f.c.M, keys[0]
	var names []sexp.Value
	for _, key := range keys {
		names = append(names, key.Name.Atom())
	}
	for _, list := range f.Roster().Lists {
		if list.Type == first.Kind.Command() && isFor(list, first) && list.Open() {
			if list.Append(m, names...); f.Roster().Has(first) {
				return
			}
		}
	}
	_, commands := f.Lists()
	if commands.IsNil() {
		commands = f.c.Word(f.Stem + "VARS")
		m.SetTopValue(commands.Symbol(), sexp.Nil())
	}
	if first.Kind == kinds.Property {
		names = slices.Insert(names, 0, first.Property.Atom())
	}
	command := m.Cons(f.c.Word(first.Kind.Command()), m.List(names...))
	m.SetTopValue(commands.Symbol(), m.Prepend(m.Elements(m.TopValue(commands.Symbol())), m.List(command)))
}

// isFor reports whether a list, if it is for properties, is for just that of a key.
func isFor(list coms.List, key kinds.Key) bool {
	return key.Kind != kinds.Property || list.Head == key.Property.Atom()
}

// Delist takes things out of the file, and reports whether any was in it.
func (f *File) Delist(keys []kinds.Key) bool {
	m, doomed := f.c.M, map[kinds.Key]bool{}
	if f.Commands().IsNil() {
		for _, key := range keys {
			if f.members.has(key) {
				f.members.byKey[key].chosen.set(m, false)
				doomed[key] = true
			}
		}
		return len(doomed) > 0
	}
	before := f.Roster()
	for _, key := range keys {
		if before.Has(key) {
			doomed[key] = true
		}
		if f.members.has(key) {
			f.members.byKey[key].chosen.set(m, false)
		}
	}
	if len(doomed) == 0 {
		return false
	}
	f.adoptLists()
	lists := f.Roster().Lists
	for _, list := range lists {
		had := list.Get(m).IsCell()
		list.Delete(m, func(v sexp.Value) bool {
			return slices.ContainsFunc(f.namedBy(list, v), func(key kinds.Key) bool { return doomed[key] })
		})
		if had && list.Get(m).IsNil() && list.Type != "FNS" && list.Type != "VARS" {
			for _, commands := range lists { // some would stand for all if they had no names
				commands.Delete(m, list.IsRestOf)
			}
		}
	}
	f.adoptLists()
	after := f.Roster()
	for _, key := range keys {
		if after.Has(key) {
			sexp.Failf(sexp.ErrIllegalArg, key.Name.Atom(),
				"a form, a macro or a command for several things puts it in %s; edit that file's commands", f.Label())
		}
	}
	return true
}

// Rename has one thing belong in the file in place of another.
func (f *File) Rename(old, now kinds.Key) {
	m := f.c.M
	if !f.Commands().IsNil() {
		f.adoptLists()
		for _, list := range f.Roster().Lists {
			for c := range m.Cells(list.Get(m)) {
				if slices.Contains(f.namedBy(list, c.Car()), old) {
					m.SetCar(cmp.Or(c.Car().Cell(), c), now.Name.Atom())
				}
			}
		}
	}
	f.Enlist([]kinds.Key{now})
	if f.members.has(old) {
		f.members.byKey[old].chosen.set(m, false)
	}
}

// namedBy returns the things that an element of a list names, if it names no others.
func (f *File) namedBy(list coms.List, element sexp.Value) []kinds.Key {
	m, name := f.c.M, element.Symbol()
	if element.IsCell() && (list.Type == "VARS" || list.Type == "PROPS") {
		name = element.Car().Symbol()
	}
	property := list.Head.Symbol()
	switch kind, isKind := kinds.OfType(m, list.Type); {
	case name == nil:
	case list.Type == "COMS" || list.Type == "ARRAY":
		return kinds.Variable.Named(m, name)
	case list.Type == "PROPS":
		if property = element.Nth(1).Symbol(); property != nil {
			return []kinds.Key{kinds.PropertyOf(m, name, property)}
		}
	case list.Type == "PROP" || list.Type == "IFPROP":
		if property != nil {
			return []kinds.Key{kinds.PropertyOf(m, name, property)}
		}
	case isKind:
		return kind.Named(m, name)
	}
	return nil
}

// adoptLists makes the present lists of contents the user's, whoever has changed them.
func (f *File) adoptLists() {
	l := f.c.Ledger
	l.Settle()
	for _, list := range coms.Expand(f.c.M, f.c.Streams, f.Commands(), coms.Asking).Lists {
		if key := (kinds.Key{Kind: kinds.Variable, Name: list.Variable()}); key.Name != nil && l.Drifted(key) {
			l.Adopt(key)
		}
	}
}

// TakeState makes what the program has done to the things of the file the user's, so
// that a save writes it. Without all, that leaves out what the file only starts by an assignment.
func (f *File) TakeState(all bool) {
	f.adoptLists()
	keys := slices.Clone(f.order)
	for _, e := range f.Roster().Entries {
		keys = append(keys, e.Key)
	}
	for _, key := range keys {
		it := f.items[key]
		kept := it != nil && !all && (it.assigned || !it.holds || it.unloaded || it.isHidden())
		if key.Name != nil && !kept && f.c.Ledger.Drifted(key) {
			f.c.Ledger.Adopt(key)
		}
	}
}

// Rearrange makes some things belong in the file again, and others not, after it has
// been loaded anew. What has lost its definition needs no taking out.
func (f *File) Rearrange(arrivals, departures []kinds.Key) {
	f.Enlist(arrivals)
	f.Delist(slices.DeleteFunc(slices.Clone(departures), func(key kinds.Key) bool {
		return key.Kind.Lapses() && f.c.Ledger.Own(key) == nil
	}))
}

// ReportConflicts names those of some things, which have changed on disk, that are unsaved too.
func (f *File) ReportConflicts(changed []kinds.Key) {
	unsaved := map[kinds.Key]bool{}
	for _, key := range f.Changes().Keys() {
		unsaved[key] = true
	}
	for _, key := range changed {
		if unsaved[key] {
			f.c.Remark("%s has changed on disk too. Yours is kept; FILEDIFF shows both.", key)
		}
	}
}
