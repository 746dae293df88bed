package refactor

import (
	"slices"
	"strings"

	"lispx/internal/code"
	"lispx/internal/index"
	"lispx/internal/kinds"
	"lispx/interp"
)

func (j *job) isDefined(kind kinds.Kind, name value) bool {
	_, defined := kind.Named(j.Machine, name.Symbol())[0].Root(j.Machine)
	return defined
}

func (j *job) isCallable(name value) bool {
	return !j.Dialect.Definition(j.Machine, name.Symbol()).IsNil() || j.isDefined(kinds.Function, name) ||
		j.isDefined(kinds.Macro, name)
}

// isConstant reports whether a name is a function by way of its value, as in UNIVAC LISP.
func (j *job) isConstant(name value) bool {
	return name.Symbol().Def() == j.T && j.isDefined(kinds.Function, name)
}

func (j *job) rename(old, name, kind value) {
	j.mustName(old, name)
	switch word := strings.TrimSuffix(strings.ToUpper(j.Text(kind, false)), "S"); {
	case word == "VAR":
		j.renameVariable(old, name)
	case word == "RECORD":
		j.renameRecord(old, name)
	case word == "FIELD":
		j.renameField(old, name)
	case word == "MACRO" && !j.isDefined(kinds.Macro, old) && !code.IsMacro(j.Machine, old):
		j.refuse("%s is not a macro", old)
	case kind.IsNil() || word == "FN" || word == "MACRO":
		j.renameFunction(old, name)
	default:
		j.refuse("%s is none of FNS, VARS, MACROS, RECORDS and FIELDS", kind)
	}
}

func (j *job) respell(noun string, old, name value) *respelling {
	if j.mustName(old, name); old == name {
		j.refuse("%s is its name already", old)
	}
	j.Title, j.value = j.sprintf("Rename the %s %s to %s", noun, old, name), name
	return &respelling{job: j, old: old, new: name}
}

// refile tells the file package of the things that are about to get the new name. The result is
// to be called when they have.
func (r *respelling) refile(of ...kinds.Kind) (done func()) {
	var ends []func()
	for _, kind := range of {
		old := kind.Named(r.Machine, r.old.Symbol())[0]
		if root, defined := old.Root(r.Machine); defined {
			key := old
			key.Name = r.new.Symbol()
			if kind != kinds.Record { // whose name is in its text
				itself := r.sprintf("the %s itself", kind.Noun())
				r.Hits = append(r.Hits, index.Hit{Place: index.Place{Key: old, Root: root}, Note: itself})
				r.lines = append(r.lines, "  "+old.String()+": "+itself)
			}
			ends = append(ends, index.Of(r.Machine).Files.Rename(old, key))
		}
	}
	return func() {
		for _, end := range ends {
			end()
		}
	}
}

// renameFunction is for macros too, since a call does not say which it means. A name that is
// called and not defined can be given that of a function, which mends a misspelling.
func (j *job) renameFunction(old, name value) {
	r, defined := j.respell("function", old, name), j.isCallable(old)
	switch def := j.Dialect.Definition(j.Machine, old.Symbol()); {
	case interp.AsPrimitive(def) != nil && interp.AsPrimitive(def).Name == old.Symbol().Name():
		j.refuse("%s is built in", old)
	case defined && j.isCallable(name) || j.IsLambda(j.List(name)):
		j.refuse("%s is defined already", name)
	case j.isConstant(old) && len(j.mentioning(name)) > 0:
		j.refuse("%s is in use, and a function would outrank that", name)
	}
	units, isConstant := j.mentioning(old), j.isConstant(old)
	for _, u := range units {
		r.open(u)
	}
	isCall := func(k token) bool {
		return k.place.Role == code.Macro || k.place.Role == code.Function && !isVariable(j.Machine, k.place) ||
			isConstant && k.place.IsVariable() || j.namesFunction(k) != notNamed
	}
	makers := r.makers(isCall)
	// Both names have the definition for now, so that an experiment changes nothing but a name.
	mark := j.Mark()
	r.copyFunction()
	for _, d := range r.drafts {
		isMeant := func(k token) bool {
			return isCall(k) || makers(d) && k.isData() && !isComment(j.Machine, k.place.Up) ||
				j.isMacro(d.unit) && k.place.Role == code.Quasi && k.place.Up.Expr.Cell() == k.at
		}
		for _, o := range r.plan(d, isMeant) {
			j.leave(d.where(o.at), "it is quoted, and may name the function")
		}
	}
	j.Rollback(mark)
	if !defined && !slices.ContainsFunc(r.drafts, func(d *draft) bool { return d.changes != nil }) {
		j.refuse("%s is not a function", old)
	}
	done := r.refile(kinds.Function, kinds.Macro, kinds.Advice)
	r.apply()
	r.copyFunction()
	r.removeFunction()
	r.moveSettings()
	done()
	r.verify()
	j.leaveData(old, units)
}

// makers tells the units in which the quoted name is code all the same: where an expansion
// has a use that is not written, they are the macros, all that those call, and the records.
func (r *respelling) makers(isMeant func(token) bool) func(*draft) bool {
	var macros []value
	for _, d := range r.drafts {
		for _, k := range d.base {
			if k.atom != r.old || k.place.Written || !isMeant(k) {
				continue
			}
			for up := k.place.Up; up != nil; up = up.Up {
				if up.Expanded && code.IsMacro(r.Machine, up.Expr.Car()) {
					macros = append(macros, up.Expr.Car())
				}
			}
		}
	}
	below := index.Closure(macros, r.program.Callees)
	below.Add(macros...)
	return func(d *draft) bool { return below.Has(d.key.Name.Atom()) }
}

// quotedArgument returns the function to which a token is given as a quoted name, and as which
// of its arguments, from 0.
func quotedArgument(k token) (fn value, n int) {
	quote := k.place.Up
	if k.place.Role != code.Data || k.place.Expr != k.atom || quote == nil || code.Head(quote.Expr) != "QUOTE" ||
		quote.Up == nil || !quote.Up.Role.Evaluated() {
		return fn, 0
	}
	return quote.Up.Expr.Car(), argumentNumber(quote)
}

func argumentNumber(p *code.Place) (n int) {
	for c := p.Up.Expr.Cdr().Cell(); c != nil && (c.Car() != p.Expr || p.Up.Written && c != p.At); c = c.Next() {
		n++
	}
	return n
}

func isAmong(name value, names string) bool {
	return name.Symbol() != nil && slices.Contains(strings.Fields(names), strings.ToUpper(name.Symbol().Name()))
}

// A naming is a way in which a quoted name can stand for a function.
type naming uint8

const (
	notNamed naming = iota
	namedForCalling
	namedOnly // as for GETD
)

func (j *job) namesFunction(k token) naming {
	switch fn, n := quotedArgument(k); {
	case n == 0 && isAmong(fn, "GETD PUTD /PUTD FNTYP DEFINEDP ARGLIST ARGTYPE NARGS EXPRP SUBRP CCODEP SAVEDEF "+
		"UNSAVEDEF ADVISE BREAK0 RETFROM RETEVAL STKPOS FBOUNDP"), n < 2 && isAmong(fn, "MOVD /MOVD MOVD?"):
		return namedOnly
	case j.applies(fn, n, 0):
		return namedForCalling
	}
	return notNamed
}

// applies reports whether a function of the user's does nothing with its nth argument but call it.
func (j *job) applies(fn value, n, depth int) bool {
	const deepest = 4
	if fn.Symbol() == nil || depth == deepest {
		return false
	}
	def := j.Dialect.Definition(j.Machine, fn.Symbol())
	if !j.IsLambda(def) || j.Circular(def) {
		return false
	}
	t, parameter, called := treeOf(j.Machine, code.Definition{Code: def}), def.Nth(1).Nth(n), false
	for _, p := range t.places {
		if p.Expr != parameter || !isVariable(j.Machine, p) || p.Role == code.Test {
			continue
		}
		switch callee := p.Up.Expr.Car(); {
		case p.Role == code.Applied || t.isHead(p):
		case p.Role == code.Argument && callee == fn && argumentNumber(p) == n:
			continue
		case p.Role != code.Argument || !j.applies(callee, argumentNumber(p), depth+1):
			return false
		}
		called = true
	}
	return called
}
