package catalog

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/source"
)

func listSuffixes() []string { return []string{"FNS", "VARS", "COMS"} }

// Announced returns what a form such as (PRINT (QUOTE FOOFNS) T) would print.
func Announced(form sexp.Value) sexp.Value {
	switch head := form.Car(); {
	case (head.Is("PRINT") || head.Is("LISPXPRINT")) && form.Nth(1).Car().Is("QUOTE") && form.Nth(2).Is("T"):
		return form.Nth(1).Nth(1)
	case head.Is("PRETTYCOMPRINT"):
		return form.Nth(1)
	}
	return sexp.Nil()
}

// ListStem returns FOO for FOOFNS and its kin.
func ListStem(name sexp.Value) (string, bool) {
	for _, suffix := range listSuffixes() {
		if s := name.Symbol(); s != nil && len(s.Name()) > len(suffix) && strings.HasSuffix(s.Name(), suffix) {
			return strings.TrimSuffix(s.Name(), suffix), true
		}
	}
	return "", false
}

func (f *File) listKey(suffix string) kinds.Key {
	name, _ := f.c.M.Lookup(f.Stem + f.c.M.Dialect.InCase(suffix))
	return kinds.Key{Kind: kinds.Variable, Name: name.Symbol()}
}

// DefinesList reports whether the text sets one of the file's lists of contents, with RPAQQ.
func (f *File) DefinesList() bool {
	return slices.ContainsFunc(listSuffixes(), func(suffix string) bool {
		it := f.items[f.listKey(suffix)]
		return it != nil && !it.assigned
	})
}

// Lists returns the variables that say what belongs in the file: fileFNS, fileVARS and
// fileCOMS, as far as they have values. A fileVARS that is named by another, or is
// alone in a file that PRETTYDEF did not make, is just a variable.
func (f *File) Lists() (functions, commands sexp.Value) {
	bound := func(suffix string) sexp.Value {
		key := f.listKey(suffix)
		if key.Name == nil {
			return sexp.Nil()
		}
		if v, ok := key.Root(f.c.M); !ok || !v.IsCell() && !v.IsNil() || f.c.Ledger.IsSystem(key) {
			return sexp.Nil()
		}
		return key.Name.Atom()
	}
	if commands = bound("COMS"); !commands.IsNil() {
		return sexp.Nil(), commands
	}
	if functions = bound("FNS"); !functions.IsNil() || len(f.items) == 0 || f.DefinesList() {
		commands = bound("VARS")
	}
	return functions, commands
}

// Commands returns the commands that the file's lists of contents amount to; NIL if it has none.
func (f *File) Commands() sexp.Value { return f.c.CommandsFor(f.Lists()) }

// CommandsFor returns the one list of commands that PRETTYDEF's first and third
// arguments amount to.
func (c *Catalog) CommandsFor(functions, commands sexp.Value) sexp.Value {
	m, word := c.M, c.Word
	var all []sexp.Value
	announce := func(v sexp.Value) {
		if c.HasCommands() {
			all = append(all, m.List(word("P"), m.List(word("PRINT"), m.List(word("QUOTE"), v), m.T)))
		}
	}
	if functions.IsCell() {
		all = append(all, m.Cons(word("FNS"), functions))
		announce(functions)
	} else if !functions.IsNil() {
		all = append(all, m.List(word("FNS"), word("*"), functions))
		announce(functions)
		all = append(all, functions)
	}
	if commands.IsCell() {
		return m.Prepend(all, commands)
	} else if !commands.IsNil() {
		announce(commands)
		all = append(all, commands, m.List(word("COMS"), word("*"), commands))
	}
	return m.List(all...)
}

// A Roster is what belongs in a file at one time.
type Roster struct {
	coms.Contents
	things map[kinds.Key]bool // are written as they are at the time; false for a vacant property
	formed map[kinds.Key]bool // a command makes forms from them
	byForm map[kinds.Key]bool // a form defines them
}

// Roster returns what belongs in the file, by the user's versions of its lists.
func (f *File) Roster() *Roster {
	c := f.c
	r := &Roster{
		things: make(map[kinds.Key]bool, len(f.order)), formed: map[kinds.Key]bool{}, byForm: map[kinds.Key]bool{},
	}
	r.Contents = coms.Ask(c.M, c.Streams, f.Commands(), func(key kinds.Key) (sexp.Value, bool) {
		if own := c.Ledger.Own(key); own.Copied() && c.Ledger.Drifted(key) {
			return own.Value, true
		}
		// Advice that the user has taken off is still stored, but is not to be put in force.
		return sexp.Nil(), key.Kind == kinds.Advice && c.Ledger.IsGone(key)
	})
	for _, key := range r.Vacant {
		r.things[key] = false
	}
	for _, e := range r.Entries {
		switch e.Role {
		case coms.Thing:
			r.things[e.Key] = true
		case coms.Literal:
			r.formed[e.Key] = e.Name != nil
			for _, d := range source.Definitions(c.M, []sexp.Value{e.Form}) {
				r.byForm[d.Key] = true
			}
		}
	}
	for _, kind := range kinds.InLoadOrder(c.M) {
		for _, key := range f.members.order {
			if key.Kind == kind && f.members.has(key) && !r.things[key] && !r.formed[key] {
				r.Entries, r.things[key] = append(r.Entries, coms.Entry{Key: key}), true
			}
		}
	}
	return r
}

// Has reports whether a thing belongs in the file.
func (r *Roster) Has(key kinds.Key) bool { return r.things[key] || r.formed[key] || r.byForm[key] }

// Writes reports whether a thing belongs in the file as one form that holds it.
func (r *Roster) Writes(key kinds.Key) bool { return r.things[key] || r.formed[key] && r.byForm[key] }

func (r *Roster) onlyByForm(key kinds.Key) bool { return r.byForm[key] && !r.things[key] }

// covers reports whether a thing would be written if it were defined.
func (r *Roster) covers(key kinds.Key) bool {
	_, named := r.things[key]
	_, all := r.things[kinds.Key{Kind: kinds.Property, Name: key.Name}]
	return named || all && key.Property != nil && key.Kind != kinds.EditMacro
}

// A baseline is the roster of a file when it was loaded or saved. Its things are true
// only if they count as saved, and its entries are copies of the forms.
type baseline struct {
	*Roster
	versions map[kinds.Key]*ledger.Version // of the things that are excused, or that forms were made from
}

// takeStock notes what belongs in a file whose text has just been read, so that
// all that the text defines does. If the lists were loaded from that text, then
// what they name and it lacks was left out on purpose, unless it is unsaved work.
func (f *File) takeStock(loaded bool) {
	f.members = members{}
	listed := f.Roster()
	for _, key := range f.order {
		if !listed.Has(key) {
			f.members.add(key).usual = true
		}
	}
	isWork := func(key kinds.Key) bool {
		own := f.c.Ledger.Own(key)
		return own != nil && !f.c.isSpared(key, own) && f.c.Home(key) == nil
	}
	inText, lacking := source.Finder(f.c.M, f.Text), map[kinds.Key]bool{}
	for _, e := range listed.Entries {
		if e.Role == coms.Literal && e.Name != nil && isWork(e.Key) && !inText(e.Form) {
			lacking[e.Key] = true
		}
	}
	f.setBaseline(func(key kinds.Key) bool {
		_, defined := key.Root(f.c.M)
		return loaded && defined && !isWork(key)
	})
	b := f.baseline
	b.Entries = slices.DeleteFunc(b.Entries, func(e coms.Entry) bool { return lacking[e.Key] })
	for key := range lacking {
		delete(b.formed, key)
		delete(b.versions, key)
	}
}

// setBaseline makes what now belongs in the file count as saved. A thing that the text
// lacks does so only if it is excused.
func (f *File) setBaseline(excused func(kinds.Key) bool) {
	c := f.c
	b := &baseline{f.Roster(), map[kinds.Key]*ledger.Version{}}
	for key, present := range b.things {
		if it := f.items[key]; present && (it == nil && !excused(key) || it != nil && f.hasLapsed(it)) {
			b.things[key] = false
		} else if present && it == nil {
			b.versions[key] = c.noted(key)
		}
	}
	for i, e := range b.Entries {
		b.Entries[i].Form, _ = source.Snapshot(c.M, e.Form)
		if e.Role == coms.Literal && e.Name != nil {
			b.versions[e.Key] = c.noted(e.Key)
		}
	}
	b.Entries = slices.DeleteFunc(b.Entries,
		func(e coms.Entry) bool { return e.Role == coms.Thing || c.M.Circular(e.Form) })
	f.baseline, f.Marked = b, nil
	c.Forget()
}

// noted returns the user's version of a thing. If there is none, what the thing now is stands for one.
func (c *Catalog) noted(key kinds.Key) *ledger.Version {
	if c.Ledger.Own(key) == nil && !c.Ledger.IsGone(key) && c.Ledger.Drifted(key) {
		c.Ledger.Adopt(key)
		c.Spare(key)
	}
	return c.Ledger.Own(key)
}

// hasLapsed reports whether the user has taken away a thing that leaves its file with
// that, or has undone the making of one that a save added.
func (f *File) hasLapsed(it *Item) bool {
	if !it.Kind.Lapses() && (!it.added || !f.c.Ledger.Unmade(it.Key)) || f.c.Ledger.Own(it.Key) != nil {
		return false
	}
	_, standing := it.compare()
	return standing == undefined
}
