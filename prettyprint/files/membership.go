package files

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/catalog"
	"lispx/prettyprint/files/internal/coms"
)

// A filer puts things in files and takes them out.
type filer struct{ *catalog.Catalog }

func (f filer) primitives() []interp.Primitive {
	return []interp.Primitive{
		{Name: "ADDTOFILE", Args: "NAMES FILE [TYPE]",
			Help: "Makes things belong in FILE, which may be new; with T, all that are in no file. TYPE is " +
				"FNS, VARS, " +
				"PROPS, MACROS, RECORDS, ADVICE or USERMACROS.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return f.add(a[0], a[1], a[2], false) }},
		{Name: "MOVETOFILE", Args: "NAMES FILE [TYPE]", Help: "As ADDTOFILE, and takes them out of every other file.",
			Fn: func(_ *interp.Machine, a []sexp.Value) sexp.Value { return f.add(a[0], a[1], a[2], true) }},
		{Name: "DELFROMFILE", Args: "NAMES [FILE] [TYPE]", Fn: f.remove,
			Help: "Takes things out of FILE, or of every file. They stay defined."},
	}
}

// keys returns the things that a program names. Without a type, a name is that of
// the first kind that has it. A property is (atom property), and its atom stands for all.
func (f filer) keys(names, word sexp.Value) (keys []kinds.Key) {
	m := f.M
	candidates := kinds.InLoadOrder(m)
	if kind, known := kinds.OfType(m, coms.TypeOf(m, word)); known {
		candidates = []kinds.Kind{kind}
	} else if !word.IsNil() {
		var types []string
		for _, kind := range candidates {
			types = append(types, kind.Type())
		}
		sexp.Failf(sexp.ErrIllegalArg, word, "the types are %s", strings.Join(types, " "))
	}
	slices.Sort(candidates)
	if i := slices.Index(candidates, kinds.Property); i >= 0 { // any atom may have some
		candidates = append(slices.Delete(candidates, i, i+1), kinds.Property)
	}
	if pair, ok := f.property(names); ok && candidates[0] == kinds.Property && f.exists(pair) {
		return []kinds.Key{pair}
	}
	for _, name := range f.OneOrMore(names) {
		if pair, ok := f.property(name); ok && slices.Contains(candidates, kinds.Property) {
			keys = append(keys, pair)
		} else if name.Symbol() != nil {
			keys = append(keys, f.named(name.Symbol(), candidates)...)
		} else {
			sexp.Fail(sexp.ErrNotAtom, name)
		}
	}
	return keys
}

func (f filer) property(pair sexp.Value) (kinds.Key, bool) {
	atom, property := pair.Car().Symbol(), pair.Nth(1).Symbol()
	if atom == nil || property == nil || !pair.Cdr().Cdr().IsNil() {
		return kinds.Key{}, false
	}
	return kinds.PropertyOf(f.M, atom, property), true
}

func (f filer) exists(key kinds.Key) bool {
	_, defined := key.Root(f.M)
	return defined && (key.Kind != kinds.Property || f.Ledger.IsUsers(key)) || f.Home(key) != nil
}

func (f filer) named(name *sexp.Symbol, candidates []kinds.Kind) []kinds.Key {
	for _, kind := range candidates {
		if keys := slices.DeleteFunc(kind.Named(f.M, name),
			func(key kinds.Key) bool { return !f.exists(key) }); len(keys) > 0 {
			return keys
		}
	}
	if candidates[0] == kinds.Property {
		sexp.Failf(sexp.ErrIllegalArg, name.Atom(), "it has no property to save")
	}
	return candidates[0].Named(f.M, name)[:1]
}

// add takes what is named as it now is. With T it takes the loose things as the user made them.
func (f filer) add(names, file, word sexp.Value, move bool) sexp.Value {
	var keys []kinds.Key
	settled := f.Ledger.Tend(true) // a program may add thousands, one by one
	if names == f.M.T {
		kind, typed := kinds.OfType(f.M, coms.TypeOf(f.M, word))
		keys = slices.DeleteFunc(f.Survey().Loose, func(key kinds.Key) bool { return typed && key.Kind != kind })
	} else {
		keys = f.keys(names, word)
		for _, key := range keys {
			if _, defined := key.Root(f.M); !defined {
				sexp.Failf(sexp.ErrIllegalArg, key.Name.Atom(), "it has no definition or value to save")
			}
		}
	}
	to := f.Find(file)
	if to == nil {
		path, _ := f.Streams.Target(file)
		to = f.Open(path, false)
	}
	for _, key := range keys {
		// What is only moved, or is put back, stays as the user made it.
		home := f.Home(key)
		isMoved := home != nil && f.Ledger.Own(key) != nil && (home != to || to.HasDropped(key))
		if names != f.M.T && !isMoved && (!settled || f.Ledger.Drifted(key)) {
			f.Ledger.Adopt(key)
		}
	}
	to.Enlist(keys)
	for _, other := range f.Active() {
		if move && other != to {
			other.Delist(keys)
		}
	}
	return to.Name
}

func (f filer) remove(m *interp.Machine, a []sexp.Value) sexp.Value {
	var from []sexp.Value
	f.Ledger.Tend(true)
	keys := f.keys(a[0], a[2])
	for _, file := range f.Chosen(a[1]) {
		if file.Delist(keys) {
			from = append(from, file.Name)
		}
	}
	for _, key := range keys {
		f.Dismiss(key)
	}
	return m.List(from...)
}
