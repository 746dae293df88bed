package catalog

import (
	"slices"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/coms"
	"lispx/prettyprint/files/internal/ledger"
	"lispx/prettyprint/files/internal/recovery"
	"lispx/prettyprint/files/internal/source"
)

// An Item is one thing that a file's text defines.
type Item struct {
	kinds.Key
	file     *File
	holds    bool       // the text has the very value, and not just a way to compute it
	text     sexp.Value // a copy of that
	digest   string     // of that, once it is needed
	made     bool       // the text has a form of lispx's own that makes the value, an array
	assigned bool       // by an ordinary assignment, which is only where the program starts

	saved  *ledger.Version // what the thing was just after its input, or when that was passed over
	layers []layer         // what loading went on to make of it

	added    bool  // by a save, since the file was loaded
	unloaded bool  // its input was passed over
	hiddenBy *File // was loaded later, and defines it otherwise
	claimed  flag  // the user has put the thing in the file, in spite of those
}

// A layer is a change that loading a file has made to a thing after its definition.
type layer struct {
	ledger.Effect
	by *File // nil if that is no file of the catalog's
}

// NewItem returns the item for a definition that has just been read.
func (f *File) NewItem(d source.Definition) *Item {
	it := &Item{Key: d.Key, file: f, holds: d.Holds(), assigned: d.Assigned, made: coms.IsMaker(d.ValueForm())}
	if it.holds {
		it.text = d.Copy(f.c.M)
	}
	return it
}

// Agrees reports whether there are two items, and their texts say the same.
func (it *Item) Agrees(other *Item) bool {
	return it != nil && other != nil && it.holds == other.holds && source.Same(it.file.c.M, it.text, other.text)
}

// Digest returns a digest of what the text says, or "" for no item.
func (it *Item) Digest() string {
	if it == nil {
		return ""
	}
	if it.digest == "" {
		it.digest = recovery.Digest(source.Text(it.file.c.M, it.text))[:16]
	}
	return it.digest
}

// ignore notes that the item was not loaded, so that what its thing now is is not the file's.
func (it *Item) ignore() { it.unloaded, it.saved = true, it.file.c.Ledger.Own(it.Key) }

func (it *Item) isHidden() bool { return it.hiddenBy.IsActive() && !it.claimed.or(false) }

// isSavedAs reports whether the text as it stands gives a version.
func (it *Item) isSavedAs(v *ledger.Version) bool {
	m := it.file.c.M
	if !it.unloaded && !it.claimed.or(false) && it.saved != nil && it.saved.Equal(m, v) {
		return true
	}
	return v != nil && it.holds && source.Same(m, it.text, v.Value) && it.saved.SameManner(m, v)
}

// A standing says how an item relates to the user's version of its thing.
type standing uint8

const (
	undefined standing = iota // the user has no version
	foreign                   // the version is none of this file's business
	saved
	edited
)

// An Edit is a version that a file's text is to be given.
type Edit struct {
	*ledger.Version
	// Last says that it must be written after all else, and not where the text defines the thing.
	Last bool
}

// compare works out what the text would have to say for loading to give the user's
// version. It takes the layers off that one by one, the latest first.
func (it *Item) compare() (Edit, standing) {
	m, own := it.file.c.M, it.file.c.Ledger.Own(it.Key)
	claimed := it.claimed.or(false)
	if it.isHidden() || it.file.Unevaluated {
		return Edit{}, foreign
	}
	v := own
	for _, l := range slices.Backward(it.layers) {
		if l.by != nil && !l.by.IsActive() {
			continue
		}
		under, ok := l.takeOff(m, it.Key, v, l.by == it.file)
		switch {
		case ok:
			v = under
		case l.by == it.file || claimed:
			return Edit{v, true}, edited
		default:
			return Edit{}, foreign // it can be saved only in the file that changes it
		}
	}
	switch {
	case v == nil:
		return Edit{}, undefined
	case it.isSavedAs(v):
		return Edit{Version: v}, saved
	case !claimed && (!it.holds && !it.made && it.Kind == kinds.Variable || it.unloaded && it.saved.Equal(m, v)):
		return Edit{}, foreign
	}
	return Edit{Version: v}, edited
}

// takeOff returns a version of which the layer would make v, if it knows one. A list
// that was added to at its ends loses those elements again.
func (l layer) takeOff(m *interp.Machine, key kinds.Key, v *ledger.Version, ownFile bool) (*ledger.Version, bool) {
	switch {
	case v.Equal(m, l.After):
		return l.Before, true
	case v == nil || !l.Direct && v.Equal(m, l.Before):
		return v, true
	case key.Kind.IsCode() || !l.Before.Copied() || !l.After.Copied() || !v.Copied():
		return v, !l.Direct || !ownFile
	}
	before, after, now := m.Elements(l.Before.Value), m.Elements(l.After.Value), m.Elements(v.Value)
	same := func(a, b sexp.Value) bool { return source.Same(m, a, b) }
	starts := func(list, start []sexp.Value) bool {
		return len(list) >= len(start) && slices.EqualFunc(list[:len(start)], start, same)
	}
	// With an empty list there is no telling at which end the elements were added.
	for at := 0; len(before) > 0 && at+len(before) <= len(after) && len(after) > len(before); at++ {
		if !starts(after[at:], before) {
			continue
		}
		front, back := after[:at], after[at+len(before):]
		if end := len(now) - len(back); end > at && starts(now, front) && starts(now[end:], back) &&
			isProper(m, v.Value) {
			return v.With(m.List(now[at:end]...)), true
		}
		break
	}
	// What a program makes as it starts is its own affair, unless the user's version has some of that.
	const mostCompared = 1000
	inherited := slices.ContainsFunc(after[:min(len(after), mostCompared)], func(x sexp.Value) bool {
		is := func(y sexp.Value) bool { return same(x, y) }
		return slices.ContainsFunc(now, is) && !slices.ContainsFunc(before, is)
	})
	return v, !l.Direct && !inherited
}

func isProper(m *interp.Machine, list sexp.Value) bool { return m.Last(list).Cdr().IsNil() }

// Holds reports whether the text has the very value.
func (it *Item) Holds() bool { return it.holds }

// HasManner reports whether the item's input would do for a version, but for the value in it.
func (it *Item) HasManner(v *ledger.Version) bool { return it.saved.SameManner(it.file.c.M, v) }
