package analyze

import (
	"cmp"
	"slices"
	"strings"

	"lispx/editor"
	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
	"lispx/interp/sexp"
)

func (z *analyzer) findTable() []interp.Primitive {
	return []interp.Primitive{
		{Name: "FINDALL", Args: "PATTERN [NAMES]", Later: true, Fn: z.findall,
			Help: "A list of (name expression) for each match of an editor's PATTERN, in the definitions of " +
				"NAMES or in all."},
		{Name: "EDITCALLERS", Args: "ATOMS [FILES] [COMS]", Later: true, Fn: z.editcallers,
			Help: "Edits each definition, in FILES or anywhere, that mentions one of ATOMS: by COMS, or at " +
				"each mention."},
		{Name: "APROPOS", Args: "STRING [ALLFLG] [QUIETFLG]", Later: true, Fn: z.apropos,
			Help: "Describes and lists the atoms with STRING in their names that mean something or, with ALLFLG, all."},
	}
}

// matches returns the places in some definitions that match a pattern. A list that several
// of them share counts for the first.
func (z *analyzer) matches(pattern sexp.Value, things []index.Place) (hits []index.Hit) {
	find, seen := editor.Finder(z.m, pattern), map[index.Place]bool{{Root: pattern}: true} // which a variable may hold
	z.index.Each(len(things), func(i int) {
		p := things[i]
		find(p.Root, func(at *sexp.Cell, found sexp.Value) {
			identity := index.Place{Root: found}
			if !found.IsCell() {
				identity.At = at
			}
			if p.At = at; !seen[identity] || at == nil && !found.IsCell() {
				seen[identity], hits = true, append(hits, index.Hit{Place: p, Found: found})
			}
		})
	})
	return hits
}

func (z *analyzer) findall(m *interp.Machine, a []sexp.Value) sexp.Value {
	pattern, isChosen := a[0], z.chosen(a[1])
	hits := z.matches(pattern, slices.DeleteFunc(z.index.Now().Things(),
		func(p index.Place) bool { return !isChosen(p.Key.Name.Atom()) }))
	z.index.Show(index.Results{Title: "FINDALL " + m.Brief(pattern, 3, 8), Hits: hits})
	var pairs sexp.Builder
	for _, hit := range hits {
		pairs.Add(&m.Heap, m.List(hit.Key.Name.Atom(), hit.Found))
	}
	return pairs.List()
}

func listOf(m *interp.Machine, x sexp.Value) sexp.Value {
	if x.IsCell() || x.IsNil() {
		return x
	}
	return m.List(x)
}

func (z *analyzer) editcallers(m *interp.Machine, a []sexp.Value) sexp.Value {
	atoms, files, commands := listOf(m, a[0]), listOf(m, a[1]), a[2]
	filed := map[kinds.Key]bool{}
	for c := range m.Cells(files) {
		for _, key := range z.index.Files.In(c.Car()) {
			filed[key] = true
		}
	}
	things := slices.DeleteFunc(z.index.Now().Things(), func(p index.Place) bool {
		return !p.Root.IsCell() || files.IsCell() && !filed[p.Key]
	})
	hits := z.matches(m.Cons(m.Intern("*ANY*"), atoms), things)
	z.index.Show(index.Results{Title: "EDITCALLERS " + m.Brief(a[0], 2, 8), Hits: hits})
	var edited code.Set
	for i := 0; i < len(hits); {
		// EXAM minds case, so it is given what was found.
		thing, found := hits[i], &code.Set{}
		for ; i < len(hits) && hits[i].Key == thing.Key; i++ {
			found.Add(hits[i].Found)
		}
		name := thing.Key.Name.Atom()
		edited.Add(name)
		m.Terminal.Say(interp.StyleRemark, thing.Key.String()+" :")
		coms := cmp.Or(m.Copy(commands), m.List(m.Cons(m.Intern("EXAM"), z.list(found))))
		// As with EDITFNS, a failure or a STOP ends the work on this definition only.
		_ = m.Catch(interp.Loud, func() { m.Call(m.BuiltIn(m.Dialect.InCase("EDITE")), thing.Root, coms, name) })
	}
	return z.list(&edited)
}

func (z *analyzer) apropos(m *interp.Machine, a []sexp.Value) sexp.Value {
	all, quiet := !a[1].IsNil(), !a[2].IsNil()
	isLike, file := editor.Finder(m, m.NewString("$"+m.Text(a[0], false)+"$")), z.streams.Output(sexp.Nil())
	symbols := slices.SortedFunc(m.Symbols(),
		func(a, b *sexp.Symbol) int { return strings.Compare(a.Name(), b.Name()) })
	var found sexp.Builder
	var hits []index.Hit
	for _, s := range symbols {
		isLike(s.Atom(), func(*sexp.Cell, sexp.Value) {
			meanings := z.meanings(s)
			if meanings == nil && !all {
				return
			}
			if found.Add(&m.Heap, s.Atom()); !quiet {
				name := m.Text(s.Atom(), true)
				file.Write(strings.TrimRight(name+strings.Repeat(" ", max(2, 20-len(name)))+
					strings.Join(meanings, "; "), " ") + "\n")
			}
		})
	}
	names := &code.Set{}
	names.Add(m.Elements(found.List())...)
	for _, p := range z.index.Now().Things() {
		if names.Has(p.Key.Name.Atom()) {
			hits = append(hits, index.Hit{Place: p, Note: p.Key.Kind.Noun()})
		}
	}
	z.index.Show(index.Results{Title: "APROPOS " + m.Brief(a[0], 1, 4), Hits: hits})
	return found.List()
}

// meanings says what an atom is.
func (z *analyzer) meanings(s *sexp.Symbol) (all []string) {
	m, def := z.m, z.definition(s.Atom(), false)
	if p := interp.AsPrimitive(def); p != nil {
		all = append(all, "built-in ("+p.Args+")")
	} else if def.IsCell() {
		all = append(all, "function "+m.Brief(def.Nth(1), 2, 8))
	}
	if v, ok := s.Value(); ok && v != def {
		all = append(all, "value "+m.Brief(v, 1, 4))
	}
	var properties []sexp.Value
	for c := range s.Plist().Props() {
		if c.Cdr().Car() != def {
			properties = append(properties, c.Car())
		}
	}
	if properties != nil {
		all = append(all, "properties "+m.Brief(m.List(properties...), 1, 6))
	}
	return all
}
