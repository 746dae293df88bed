package catalog

import (
	"slices"
	"strings"

	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
	"lispx/prettyprint/files/internal/ledger"
)

// Needs returns the loose things that a file needs, and that those need in turn. It leaves
// out any that a file has a word on, since that is not to be overruled unasked.
//
// It errs towards too many, as a name may reach EVAL or APPLY by any way. Whatever has a name
// that is mentioned is needed, and so is a record if a field of it is, a property if
// the property is, and advice if its function is in the file. But a variable must be free in code.
func (s Survey) Needs(f *File) (needed []kinds.Key) {
	c := f.c
	wanted := map[*sexp.Symbol][]kinds.Key{} // by the names that ask for them
	for _, key := range s.Loose {
		if c.Home(key) == nil {
			for _, name := range namesFor(c.M, key, c.Ledger.Own(key)) {
				wanted[name] = append(wanted[name], key)
			}
		}
	}
	if len(wanted) == 0 {
		return nil
	}
	var todo []kinds.Key
	for _, e := range s.Of(f).Now.Entries {
		todo = append(todo, e.Key)
	}
	found := map[kinds.Key]bool{}
	want := func(key kinds.Key) {
		if !found[key] {
			found[key], todo = true, append(todo, key)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		user := todo[0]
		advice := kinds.Key{Kind: kinds.Advice, Name: user.Name}
		if user.Kind == kinds.Function && slices.Contains(wanted[user.Name], advice) {
			want(advice)
		}
		u := usage{m: c.M, key: user, version: c.Ledger.Own(user)}
		u.mentions(func(name *sexp.Symbol) {
			for _, key := range wanted[name] {
				if key.Kind != kinds.Advice && !found[key] && (key.Kind != kinds.Variable || u.isFree(name)) {
					want(key)
				}
			}
		})
	}
	return slices.DeleteFunc(slices.Clone(s.Loose), func(key kinds.Key) bool { return !found[key] })
}

// namesFor returns the names by which code would use a thing.
func namesFor(m *interp.Machine, key kinds.Key, v *ledger.Version) []*sexp.Symbol {
	switch key.Kind {
	case kinds.EditMacro:
		return nil
	case kinds.Property:
		if m.Dialect.Has(interp.FileCommands) {
			return []*sexp.Symbol{key.Property}
		}
		return []*sexp.Symbol{key.Property, key.Name} // the dialect may keep all of an atom's under one
	case kinds.Record:
		names := []*sexp.Symbol{key.Name}
		if fields := m.BuiltIn("RECORDFIELDNAMES"); !fields.IsNil() && key.Name.Atom() == v.Value.Nth(1) {
			_ = m.Catch(interp.Quiet, func() { // one that was edited into nonsense has no fields
				for _, field := range m.Elements(m.Call(fields, key.Name.Atom())) {
					names = append(names, field.Symbol())
				}
			})
		} else if v.Copied() {
			eachName(m, v.Value.Cdr(), 0, func(name *sexp.Symbol) { names = append(names, name) })
		}
		return names
	}
	return []*sexp.Symbol{key.Name}
}

// A usage tells which names one version of a thing uses.
type usage struct {
	m       *interp.Machine
	key     kinds.Key
	version *ledger.Version
	free    map[sexp.Value]bool // once it is needed
}

func (u *usage) mentions(visit func(*sexp.Symbol)) {
	if u.version.Copied() {
		eachName(u.m, u.version.Value, 0, visit)
	}
}

// eachName visits the atoms of a finite value, and the names that CLISP could find in them.
func eachName(m *interp.Machine, v sexp.Value, depth int, visit func(*sexp.Symbol)) {
	m.Descend(depth)
	for ; v.IsCell(); v = v.Cdr() {
		eachName(m, v.Car(), depth+1, visit)
	}
	const operators = "+-*/^↑←_=:'~<>!.,@`"
	s := v.Symbol()
	if s == nil {
		return
	}
	if visit(s); m.Dialect.Has(interp.Clisp) && strings.ContainsAny(s.Name(), operators) {
		for part := range strings.FieldsFuncSeq(s.Name(),
			func(c rune) bool { return strings.ContainsRune(operators, c) }) {
			if atom, _ := m.Lookup(part); atom.Symbol() != nil {
				visit(atom.Symbol())
			}
		}
	}
}

// isFree reports whether a name that is mentioned is a variable that the code does not bind.
func (u *usage) isFree(name *sexp.Symbol) bool {
	if u.free == nil {
		u.free = freeVariables(u.m, u.key, u.version)
	}
	return u.free[name.Atom()]
}

// namedVariables remembers which variables the user's code uses freely.
type namedVariables struct {
	revision int
	named    map[*sexp.Symbol]bool
}

// among returns an answer for each variable among some things.
func (n *namedVariables) among(c *Catalog, keys []kinds.Key) map[*sexp.Symbol]bool {
	if n.named == nil || n.revision != c.Ledger.Revision() {
		n.named, n.revision = map[*sexp.Symbol]bool{}, c.Ledger.Revision()
	}
	open := map[*sexp.Symbol]bool{}
	for _, key := range keys {
		if _, known := n.named[key.Name]; key.Kind == kinds.Variable && !known {
			n.named[key.Name], open[key.Name] = false, true
		}
	}
	for key, own := range c.Ledger.All() {
		if len(open) == 0 {
			break
		}
		u := usage{m: c.M, key: key, version: own}
		u.mentions(func(name *sexp.Symbol) {
			if open[name] && u.isFree(name) {
				n.named[name] = true
				delete(open, name)
			}
		})
	}
	return n.named
}
