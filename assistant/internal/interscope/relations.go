package interscope

import (
	"maps"
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/interp"
	"lispx/interp/sexp"
)

// The functions that set the variable whose name is their first argument, and the first values of
// the lists of those that smash or test their first argument.
const (
	setters  = "SET SAVESET /SET SETTOPVAL /SETTOPVAL SETATOMVAL RPLACA FRPLACA /RPLACA"
	smashers = "RPLACA RPLACD FRPLACA FRPLACD /RPLACA /RPLACD NCONC NCONC1 /NCONC /NCONC1 ATTACH /ATTACH " +
		"RPLNODE /RPLNODE RPLNODE2 /RPLNODE2"
	testers = "ATOM LISTP NUMBERP NLISTP STRINGP EQ EQP EQUAL NULL"
)

// InstallVariables gives the lists that the relations go by their first values.
func InstallVariables(m *interp.Machine) {
	m.SetVar(m.Dialect.InCase("SMASHERSLST"), m.Words(m.Dialect.InCase(smashers)))
	m.SetVar(m.Dialect.InCase("TESTERSLST"), m.Words(m.Dialect.InCase(testers)))
}

// word returns an atom's name in upper case, or "".
func word(v value) string {
	if s := v.Symbol(); s != nil {
		return strings.ToUpper(s.Name())
	}
	return ""
}

func among(words, word string) bool {
	return word != "" && strings.Contains(" "+words+" ", " "+word+" ")
}

func changes(f code.Fact) bool {
	return index.Sets(f) || f.Is&code.Quoted != 0 && among(setters, word(f.By))
}

func uses(f code.Fact) bool        { return index.Uses(f) || changes(f) }
func hasArgument(f code.Fact) bool { return f.Is&code.Parameter != 0 }
func hasLocal(f code.Fact) bool    { return f.Is&code.Local != 0 }

// isFirstOf reports whether a variable is the first argument of a function on a list.
func isFirstOf(m *interp.Machine, list string, f code.Fact) bool {
	return f.Is&code.First != 0 && index.Uses(f) && m.Memb(f.By, m.Var(m.Dialect.InCase(list))) != nil
}

func smashes(m *interp.Machine) index.Relation {
	return func(f code.Fact) bool { return isFirstOf(m, "SMASHERSLST", f) }
}

func tests(m *interp.Machine) index.Relation {
	return func(f code.Fact) bool {
		return f.Is&code.Tested != 0 || isFirstOf(m, "TESTERSLST", f) ||
			f.Is&code.First != 0 && index.Uses(f) && among("NOT SELECTQ CASEQ", word(f.By))
	}
}

// flavour returns the relation of setting or smashing by one function, such as SETQ, or nil
// if that does neither.
func flavour(m *interp.Machine, fn string) index.Relation {
	isSmasher := slices.ContainsFunc(m.Elements(m.Var(m.Dialect.InCase("SMASHERSLST"))),
		func(v value) bool { return word(v) == fn })
	switch {
	case isSmasher:
		return func(f code.Fact) bool { return word(f.By) == fn && smashes(m)(f) }
	case among(setters+" SETQ SETQQ SETN RPAQ RPAQQ SAVESETQ SAVESETQQ", fn):
		return func(f code.Fact) bool { return changes(f) && word(f.By) == fn }
	}
	return nil
}

// A relation leads from some names to others.
type relation struct {
	fromFunctions, toFunctions bool
	get                        func(s *Scope, from *code.Set) *code.Set
}

func forward(l link) relation {
	return relation{true, l.isCall(), func(s *Scope, fns *code.Set) *code.Set { return s.objects(l, fns) }}
}

func backward(l link) relation {
	return relation{l.isCall(), true, func(s *Scope, names *code.Set) *code.Set { return s.subjects(l, names) }}
}

// those makes a relation that picks out some of the functions.
func those(pick func(s *Scope, fns *code.Set) func(value) bool) relation {
	return relation{true, true, func(s *Scope, fns *code.Set) *code.Set { return where(fns.All(), pick(s, fns)) }}
}

func relations(m *interp.Machine) map[string]relation {
	all := map[string]relation{
		"ABOVE": {true, true, func(s *Scope, fns *code.Set) *code.Set { return widened(fns, somehow, s.callers) }},
		"BELOW": {true, true, func(s *Scope, fns *code.Set) *code.Set { return widened(fns, somehow, s.callees) }},

		"LOCALFREEVARS":  {true, false, func(s *Scope, fns *code.Set) *code.Set { return s.freeVariables(fns, true) }},
		"GLOBALFREEVARS": {true, false, func(s *Scope, fns *code.Set) *code.Set { return s.freeVariables(fns, false) }},

		"ENTRYFNS": those((*Scope).isEntry),
		"SELFRECURSIVE": those(func(s *Scope, _ *code.Set) func(value) bool {
			return func(fn value) bool { return slices.Contains(s.Program.Callees(fn), fn) }
		}),
		"CAUSESELFCALL": those(func(s *Scope, fns *code.Set) func(value) bool { return s.recursive(fns).Has }),
		"CAUSERECURSION": those(func(s *Scope, fns *code.Set) func(value) bool {
			return widened(s.recursive(fns), somehow, s.callers).Has
		}),
	}
	for names, l := range map[string]link{
		"CALLEDFNS CALLERS":       {fact: index.Calls},
		"CALLSCAUSED CALLCAUSERS": {index.Calls, somehow},
		"ARGS ARGBINDERS":         {fact: hasArgument},
		"LOCALVARS LOCALBINDERS":  {fact: hasLocal},
		"BOUNDVARS BINDERS":       {fact: index.Binds},
		"FREEVARS FREEUSERS":      {fact: index.UsesFreely},
		"CHANGEVARS CHANGERS":     {fact: changes},
		"SMASHVARS SMASHERS":      {fact: smashes(m)},
		"TESTVARS TESTERS":        {fact: tests(m)},
		"USEVARS USERS":           {fact: uses},
	} {
		objects, subjects, _ := strings.Cut(names, " ")
		all[objects], all[subjects] = forward(l), backward(l)
	}
	return all
}

// Relations returns the names of the relations, but for those that are named after a function.
func Relations(m *interp.Machine) []string { return slices.Sorted(maps.Keys(relations(m))) }

// relationNamed also knows such names as SETQERS and RPLACAVARS.
func relationNamed(m *interp.Machine, name string) (relation, bool) {
	if r, ok := relations(m)[name]; ok {
		return r, true
	}
	if fn, ok := strings.CutSuffix(name, "VARS"); ok && flavour(m, fn) != nil {
		return forward(link{fact: flavour(m, fn)}), true
	}
	fn, ok := strings.CutSuffix(strings.Replace(name, "SETTERS", "SETERS", 1), "ERS")
	if ok && flavour(m, fn) != nil {
		return backward(link{fact: flavour(m, fn)}), true
	}
	return relation{}, false
}

// IsRelation reports whether an atom names a relation.
func IsRelation(m *interp.Machine, name value) bool {
	_, ok := relationNamed(m, word(name))
	return ok
}

// Clumpget returns what has a relation to an object. The universe, unless it is NIL, is either
// all that may be in the answer, or a relation that is applied to the object first.
func (s *Scope) Clumpget(object, name, universe value) []value {
	r, ok := relationNamed(s.M, word(name))
	if !ok {
		sexp.Failf(sexp.ErrIllegalArg, name, "the relations are %s", strings.Join(Relations(s.M), ", "))
	}
	if first, ok := relationNamed(s.M, word(universe)); ok {
		return r.get(s, first.get(s, s.Members(object, first.fromFunctions))).All()
	}
	answer := r.get(s, s.Members(object, r.fromFunctions)).All()
	if universe.IsNil() {
		return answer
	}
	return where(answer, s.Members(universe, r.toFunctions).Has).All()
}

// within returns callees, as if only some functions were there.
func (s *Scope) within(fns *code.Set) func(value) []value {
	return func(fn value) []value { return where(s.Program.Callees(fn), fns.Has).All() }
}

func (s *Scope) isEntry(fns *code.Set) func(value) bool {
	called := &code.Set{}
	for _, fn := range fns.All() {
		called.Add(where(s.Program.Callees(fn), func(callee value) bool { return callee != fn }).All()...)
	}
	return func(fn value) bool { return !called.Has(fn) }
}

// recursive returns the functions, among some and those below them, that can come to call
// themselves. They are the ones in a strongly connected component with a call inside it.
// Kosaraju's method finds those: in the reverse of the order in which a search is done with
// the functions, each one's callers that have no component yet are in its own.
func (s *Scope) recursive(fns *code.Set) *code.Set {
	order, found := postorder(fns.All(), s.callees), &code.Set{}
	left := map[value]bool{}
	for _, fn := range order {
		left[fn] = true
	}
	for _, fn := range slices.Backward(order) {
		if !left[fn] {
			continue
		}
		component := index.Closure([]value{fn}, func(v value) []value {
			return where(s.Program.Callers(v), func(caller value) bool { return left[caller] }).All()
		}).All()
		found.Add(component...)
		for _, member := range append(component, fn) {
			delete(left, member)
		}
	}
	return found
}

// freeVariables returns the variables that some functions use freely: those that one of them
// binds on a way to the use if bound is set, and otherwise those with a way on which none does.
func (s *Scope) freeVariables(fns *code.Set, bound bool) *code.Set {
	// A ring of functions that no entry leads to may be entered anywhere.
	calls, entries := s.within(fns), where(fns.All(), s.isEntry(fns))
	reached := widened(entries, somehow, calls)
	for _, fn := range fns.All() {
		if !reached.Has(fn) {
			entries.Add(fn)
			reached.Add(index.Closure([]value{fn}, calls).All()...)
		}
	}
	binders, users := map[value][]value{}, map[value][]value{}
	for _, fn := range fns.All() {
		for _, v := range s.related(index.Binds, fn).All() {
			binders[v] = append(binders[v], fn)
		}
		for _, v := range s.related(index.UsesFreely, fn).All() {
			users[v] = append(users[v], fn)
		}
	}
	return where(s.objects(link{fact: index.UsesFreely}, fns).All(), func(v value) bool {
		if s.M.Poll(); binders[v] == nil || len(fns.All()) == 1 {
			return !bound
		}
		if bound {
			return slices.ContainsFunc(users[v], index.Closure(binders[v], calls).Has)
		}
		binds := setOf(binders[v]...).Has
		return slices.ContainsFunc(users[v], widened(entries, somehow, func(fn value) []value {
			if binds(fn) {
				return nil
			}
			return calls(fn)
		}).Has)
	})
}
