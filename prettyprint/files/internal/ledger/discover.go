package ledger

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/internal/listing"
)

func (l *Ledger) discover(key kinds.Key, why cause) {
	if l.entries[key] == nil && why > byUndo && l.IsUsers(key) {
		e := l.entry(key)
		l.adopt(e)
		l.note(e, nil, why)
	}
}

func (l *Ledger) discoverCode() {
	for _, kind := range kinds.InLoadOrder(l.m) {
		for key := range kind.All(l.m) {
			l.discover(key, l.outermost())
		}
	}
}

func variable(place sexp.Place) kinds.Key {
	if place.Field != sexp.FieldValue {
		return kinds.Key{}
	}
	return kinds.Key{Kind: kinds.Variable, Name: place.Owner.Symbol()}
}

// discoverData finds the variables and properties that the user has set, or has
// changed in place, for the first time.
func (l *Ledger) discoverData(s *search) {
	m := l.m
	for _, place := range s.order {
		l.discover(variable(place), s.places[place].cause)
	}
	for name := range m.Symbols() {
		if l.work++; name.Plist().IsCell() && len(s.places) > 0 {
			l.discoverProperties(name, s.writes)
		}
	}

	// What is left may be part of a value that the program made. But it may as well be
	// a tool's own, so the search is kept short.
	const longest = 300_000
	for owner := range s.claimed {
		delete(s.owners, owner)
	}
	s.limit = s.steps + longest
	for name := range m.Symbols() {
		if len(s.owners) == 0 || s.steps >= s.limit {
			return
		}
		for _, key := range append(kinds.Property.Named(m, name), kinds.Key{Kind: kinds.Variable, Name: name}) {
			if v, _ := key.Root(m); !v.IsAtom() && l.entries[key] == nil && l.IsUsers(key) {
				l.discover(key, s.within(v))
			}
		}
	}
}

// discoverProperties goes down a property list. After a link that was written, the
// properties that it did not lead to before are new.
func (l *Ledger) discoverProperties(name *sexp.Symbol, w *writes) {
	var old []*sexp.Cell
	linked, link := byProgram, sexp.Place{Owner: name.Atom(), Field: sexp.FieldPlist}
	for c := range name.Plist().Props() {
		if write := w.places[link]; write.cause > byProgram {
			linked, old = max(linked, write.cause), slices.AppendSeq(old, write.before.Props())
		}
		why := max(w.at(c.Value(), sexp.FieldCar), w.at(c.Cdr(), sexp.FieldCar))
		if linked > byProgram && !slices.Contains(old, c) {
			why = max(why, linked)
		}
		if property := c.Car().Symbol(); property != nil {
			l.discover(kinds.PropertyOf(l.m, name, property), why)
		}
		link = sexp.Place{Owner: c.Cdr(), Field: sexp.FieldCdr}
		delete(w.owners, c.Value())
		delete(w.owners, c.Cdr())
	}
}

// IsUsers reports whether a thing can be the user's work, and is not lispx's bookkeeping.
func (l *Ledger) IsUsers(key kinds.Key) bool {
	if key.Name == nil || key.Kind.IsCode() {
		return key.Name != nil
	}
	m := l.m
	v, defined := key.Root(m)
	def := m.Dialect.Definition(m, key.Name)
	if !defined || v.Object() != nil && !listing.IsWord(m, v) {
		return false
	}
	if !m.Dialect.Has(interp.GroupedDefinitions) && !def.IsNil() && (v == def || v.Array() != nil) {
		return false // it is where the dialect keeps a function
	}
	if key.Kind == kinds.Variable {
		named, _ := m.Lookup(key.Name.Name()) // a file cannot name an atom that is not interned
		return !l.system[key.Name] && named == key.Name.Atom()
	}
	among := func(names string) bool { return strings.Contains(" "+names+" ", " "+key.Property.Name()+" ") }
	switch {
	case among("EXPR FILEDATE EDIT-SAVE ADVICEORDER READVICE BROKEN-IN BRKINFO BRKPOINTS BRKDUMMY NAMESCHANGED " +
		"CLISPRECORD CLISPRECORDFIELD DATATYPEFIELDS"):
		return false
	case among("SUBR CODE LIST ADVICE ADVISED ALIAS BROKEN"):
		return def.IsNil() && m.Prop(key.Name.Atom(), m.Intern("EXPR")).IsNil() && !isAlias(m, key.Name)
	case among("VALUE"): // the one before the last SETQ
		_, bound := key.Name.Value()
		return !bound
	case among("HISTORY"):
		return !v.IsCell()
	}
	return key.Input(m, v) != nil
}

// IsTools reports whether a thing is lispx's own, though a file or a command may have named it.
func (l *Ledger) IsTools(key kinds.Key) bool {
	_, defined := key.Root(l.m)
	return l.IsSystem(key) || defined && !l.IsUsers(key)
}

// isAlias reports whether an atom stands for a function where another calls it, as F-IN-G does.
func isAlias(m *interp.Machine, name *sexp.Symbol) bool {
	return strings.Contains(name.Name(), "-IN-") && m.Prop(name.Atom(), m.Intern("ALIAS")).IsCell()
}
