package refactor

import (
	"slices"

	"lispx/internal/code"
	"lispx/internal/kinds"
)

// isUse reports whether a token binds, reads or sets a variable.
func (j *job) isUse(k token) bool {
	return k.place.Role == code.Bound || isVariable(j.Machine, k.place)
}

// bindingOf returns the binding that the selection makes, or else is under, or else has inside it.
func (s *selection) bindingOf(name value) *code.Binding {
	var inside *code.Binding
	for _, p := range s.within(s.place) {
		if b := p.Scope.Find(name); p.Role == code.Bound && p.Expr == name && b != nil {
			if b.Form == s.place {
				return b
			} else if inside == nil {
				inside = b
			}
		}
	}
	if around := s.place.Scope.Find(name); around != nil {
		return around
	}
	return inside
}

// renameLocal renames one binding and its uses.
func (j *job) renameLocal(s *selection, old, name value) {
	r, b := j.respell("variable", old, name), s.bindingOf(old)
	j.mustBeLoaded(s)
	if j.local = true; b == nil {
		j.refuse("%s is not bound here; RENAME with VARS renames a top-level variable", old)
	}
	scope := j.ofScope(s.tree, b)
	if who := j.user(scope.callees(), old); who != "" {
		j.refuse("%s uses this %s freely", who, old)
	}
	if who := j.user(scope, name); who != "" {
		j.refuse("%s uses another %s, which this would hide", who, name)
	}
	if j.isConstant(name) {
		j.refuse("%s is a constant", name)
	}
	if b.Form == s.places[0] {
		j.mustNotBeWatched(s.key.Name.Atom(), old, name)
	}
	for _, p := range s.within(b.Form) {
		own := p.Scope.Find(old) == b && p.Expr == old && (p.Role == code.Bound || isVariable(j.Machine, p))
		if other := p.Scope.Find(name); own && other != b.Find(name) || other != nil && other.Form == b.Form {
			j.refuse("%s is bound here already", name)
		}
		if form := lender(s.tree, p); own && p.Role != code.Bound && form != nil {
			if j.mayOutlive(form) {
				j.refuse("a LAMBDA expression that uses %s may be called after this binding has ended", old)
			}
			j.mustNotBeRebound(scope, old, name)
		}
	}
	// The same binding is found again in a walk in which both names are variables.
	r.lend()
	d, nth := r.open(s.unit),
		slices.IndexFunc(bindings(s.tree, old), func(other *code.Binding) bool { return other == b })
	if all := bindings(d.tree, old); nth < 0 || nth >= len(all) {
		j.refuse("%s is bound here without being written", old)
	} else {
		r.plan(d, func(k token) bool { return j.isUse(k) && k.place.Scope.Find(old) == all[nth] })
	}
	r.apply()
	r.verify()
}

func bindings(t *tree, name value) (all []*code.Binding) {
	for _, p := range t.places {
		if p.Role == code.Bound && p.Expr == name {
			all = append(all, p.Scope.Find(name))
		}
	}
	return all
}

// mustNotBeRebound is for variables of a LAMBDA expression that is handed on, and so runs
// under the bindings of those who get it.
func (j *job) mustNotBeRebound(scope *effects, variables ...value) {
	for _, v := range variables {
		if by := j.reach(scope, v, func(e *effects) bool { return e != scope && e.binds.Has(v) }); by != nil {
			j.refuse("%s binds %s too, and may be given a LAMBDA expression that uses it", by.owner, v)
		}
	}
}

// mustNotBeWatched refuses if a function's advice or breaks use any of some of its parameters.
func (j *job) mustNotBeWatched(fn value, variables ...value) {
	for _, v := range variables {
		for _, e := range j.run(fn) {
			if e.Key.Kind == kinds.Advice && j.user(j.ofEntry(e), v) != "" {
				j.refuse("the advice of %s uses %s", fn, v)
			}
		}
		for _, u := range j.conditions(fn) {
			if u.text == v || code.Mentions(u.text, v) {
				j.refuse("a break on %s tests %s", fn, v)
			}
		}
	}
}

// renameVariable renames a top-level variable. A binding of that name is another variable,
// unless something that is called under it may use it freely: then it is renamed too.
func (j *job) renameVariable(old, name value) {
	r := j.respell("variable", old, name)
	switch {
	case isSystems(j.Machine, old):
		j.refuse("%s is lispx's own", old)
	case j.isConstant(old):
		j.renameFunction(old, name)
		return
	case j.isDefined(kinds.Variable, name):
		j.refuse("%s has a value already", name)
	}
	units, others := j.mentioning(old), j.mentioning(name)
	r.lend()
	for _, u := range others {
		t := treeOf(j.Machine, u.def)
		if j.of(t, t.places[0]).reads.Has(name) || j.of(t, t.places[0]).writes.Has(name) {
			j.refuse("%s uses a variable %s already", u.key, name)
		}
		for _, b := range bindings(t, name) {
			if j.user(j.ofScope(t, b), old) != "" {
				j.refuse("%s binds %s, which would hide this variable", u.key, name)
			}
		}
	}
	isUse := func(k token) bool {
		fn, n := quotedArgument(k)
		return j.isUse(k) || n == 0 && isAmong(fn, "SET SAVESET /SET BOUNDP EVAL EVALV SYMEVAL MAKUNBOUND "+
			"GETTOPVAL SETTOPVAL /SETTOPVAL GETATOMVAL SETATOMVAL")
	}
	for _, u := range units {
		r.open(u)
	}
	makers := r.makers(isUse)
	for _, d := range r.drafts {
		isShared := map[*code.Binding]bool{nil: true}
		for _, b := range bindings(d.tree, old) {
			scope := j.ofScope(d.tree, b)
			isShared[b] = j.user(scope.callees(), old) != "" || scope.lent.Has(old)
		}
		for _, o := range r.plan(d, func(k token) bool {
			b := k.place.Scope.Find(old)
			if b != nil && isShared[b] && isUse(k) && k.place.Scope.Find(name) != nil {
				j.refuse("%s binds %s, which would hide this variable", d.key, name)
			}
			return isUse(k) && isShared[b] || makers(d) && k.isData() && !isComment(j.Machine, k.place.Up)
		}) {
			j.leave(d.where(o.at), "it is quoted, and may name the variable")
		}
	}
	done := r.refile(kinds.Variable)
	if r.apply(); j.Hits == nil {
		j.refuse("%s is not a variable", old)
	}
	j.SetTopValue(name.Symbol(), j.TopValue(old.Symbol()))
	kinds.Key{Kind: kinds.Variable, Name: old.Symbol()}.Remove(j.Machine)
	done()
	r.verify()
	j.leaveData(old, units)
}
